#pragma once

#include "engine/base/budget.h"
#include "engine/trace/trace.h"
#include "engine/words/membership.h"

namespace espalier::words {

// Steps for runs on a word. A configuration is a fact at the node of the next letter, for as long as it is live.

/// Silent moves can give a pushdown automaton endlessly many configurations. Steps show this many at a letter.
inline constexpr std::size_t mostLiveConfigurations = 24;

/// Reports all runs side by side: for each letter a step that reads it, and one for the silent moves after it.
/// Where configurations are left out, those of an accepting run stay. Returns the verdict with its reason.
Sentence traceAllRuns(const Automaton& automaton, WordView word, bool isAccepted, Budget& budget, Observer& observer);

/// Reports an accepting run, a step a move. Returns the verdict with its reason.
Sentence traceRun(const Automaton& automaton, WordView word, const Run& run, Budget& budget, Observer& observer);

struct Steering {
    /// Empty once the run has ended.
    std::vector<Choice> choices;
    /// For each pick that was used, the number of steps reported before it.
    std::vector<std::size_t> stepsBeforePick;
};

/// Reports one run. It takes the next of `picks` wherever several moves apply, and before a silent move.
Steering steerRun(const Automaton& automaton, WordView word, std::span<const std::size_t> picks, Budget& budget,
                  Observer& observer);

} // namespace espalier::words
