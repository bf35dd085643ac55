#pragma once

#include "formats/graph/graph_block.h"
#include "views/layout/layout_graph.h"
#include "views/picture/typeset.h"

namespace espalier {

/// Which part of an automaton to draw when it is too large to draw whole.
struct Focus {
    StateId state;
    /// Drawn first, if it is given.
    RuleId rule;
};

/// What is drawn of an automaton, measured but not placed. Nodes are the states, then the boxes and
/// constants; rules that differ only in symbol share a shape.
struct Diagram {
    static constexpr std::size_t none = SIZE_MAX;
    /// Past this many rules or states, only a neighbourhood is drawn.
    static constexpr std::size_t mostDrawnWhole = 300;

    struct Node {
        Place place;
        /// For a state.
        StateId state;
        Typeset name;
        /// For a box or constant.
        std::size_t shape = none;
    };

    struct Shape {
        struct Label {
            /// None for the "…" that stands for the rest of a long list.
            RuleId rule;
            Typeset text;
            /// From the centre of all the labels.
            QPointF offset;
        };

        std::vector<StateId> children;
        StateId parent;
        bool isSilent = false;
        std::vector<RuleId> rules;
        std::vector<Label> labels;
        QSizeF labelSize;
        /// None for a unary rule, which is just a labelled arrow.
        std::size_t node = none;
    };

    /// A line, in the direction that states flow along it.
    struct Link {
        std::size_t from = 0;
        std::size_t to = 0;
        std::size_t shape = 0;
        /// The child it stands for; none for the line to the parent, and for a unary rule.
        std::size_t child = none;
        bool hasArrow = false;
        /// Its index in the layout graph; none for a loop.
        std::size_t edge = none;
    };

    Diagram() = default;
    Diagram(std::shared_ptr<const GraphBlock> drawn, Focus focus);

    std::size_t nodeOf(StateId state) const { return state.index() < nodeOfState.size() ? nodeOfState[state] : none; }
    std::size_t shapeOf(RuleId rule) const { return rule.index() < shapeOfRule.size() ? shapeOfRule[rule] : none; }

    std::shared_ptr<const GraphBlock> block;
    std::vector<Node> nodes;
    std::vector<Shape> shapes;
    std::vector<Link> links;
    /// Has the same nodes in the same order.
    LayoutGraph graph;
    IdVector<StateId, std::size_t> nodeOfState;
    IdVector<RuleId, std::size_t> shapeOfRule;
    /// The state whose neighbourhood this is; none if the automaton is drawn whole.
    StateId centre;
    std::size_t drawnRuleCount = 0;
};

bool isInitial(const GraphBlock& block, StateId state);
/// Whether the state has a double outline: it is final, or the aim of a game.
bool isDoubled(const GraphBlock& block, StateId state);

} // namespace espalier
