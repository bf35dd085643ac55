#pragma once

#include "engine/finite/automaton.h"
#include "engine/rewriting/system.h"

namespace espalier::rewriting {

/// Writes terms with symbols of at most two children, as f(a, b, c) becomes f(f′(a, b), c), since automata for tuples
/// grow exponentially with the arity. Rewriting coded terms by coded rules is rewriting the terms themselves.
/// Each coded symbol is named as the letter of one track that has just it.
class BinaryCoding {
public:
    /// The system must outlive this.
    explicit BinaryCoding(const System& original);

    const System& system() const { return coded_; }
    /// Accepts the codes of all terms.
    const FiniteAutomaton& domain() const { return domain_; }
    /// Whether some trees over the coded symbols are no codes.
    bool hasJunk() const { return domain_.states().size() > 1; }

    /// The term must be over the original alphabet.
    Tree encode(const Tree& term) const;
    Tree decode(const Terms& terms, TermId code) const;

private:
    const Alphabet& original_;
    System coded_;
    FiniteAutomaton domain_;
    /// For each original symbol, the first of its consecutive coded symbols.
    IdVector<SymbolId, SymbolId> firstCoded_;
    /// For each coded symbol, the original one if it is the last of them; else none.
    IdVector<SymbolId, SymbolId> completed_;
};

} // namespace espalier::rewriting
