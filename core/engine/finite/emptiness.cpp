#include "engine/finite/emptiness.h"

#include "engine/base/saturating.h"
#include "engine/base/sequence_table.h"
#include "engine/finite/phrases.h"

namespace espalier {
namespace {

std::string roundName(std::uint32_t round)
{
    return "E" + std::to_string(round);
}

class Fixpoint {
public:
    Fixpoint(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
        : automaton_(automaton), budget_(budget), observer_(observer), readers_(automaton.states().size()),
          missing_(automaton.ruleCount()), covered_(automaton.alphabet().size())
    {
        result_.round.assign(automaton.states().size(), InhabitedStates::never);
        for (const RuleId id : automaton.ruleIds()) {
            const Rule rule = automaton.rule(id);
            missing_[id] = static_cast<std::uint32_t>(rule.children.size());
            for (const StateId child : rule.children)
                readers_[child].push_back(id);
            if (rule.children.empty())
                ready_.push_back(id);
        }
    }

    InhabitedStates solve()
    {
        if (observer_)
            observer_->begin(say("Which states accept some tree? %1 collects those with a tree of height at most %2.",
                                 Name{"E_i"}, Name{"i"}),
                             {i18n("round"), i18n("states"), {i18n("new"), i18n("reached")}});
        for (; playRound(); ++round_)
            reachedCount_ += added_.size();
        if (observer_)
            observer_->conclude(conclusion());
        return std::move(result_);
    }

private:
    /// Returns whether the round added a state.
    bool playRound()
    {
        added_.clear();
        reasons_.clear();
        for (const RuleId rule : std::exchange(ready_, {})) {
            noteCovered(automaton_.rule(rule));
            reach(automaton_.rule(rule).parent, rule);
        }
        const bool byOtherwise = otherwiseFires();
        if (byOtherwise)
            reach(automaton_.otherwise(), {});

        // A silent rule adds no height, so it fires within the round and `added_` grows meanwhile.
        std::size_t next = 0;
        while (next < added_.size()) {
            const std::vector<RuleId>& readers = readers_[added_[next++]];
            budget_.spend(1 + readers.size());
            for (const RuleId rule : readers) {
                if (automaton_.rule(rule).isSilent())
                    reach(automaton_.rule(rule).parent, rule);
                else if (--missing_[rule] == 0)
                    ready_.push_back(rule);
            }
        }
        if (isWatching(observer_))
            observer_->step(roundStep(byOtherwise));
        return !added_.empty();
    }

    void reach(StateId state, RuleId reason)
    {
        if (result_.contains(state))
            return;
        result_.round[state] = round_;
        added_.push_back(state);
        if (reason)
            reasons_.push_back(reason);
        if (!result_.rootState && automaton_.isRootState(state))
            result_.rootState = state;
    }

    bool awaitsOtherwise() const { return automaton_.otherwise() && !result_.contains(automaton_.otherwise()); }

    void noteCovered(const Rule& rule)
    {
        if (awaitsOtherwise())
            covered_[rule.symbol].intern(rule.children);
    }

    /// Whether the states of earlier rounds form more tuples than the rules cover, for some symbol.
    bool otherwiseFires()
    {
        if (!awaitsOtherwise())
            return false;
        budget_.spend(automaton_.alphabet().size());
        for (const SymbolId symbol : automaton_.alphabet().ids()) {
            if (covered_[symbol].size() < saturatingPower(reachedCount_, automaton_.alphabet()[symbol].arity))
                return true;
        }
        return false;
    }

    Step roundStep(bool byOtherwise) const
    {
        Step step;
        step.tag = roundName(round_);
        step.rules = reasons_;
        step.counters = {static_cast<double>(added_.size()), static_cast<double>(reachedCount_ + added_.size())};
        for (const StateId state : added_)
            step.produced.push_back({{}, state});
        for (const RuleId rule : reasons_) {
            for (const StateId child : automaton_.rule(rule).children)
                step.used.push_back({{}, child});
        }
        const Name round{step.tag};
        if (added_.empty() && round_ == 0)
            step.caption = say("%1 is empty: no rule reads a constant.", round);
        else if (added_.empty())
            step.caption = say("%1 = %2: nothing is new, so this is the fixpoint.", round, Name{roundName(round_ - 1)});
        else if (byOtherwise && reasons_.empty())
            step.caption = say("%1 adds %2 by “otherwise”.", round, setPhrase(automaton_, added_));
        else
            step.caption = say(byOtherwise ? "%1 adds %2 by %3 and “otherwise”." : "%1 adds %2 by %3.", round,
                               setPhrase(automaton_, added_), rulesPhrase(automaton_, reasons_));
        return step;
    }

    Step conclusion() const
    {
        const bool isTopDown = automaton_.isTopDown();
        Step step;
        if (const StateId state = result_.rootState) {
            step.caption << say(isTopDown ? "Not empty: the initial state %1 is in %2."
                                          : "Not empty: the final state %1 is in %2.",
                                statePhrase(automaton_, state), Name{roundName(result_.round[state])});
            step.used.push_back({{}, state});
            return step;
        }
        for (const StateId state : automaton_.rootStates())
            step.failed.push_back({{}, state});
        if (step.failed.empty())
            step.caption = say(isTopDown ? "Empty: there is no initial state." : "Empty: there is no final state.");
        else
            step.caption = say(isTopDown ? "Empty: no initial state is in the fixpoint."
                                         : "Empty: no final state is in the fixpoint.");
        return step;
    }

    const FiniteAutomaton& automaton_;
    Budget& budget_;
    Observer* observer_;
    IdVector<StateId, std::vector<RuleId>> readers_;
    IdVector<RuleId, std::uint32_t> missing_;
    IdVector<SymbolId, SequenceTable<Id<struct TupleTag>, StateId>> covered_;
    std::vector<RuleId> ready_;
    std::vector<StateId> added_;
    std::vector<RuleId> reasons_;
    std::size_t reachedCount_ = 0;
    std::uint32_t round_ = 0;
    InhabitedStates result_;
};

} // namespace

InhabitedStates findInhabitedStates(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    return Fixpoint(automaton, budget, observer).solve();
}

} // namespace espalier
