#pragma once

#include "engine/finite/automaton.h"
#include "formats/foreign/timbuk_scanner.h"

namespace espalier {

/// An automaton being read. Its rules wait for its end, when it is known which lone names are states.
struct TimbukDraft {
    using WordId = Id<struct WordTag>;
    /// Its children follow those of the rule before.
    struct DraftRule {
        WordId symbol;
        std::uint32_t arity = 0;
        StateId parent;
        bool isLoneName = false;
    };
    enum class Declared : std::uint8_t { No, AsFinal, InStates };

    /// Reads lines of the commonest form, `f(p,q) -> r` with ASCII names, several times faster than tokens allow.
    /// The text must end in a line break. Returns where the last of them ends, which is `offset` if there is none.
    std::size_t readPlainLines(std::string_view text, std::size_t offset);
    /// Adds the waiting rules to the automaton, given the declared symbols.
    void addRules(const Alphabet& ops);
    /// The state that a silent rule leaves, or none if the rule reads a symbol.
    StateId silentSource(const DraftRule& rule, const Alphabet& ops) const;

    std::string name;
    FiniteAutomaton automaton;
    IdVector<StateId, Declared> declared;
    NameTable<WordId> words;
    std::vector<DraftRule> rules;
    std::vector<StateId> children;
    bool hasFinalSection = false;
    /// A state that starts a line and may be a misspelt `Final States`.
    TimbukToken finalLookalike;
};

} // namespace espalier
