#pragma once

#include "engine/base/budget.h"
#include "engine/trace/trace.h"
#include "engine/words/word_automaton.h"

namespace espalier::words {

// Questions about finite word automata without long moves. The caller begins and concludes the steps.

/// A shortest accepted word, if there is any. Reports a step for each length at which states are first reached.
std::optional<Word> shortestWord(const Automaton& automaton, Budget& budget, Observer* observer = nullptr);

struct Party {
    const Automaton& automaton;
    std::string_view name;
    /// None for an automaton that is not shown.
    std::optional<Side> side;
};

/// A shortest word that `left` accepts and `right` rejects, if there is any. The antichains of tree automata
/// decide; a breadth-first search then finds the word, and reports a step for each word that it takes up.
std::optional<Word> shortestDifference(const Party& left, const Party& right, Budget& budget,
                                       Observer* observer = nullptr);

/// One state that accepts every word over the letters.
Automaton everyWordOver(WordView letters);

} // namespace espalier::words
