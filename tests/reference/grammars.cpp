#include "tests/reference/grammars.h"

#include <algorithm>

namespace espalier::reference {
namespace {

std::string spellingAt(const Tree& tree, NodeId node)
{
    std::string text = tree.name(node);
    for (const NodeId child : tree.children(node))
        text += spellingAt(tree, child);
    return text;
}

void growTerm(const Grammar& grammar, std::mt19937& random, std::size_t depth, Term& term)
{
    if (below(random, 3) == 0) {
        term.push_back(grammar.item(StateId(below(random, grammar.nonterminalCount()))));
        return;
    }
    term.push_back(grammar.item(SymbolId(below(random, depth == 0 ? 2 : 4))));
    for (std::size_t owed = term.back().arity; owed > 0; --owed)
        growTerm(grammar, random, depth - 1, term);
}

Term randomTerm(const Grammar& grammar, std::mt19937& random)
{
    Term term;
    growTerm(grammar, random, 2, term);
    return term;
}

} // namespace

Alphabet smallAlphabet()
{
    Alphabet alphabet;
    alphabet.intern("a", 0);
    alphabet.intern("b", 0);
    alphabet.intern("g", 1);
    alphabet.intern("f", 2);
    return alphabet;
}

std::string spelling(const Tree& tree)
{
    return spellingAt(tree, tree.root());
}

std::set<std::string> derivedTrees(const Grammar& grammar, std::size_t mostNodes)
{
    std::set<std::string> trees;
    std::set<std::string> seen;
    for (std::vector<Term> pending{grammar.start()}; !pending.empty();) {
        const Term form = pending.back();
        pending.pop_back();
        std::string text;
        for (const TermItem& item : form)
            text += item.nonterminal() ? "<" + std::to_string(item.index) + ">" : grammar.name(item);
        if (form.empty() || form.size() > mostNodes || !seen.insert(text).second)
            continue;
        const auto slot = std::ranges::find(form, TermItem::Sort::Nonterminal, &TermItem::sort);
        if (slot == form.end()) {
            trees.insert(text);
            continue;
        }
        for (const RuleId rule : grammar.rulesOf(slot->nonterminal())) {
            Term& next = pending.emplace_back(form.begin(), slot);
            next.insert(next.end(), grammar.rule(rule).right.begin(), grammar.rule(rule).right.end());
            next.insert(next.end(), slot + 1, form.end());
        }
    }
    return trees;
}

std::set<std::string> acceptedTrees(const FiniteAutomaton& automaton, std::size_t mostNodes)
{
    std::set<std::string> trees;
    for (const Tree& tree : allTrees(automaton.alphabet(), mostNodes)) {
        if (accepts(automaton, tree))
            trees.insert(spelling(tree));
    }
    return trees;
}

std::set<std::string> joined(const std::set<std::string>& heads, const std::set<std::string>& tails, std::size_t most)
{
    std::set<std::string> words;
    for (const std::string& head : heads) {
        for (const std::string& tail : tails) {
            if (head.size() + tail.size() <= most)
                words.insert(head + tail);
        }
    }
    return words;
}

std::set<std::string> shortYields(const Grammar& grammar, std::size_t mostLetters)
{
    IdVector<StateId, std::set<std::string>> yields(grammar.nonterminalCount());
    const auto yieldsOf = [&](const Term& term) {
        std::set<std::string> words{""};
        for (const TermItem& item : term) {
            if (item.arity == 0)
                words = joined(words, item.terminal() ? std::set{grammar.name(item)} : yields[item.nonterminal()],
                               mostLetters);
        }
        return words;
    };
    for (auto before = decltype(yields)(); before != yields;) {
        before = yields;
        for (const RuleId rule : grammar.ruleIds())
            yields[grammar.rule(rule).left].merge(yieldsOf(grammar.rule(rule).right));
    }
    return yieldsOf(grammar.start());
}

Grammar randomGrammar(std::mt19937& random)
{
    Grammar grammar;
    grammar.addTerminals(smallAlphabet());
    // The later names are those that the constructions would like to make up.
    const std::vector<std::string> names{"S", "S_1", "N_a", "Start"};
    for (const std::string& name : std::span(names).first(1 + below(random, names.size())))
        grammar.addNonterminal(name);
    for (const StateId left : grammar.nonterminals()) {
        for (std::size_t count = below(random, 5); count > 0; --count)
            grammar.addRule({left, {}, randomTerm(grammar, random)});
    }
    grammar.setStart(below(random, 4) == 0 ? randomTerm(grammar, random) : Term{grammar.item(StateId(0))});
    return grammar;
}

} // namespace espalier::reference
