#pragma once

#include "engine/pushdown/pushdown_decider.h"
#include "engine/trace/trace.h"

#include <functional>

namespace espalier {

/// By this rule its state accepts some tree with this store or, after a leaf, can finish.
struct StoreFinding {
    RuleId rule;
    Sentence store;
    bool isAfterLeaf = false;
};

/// Reports the facts of the fixpoint that decides emptiness, with a step from `describe` for each that it has one
/// for, and plots their number. It leaves the conclusion to the caller.
void showStoreFindings(const PushdownAutomaton& automaton, Sentence introduction,
                       const std::function<std::optional<Step>(const StoreFinding&)>& describe, Budget& budget,
                       Observer& observer);

/// The same, worded for an automaton.
void showAcceptingStores(const PushdownAutomaton& automaton, Sentence introduction, Budget& budget, Observer& observer);

/// "Not empty: the accepted tree that was found has 5 nodes.", with `adjective` for "accepted". The language must not
/// be empty.
Sentence witnessPhrase(const PushdownEmptiness& emptiness, std::string_view adjective);

struct ExplainedEmptiness {
    PushdownEmptiness result;
    Sentence summary;
};

/// Reports which states accept some tree with which stores.
ExplainedEmptiness explainEmptiness(const PushdownAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
