#pragma once

#include "engine/base/budget.h"
#include "engine/branching/branching_automaton.h"
#include "engine/trace/trace.h"

namespace espalier::branching {

/// What a construction made. The ids in its trace are those of `automaton`.
struct Made {
    Automaton automaton;
    /// For each state, the state of an operand that it stands for.
    IdVector<StateId, Fact> sources;
};

/// Theorem 1: a branching automaton without counts for a stack automaton. A pop of γ into h leads to a new
/// state h_γ, and a push of γ allows only those states. States of the operand keep their ids.
Made toBranching(const Automaton& stack, Budget& budget, Observer* observer = nullptr);

/// Theorem 1, back: each constraint becomes a stack symbol, which a pop may take if the constraint stars its
/// target. The operand's power must be `Plain`.
Made toStack(const Automaton& plain, Budget& budget, Observer* observer = nullptr);

/// The two automata side by side. They must be of one model.
Made unite(const Automaton& subject, const Automaton& other, Budget& budget, Observer* observer = nullptr);

/// "3 states and 1 rule".
Sentence sizePhrase(const Automaton& automaton);

} // namespace espalier::branching
