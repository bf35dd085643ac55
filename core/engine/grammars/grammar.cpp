#include "engine/grammars/grammar.h"

#include "engine/base/budget.h"
#include "engine/base/i18n.h"

namespace espalier {

void Grammar::addTerminals(const Alphabet& alphabet)
{
    for (const SymbolId symbol : alphabet.ids())
        addTerminal(alphabet[symbol].name, alphabet[symbol].arity);
}

StateId Grammar::addNonterminal(std::string_view name, std::size_t arity)
{
    const StateId id(nonterminals_.intern(name, arity).index());
    rulesByLeft_.resize(nonterminals_.size());
    return id;
}

RuleId Grammar::addRule(Production rule)
{
    std::uint64_t hash = mixHash(0, rule.left.index());
    for (const TermItem& node : rule.right)
        hash = mixHash(mixHash(hash, static_cast<std::uint64_t>(node.sort)), node.index);
    const auto isSame = [&](RuleId id) { return rules_[id].left == rule.left && rules_[id].right == rule.right; };
    if (const RuleId known = ruleIndex_.find(hash, isSame))
        return known;
    const RuleId id(rules_.size());
    rulesByLeft_[rule.left].push_back(id);
    rules_.push_back(std::move(rule));
    ruleIndex_.insert(hash, id);
    return id;
}

RuleId Grammar::addWordRule(StateId left, Term word)
{
    if (word.empty())
        word.push_back(item(addTerminal(emptyWord, 0)));
    const TermItem node = item(addTerminal(nonterminal(left).name, word.size()));
    word.insert(word.begin(), node);
    return addRule({left, {}, std::move(word)});
}

StateId Grammar::findNonterminal(std::string_view name, std::size_t arity) const
{
    return StateId(nonterminals_.find(name, arity).index());
}

StateId Grammar::nonterminalWithParameters() const
{
    for (const StateId id : nonterminals()) {
        if (nonterminal(id).arity > 0)
            return id;
    }
    return {};
}

TermItem Grammar::item(SymbolId terminal) const
{
    return {TermItem::Sort::Terminal, terminal.index(), static_cast<std::uint32_t>(alphabet_[terminal].arity)};
}

TermItem Grammar::item(StateId nonterminal) const
{
    return {TermItem::Sort::Nonterminal, nonterminal.index(),
            static_cast<std::uint32_t>(this->nonterminal(nonterminal).arity)};
}

const std::string& Grammar::name(TermItem item) const
{
    return item.terminal() ? alphabet_[item.terminal()].name : nonterminal(item.nonterminal()).name;
}

void requireRegular(const Grammar& grammar)
{
    if (const StateId culprit = grammar.nonterminalWithParameters())
        throw BudgetExceeded(i18n("that needs a regular grammar, and the nonterminal %1 has parameters",
                                  grammar.nonterminal(culprit).name));
}

TermView firstSubterm(TermView items)
{
    std::size_t length = 0;
    for (std::size_t owed = 1; owed > 0; --owed)
        owed += items[length++].arity;
    return items.first(length);
}

std::vector<StateId> nonterminalsIn(TermView term)
{
    std::vector<StateId> found;
    for (const TermItem& item : term) {
        if (item.nonterminal())
            found.push_back(item.nonterminal());
    }
    return found;
}

std::string freshNonterminalName(const Grammar& grammar, std::string wanted)
{
    while (grammar.findNonterminal(wanted) || grammar.alphabet().find(wanted, 0) || wanted == emptyWord)
        wanted += '\'';
    return wanted;
}

} // namespace espalier
