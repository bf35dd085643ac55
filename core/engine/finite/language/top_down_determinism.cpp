#include "engine/finite/language/top_down_determinism.h"

#include "engine/finite/explicit_rules.h"
#include "engine/finite/inclusion/inclusion.h"
#include "engine/finite/language/exchange.h"
#include "engine/finite/language/tree_steps.h"
#include "engine/finite/left_sides.h"
#include "engine/finite/phrases.h"
#include "engine/finite/subsets/subset_table.h"
#include "engine/trees/position.h"

#include <map>

namespace espalier {
namespace {

class PathClosure {
public:
    PathClosure(const ExplicitRules& plain, const StateTrees& trees, Budget& budget, Observer* observer)
        : plain_(plain), trees_(trees), budget_(budget), observer_(observer), rules_(rulesByParent(*plain)),
          sets_(*plain), bits_(plain->states().size()), made_{overAlphabetOf(Direction::TopDown, *plain), {}}
    {
    }

    Construction build()
    {
        for (const StateId root : plain_->rootStates()) {
            if (trees_.has(root))
                bits_.add(root.index());
        }
        const StateId initial = takeState();
        made_.automaton.markRootState(initial);
        if (observer_) {
            Step step{say("The one initial state is %1.", statePhrase(made_.automaton, initial))};
            step.produced.push_back({{}, initial, Side::Product});
            appendStates(step.used, made_.sources[initial].subject, Side::Subject);
            observer_->step(std::move(step));
        }
        for (std::size_t next = 0; next < setOf_.size(); ++next)
            expand(StateId(next));
        return std::move(made_);
    }

private:
    StateId takeState()
    {
        const SubsetId set = sets_.intern(bits_.take());
        stateOf_.resize(sets_.size());
        if (!stateOf_[set]) {
            const std::vector<StateId> members = sets_.states(set);
            stateOf_[set] = addFreshState(made_.automaton, subsetName(*plain_, members, setOf_.size()));
            setOf_.push_back(set);
            if (observer_)
                made_.sources.push_back({members, {}});
        }
        return stateOf_[set];
    }

    void expand(StateId parent)
    {
        const std::vector<StateId> members = sets_.states(setOf_[parent]);
        std::map<SymbolId, std::vector<RuleId>> bySymbol;
        for (const StateId member : members) {
            budget_.spend(1 + rules_[member].size());
            for (const RuleId id : rules_[member]) {
                if (trees_.sizeWith(plain_->rule(id)) > 0)
                    bySymbol[plain_->rule(id).symbol].push_back(id);
            }
        }
        const std::size_t oldCount = setOf_.size();
        Step step;
        for (const auto& [symbol, rules] : bySymbol) {
            std::vector<StateId> children;
            while (children.size() < plain_->alphabet()[symbol].arity) {
                for (const RuleId id : rules)
                    bits_.add(plain_->rule(id).children[children.size()].index());
                children.push_back(takeState());
            }
            step.madeRules.push_back(made_.automaton.addNewRule({symbol, children, parent}));
            ruleLimit.check(made_.automaton.ruleCount());
        }
        if (!isWatching(observer_) || bySymbol.empty())
            return;
        step.caption << say("Joining the rules of %1 for each symbol gives %2.", setPhrase(*plain_, members),
                            rulesPhrase(made_.automaton, step.madeRules));
        for (const auto& [symbol, rules] : bySymbol) {
            for (const RuleId id : rules)
                plain_.cite(id, step.rules);
        }
        appendStates(step.used, members, Side::Subject);
        for (std::size_t index = oldCount; index < setOf_.size(); ++index)
            step.produced.push_back({{}, StateId(index), Side::Product});
        step.counters = {static_cast<double>(setOf_.size()), static_cast<double>(made_.automaton.ruleCount())};
        observer_->step(std::move(step));
    }

    const ExplicitRules& plain_;
    const StateTrees& trees_;
    Budget& budget_;
    Observer* observer_;
    Buckets<StateId, RuleId> rules_;
    SubsetTable sets_;
    BitAccumulator bits_;
    Construction made_;
    IdVector<SubsetId, StateId> stateOf_;
    IdVector<StateId, SubsetId> setOf_;
};

/// Shows one tree of an exchange, with the exchanged subtree as a group.
Step exchangeStep(const FiniteAutomaton& automaton, const Tree& tree, const Position& position, Sentence caption,
                  Budget& budget)
{
    Step step = stepShowing(RuleIndex(automaton), tree, budget);
    step.caption = std::move(caption);
    if (step.tree) {
        const NodeId top = nodeAt(*step.tree, position);
        const std::uint64_t size = subtreeSizes(*step.tree)[top];
        step.groups = {{i18n("subtree"), {}}};
        for (std::size_t below = 0; below < size; ++below)
            step.groups[0].members.push_back({NodeId(top.index() - below), {}});
    }
    return step;
}

void explain(TopDownDeterminism& result, const Exchange& exchange, const FiniteAutomaton& automaton, Budget& budget,
             Observer* observer)
{
    const std::string node = i18n("node %1", positionText(exchange.position));
    result.obstacle = {exchange.mixed, exchange.host, exchange.donor};
    result.summary << say("No deterministic top-down automaton exists: two accepted trees have the same path to %1, "
                          "yet one is rejected with the other's subtree there.",
                          node);
    if (!observer)
        return;
    const auto show = [&](const Tree& tree, Sentence caption) {
        return exchangeStep(automaton, tree, exchange.position, std::move(caption), budget);
    };
    observer->step(show(exchange.host, say("This tree is accepted.")));
    observer->step(show(exchange.donor, say("So is this one, whose path to %1 reads the same.", node)));
    observer->conclude(show(exchange.mixed, result.summary));
}

} // namespace

TopDownDeterminism determiniseTopDown(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    if (observer)
        observer->begin(say("Going down, each new state is the set of all states that one path can lead to."),
                        growthChart());
    const ExplicitRules plain(automaton, ExplicitRules::Silent::Remove, budget);
    const StateTrees trees(*plain, budget);
    TopDownDeterminism result{PathClosure(plain, trees, budget, observer).build(), {}, {}};
    const auto extra = decideInclusion({result.closure.automaton, ""}, {automaton, ""}, budget).counterexample;
    if (!extra) {
        result.summary << say("This deterministic top-down automaton, with %1, accepts exactly the same trees.",
                              sizePhrase(result.closure.automaton));
    } else if (const std::optional<Exchange> exchange = findExchange(*plain, trees, *extra, budget)) {
        explain(result, *exchange, automaton, budget, observer);
        return result;
    } else {
        result.obstacle = {*extra};
        result.summary << say("No deterministic top-down automaton exists: this tree is rejected, though each of its "
                              "paths is in an accepted tree.");
    }
    if (observer) {
        Step last = extra ? stepShowing(RuleIndex(automaton), *extra, budget) : Step();
        last.caption = result.summary;
        observer->conclude(std::move(last));
    }
    return result;
}

} // namespace espalier
