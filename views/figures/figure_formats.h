#pragma once

#include <QString>
#include <cstdint>
#include <span>

namespace espalier {

enum class FigureFormat : std::uint8_t { Svg, Pdf, Png, Tikz, Beamer, Gif, Html, Dot, TexTable, Csv, Markdown };

struct FigureFormatInfo {
    /// What the format does with several steps.
    enum class Steps : std::uint8_t { Files, Pages, Animation, Ignored };

    FigureFormat format;
    const char* title;
    const char* suffix;
    Steps steps;
    bool carriesSource = false;

    bool isTable() const { return steps == Steps::Ignored; }
    bool isTex() const { return QLatin1String(suffix) == QLatin1String("tex"); }
};

/// In the order of the enumeration.
std::span<const FigureFormatInfo> allFigureFormats();
const FigureFormatInfo& infoOf(FigureFormat format);

/// The first format with the path's suffix, so TikZ for ".tex". Throws std::runtime_error if there is none.
FigureFormat figureFormatOf(const QString& path);

} // namespace espalier
