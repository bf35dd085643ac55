#pragma once

#include "views/picture/ink.h"

#include <functional>

namespace espalier {

/// How a figure looks, in any format.
struct FigureStyle {
    enum class Colours : std::uint8_t { Colour, BlackAndWhite, Dark };

    static constexpr qreal smallestScale = 0.1;
    static constexpr qreal largestScale = 10;

    Colours colours = Colours::Colour;
    bool isTransparent = false;
    /// At 1 a unit of the picture is 1/96 inch.
    qreal scale = 1;

    const Ink& ink() const
    {
        return colours == Colours::Colour ? Ink::light() : colours == Colours::Dark ? Ink::dark() : Ink::monochrome();
    }
};

/// Hears how many frames are done. It may throw to stop the export.
using ExportProgress = std::function<void(std::size_t)>;

} // namespace espalier
