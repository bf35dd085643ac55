#include "engine/trees/position.h"

#include "engine/base/i18n.h"

#include <algorithm>

namespace espalier {

NodeId nodeAt(const Tree& tree, const Position& position)
{
    NodeId node = tree.root();
    for (const std::uint32_t childNumber : position) {
        if (childNumber >= tree.children(node).size())
            return {};
        node = tree.children(node)[childNumber];
    }
    return node;
}

std::string positionText(const Position& position)
{
    std::string text;
    for (const std::uint32_t childNumber : position)
        text += (text.empty() ? "" : ".") + std::to_string(childNumber);
    return text.empty() ? "ε" : text;
}

Ancestry::Ancestry(const Tree& tree) : links_(tree.nodeCount())
{
    for (std::size_t index = tree.nodeCount(); index-- > 0;) {
        const NodeId node(index);
        std::uint32_t childNumber = 0;
        for (const NodeId child : tree.children(node))
            links_[child] = {node, childNumber++, links_[node].depth + 1};
    }
}

Position Ancestry::position(NodeId node) const
{
    Position position;
    for (; parent(node); node = parent(node))
        position.push_back(childNumber(node));
    std::reverse(position.begin(), position.end());
    return position;
}

bool Ancestry::isWithin(NodeId node, NodeId top) const
{
    while (depth(node) > depth(top))
        node = parent(node);
    return node == top;
}

std::string Ancestry::describe(NodeId node) const
{
    constexpr std::uint32_t longestShown = 12;
    if (!parent(node))
        return i18n("the root");
    if (depth(node) <= longestShown)
        return i18n("node %1", positionText(position(node)));
    const Position last{childNumber(parent(parent(node))), childNumber(parent(node)), childNumber(node)};
    return i18n("node …%1 (depth %2)", positionText(last), depth(node));
}

} // namespace espalier
