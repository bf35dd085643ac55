#pragma once

#include "engine/memory/memory_sets.h"

#include <map>

namespace espalier {

using MemoryAtomId = Id<struct MemoryAtomTag>;
/// A conjunction of atoms, of which at least one is a state. A state alone has the state's own number.
using MemoryConditionId = Id<struct MemoryConditionTag>;

/// Something that a memory may satisfy.
struct MemoryAtom {
    enum class Kind : std::uint8_t {
        /// Some run has it in the state with the atom's number.
        State,
        /// It has the shape of a memory that satisfies `condition`, which has no Shape atoms itself.
        Shape,
        /// It is not `memory`.
        Not,
        /// It does not have the shape of `memory`.
        NotShape
    };

    Kind kind = Kind::State;
    MemoryConditionId condition;
    MemorySetId memory;
};

/// The conditions of a saturation. A Shape atom that the others imply is left out.
class MemoryConditions {
public:
    /// The sets must outlive this.
    MemoryConditions(std::size_t stateCount, const MemorySets& sets);

    static MemoryConditionId of(StateId state) { return MemoryConditionId(state.index()); }
    bool isState(MemoryConditionId condition) const { return condition.index() < stateCount_; }
    std::size_t size() const { return conditions_.size(); }
    /// States come first. Valid until a condition is made.
    std::span<const MemoryAtomId> atoms(MemoryConditionId condition) const { return conditions_[condition]; }
    const MemoryAtom& operator[](MemoryAtomId atom) const { return atoms_[atom]; }

    MemoryConditionId both(MemoryConditionId first, MemoryConditionId second);
    /// `first`, and having the shape of a memory that satisfies `second`.
    MemoryConditionId withShapeOf(MemoryConditionId first, MemoryConditionId second);
    /// `kind` is Not or NotShape.
    MemoryConditionId excluding(MemoryConditionId condition, MemoryAtom::Kind kind, MemorySetId memory);
    /// Without its last atom. It must not be a state alone.
    MemoryConditionId rest(MemoryConditionId condition);
    /// Without its Shape atoms.
    MemoryConditionId core(MemoryConditionId condition);

    /// Whether `strong` has every atom of `weak`.
    bool includes(MemoryConditionId strong, MemoryConditionId weak) const;
    /// The same, but a Shape atom may also follow from the others.
    bool implies(MemoryConditionId strong, MemoryConditionId weak) const;

private:
    using Memo = PairMap<MemoryConditionId, MemoryConditionId, MemoryConditionId>;

    MemoryAtomId intern(const MemoryAtom& atom);
    MemoryConditionId intern(std::vector<MemoryAtomId> atoms);
    std::vector<MemoryAtomId> copyOf(MemoryConditionId condition) const;
    /// Whether the sorted atoms, apart from the Shape atom `shape` itself, imply it.
    bool impliesShape(std::span<const MemoryAtomId> given, MemoryAtomId shape) const;

    std::size_t stateCount_;
    const MemorySets& sets_;
    IdVector<MemoryAtomId, MemoryAtom> atoms_;
    std::map<std::pair<MemoryAtom::Kind, std::uint32_t>, MemoryAtomId> atomIndex_;
    SequenceTable<MemoryConditionId, MemoryAtomId> conditions_;
    Memo both_;
    Memo withShape_;
};

} // namespace espalier
