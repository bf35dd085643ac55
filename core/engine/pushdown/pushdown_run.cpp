#include "engine/pushdown/pushdown_run.h"

#include "engine/grammars/term_fold.h"

namespace espalier {

std::optional<std::vector<NodeId>> targetNodes(const PushdownAutomaton& automaton, RuleId rule, const Tree& tree,
                                               NodeId node)
{
    std::vector<NodeId> pending{node};
    if (automaton.rule(rule).isSilent())
        return pending;
    std::vector<NodeId> leaves;
    for (const TermItem& item : automaton.rule(rule).input) {
        const NodeId here = pending.back();
        pending.pop_back();
        if (item.terminal() &&
            (tree.isHole(here) || tree.alphabet()[tree.symbol(here)] != automaton.alphabet()[item.terminal()]))
            return std::nullopt;
        if (item.arity == 0)
            leaves.push_back(here);
        else
            pending.insert(pending.end(), tree.children(here).rbegin(), tree.children(here).rend());
    }
    return leaves;
}

StoreId makeStore(const PushdownAutomaton& automaton, TermView term, StoreId replaced, Stores& stores)
{
    if (term.empty())
        return stores.empty();
    std::vector<StoreId> scratch;
    return foldTerm(term, scratch, [&](TermItem item, std::span<const StoreId> children) {
        if (!item.terminal())
            return replaced ? stores.children(replaced)[item.index] : stores.empty();
        const std::string& name = automaton.storeAlphabet()[item.terminal()].name;
        return automaton.hasWordStore() ? stores.push(name, children[0]) : stores.node(name, children);
    });
}

PushdownPlayer::PushdownPlayer(const PushdownAutomaton& automaton, const Tree& tree, StateId initial, Stores& stores)
    : automaton_(automaton), tree_(tree), stores_(stores), configurations_(tree.nodeCount())
{
    configurations_[tree.root()] = {tree.root(), initial, makeStore(automaton, automaton.firstStore(), {}, stores)};
}

SymbolId PushdownPlayer::topAt(NodeId node) const
{
    const StoreId store = at(node).store;
    if (stores_.isEmpty(store))
        return {};
    return automaton_.storeAlphabet().find(stores_.symbol(store), stores_.children(store).size());
}

std::vector<RuleId> PushdownPlayer::rulesThatApply(NodeId node) const
{
    const SymbolId top = topAt(node);
    std::vector<RuleId> rules;
    for (const RuleId id : automaton_.rulesFrom(at(node).state)) {
        const PushdownRule& rule = automaton_.rule(id);
        if (rule.top == top && (rule.isSilent() || (!at(node).isRead && targetNodes(automaton_, id, tree_, node))))
            rules.push_back(id);
    }
    return rules;
}

bool PushdownPlayer::acceptsAt(NodeId node) const
{
    return at(node).isRead && automaton_.mayStop(at(node).state, stores_.isEmpty(at(node).store));
}

std::vector<PushdownConfiguration> PushdownPlayer::play(PushdownMove move)
{
    const PushdownRule& rule = automaton_.rule(move.rule);
    const PushdownConfiguration before = at(move.node);
    const std::vector<NodeId> nodes =
        targetNodes(automaton_, move.rule, tree_, move.node).value_or(std::vector<NodeId>());
    Term leaves = rule.input;
    std::erase_if(leaves, [](const TermItem& item) { return item.arity > 0; });
    std::vector<PushdownConfiguration> after;
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        const PushdownTarget& target = rule.targets[index];
        after.push_back({nodes[index], target.state, makeStore(automaton_, target.store, before.store, stores_),
                         rule.isSilent() ? before.isRead : static_cast<bool>(leaves[index].terminal())});
        configurations_[nodes[index]] = after.back();
    }
    return after;
}

} // namespace espalier
