#pragma once

#include "engine/base/pair_map.h"
#include "engine/rewriting/term_relation.h"

namespace espalier::rewriting {

using ShapeId = Id<struct TermShapeTag>;

/// First children with which a term rewrites to no subterm, whatever its other children are: those of `start`
/// before `position`, and then `child`.
struct Escape {
    TermId start;
    std::size_t position = 0;
    TermId child;
};

/// The subterms of a system, sorted by their shape: their symbol and the classes of their children.
class Shapes {
public:
    /// `convertible` must be a congruence that holds `rewrites`.
    Shapes(const Terms& terms, const TermRelation& rewrites, const TermRelation& convertible, Budget& budget);

    /// The least member of the term's class.
    TermId classOf(TermId term) const { return classes_[term]; }
    ShapeId shapeOf(TermId term) const { return shapes_[term]; }
    /// A bound on the ids.
    std::size_t count() const { return nodes_.size(); }
    const std::vector<TermId>& members(ShapeId shape) const { return nodes_[shape].members; }

    /// Null unless some term of the shape, with subterms as its children, rewrites to no subterm.
    const Escape* escapeOf(ShapeId shape) const { return nodes_[shape].escape.child ? &nodes_[shape].escape : nullptr; }
    /// The shapes that have an escape.
    std::vector<ShapeId> escaping() const;

private:
    /// A symbol with the classes of its first children. The first nodes are the bare symbols.
    struct Node {
        /// The class of the last child.
        TermId last;
        std::vector<ShapeId> extensions;
        std::vector<TermId> members;
        Escape escape;
    };

    void findEscapes(const Terms& terms, const TermRelation& rewrites, const TermRelation& convertible, Budget& budget);

    IdVector<TermId, TermId> classes_;
    IdVector<TermId, ShapeId> shapes_;
    IdVector<ShapeId, Node> nodes_;
    PairMap<ShapeId, TermId, ShapeId> extension_;
};

} // namespace espalier::rewriting
