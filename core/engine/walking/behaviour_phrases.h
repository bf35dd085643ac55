#pragma once

#include "engine/trace/sentence.h"
#include "engine/walking/behaviour.h"

namespace espalier {

/// "entered in p, the head comes back in q; entered in r, it accepts".
Sentence behaviourPhrase(const WalkingAutomaton& automaton, std::span<const StateId> entries,
                         const Behaviour& behaviour);

/// The exits as a short name: "fromLeft", "p+q", "stuck·accept", or "any" where no head enters. Empty if that
/// would be too long for a state in a diagram.
std::string behaviourName(const WalkingAutomaton& automaton, const Behaviour& behaviour);

} // namespace espalier
