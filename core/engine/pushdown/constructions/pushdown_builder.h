#pragma once

#include "engine/finite/constructions/construction.h"
#include "engine/pushdown/pushdown_automaton.h"

#include <optional>

namespace espalier {

/// What a construction made. The ids in its trace are those of `automaton`.
struct MadePushdown {
    PushdownAutomaton automaton;
    IdVector<StateId, Sources> sources;
};

/// Collects the result of a construction within a size limit, and reports it in steps.
class PushdownBuilder {
public:
    /// `start` has no rules. The states that it has come from the subject's states with the same ids.
    PushdownBuilder(PushdownAutomaton start, std::string_view introduction, Budget& budget, Observer* observer);

    PushdownAutomaton& automaton() { return made_.automaton; }
    /// Each takes `name`, with primes after it if that is taken.
    StateId addState(std::string name, Sources sources = {});
    SymbolId addStoreSymbol(std::string name, std::size_t arity);
    void addRule(PushdownRule rule);

    /// Reports the rules that were added since the last step, if any. `describe(step, made)` writes the caption and
    /// cites the operands' rules; `made` lists the new rules.
    template <class Describe> void report(const Describe& describe)
    {
        if (!unreported_.empty() && isWatching(observer_)) {
            Step step = nextStep();
            describe(step, newRulesPhrase());
            observer_->step(std::move(step));
        }
        unreported_.clear();
    }
    /// Reports "RULE becomes ...", or "RULE stays".
    void reportCopy(const PushdownAutomaton& subject, RuleId rule);

    /// Ends the trace with "WHAT has 3 states and 1 rule."
    MadePushdown finish(std::string_view what);

private:
    Step nextStep();
    Sentence newRulesPhrase() const;

    MadePushdown made_;
    Budget& budget_;
    Observer* observer_;
    std::vector<RuleId> unreported_;
    std::uint64_t size_ = 0;
};

/// The alphabets, states and initial states of an automaton under their ids, with its shape or `shape`. Rules, final
/// states, acceptance and the first store are left out.
PushdownAutomaton skeletonOf(const PushdownAutomaton& automaton, std::optional<StoreShape> shape = {});
/// The same with all but the rules.
PushdownAutomaton withoutRules(const PushdownAutomaton& automaton);

} // namespace espalier
