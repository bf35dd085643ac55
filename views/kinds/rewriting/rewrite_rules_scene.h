#pragma once

#include "views/layout/tree_layout.h"
#include "views/scenes/highlights.h"

namespace espalier {

class RewritingBlock;

/// The rules of a rewriting system, each as two trees with an arrow between, in rows.
class RewriteRulesScene {
public:
    static constexpr std::size_t mostRules = 200;
    static constexpr std::size_t none = SIZE_MAX;

    /// Rules that are being drawn and still have empty slots, by the text of the rule that they are to replace.
    /// The one under the empty text is to be added. Each is a tree whose root has the two sides as its children.
    using Drafts = std::map<std::string, Tree>;

    struct Card {
        /// None for a rule that is yet to be added.
        RuleId rule;
        /// Its key among the drafts.
        std::string text;
        /// As a draft. It has no nodes if the rule is too large to draw.
        Tree pair;
        bool isDraft = false;
        /// Those of both sides, with their ids in `pair`.
        std::vector<TreeLayout::Node> nodes;
        /// Stands in for a rule that is too large to draw.
        Typeset phrase;
        QRectF arrow;
        QRectF box;

        /// Null if the node is not drawn.
        const TreeLayout::Node* find(NodeId node) const;
    };

    /// A card, and perhaps one of its nodes.
    struct Spot {
        std::size_t card = none;
        NodeId node;

        explicit operator bool() const { return card != none; }
        bool operator==(const Spot&) const = default;
    };

    RewriteRulesScene() = default;
    /// With drafts, even none, a last card stands for a new rule.
    explicit RewriteRulesScene(const RewritingBlock& block, const Drafts* drafts = nullptr);

    const std::vector<Card>& cards() const { return cards_; }
    Spot spotAt(QPointF point) const;
    /// The middle of the node, or else of the card's arrow.
    QPointF centreOf(Spot spot) const;

    Picture picture(const Moment* moment, Side side, Spot selected) const;

private:
    void arrange();

    std::vector<Card> cards_;
    std::size_t leftOut_ = 0;
    QRectF bounds_;
};

/// A tree whose root has the two sides as its children.
Tree pairOfSides(const Tree& left, const Tree& right);

} // namespace espalier
