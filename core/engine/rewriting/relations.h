#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/logic/skeleton.h"
#include "engine/rewriting/terms.h"

namespace espalier::rewriting {

using Tracks = std::vector<logic::VariableId>;

/// A set of tuples of terms, with one for each of its distinct tracks, of which there is at least one. The automaton
/// reads letters, has plain rules and only useful states, and accepts nothing but overlaps.
struct Relation {
    Tracks tracks;
    FiniteAutomaton automaton;

    bool isEmpty() const { return automaton.ruleCount() == 0; }
    bool hasTrack(logic::VariableId track) const;
};

/// The relation of an automaton that accepts only overlaps, made smaller where that is quick.
Relation relationOf(Tracks tracks, const FiniteAutomaton& automaton, Budget& budget);

/// The tuples over the tracks of `left`, and then the others of `right`, that both allow.
Relation joined(const Relation& left, const Relation& right, Budget& budget);

/// Keeps these tracks, in this order. `alphabet` has the symbols that the letters are made of.
Relation projected(const Relation& relation, const Tracks& kept, const Alphabet& alphabet, Budget& budget);

/// The two must have the same tracks in the same order.
Relation united(const Relation& left, const Relation& right, Budget& budget);
Relation subtracted(const Relation& left, const Relation& right, Budget& budget);

/// The term on one track of an overlap. `terms` must have the symbols that the letters are made of.
TermId termOnTrack(const Tree& overlap, std::size_t track, Terms& terms);

} // namespace espalier::rewriting
