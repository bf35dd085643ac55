#pragma once

#include "engine/grammars/grammar.h"
#include "engine/trace/trace.h"

namespace espalier {

/// The result of a construction.
struct MadeGrammar {
    Grammar grammar;
    /// For each nonterminal, the operand's state or nonterminal that it comes from, or none.
    IdVector<StateId, StateId> sources;

    StateId addNonterminal(std::string_view name, StateId source);
    /// A step that makes these rules and the nonterminals in them, and uses the sources of their left sides.
    Step stepMaking(std::vector<RuleId> rules) const;
    /// The last step: `what` has so many nonterminals and rules.
    Step conclusion(std::string_view what) const;
};

} // namespace espalier
