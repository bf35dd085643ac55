#include "engine/grammars/grammar_phrases.h"

namespace espalier {
namespace {

Sentence spellTerm(const Grammar& grammar, TermView term, std::span<const std::string> parameters, std::size_t most)
{
    return espalier::spellTerm(term, most, [&](TermItem item) {
        return Sentence() << Name{item.sort == TermItem::Sort::Parameter ? parameters[item.index] : grammar.name(item)};
    });
}

} // namespace

Sentence spellTerm(TermView term, std::size_t most, const std::function<Sentence(TermItem)>& spell)
{
    Sentence text;
    std::vector<std::uint32_t> owed;
    for (const TermItem& item : term) {
        if (most-- == 0)
            return text << "…" << std::string(owed.size(), ')');
        text << spell(item);
        if (item.arity > 0) {
            owed.push_back(item.arity);
            text << "(";
            continue;
        }
        for (; !owed.empty() && --owed.back() == 0; owed.pop_back())
            text << ")";
        text << (owed.empty() ? "" : ", ");
    }
    return text;
}

Name nonterminalPhrase(const Grammar& grammar, StateId nonterminal)
{
    return {grammar.nonterminal(nonterminal).name};
}

Sentence setPhrase(const Grammar& grammar, std::span<const StateId> nonterminals)
{
    constexpr std::size_t mostNamed = 8;
    Sentence names;
    names.list(nonterminals, mostNamed, [&](StateId id) { return nonterminalPhrase(grammar, id); });
    return nonterminals.size() == 1 ? names : Sentence("{") << names << "}";
}

Sentence termPhrase(const Grammar& grammar, TermView term, std::size_t most)
{
    return spellTerm(grammar, term, {}, most);
}

Sentence leftPhrase(const Grammar& grammar, const Production& rule)
{
    Sentence text;
    text << nonterminalPhrase(grammar, rule.left);
    if (rule.parameters.empty())
        return text;
    text << "(";
    return text.list(rule.parameters, SIZE_MAX, [](const std::string& name) { return Name{name}; }) << ")";
}

Sentence rightPhrase(const Grammar& grammar, const Production& rule, std::size_t most)
{
    if (grammar.notation() == Notation::Trees)
        return spellTerm(grammar, rule.right, rule.parameters, most);
    Sentence word;
    for (const TermItem& letter : TermView(rule.right).subspan(1)) {
        if (most-- == 0)
            return word << " …";
        word << (word.isEmpty() ? "" : " ") << Name{grammar.name(letter)};
    }
    return word;
}

Sentence rulePhrase(const Grammar& grammar, RuleId rule, std::size_t most)
{
    return leftPhrase(grammar, grammar.rule(rule)) << " → " << rightPhrase(grammar, grammar.rule(rule), most);
}

Sentence rulesPhrase(const Grammar& grammar, std::span<const RuleId> rules)
{
    constexpr std::size_t mostNamed = 3;
    return Sentence().list(rules, mostNamed, [&](RuleId rule) { return rulePhrase(grammar, rule); });
}

} // namespace espalier
