#pragma once

#include "engine/trees/position.h"
#include "views/layout/tree_layout.h"
#include "views/scenes/highlights.h"

namespace espalier {

/// A tree with the states of a run beside its nodes. Each node has room for all the states it will get,
/// so nothing moves between steps.
class TreeScene {
public:
    using Folding = std::map<NodeId, TreeLayout::Folding>;

    /// Shows the moment's tree if it has one, else `tree`, which may be null. `folding` is for `tree`.
    /// Returns whether the layout changed.
    bool show(const std::shared_ptr<const Tree>& tree, const Moment* moment, const Folding& folding);

    /// Folds or opens a place in the trees that the steps bring, from the next `show` on.
    void foldStepTrees(const Position& position, TreeLayout::Folding folding);

    const std::shared_ptr<const Tree>& tree() const { return tree_; }
    const TreeLayout& layout() const { return layout_; }

    /// `moment` must be the one given to `show`, but its phase may have changed.
    Picture picture(const Moment* moment, NodeId selected = {}) const;
    /// The fact whose badge is at the point, or one without ids.
    Fact factAt(const Moment* moment, QPointF point) const;

private:
    struct Badge {
        Moment::Standing standing;
        Typeset text;
        QRectF box;
        /// In place.
        Picture sketch;
    };

    std::vector<Badge> badgesAt(const Moment& moment, const TreeLayout::Node& node) const;
    void drawBadges(Picture& picture, const Moment& moment) const;
    void drawOverlay(Picture& picture, const Moment& moment) const;
    void nameGroups(Picture& picture, const Moment& moment) const;

    std::shared_ptr<const Tree> tree_;
    std::shared_ptr<const Performance> performance_;
    Folding folding_;
    TreeLayout layout_;
    std::map<Position, TreeLayout::Folding> stepFolding_;
    bool isStale_ = false;
    /// With the room that arcs and further trees take at any step.
    QRectF reserved_;
};

} // namespace espalier
