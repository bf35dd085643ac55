#pragma once

#include "engine/base/hash_index.h"

namespace espalier::logic {

/// A bit that each node of a tree carries. The first few spell its letter, and then each variable has one.
using Track = std::uint32_t;
inline constexpr Track firstVariableTrack = 32;
inline constexpr Track noTrack = UINT32_MAX;

using DiagramId = Id<struct DiagramTag>;

/// Ordered binary decision diagrams over tracks, with states as leaves. They share their nodes, and a node
/// comes after those below it. A leaf's id is the index of its state.
class Diagrams {
public:
    struct Node {
        Track track = noTrack;
        DiagramId low;
        DiagramId high;

        bool operator==(const Node&) const = default;
    };

    static DiagramId leaf(StateId state) { return DiagramId(state.index()); }
    static bool isLeaf(DiagramId diagram) { return diagram.index() < firstInner; }
    static StateId stateOf(DiagramId leaf) { return StateId(leaf.index()); }
    /// The inner nodes are numbered from 0.
    static std::size_t numberOf(DiagramId inner) { return inner.index() - firstInner; }

    const std::vector<Node>& nodes() const { return nodes_; }
    /// A leaf tests `noTrack`, and is both its branches.
    Node operator[](DiagramId diagram) const
    {
        return isLeaf(diagram) ? Node{noTrack, diagram, diagram} : nodes_[numberOf(diagram)];
    }

    /// Leaves out a test that changes nothing, but does not look for an equal node.
    DiagramId append(Node node)
    {
        if (node.low == node.high)
            return node.low;
        nodes_.push_back(node);
        return DiagramId(firstInner + nodes_.size() - 1);
    }

    /// If all nodes are made this way, equal functions have equal ids.
    DiagramId intern(Node node)
    {
        if (node.low == node.high)
            return node.low;
        const std::uint64_t hash =
            mixHash(mixHash(node.track, std::uint64_t{node.low.index()} << 32U), node.high.index());
        DiagramId id = index_.find(hash, [&](DiagramId known) { return nodes_[numberOf(known)] == node; });
        if (!id) {
            id = append(node);
            index_.insert(hash, id);
        }
        return id;
    }

    /// Frees what only `intern` needs.
    void seal() { index_ = {}; }

    /// The state that `bitOf(track)` leads to.
    template <class BitOf> StateId follow(DiagramId diagram, const BitOf& bitOf) const
    {
        while (!isLeaf(diagram)) {
            const Node& node = nodes_[numberOf(diagram)];
            diagram = bitOf(node.track) ? node.high : node.low;
        }
        return stateOf(diagram);
    }

private:
    static constexpr std::uint32_t firstInner = 1U << 31U;

    std::vector<Node> nodes_;
    HashIndex<DiagramId> index_;
};

/// The two branches of `diagram`, whose top is `node`, on a track that it tests first or not at all.
inline std::pair<DiagramId, DiagramId> branchesOn(Track track, DiagramId diagram, const Diagrams::Node& node)
{
    return node.track == track ? std::pair(node.low, node.high) : std::pair(diagram, diagram);
}

} // namespace espalier::logic
