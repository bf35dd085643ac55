#pragma once

#include "model/performance.h"
#include "views/picture/picture.h"

namespace espalier {

/// A state at a node as it is drawn: a badge, and the sketch of its store if it has one.
struct BadgeShape {
    static constexpr qreal height = 23;
    static constexpr qreal gap = 2;
    /// Further states at a node are only counted.
    static constexpr std::size_t mostAtNode = 4;
    static constexpr qreal overflowWidth = 34;

    BadgeShape(const Performance& performance, const Fact& fact, Mark top = Mark::Reached);

    qreal badgeWidth() const { return std::max(height, text.size().width() + 12); }
    /// With the sketch and the gaps.
    QSizeF size() const;

    Typeset text;
    Picture sketch;
};

/// In a derivation the node's own label is the nonterminal, and a badge would repeat it.
bool repeatsLabel(const Moment& moment, const Fact& fact);

/// The room that the nodes of a moment's tree need during all the steps that show it, so that nothing moves
/// between steps.
class NodeRoom {
public:
    explicit NodeRoom(const Moment& moment);

    QSizeF at(NodeId node) const;
    /// The different overlays of these steps, up to a number that is quick to measure.
    const std::vector<const Overlay*>& overlays() const { return overlays_; }

private:
    struct Event {
        Fact fact;
        bool isRetraction = false;
    };

    const Performance& performance_;
    std::unordered_map<std::uint32_t, std::vector<Event>> events_;
    std::vector<const Overlay*> overlays_;
};

} // namespace espalier
