#include "views/figures/figure_formats.h"

#include "engine/base/i18n.h"

#include <QFileInfo>
#include <array>
#include <map>
#include <stdexcept>

namespace espalier {

std::span<const FigureFormatInfo> allFigureFormats()
{
    using Steps = FigureFormatInfo::Steps;
    static constexpr auto formats = std::to_array<FigureFormatInfo>({
        {FigureFormat::Svg, "SVG", "svg", Steps::Files, true},
        {FigureFormat::Pdf, "PDF", "pdf", Steps::Pages},
        {FigureFormat::Png, "PNG", "png", Steps::Files, true},
        {FigureFormat::Tikz, "TikZ", "tex", Steps::Files, true},
        {FigureFormat::Beamer, translatable("Beamer overlays"), "tex", Steps::Animation, true},
        {FigureFormat::Gif, translatable("Animated GIF"), "gif", Steps::Animation},
        {FigureFormat::Html, translatable("HTML page with steps"), "html", Steps::Animation},
        {FigureFormat::Dot, "Graphviz DOT", "dot", Steps::Files},
        {FigureFormat::TexTable, translatable("Table as LaTeX"), "tex", Steps::Ignored},
        {FigureFormat::Csv, translatable("Table as CSV"), "csv", Steps::Ignored},
        {FigureFormat::Markdown, translatable("Table as Markdown"), "md", Steps::Ignored},
    });
    return formats;
}

const FigureFormatInfo& infoOf(FigureFormat format)
{
    return allFigureFormats()[static_cast<std::size_t>(format)];
}

FigureFormat figureFormatOf(const QString& path)
{
    static const std::map<QString, QString> aliases{{"tikz", "tex"}, {"htm", "html"}, {"gv", "dot"}};
    const QString suffix = QFileInfo(path).suffix().toLower();
    for (const FigureFormatInfo& info : allFigureFormats()) {
        if ((aliases.contains(suffix) ? aliases.at(suffix) : suffix) == info.suffix)
            return info.format;
    }
    throw std::runtime_error(
        i18n("expected a file name that ends in .svg, .pdf or .png, or in .tex, .gif, .html, .dot, .csv or .md"));
}

} // namespace espalier
