#include "tests/reference/pushdown.h"

#include <algorithm>
#include <functional>
#include <map>

namespace espalier::reference {
namespace {

constexpr TermItem variable(std::size_t position)
{
    return {TermItem::Sort::Parameter, static_cast<std::uint32_t>(position), 0};
}

/// `pattern` with the children of the root of `whole` for its parameters.
Term substituted(const Term& pattern, TermView whole)
{
    Term result;
    for (const TermItem& item : pattern) {
        if (item.sort != TermItem::Sort::Parameter) {
            result.push_back(item);
            continue;
        }
        TermView rest = whole.subspan(1);
        for (std::size_t skipped = 0; skipped < item.index; ++skipped)
            rest = rest.subspan(firstSubterm(rest).size());
        std::ranges::copy(firstSubterm(rest), std::back_inserter(result));
    }
    return result;
}

/// An empty stack keeps the parameter that ends the first store.
struct Branch {
    NodeId node;
    bool isRead = false;
    StateId state;
    Term store;

    bool hasEmptyStore() const { return store.empty() || !store[0].terminal(); }
    bool accepts(const PushdownAutomaton& automaton) const
    {
        return isRead && (automaton.acceptsByFinalState() ? automaton.isFinal(state) : hasEmptyStore());
    }
};

std::optional<std::vector<Branch>> applied(const PushdownAutomaton& automaton, const PushdownRule& rule,
                                           const Tree& tree, const Branch& branch)
{
    if (branch.state != rule.from || branch.hasEmptyStore() || branch.store[0].terminal() != rule.top)
        return std::nullopt;
    std::vector<Branch> next;
    const auto goOn = [&](NodeId node, bool isRead) {
        const PushdownTarget& target = rule.targets[next.size()];
        next.push_back({node, isRead, target.state, substituted(target.store, branch.store)});
    };
    std::size_t at = 0;
    const std::function<bool(NodeId)> fits = [&](NodeId node) {
        const SymbolId symbol = rule.input[at++].terminal();
        if (symbol && automaton.alphabet()[symbol] != tree.alphabet()[tree.symbol(node)])
            return false;
        if (!symbol || tree.children(node).empty())
            goOn(node, static_cast<bool>(symbol));
        return !symbol || std::ranges::all_of(tree.children(node), fits);
    };
    if (rule.isSilent())
        goOn(branch.node, branch.isRead);
    else if (branch.isRead || !fits(branch.node))
        return std::nullopt;
    return next;
}

struct BoundedSearch {
    const PushdownAutomaton& automaton;
    const Tree& tree;
    std::size_t mostSilent;
    std::map<std::vector<std::size_t>, bool> known = {};

    bool accepts(const Branch& branch, std::size_t silentLeft)
    {
        std::vector<std::size_t> key{branch.node.index(), branch.isRead ? 1U : 0U, branch.state.index(), silentLeft};
        for (const TermItem& item : branch.store)
            key.push_back(item.terminal().index());
        const auto works = [&](RuleId id) {
            const bool isSilent = automaton.rule(id).isSilent();
            if (isSilent && silentLeft == 0)
                return false;
            const auto next = applied(automaton, automaton.rule(id), tree, branch);
            return next && std::ranges::all_of(*next, [&](const Branch& child) {
                       return accepts(child, isSilent ? silentLeft - 1 : mostSilent);
                   });
        };
        const auto [answer, isNew] = known.emplace(std::move(key), false);
        if (isNew)
            answer->second = branch.accepts(automaton) || std::ranges::any_of(automaton.rulesFrom(branch.state), works);
        return answer->second;
    }
};

bool derives(const Grammar& grammar, TermView term, const Tree& tree, NodeId node, std::size_t stepsLeft,
             std::size_t mostSteps)
{
    if (const StateId nonterminal = term[0].nonterminal()) {
        return stepsLeft > 0 && std::ranges::any_of(grammar.rulesOf(nonterminal), [&](RuleId rule) {
                   return derives(grammar, substituted(grammar.rule(rule).right, term), tree, node, stepsLeft - 1,
                                  mostSteps);
               });
    }
    if (grammar.alphabet()[term[0].terminal()] != tree.alphabet()[tree.symbol(node)])
        return false;
    std::size_t position = 0;
    return std::ranges::all_of(tree.children(node), [&](NodeId child) {
        return derives(grammar, substituted({variable(position++)}, term), tree, child, mostSteps, mostSteps);
    });
}

/// Appends a term over `items`, whose leaves are the first `leafCount`.
void grow(std::span<const TermItem> items, std::size_t leafCount, std::size_t depth, std::mt19937& random, Term& term)
{
    term.push_back(items[below(random, depth == 0 ? leafCount : items.size())]);
    for (std::size_t owed = term.back().arity; owed > 0; --owed)
        grow(items, leafCount, depth - 1, random, term);
}

Term randomTerm(std::vector<TermItem> items, std::size_t variableCount, std::mt19937& random)
{
    for (std::size_t copy = 0; copy < 2 * variableCount; ++copy)
        items.push_back(variable(copy / 2));
    std::ranges::stable_sort(items, {}, &TermItem::arity);
    Term term;
    grow(items, std::ranges::count(items, 0U, &TermItem::arity), 2, random, term);
    return term;
}

Term randomStore(const PushdownAutomaton& automaton, std::size_t variableCount, std::mt19937& random)
{
    if (automaton.hasWordStore()) {
        std::vector<SymbolId> word(below(random, 3));
        std::ranges::generate(word, [&] { return SymbolId(below(random, 2)); });
        return automaton.word(word);
    }
    std::vector<TermItem> items;
    for (const SymbolId symbol : automaton.storeAlphabet().ids())
        items.push_back(automaton.storeItem(symbol));
    return randomTerm(items, variableCount, random);
}

} // namespace

bool acceptsWithin(const PushdownAutomaton& automaton, const Tree& tree, std::size_t mostSilent)
{
    return std::ranges::any_of(automaton.initialStates(), [&](StateId state) {
        return BoundedSearch{automaton, tree, mostSilent}.accepts({tree.root(), false, state, automaton.firstStore()},
                                                                  mostSilent);
    });
}

bool isAcceptingRun(const PushdownAutomaton& automaton, const Tree& tree, const PushdownRun& run)
{
    std::map<NodeId, Branch> branches{{tree.root(), {tree.root(), false, run.initial, automaton.firstStore()}}};
    for (const PushdownMove& move : run.moves) {
        const auto branch = branches.extract(move.node);
        const auto next = branch ? applied(automaton, automaton.rule(move.rule), tree, branch.mapped()) : std::nullopt;
        if (!next)
            return false;
        for (const Branch& child : *next)
            branches.emplace(child.node, child);
    }
    return automaton.isInitial(run.initial) &&
           std::ranges::all_of(branches, [&](const auto& entry) { return entry.second.accepts(automaton); });
}

bool derivesWithin(const Grammar& grammar, const Tree& tree, std::size_t mostSteps)
{
    return !grammar.start().empty() && derives(grammar, grammar.start(), tree, tree.root(), mostSteps, mostSteps);
}

PushdownAutomaton randomPushdown(std::mt19937& random)
{
    PushdownAutomaton automaton(below(random, 2) == 0 ? StoreShape::Tree : StoreShape::Word);
    automaton.setAcceptance(below(random, 2) == 0 ? PushdownAcceptance::EmptyStore : PushdownAcceptance::FinalState);
    automaton.addSymbols(smallAlphabet());
    const std::size_t stateCount = 1 + below(random, 3);
    for (std::size_t index = 0; index < stateCount; ++index) {
        const StateId state = automaton.addState("q" + std::to_string(index));
        if (index == 0 || below(random, 6) == 0)
            automaton.markInitial(state);
        if (below(random, 2) == 0)
            automaton.markFinal(state);
    }
    automaton.addStoreSymbol("G");
    automaton.addStoreSymbol("C", automaton.hasWordStore() ? 1 : 0);
    if (!automaton.hasWordStore() && below(random, 2) == 0)
        automaton.addStoreSymbol("H", 2);
    Term first = randomStore(automaton, 0, random);
    first.insert(first.begin(), automaton.storeItem(SymbolId(0)));
    automaton.setFirstStore(first);

    const std::vector<TermItem> inputs{automaton.inputItem(SymbolId(0)), automaton.inputItem(SymbolId(2)),
                                       automaton.inputItem(SymbolId(3))};
    for (std::size_t count = stateCount * (3 + below(random, 10)); count > 0; --count) {
        PushdownRule rule{
            StateId(below(random, stateCount)), SymbolId(below(random, automaton.storeAlphabet().size())), {}, {}};
        if (const std::size_t sort = below(random, 13); sort < 8)
            rule.input = automaton.reading(SymbolId(sort / 2));
        else if (sort == 8)
            rule.input = randomTerm(inputs, 1, random);
        if (!rule.input.empty() && !rule.input[0].terminal())
            rule.input.clear();
        for (const TermItem& item : rule.isSilent() ? Term{variable(0)} : rule.input) {
            if (item.arity > 0)
                continue;
            const bool drops = below(random, item.terminal() ? 2 : 8) == 0;
            rule.targets.push_back({StateId(below(random, stateCount)),
                                    drops ? automaton.dropping()
                                          : randomStore(automaton, automaton.storeAlphabet()[rule.top].arity, random)});
        }
        automaton.addRule(std::move(rule));
    }
    return automaton;
}

Grammar randomContextFreeGrammar(std::mt19937& random)
{
    Grammar grammar;
    grammar.addTerminals(smallAlphabet());
    std::vector<TermItem> items;
    for (const SymbolId symbol : grammar.alphabet().ids())
        items.push_back(grammar.item(symbol));
    for (const char* name : {"S", "K", "L"})
        items.push_back(grammar.item(grammar.addNonterminal(name, grammar.nonterminalCount())));
    for (const StateId left : grammar.nonterminals()) {
        for (std::size_t count = 1 + below(random, 3); count > 0; --count)
            grammar.addRule({left, usualStoreVariables(left.index()), randomTerm(items, left.index(), random)});
    }
    Term start = randomTerm(items, 0, random);
    start.insert(start.begin(), grammar.item(StateId(1)));
    grammar.setStart(start);
    return grammar;
}

} // namespace espalier::reference
