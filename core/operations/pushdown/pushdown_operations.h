#pragma once

#include "engine/pushdown/pushdown_automaton.h"
#include "operations/operation.h"

namespace espalier {

struct ExplainedEmptiness;
struct MadePushdown;

namespace pushdown {

/// Each is null for an object of another kind.
const PushdownAutomaton* machineIn(const Object& object);
const Grammar* treeGrammarIn(const Object& object);

/// The entry for `pushdown` or `restricted-pushdown` in the table of kinds.
Kind makeKind(StoreShape shape);

/// Runs, emptiness, determinism and real time.
std::vector<Operation> questions();
/// The constructions on one automaton that keep its shape of store, and the one to a grammar.
std::vector<Operation> normalForms();
/// From any context-free object to an automaton with this shape of store.
Operation translationTo(StoreShape shape);
/// Union, intersection, difference and inclusion. On two regular operands they are those of finite automata.
std::vector<Operation> operationsOnTwo();

/// Why a question or construction of regular languages is not to be had for those that `things` name, as a clause.
/// Empty for other ids.
std::string whyOnlyRegular(std::string_view id, std::string_view things);

Outcome emptinessOutcome(ExplainedEmptiness emptiness);
/// The outcome of a construction. `shown` has what stood in for the operands, if anything did.
Outcome productOutcome(MadePushdown made, std::string name, const Request& request, Outcome shown = {});

} // namespace pushdown
} // namespace espalier
