#include "engine/finite/language/distinction.h"

#include "engine/finite/constructions/construction.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/inclusion/pair_search.h"
#include "engine/finite/language/tree_steps.h"
#include "engine/finite/phrases.h"
#include "engine/finite/run_steps.h"

namespace espalier {
namespace {

std::string freshConstant(const Alphabet& alphabet)
{
    std::string name = "□";
    while (alphabet.find(name, 0))
        name += '\'';
    return name;
}

FiniteAutomaton withHoleAt(FiniteAutomaton automaton, const std::string& hole, StateId state)
{
    automaton.addRule({automaton.addSymbol(hole, 0), {}, state});
    return automaton;
}

/// Accepts the trees with exactly one hole that `automaton` accepts with `state` there. Each state has a twin for
/// the subtrees with the hole.
FiniteAutomaton contextsOf(const FiniteAutomaton& automaton, const std::string& hole, StateId state, Budget& budget)
{
    const std::size_t count = automaton.states().size();
    const auto twin = [&](StateId own) { return StateId(count + own.index()); };
    FiniteAutomaton result = overAlphabetOf(Direction::BottomUp, automaton);
    for (std::size_t index = 0; index < 2 * count; ++index)
        result.addState(std::to_string(index));
    for (const StateId root : automaton.rootStates())
        result.markRootState(twin(root));
    for (const RuleId id : automaton.ruleIds()) {
        const Rule rule = automaton.rule(id);
        result.addNewRule(rule);
        for (std::size_t position = 0; position < rule.children.size(); ++position) {
            budget.spend(rule.children.size());
            std::vector<StateId> children(rule.children.begin(), rule.children.end());
            children[position] = twin(children[position]);
            result.addNewRule({rule.symbol, children, twin(rule.parent)});
            ruleLimit.check(result.ruleCount());
        }
    }
    return withHoleAt(std::move(result), hole, twin(state));
}

/// The same tree, node for node, with a hole for the constant.
Tree asContext(const Tree& tree, const std::string& hole)
{
    Tree context;
    for (const NodeId node : tree.nodes()) {
        if (tree.name(node) == hole && tree.children(node).empty())
            context.addHole();
        else
            context.add(tree.name(node), tree.children(node));
    }
    return context;
}

/// Shows the runs from the two states along the path from the hole; returns the last step, without a caption.
Step reportPath(const FiniteAutomaton& automaton, const Tree& tree, const std::string& hole, StateId accepted,
                StateId rejected, Budget& budget, Observer& observer)
{
    const FiniteAutomaton one = withHoleAt(automaton, hole, accepted);
    const FiniteAutomaton another = withHoleAt(automaton, hole, rejected);
    const RuleIndex oneIndex(one);
    const RuleIndex anotherIndex(another);
    const Labelling good(oneIndex, tree, budget);
    const Labelling bad(anotherIndex, tree, budget);
    const Ancestry ancestry(tree);

    Step first{say("Put %1 or %2 into the hole of this context.", statePhrase(automaton, accepted),
                   statePhrase(automaton, rejected))};
    first.tree = std::make_shared<const Tree>(asContext(tree, hole));
    NodeId node;
    for (const NodeId candidate : tree.nodes())
        node = first.tree->isHole(candidate) ? candidate : node;
    first.produced = {{node, accepted}, {node, rejected}};
    observer.step(std::move(first));
    const auto statesPhrase = [&](StateSet set) { return set.empty() ? say("no state") : setPhrase(automaton, set); };
    for (node = ancestry.parent(node); node && observer.wantsSteps(); node = ancestry.parent(node)) {
        Step step{say("At %1, %2 leads to %3 and %4 to %5.", ancestry.describe(node), statePhrase(automaton, accepted),
                      statesPhrase(good.statesAt(node)), statePhrase(automaton, rejected),
                      statesPhrase(bad.statesAt(node)))};
        for (const Labelling* labelling : {&good, &bad}) {
            appendFacts(step.produced, node, labelling->statesAt(node));
            std::ranges::copy(labelling->firingAt(node).rules, std::back_inserter(step.rules));
        }
        observer.step(std::move(step));
    }
    return {.used = {{tree.root(), good.acceptingState()}}};
}

} // namespace

Distinction distinguish(const FiniteAutomaton& automaton, StateId first, StateId second, Budget& budget,
                        Observer* observer)
{
    const std::string hole = freshConstant(automaton.alphabet());
    const ExplicitRules rules(automaton, ExplicitRules::Silent::Keep, budget);
    std::optional<Tree> found;
    std::pair<StateId, StateId> roles(first, second);
    for (const auto& [accepted, rejected] : {std::pair(first, second), std::pair(second, first)}) {
        const FiniteAutomaton left = contextsOf(*rules, hole, accepted, budget);
        const FiniteAutomaton right = withHoleAt(automaton, hole, rejected);
        PairSearch search(left, right, PairSearch::Order::SmallestTree, budget);
        while (search.advance())
            budget.spend();
        if (const PairId pair = search.counterexample();
            pair && (!found || search[pair].treeSize < unfoldedSize(*found))) {
            found = search.treeOf(pair);
            roles = {accepted, rejected};
        }
    }

    Distinction result;
    const Name one = statePhrase(automaton, roles.first);
    const Name another = statePhrase(automaton, roles.second);
    if (found) {
        result.context = asContext(*found, hole);
        result.summary << say("Not equivalent: this context is accepted with %1 in its hole, but not with %2.", one,
                              another);
    } else {
        result.summary << say("Equivalent: no context tells %1 from %2.", one, another);
    }
    if (observer) {
        observer->begin(say("Is some context accepted with just one of %1 and %2 in its hole?",
                            statePhrase(automaton, first), statePhrase(automaton, second)),
                        {});
        Step last = found && unfoldedSize(*found) <= largestShownTree
                        ? reportPath(automaton, unfold(*found), hole, roles.first, roles.second, budget, *observer)
                        : Step{.used = {{{}, first}, {{}, second}}};
        last.caption = result.summary;
        observer->conclude(std::move(last));
    }
    return result;
}

} // namespace espalier
