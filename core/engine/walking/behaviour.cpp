#include "engine/walking/behaviour.h"

#include "engine/base/saturating.h"
#include "engine/walking/walk_search.h"

#include <algorithm>
#include <set>

namespace espalier {
namespace {

bool acceptsByBehaviours(const WalkingAutomaton& automaton, const Tree& tree, Budget& budget)
{
    if (findForeignNode(automaton.alphabet(), tree))
        return false;
    const IdVector<SymbolId, SymbolId> symbols = tree.alphabet().translationTo(automaton.alphabet());
    BehaviourCalculus calculus(automaton);
    std::set<Behaviour> distinct;
    // A shared node can be in several places, so its behaviours are kept with its parents.
    IdVector<NodeId, std::vector<const Behaviour*>> below(tree.nodeCount());
    const auto behaviourOf = [&](NodeId node, ChildNumber place) {
        return calculus.at({symbols[tree.symbol(node)], place}, below[node], budget);
    };
    for (const NodeId node : tree.nodes()) {
        for (const NodeId child : tree.children(node))
            below[node].push_back(&*distinct.insert(behaviourOf(child, ChildNumber(below[node].size()))).first);
    }
    return isAccepting(behaviourOf(tree.root(), {}));
}

} // namespace

bool covers(const Behaviour& larger, const Behaviour& smaller)
{
    return std::ranges::equal(larger, smaller, [](const Exits& more, const Exits& fewer) {
        return more.accepts || (!fewer.accepts && std::ranges::includes(more.states, fewer.states));
    });
}

bool isAccepting(const Behaviour& behaviour)
{
    return std::ranges::any_of(behaviour, &Exits::accepts);
}

BehaviourCalculus::BehaviourCalculus(const WalkingAutomaton& automaton)
    : automaton_(automaton), entryOfRule_(automaton.ruleCount()), metIn_(automaton.states().size())
{
    entries_[ChildNumber()] = automaton.initialStates();
    std::map<std::pair<ChildNumber, StateId>, std::size_t> positions;
    for (const RuleId id : automaton.ruleIds()) {
        const WalkingRule& rule = automaton.rule(id);
        if (rule.instruction.way != Instruction::Way::Down)
            continue;
        std::vector<StateId>& states = entries_[rule.instruction.child];
        const auto [position, isNew] = positions.emplace(std::pair(rule.instruction.child, rule.to), states.size());
        if (isNew)
            states.push_back(rule.to);
        entryOfRule_[id] = position->second;
    }
}

std::span<const StateId> BehaviourCalculus::entries(ChildNumber place) const
{
    const auto found = entries_.find(place);
    return found == entries_.end() ? std::span<const StateId>() : found->second;
}

Behaviour BehaviourCalculus::at(Site site, std::span<const Behaviour* const> children, Budget& budget)
{
    budget.spend();
    Behaviour behaviour;
    for (const StateId entry : entries(site.place))
        behaviour.push_back(explore(entry, site, children, budget));
    return behaviour;
}

Exits BehaviourCalculus::explore(StateId entry, Site site, std::span<const Behaviour* const> children, Budget& budget)
{
    Exits exits;
    ++exploration_;
    for (std::vector<StateId> pending{entry}; !pending.empty();) {
        const StateId state = pending.back();
        pending.pop_back();
        if (automaton_.isFinal(state))
            return {true, {}};
        if (std::exchange(metIn_[state], exploration_) == exploration_)
            continue;
        budget.spend(1 + automaton_.rulesFrom(state).size());
        for (const RuleId id : automaton_.rulesFrom(state)) {
            if (!automaton_.applies(id, site))
                continue;
            const WalkingRule& rule = automaton_.rule(id);
            if (rule.instruction.way == Instruction::Way::Stay || automaton_.isFinal(rule.to)) {
                pending.push_back(rule.to);
            } else if (rule.instruction.way == Instruction::Way::Up) {
                exits.states.push_back(rule.to);
            } else {
                const Exits& below = (*children[rule.instruction.child.index()])[entryOfRule_[id]];
                if (below.accepts)
                    return below;
                pending.insert(pending.end(), below.states.begin(), below.states.end());
            }
        }
    }
    std::ranges::sort(exits.states);
    exits.states.erase(std::unique(exits.states.begin(), exits.states.end()), exits.states.end());
    return exits;
}

bool acceptsByWalking(const WalkingAutomaton& automaton, const Tree& tree, Budget& budget)
{
    if (tree.isShared() || saturatingProduct(tree.nodeCount(), automaton.states().size()) > mostConfigurations)
        return acceptsByBehaviours(automaton, tree, budget);
    return static_cast<bool>(
        searchWalks(automaton, tree, Ancestry(tree), WalkSearch::Goal::Acceptance, budget).accepting);
}

} // namespace espalier
