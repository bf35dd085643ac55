#pragma once

#include "engine/base/id.h"
#include "engine/trace/sentence.h"

#include <memory>
#include <optional>

namespace espalier {

class Tree;

/// What a step draws on and beside the tree, apart from states and stores.
struct Overlay {
    enum class Tone : std::uint8_t { Plain, Active, Good, Bad };

    /// A dashed arrow between two nodes, such as from a push to a matching pop.
    struct Arc {
        NodeId from;
        NodeId to;
        Tone tone = Tone::Plain;
    };

    /// A short line beside a node. Several at one node go one below the other.
    struct Remark {
        NodeId node;
        Sentence text;
        Tone tone = Tone::Plain;
        /// If not negative, the colour of this group replaces that of the tone, and tints the node.
        int group = -1;
        /// If either is positive, a row of `wanted` pips follows the text, of which `count` are filled.
        std::size_t count = 0;
        std::size_t wanted = 0;
    };

    /// Two stores side by side.
    struct Comparison {
        StoreId left;
        StoreId right;
        /// What stands between them, such as "=" or "≁".
        std::string relation;
        /// The child numbers that lead to the first place where they differ, if they do.
        std::optional<std::vector<std::size_t>> difference;
    };

    /// A further tree, without sharing.
    struct Aside {
        Sentence title;
        std::shared_ptr<const Tree> tree;
        NodeId marked;
    };

    std::vector<Arc> arcs;
    std::vector<Remark> remarks;
    std::optional<Comparison> comparison;
    std::vector<Aside> asides;
};

} // namespace espalier
