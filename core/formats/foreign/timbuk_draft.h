#pragma once

#include "engine/finite/automaton.h"
#include "formats/foreign/timbuk_scanner.h"

namespace espalier {

/// An automaton being read. Its rules wait for its end, when it is known which lone names are states.
struct TimbukDraft {
    struct DraftRule {
        std::string symbol;
        std::size_t firstChild = 0;
        std::size_t arity = 0;
        StateId parent;
        bool isLoneName = false;
    };
    enum class Declared : std::uint8_t { No, AsFinal, InStates };

    /// Adds the waiting rules to the automaton, given the declared symbols.
    void addRules(const Alphabet& ops);
    /// The state that a silent rule leaves, or none if the rule reads a symbol.
    StateId silentSource(const DraftRule& rule, const Alphabet& ops) const;

    std::string name;
    FiniteAutomaton automaton;
    IdVector<StateId, Declared> declared;
    std::vector<DraftRule> rules;
    std::vector<StateId> children;
    bool hasFinalSection = false;
    /// A state that starts a line and may be a misspelt `Final States`.
    TimbukToken finalLookalike;
};

} // namespace espalier
