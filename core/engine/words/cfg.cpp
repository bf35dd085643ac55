#include "engine/words/cfg.h"

#include "engine/base/saturating.h"
#include "engine/grammars/grammar.h"

#include <algorithm>
#include <queue>
#include <set>

namespace espalier::words {

StateId Cfg::addVariable(std::string_view name)
{
    const StateId variable = variables_.intern(name);
    rulesByLeft_.resize(variables_.size());
    return variable;
}

StateId Cfg::addFreshVariable(std::string name)
{
    if (const Word letters = fromUtf8(name); letters.size() == 1 && (declared + U"ε").find(letters) != Word::npos)
        name += '\'';
    while (variables_.find(name))
        name += '\'';
    return addVariable(name);
}

RuleId Cfg::addRule(Rule rule)
{
    const auto [known, isNew] = ruleIndex_.try_emplace(rule, rules_.size());
    if (isNew) {
        rulesByLeft_[rule.left].push_back(known->second);
        rules_.push_back(std::move(rule));
    }
    return known->second;
}

Word Cfg::letters() const
{
    std::set<Letter> all(declared.begin(), declared.end());
    for (const Rule& rule : rules_) {
        for (const Item& item : rule.right)
            all.insert(item.text.begin(), item.text.end());
    }
    return {all.begin(), all.end()};
}

Cfg cfgOf(const Grammar& wordGrammar)
{
    Cfg made;
    for (const StateId variable : wordGrammar.nonterminals())
        made.addVariable(wordGrammar.nonterminal(variable).name);
    made.start = wordGrammar.start().empty() ? StateId() : wordGrammar.start()[0].nonterminal();
    for (const RuleId id : wordGrammar.ruleIds()) {
        Cfg::Rule rule{wordGrammar.rule(id).left, {}};
        // The first item is the node of the left side.
        for (const TermItem& item : TermView(wordGrammar.rule(id).right).subspan(1)) {
            const std::string& name = wordGrammar.name(item);
            rule.right.push_back(
                {item.nonterminal(), item.nonterminal() || name == emptyWord ? Word() : fromUtf8(name)});
        }
        made.addRule(std::move(rule));
    }
    return made;
}

Sentence itemsPhrase(const Cfg& grammar, std::span<const Cfg::Item> items, std::size_t most)
{
    const std::span<const Cfg::Item> shown = items.first(std::min(items.size(), most));
    const bool needsBlanks = std::ranges::any_of(shown, [&](const Cfg::Item& item) {
        return (item.variable ? fromUtf8(grammar.variables()[item.variable]) : item.text).size() > 1;
    });
    Sentence phrase = items.empty() ? wordPhrase({}) : Sentence();
    for (const Cfg::Item& item : shown) {
        phrase << (needsBlanks && !phrase.isEmpty() ? " " : "");
        if (item.variable || item.text.size() > 1)
            phrase << Name{item.variable ? grammar.variables()[item.variable] : toUtf8(item.text)};
        else
            phrase << (item.text == U"|" ? Sentence("‘|’") : wordPhrase(item.text));
    }
    return phrase << (items.size() > most ? "…" : "");
}

Sentence rulePhrase(const Cfg& grammar, RuleId rule, std::size_t most)
{
    return Sentence() << Name{grammar.variables()[grammar.rule(rule).left]} << " → "
                      << itemsPhrase(grammar, grammar.rule(rule).right, most);
}

ShortestWords::ShortestWords(const Cfg& grammar, Budget& budget)
    : grammar_(grammar), rules_(grammar.variables().size()), lengths_(rules_.size())
{
    using Offer = std::pair<std::uint64_t, RuleId>;
    std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
    IdVector<RuleId, std::size_t> missing(grammar.ruleCount());
    IdVector<RuleId, std::uint64_t> sums(grammar.ruleCount());
    IdVector<StateId, std::vector<RuleId>> uses(rules_.size());
    for (const RuleId id : grammar.ruleIds()) {
        for (const Cfg::Item& item : grammar.rule(id).right) {
            sums[id] += item.text.size();
            if (item.variable) {
                ++missing[id];
                uses[item.variable].push_back(id);
            }
        }
        if (missing[id] == 0)
            offers.emplace(sums[id], id);
    }
    while (!offers.empty()) {
        const auto [length, id] = offers.top();
        offers.pop();
        const StateId variable = grammar.rule(id).left;
        if (rules_[variable])
            continue;
        rules_[variable] = id;
        lengths_[variable] = length;
        order_.push_back(variable);
        budget.spend(1 + uses[variable].size());
        for (const RuleId user : uses[variable]) {
            sums[user] = saturatingSum(sums[user], length);
            if (--missing[user] == 0)
                offers.emplace(sums[user], user);
        }
    }
}

std::optional<Word> ShortestWords::word(StateId variable, Budget& budget) const
{
    constexpr std::uint64_t longest = 1'000'000;
    if (lengths_[variable] > longest)
        return std::nullopt;
    Word word;
    for (std::vector<Cfg::Item> pending{{variable}}; !pending.empty();) {
        budget.spend();
        const Cfg::Item item = std::move(pending.back());
        pending.pop_back();
        word += item.text;
        if (item.variable && lengths_[item.variable] > 0) {
            const std::vector<Cfg::Item>& right = grammar_.rule(rules_[item.variable]).right;
            pending.insert(pending.end(), right.rbegin(), right.rend());
        }
    }
    return word;
}

} // namespace espalier::words
