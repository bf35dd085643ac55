#pragma once

#include "engine/base/budget.h"
#include "engine/memory/visibility.h"

namespace espalier {

/// An automaton with its class. Both must outlive this.
struct MemoryOperand {
    const MemoryAutomaton& automaton;
    const Visibility& visibility;
    std::string_view name;
};

/// The symbols of one or two automata, each with the category that a construction gives it.
struct MemorySignature {
    Alphabet alphabet;
    IdVector<SymbolId, MemoryCategory> categories;
    /// The first symbol to which the two automata give different categories, or none.
    SymbolId clash;
};

/// `other` may be null. A symbol that has no category in either gets the default one.
MemorySignature signatureOf(const MemoryOperand& subject, const MemoryOperand* other = nullptr);

/// The language of a finite automaton without silent rules or `otherwise`, with the same ids for states and with the
/// signature's categories. Its memory does what these demand, and is never looked at.
MemoryAutomaton liftToMemory(const FiniteAutomaton& finite, const MemorySignature& signature, Budget& budget);

/// Accepts every tree over the signature, in its one state.
MemoryAutomaton universalOver(const MemorySignature& signature, Budget& budget);

} // namespace espalier
