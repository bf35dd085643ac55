#pragma once

#include "engine/base/budget.h"
#include "engine/trace/trace.h"
#include "engine/walking/walking_automaton.h"

namespace espalier {

struct WalkingDeterminism {
    bool holds = false;
    /// Two rules that clash, if that is the reason, and a site where both apply.
    std::vector<RuleId> clash;
    Site site;
    Sentence summary;
};

/// Deterministic means one initial state, and at no site two rules from one state that lead to different
/// configurations. Unlike Wu, a site may have no rule. Tries each pair of a state's rules on each symbol.
/// Reports a step a state.
WalkingDeterminism checkDeterminism(const WalkingAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

/// A site that some tree over the alphabet can have and where both rules apply; they may be the same rule.
/// `mostChildren` is the automaton's.
std::optional<Site> commonSite(const WalkingAutomaton& automaton, RuleId first, RuleId second,
                               std::size_t mostChildren);

} // namespace espalier
