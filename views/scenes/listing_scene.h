#pragma once

#include "views/scenes/highlights.h"

namespace espalier {

/// A grammar, an expression or another object without a diagram, as typeset lines.
class ListingScene {
public:
    static constexpr std::size_t mostLines = 400;

    struct Entry {
        Listing::Line line;
        std::vector<Typeset> rows;
        QRectF box;
    };

    ListingScene() = default;
    /// A block of a kind with a listing.
    explicit ListingScene(const Block& block);

    const std::vector<Entry>& entries() const { return entries_; }
    const std::string& hint() const { return hint_; }
    /// The middle of the line after the last.
    QPointF nextLine() const;

    Picture picture(const Moment* moment, Side side, const Pointing& pointing = {}) const;

private:
    std::vector<Entry> entries_;
    /// Drawn below the entries while a step is about them.
    std::vector<Listing::Line> parts_;
    std::size_t leftOut_ = 0;
    std::string hint_;
    QRectF bounds_;
};

} // namespace espalier
