#pragma once

#include "engine/finite/rule_index.h"

namespace espalier {

/// No silent rule, and bottom-up no two rules with the same left side; top-down, exactly one initial
/// state and no two rules for one state and symbol (Wu).
bool isDeterministic(const RuleIndex& index);

/// Bottom-up: every symbol and tuple of states has a rule, or there is an `otherwise`.
/// Top-down: every state and symbol has a rule.
bool isComplete(const RuleIndex& index);

} // namespace espalier
