#include "engine/finite/constructions/difference.h"

#include "engine/finite/constructions/reduction.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/phrases.h"
#include "engine/finite/subsets/subset_machine.h"
#include "engine/finite/tuples.h"

namespace espalier {
namespace {

class Difference {
public:
    Difference(const FiniteAutomaton& left, const FiniteAutomaton& right, Budget& budget)
        : left_(left), right_(right), budget_(budget), result_(overAlphabetOf(Direction::BottomUp, left, &right)),
          leftSides_(left), isBelowRoot_(statesBelowRoots(left)),
          symbols_(left.alphabet().translationTo(right.alphabet())), machine_(right, budget),
          combined_(left.states().size())
    {
    }

    Construction build(const Observer* observer)
    {
        for (const LeftSideId id : leftSides_.ids()) {
            if (leftSides_[id].children.empty())
                addRules(id, {});
        }
        for (std::size_t next = 0; next < pairs_.size(); ++next)
            combine(StateId(next));
        Construction made{std::move(result_), {}};
        for (const StateId pair : IdRange<StateId>(observer ? pairs_.size() : 0))
            made.sources.push_back({{pairs_[pair].first}, machine_.sets().states(pairs_[pair].second)});
        return made;
    }

private:
    /// Takes each tuple that has `newest` once: for the first position where it stands.
    void combine(StateId newest)
    {
        const StateId state = pairs_[newest].first;
        combined_[state].push_back(newest);
        std::vector<StateSet> choices;
        for (const LeftSides::Use use : leftSides_.uses(state)) {
            choices.clear();
            for (const StateId child : leftSides_[use.leftSide].children) {
                const StateSet known = combined_[child];
                if (child != state || choices.size() > use.position)
                    choices.push_back(known);
                else
                    choices.push_back(choices.size() == use.position ? known.last(1) : known.first(known.size() - 1));
            }
            forEachTuple(choices, [&](std::span<const StateId> children) {
                addRules(use.leftSide, children);
                return true;
            });
        }
    }

    void addRules(LeftSideId id, std::span<const StateId> children)
    {
        budget_.spend();
        sets_.clear();
        for (const StateId child : children)
            sets_.push_back(pairs_[child].second);
        const SymbolId symbol = leftSides_[id].symbol;
        const SubsetId set = symbol ? machine_.successor(symbols_[symbol], sets_) : sets_.front();
        for (const StateId parent : leftSides_.parents(id)) {
            if (isBelowRoot_[parent])
                result_.addNewRule({symbol, children, stateFor(parent, set)});
        }
        ruleLimit.check(result_.ruleCount());
    }

    StateId stateFor(StateId state, SubsetId set)
    {
        StateId& pair = ids_.at(state, set);
        if (!pair) {
            setNames_.resize(machine_.sets().size());
            if (setNames_[set].empty())
                setNames_[set] = subsetName(right_, machine_.sets().states(set), set.index());
            pair = addFreshState(result_, "(" + left_.states()[state] + "," + setNames_[set] + ")");
            pairs_.emplace_back(state, set);
            if (left_.isRootState(state) && !machine_.sets().hasRootState(set))
                result_.markRootState(pair);
        }
        return pair;
    }

    const FiniteAutomaton& left_;
    const FiniteAutomaton& right_;
    Budget& budget_;
    FiniteAutomaton result_;
    LeftSides leftSides_;
    IdVector<StateId, bool> isBelowRoot_;
    IdVector<SymbolId, SymbolId> symbols_;
    SubsetMachine machine_;
    PairMap<StateId, SubsetId, StateId> ids_;
    IdVector<StateId, std::pair<StateId, SubsetId>> pairs_;
    /// For each state of the left automaton, its pairs that have been taken up.
    IdVector<StateId, std::vector<StateId>> combined_;
    IdVector<SubsetId, std::string> setNames_;
    std::vector<SubsetId> sets_;
};

} // namespace

Construction subtract(const FiniteAutomaton& subject, const FiniteAutomaton& other, Budget& budget, Observer* observer)
{
    const ReducedOperand first(subject, budget);
    const ReducedOperand second(other, budget);
    const ExplicitRules left(*first, ExplicitRules::Silent::Keep, budget);
    Construction made = Difference(*left, *second, budget).build(observer);
    for (Sources& sources : made.sources) {
        first.traceBack(sources.subject);
        second.traceBack(sources.other);
    }
    if (!observer)
        return made;

    observer->begin(say("A new state pairs a state of the first automaton with all those of the second."),
                    growthChart());
    const auto caption = [&](StateId state, RuleId reason) {
        return say(made.automaton.isRootState(state)
                       ? "%1 gives a new pair, which is final: only the first automaton accepts."
                       : "%1 gives a new pair.",
                   rulePhrase(made.automaton, made.automaton.rule(reason)));
    };
    reportGrowth(made, {&subject, &other}, caption, budget, *observer);
    concludeWithSize(*observer, i18n("The difference"), made.automaton);
    return made;
}

} // namespace espalier
