#include "engine/trees/overlap.h"

#include "engine/base/pair_map.h"
#include "engine/base/size_limit.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr std::string_view padding = "⊥";
constexpr SizeLimit overlapLimit{20'000'000, translatable("nodes")};

std::string writeSide(const std::optional<std::string>& name)
{
    if (!name)
        return std::string(padding);
    if (*name != padding && !name->empty() && !name->starts_with('\'') && name->find(',') == std::string::npos)
        return *name;
    std::string text = "'";
    for (const char byte : *name)
        text.append(byte == '\'' ? 2 : 1, byte);
    return text + "'";
}

/// Takes one side off the front of `rest`. It is lenient: the caller checks by writing the result again.
std::optional<std::string> takeSide(std::string_view& rest)
{
    if (!rest.starts_with('\'')) {
        const std::string_view name = rest.substr(0, rest.find(','));
        rest.remove_prefix(name.size());
        return name == padding ? std::nullopt : std::optional<std::string>(name);
    }
    std::string name;
    for (rest.remove_prefix(1); !rest.empty(); rest.remove_prefix(1)) {
        if (rest.starts_with('\'')) {
            rest.remove_prefix(1);
            if (!rest.starts_with('\''))
                break;
        }
        name += rest.front();
    }
    return name;
}

std::span<const NodeId> childrenOrNone(const Tree& tree, NodeId node)
{
    return node ? tree.children(node) : std::span<const NodeId>();
}

std::optional<std::string> nameOrNone(const Tree& tree, NodeId node)
{
    return node ? std::optional(tree.name(node)) : std::nullopt;
}

} // namespace

std::string overlapName(const OverlapLabel& label)
{
    return "[" + writeSide(label.left) + "," + writeSide(label.right) + "]";
}

std::optional<OverlapLabel> splitOverlapName(std::string_view name)
{
    if (name.size() < 2)
        return std::nullopt;
    std::string_view rest = name.substr(1, name.size() - 2);
    OverlapLabel label;
    label.left = takeSide(rest);
    if (!rest.starts_with(','))
        return std::nullopt;
    rest.remove_prefix(1);
    label.right = takeSide(rest);
    if ((!label.left && !label.right) || overlapName(label) != name)
        return std::nullopt;
    return label;
}

Tree overlap(const Tree& left, const Tree& right, Budget& budget)
{
    struct Frame {
        NodeId left;
        NodeId right;
        std::size_t nextChild = 0;
    };
    Tree result;
    PairMap<NodeId, NodeId, NodeId> made;
    const auto slotOf = [&](const Frame& frame) -> NodeId& {
        return made.at(frame.left ? frame.left : NodeId(left.nodeCount()), frame.right);
    };
    std::vector<Frame> path{{left.root(), right.root()}};
    std::vector<NodeId> built;
    while (!path.empty()) {
        budget.spend();
        const Frame frame = path.back();
        const auto lefts = childrenOrNone(left, frame.left);
        const auto rights = childrenOrNone(right, frame.right);
        const std::size_t arity = std::max(lefts.size(), rights.size());
        if (const std::size_t next = path.back().nextChild++; next < arity) {
            const Frame child{next < lefts.size() ? lefts[next] : NodeId(),
                              next < rights.size() ? rights[next] : NodeId()};
            if (const NodeId known = slotOf(child))
                built.push_back(known);
            else
                path.push_back(child);
            continue;
        }
        const NodeId node = result.add(overlapName({nameOrNone(left, frame.left), nameOrNone(right, frame.right)}),
                                       std::span(built).last(arity));
        overlapLimit.check(result.nodeCount());
        slotOf(frame) = node;
        built.resize(built.size() - arity);
        built.push_back(node);
        path.pop_back();
    }
    return result;
}

} // namespace espalier
