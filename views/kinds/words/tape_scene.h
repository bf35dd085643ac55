#pragma once

#include "engine/words/word.h"
#include "views/scenes/tree_scene.h"

namespace espalier::words {

/// A word on a tape, with the head at the next letter and below it each live configuration: a state above its
/// stack. A tree that is no word, such as a derivation tree, is drawn as a tree.
class TapeScene {
public:
    /// Shows the moment's tree if it has one, else `tree`, which may be null.
    void show(const std::shared_ptr<const Tree>& tree, const Moment* moment);

    /// `moment` must be the one given to `show`.
    Picture picture(const Moment* moment) const;
    /// The configuration at the point or, without a state, the node of the letter there. Else no ids.
    Fact factAt(const Moment* moment, QPointF point) const;

private:
    struct Head {
        std::size_t position = 0;
        /// The letters from here to the head were read in this step.
        std::size_t before = 0;
        bool isStuck = false;
    };

    std::vector<Moment::Standing> configurations(const Moment* moment) const;
    std::optional<Head> headAt(const Moment* moment) const;
    std::size_t positionOf(NodeId node) const { return word_.size() - node.index(); }
    /// The first of the positions that are in view.
    std::size_t firstShown(const Moment* moment) const;
    std::size_t shownCount() const;
    QRectF cellBox(std::size_t index) const;
    QRectF stateBox(std::size_t index) const;
    void measureSteps();
    void drawTape(Picture& picture, const Moment* moment) const;
    void drawConfigurations(Picture& picture, const Moment& moment) const;
    void drawStack(Picture& picture, const Stores& stores, StoreId stack, QPointF top, Mark mark) const;

    std::shared_ptr<const Tree> tree_;
    std::shared_ptr<const Performance> performance_;
    bool isWord_ = false;
    Word word_;
    TreeScene asTree_;
    /// The most that any step needs, so that nothing moves between steps.
    std::size_t slotCount_ = 0;
    std::size_t stackCells_ = 0;
    QSizeF stateSize_;
    qreal stackWidth_ = 0;
};

} // namespace espalier::words
