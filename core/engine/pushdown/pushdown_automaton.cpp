#include "engine/pushdown/pushdown_automaton.h"

#include "engine/grammars/term_fold.h"

#include <algorithm>
#include <set>

namespace espalier {
namespace {

std::uint64_t hashWith(std::uint64_t hash, TermView term)
{
    for (const TermItem& item : term)
        hash = mixHash(mixHash(hash, static_cast<std::uint64_t>(item.sort)), item.index);
    return hash;
}

Term overChildren(TermItem root, bool areNumbered)
{
    Term term{root};
    for (std::size_t child = 0; child < root.arity; ++child)
        term.push_back(parameterItem(areNumbered ? child : 0));
    return term;
}

} // namespace

bool PushdownRule::isExtended() const
{
    return std::ranges::count(input, TermItem::Sort::Terminal, &TermItem::sort) > 1;
}

StateId PushdownAutomaton::addState(std::string_view name)
{
    const StateId state = states_.intern(name);
    isInitial_.resize(states_.size());
    isFinal_.resize(states_.size());
    rulesByState_.resize(states_.size());
    return state;
}

void PushdownAutomaton::addSymbols(const Alphabet& alphabet)
{
    for (const SymbolId symbol : alphabet.ids())
        addSymbol(alphabet[symbol].name, alphabet[symbol].arity);
}

void PushdownAutomaton::addStoreSymbols(const Alphabet& alphabet)
{
    for (const SymbolId symbol : alphabet.ids())
        addStoreSymbol(alphabet[symbol].name, alphabet[symbol].arity);
}

RuleId PushdownAutomaton::addRule(PushdownRule rule)
{
    std::uint64_t hash = hashWith(mixHash(mixHash(0, rule.from.index()), rule.top.index()), rule.input);
    for (const PushdownTarget& target : rule.targets)
        hash = hashWith(mixHash(hash, target.state.index()), target.store);
    const auto isSame = [&](RuleId id) {
        const PushdownRule& known = rules_[id];
        return known.from == rule.from && known.top == rule.top && known.input == rule.input &&
               known.targets == rule.targets;
    };
    if (const RuleId known = ruleIndex_.find(hash, isSame))
        return known;
    nameVariables(rule);
    const RuleId id(rules_.size());
    rulesByState_[rule.from].push_back(id);
    rules_.push_back(std::move(rule));
    ruleIndex_.insert(hash, id);
    return id;
}

void PushdownAutomaton::nameVariables(PushdownRule& rule) const
{
    if (hasWordStore()) {
        rule.variables.clear();
        return;
    }
    if (rule.variables.size() != storeAlphabet_[rule.top].arity)
        rule.variables = usualStoreVariables(storeAlphabet_[rule.top].arity);
    std::set<std::string_view> constants;
    for (const PushdownTarget& target : rule.targets) {
        for (const TermItem& item : target.store) {
            if (item.terminal() && item.arity == 0)
                constants.insert(storeAlphabet_[item.terminal()].name);
        }
    }
    // Priming them all keeps them distinct.
    while (std::ranges::any_of(rule.variables, [&](const std::string& name) { return constants.contains(name); })) {
        for (std::string& name : rule.variables)
            name += '\'';
    }
}

std::vector<StateId> PushdownAutomaton::initialStates() const
{
    std::vector<StateId> initial;
    for (const StateId state : states_.ids()) {
        if (isInitial(state))
            initial.push_back(state);
    }
    return initial;
}

TermItem PushdownAutomaton::inputItem(SymbolId symbol) const
{
    return {TermItem::Sort::Terminal, symbol.index(), static_cast<std::uint32_t>(alphabet_[symbol].arity)};
}

TermItem PushdownAutomaton::storeItem(SymbolId symbol) const
{
    return {TermItem::Sort::Terminal, symbol.index(), static_cast<std::uint32_t>(storeAlphabet_[symbol].arity)};
}

Term PushdownAutomaton::reading(SymbolId symbol) const
{
    return overChildren(inputItem(symbol), false);
}

Term PushdownAutomaton::keeping(SymbolId top) const
{
    return overChildren(storeItem(top), true);
}

Term PushdownAutomaton::dropping() const
{
    return hasWordStore() ? word({}) : Term();
}

Term PushdownAutomaton::word(std::span<const SymbolId> symbols) const
{
    Term term;
    for (const SymbolId symbol : symbols)
        term.push_back(storeItem(symbol));
    term.push_back(parameterItem(0));
    return term;
}

std::vector<std::string> usualStoreVariables(std::size_t count)
{
    constexpr std::string_view letters = "xyz";
    std::vector<std::string> names(count);
    for (std::size_t at = 0; at < count; ++at)
        names[at] = count <= letters.size() ? std::string(1, letters[at]) : 'x' + std::to_string(at + 1);
    return names;
}

} // namespace espalier
