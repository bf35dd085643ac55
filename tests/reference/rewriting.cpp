#include "tests/reference/rewriting.h"

#include "tests/reference/finite.h"

#include <algorithm>

namespace espalier::reference {
namespace {

TermText textAt(const Tree& tree, NodeId node)
{
    TermText text = tree.name(node);
    for (const NodeId child : tree.children(node))
        text += (text.size() == 1 ? "(" : ",") + textAt(tree, child);
    return text.size() == 1 ? text : text + ")";
}

NodeId readInto(Tree& tree, const TermText& text, std::size_t& at)
{
    const std::string name(1, text[at++]);
    std::vector<NodeId> children;
    if (text[at] == '(') {
        while (text[at++] != ')')
            children.push_back(readInto(tree, text, at));
    }
    return tree.add(name, children);
}

} // namespace

TermText termText(const Tree& tree)
{
    return textAt(tree, tree.root());
}

Tree termTree(const TermText& term)
{
    Tree tree;
    std::size_t at = 0;
    readInto(tree, term, at);
    return tree;
}

std::size_t termSize(const TermText& term)
{
    return static_cast<std::size_t>(std::ranges::count_if(term, [](char letter) { return letter >= 'a'; }));
}

rewriting::System TextRules::system() const
{
    rewriting::System system;
    for (const SymbolId symbol : alphabet.ids())
        system.addSymbol(alphabet[symbol].name, alphabet[symbol].arity);
    for (const auto& [left, right] : rules)
        system.addRule(termTree(left), termTree(right));
    return system;
}

std::set<TermText> TextRules::step(const TermText& term) const
{
    std::set<TermText> results;
    for (const auto& [left, right] : rules) {
        for (std::size_t at = term.find(left); at != TermText::npos; at = term.find(left, at + 1))
            results.insert(TermText(term).replace(at, left.size(), right));
    }
    return results;
}

std::set<TermText> TextRules::parallel(const TermText& term) const
{
    if (term.empty())
        return {""};
    std::set<TermText> results;
    for (const TermText& rest : parallel(term.substr(1)))
        results.insert(term.front() + rest);
    for (const auto& [left, right] : rules) {
        for (const TermText& rest : term.starts_with(left) ? parallel(term.substr(left.size())) : std::set<TermText>())
            results.insert(right + rest);
    }
    return results;
}

std::map<TermText, std::size_t> TextRules::reach(const TermText& term, std::size_t mostNodes) const
{
    std::map<TermText, std::size_t> distances{{term, 0}};
    std::vector<TermText> queue{term};
    for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const TermText& reduct : step(queue[next])) {
            if (termSize(reduct) <= mostNodes && distances.emplace(reduct, distances.at(queue[next]) + 1).second)
                queue.push_back(reduct);
        }
    }
    return distances;
}

std::string TextRules::description() const
{
    std::string text;
    for (const auto& [left, right] : rules)
        text.append(left).append(" -> ").append(right).append("; ");
    return text;
}

TermText randomTermText(std::mt19937& random, const Alphabet& alphabet, std::size_t mostHeight)
{
    const Symbol* symbol = nullptr;
    while (!symbol || (mostHeight == 0 && symbol->arity > 0))
        symbol = &alphabet[SymbolId(below(random, alphabet.size()))];
    TermText text = symbol->name;
    for (std::size_t child = 0; child < symbol->arity; ++child)
        text += (child == 0 ? "(" : ",") + randomTermText(random, alphabet, mostHeight - 1);
    return symbol->arity == 0 ? text : text + ")";
}

TextRules randomRules(std::mt19937& random, std::size_t mostRules, RuleGrowth growth)
{
    TextRules made;
    for (const Symbol& symbol : {Symbol{"a", 0}, {"b", 0}, {"g", 1}, {"c", 0}, {"f", 2}, {"h", 3}}) {
        if (made.alphabet.size() < 3 || below(random, symbol.arity == 3 ? 4 : 2) == 0)
            made.alphabet.intern(symbol.name, symbol.arity);
    }
    for (std::size_t count = 1 + below(random, mostRules); count > 0; --count) {
        TermText left = randomTermText(random, made.alphabet, 1 + below(random, 2));
        TermText right = randomTermText(random, made.alphabet, 1 + below(random, 2));
        if (growth == RuleGrowth::Never && termSize(left) < termSize(right))
            left.swap(right);
        made.rules.emplace_back(left, right);
        if (growth == RuleGrowth::Any && below(random, 5) == 0)
            made.rules.emplace_back(right, left);
    }
    return made;
}

} // namespace espalier::reference
