#pragma once

#include "operations/teaching/drills/rule_objections.h"

namespace espalier::teaching {

/// What only the kind of automaton knows against a rule whose states fit: its tests, its store, its move.
std::optional<Sentence> kindObjection(RuleId rule, const Block& block, const RunPlace& place);

} // namespace espalier::teaching
