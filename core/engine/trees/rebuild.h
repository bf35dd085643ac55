#pragma once

#include "engine/trees/tree.h"

namespace espalier {

/// Copies the subtree of `source` at `top` into `target` in post-order, unfolding it, and returns its root.
/// `substitute(node)` sees the nodes in pre-order. It returns none to have one copied, or the node of
/// `target` that stands in for its subtree.
template <class Substitute>
NodeId rebuildInto(Tree& target, const Tree& source, NodeId top, const Substitute& substitute)
{
    struct Frame {
        NodeId node;
        std::uint32_t nextChild = 0;
    };
    std::vector<Frame> path;
    std::vector<NodeId> built;
    const auto enter = [&](NodeId node) {
        if (const NodeId replacement = substitute(node))
            built.push_back(replacement);
        else if (source.isHole(node))
            built.push_back(target.addHole());
        else
            path.push_back({node});
    };

    enter(top);
    while (!path.empty()) {
        const auto children = source.children(path.back().node);
        if (path.back().nextChild < children.size()) {
            enter(children[path.back().nextChild++]);
            continue;
        }
        const NodeId node = target.add(source.name(path.back().node), std::span(built).last(children.size()));
        built.resize(built.size() - children.size());
        built.push_back(node);
        path.pop_back();
    }
    return built.back();
}

} // namespace espalier
