#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"

#include <optional>

namespace espalier {

/// An automaton's language without `otherwise`, under the same ids for states and symbols. It copies the
/// automaton, which must outlive it, only if it has to. An `otherwise` state from which no rules lead to a
/// root state is a mere sink, and its rules are not spelt out.
class ExplicitRules {
public:
    enum class Silent : std::uint8_t { Keep, Remove };

    ExplicitRules(const FiniteAutomaton& original, Silent silent, Budget& budget);

    const FiniteAutomaton& operator*() const { return copy_ ? *copy_ : *original_; }
    const FiniteAutomaton* operator->() const { return &**this; }

    /// Appends the original's id of one of these rules, if the original has it.
    void cite(RuleId rule, std::vector<RuleId>& cited) const;

private:
    const FiniteAutomaton* original_;
    std::optional<FiniteAutomaton> copy_;
};

bool hasSilentRules(const FiniteAutomaton& automaton);

/// The states that rules lead down to from the root states, whether or not they accept any tree.
IdVector<StateId, bool> statesBelowRoots(const FiniteAutomaton& automaton);

} // namespace espalier
