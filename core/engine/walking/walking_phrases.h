#pragma once

#include "engine/trace/sentence.h"
#include "engine/walking/walking_automaton.h"

namespace espalier {

// Pieces of captions and labels, in the user's own names.

Name statePhrase(const WalkingAutomaton& automaton, StateId state);
/// "q" for one state, else "{p, q}".
Sentence setPhrase(const WalkingAutomaton& automaton, std::span<const StateId> states);
/// "f/2, 0", "*/0, root" or "*, *".
Sentence testPhrase(const Instruction& instruction);
/// "up", "stay" or "down 1".
std::string moveText(const Instruction& instruction);
/// "q[f/2, 0] → p[up]".
Sentence rulePhrase(const WalkingAutomaton& automaton, RuleId id);
/// "f/2 at the root" or "f/2 as child 0".
Sentence sitePhrase(const WalkingAutomaton& automaton, Site site);

} // namespace espalier
