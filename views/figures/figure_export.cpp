#include "views/figures/figure_export.h"

#include "formats/figures/embedded_source.h"
#include "views/figures/derived_parts.h"
#include "views/figures/exporters.h"
#include "views/figures/tex/tex_documents.h"
#include "views/figures/writers/dot_writer.h"
#include "views/figures/writers/gif_writer.h"
#include "views/figures/writers/html_writer.h"

#include <QMimeData>

namespace espalier {
namespace {

using Role = Figure::Part::Role;

/// The table is of what a construction makes, and otherwise of the subject.
Side tableSide(const Figure& figure)
{
    return figure.performance && figure.performance->outcome.product ? Side::Product : Side::Subject;
}

} // namespace

const std::map<Role, QString>& figurePartNames()
{
    static const std::map<Role, QString> names{
        {Role::Automaton, "automaton"}, {Role::Tree, "tree"},   {Role::Result, "result"}, {Role::Store, "store"},
        {Role::Table, "table"},         {Role::Facts, "facts"}, {Role::Plot, "plot"}};
    return names;
}

std::set<Role> availableRoles(const Figure& staged, const FigureOrigin& origin)
{
    std::set<Role> roles;
    for (const Figure::Part& part : staged.parts)
        roles.insert(part.role);
    if (origin.subject.as<Block>())
        roles.insert(Role::Table);
    if (staged.performance && hasFacts(*staged.performance))
        roles.insert(Role::Facts);
    if (staged.performance && hasPlot(*staged.performance))
        roles.insert(Role::Plot);
    return roles;
}

FigureExport::FigureExport(const Figure& staged, FigureOrigin origin, ExportSettings settings, ExportProgress progress)
    : figure_(staged), origin_(std::move(origin)), settings_(std::move(settings)), progress_(std::move(progress))
{
    figure_.hasCaption = settings_.hasCaption;
    std::erase_if(figure_.parts, [&](const Figure::Part& part) { return !settings_.roles.contains(part.role); });
    if (infoOf(settings_.format).isTable())
        return;
    for (const Role role : availableRoles(staged, origin_)) {
        if (!settings_.roles.contains(role))
            continue;
        if (role == Role::Table)
            figure_.parts.push_back(tablePart(table(), tableSide(figure_)));
        else if (role == Role::Facts)
            figure_.parts.push_back(factsPart(figure_.performance));
        else if (role == Role::Plot)
            figure_.parts.push_back(plotPart(figure_.performance, origin_.chosenNode));
    }
}

const Storyboard& FigureExport::board()
{
    return board_ ? *board_ : board_.emplace(figure_, progress_);
}

RuleTable FigureExport::table() const
{
    const auto block =
        figure_.performance ? figure_.performance->block(tableSide(figure_)) : origin_.subject.as<Block>();
    if (!block)
        throw std::runtime_error(i18n("there are no rules to put in a table"));
    return {*block, settings_.tableShape};
}

QByteArray FigureExport::withSource(const QByteArray& bytes, std::string (*embed)(std::string, std::string_view),
                                    std::size_t lastFrame) const
{
    if (!settings_.hasSource)
        return bytes;
    Figure shown = figure_;
    shown.steps.resize(std::min(shown.steps.size(), lastFrame + 1));
    const std::string source = figureSource(shown, origin_);
    return source.empty() ? bytes : QByteArray::fromStdString(embed(bytes.toStdString(), source));
}

QByteArray FigureExport::contentsOf(std::size_t index)
{
    const FigureStyle& style = settings_.style;
    const TexForm form = settings_.isFragment ? TexForm::Fragment : TexForm::Document;
    switch (settings_.format) {
    case FigureFormat::Svg:
        return withSource(toSvg(board().frame(index), style), svgWithSource, index);
    case FigureFormat::Pdf:
        return toPdf(board().frames(), progress_, style);
    case FigureFormat::Png:
        return withSource(toPng(board().frame(index), style), pngWithSource, index);
    case FigureFormat::Tikz:
        return withSource(toTikz(board(), index, style, form), texWithSource, index);
    case FigureFormat::Beamer:
        return withSource(toBeamer(board(), style, figureTitle(figure_, origin_), form, progress_), texWithSource,
                          Figure::mostFrames);
    case FigureFormat::Gif:
        return toGif(board(), style, settings_.secondsPerStep, progress_);
    case FigureFormat::Html:
        return toHtml(board(), style, figureTitle(figure_, origin_), settings_.secondsPerStep, progress_);
    case FigureFormat::Dot:
        return toDot(board(), index, style);
    case FigureFormat::TexTable:
        return toTexTable(table(), form);
    case FigureFormat::Csv:
        return QByteArray::fromStdString(toCsv(table()));
    case FigureFormat::Markdown:
        return QByteArray::fromStdString(toMarkdown(table()));
    }
    return {};
}

QStringList FigureExport::write(const QString& path)
{
    const bool hasFileForEachStep = infoOf(settings_.format).steps == FigureFormatInfo::Steps::Files;
    return writeNumberedFiles(
        path, hasFileForEachStep ? board().size() : 1, figure_.steps.empty() ? 0 : figure_.steps.front(),
        [this](std::size_t index) { return contentsOf(index); }, progress_);
}

std::unique_ptr<QMimeData> FigureExport::imageData()
{
    const Picture picture = board().frame(0);
    auto data = std::make_unique<QMimeData>();
    data->setImageData(toImage(picture, settings_.style));
    data->setData("image/png", withSource(toPng(picture, settings_.style), pngWithSource, 0));
    data->setData("image/svg+xml", withSource(toSvg(picture, settings_.style), svgWithSource, 0));
    return data;
}

} // namespace espalier
