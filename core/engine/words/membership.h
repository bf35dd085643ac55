#pragma once

#include "engine/base/budget.h"
#include "engine/words/word_automaton.h"

#include <functional>

namespace espalier::words {

using Recogniser = std::function<bool(WordView, Budget&)>;

/// Decides membership exactly, also where silent moves push without end: by a finite tree automaton, or with a
/// stack by a restricted pushdown tree automaton. It does not refer to `automaton`.
Recogniser recogniserOf(const Automaton& automaton, Budget& budget);

struct Run {
    StateId initial;
    std::vector<RuleId> moves;
};

/// Throws BudgetExceeded if the run that it finds has millions of moves.
std::optional<Run> acceptingRun(const Automaton& automaton, WordView word, Budget& budget);

} // namespace espalier::words
