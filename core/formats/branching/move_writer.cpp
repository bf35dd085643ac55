#include "engine/branching/branching_phrases.h"
#include "formats/branching/move_label.h"
#include "formats/text/names.h"
#include "formats/text/unicode.h"

#include <algorithm>

namespace espalier::branching {
namespace {

std::string writeCounts(const std::vector<MoveLabel::Item>& items)
{
    std::vector<std::pair<bool, std::string>> states;
    states.reserve(items.size());
    for (const MoveLabel::Item& item : items)
        states.emplace_back(item.mark == '*', item.state.value_or(""));
    std::ranges::sort(states);
    states.erase(
        std::unique(states.begin(), states.end(), [](const auto& a, const auto& b) { return a.first && a == b; }),
        states.end());
    std::string text;
    for (const auto& [isStarred, name] : states)
        text.append(text.empty() ? "" : ", ").append(writeName(name)).append(isStarred ? "*" : "");
    return "{" + text + "}";
}

std::string writePattern(const std::vector<MoveLabel::Item>& items)
{
    std::string text;
    char before = '(';
    for (const MoveLabel::Item& item : items) {
        text.append(isSpaced(before, item.mark) ? " " : "")
            .append(item.state ? writeName(*item.state) : std::string(1, item.mark));
        before = item.mark;
    }
    return text;
}

} // namespace

std::string writeMoveLabel(const MoveLabel& label)
{
    const std::string symbol = label.symbol.value_or("");
    if (label.action == Action::Swap)
        return "ε";
    if (label.action == Action::Branch) {
        const std::string word = asciiLower(symbol);
        const std::string name = word == "push" || word == "pop" || word == "ε" ? quoted(symbol) : writeName(symbol);
        return label.children.empty()
                   ? name
                   : name + "(" + writeName(label.children[0]) + ", " + writeName(label.children[1]) + ")";
    }
    const std::string word = label.action == Action::Push ? "push" : "pop";
    if (label.pushed == MoveLabel::Pushed::Symbol)
        return label.symbol ? word + " " + writeName(symbol) : word;
    return word + " " +
           (label.pushed == MoveLabel::Pushed::Counts ? writeCounts(label.items) : writePattern(label.items));
}

std::string writeMove(const std::string& from, std::span<const std::string> targets, const MoveLabel& label)
{
    if (label.action == Action::Branch)
        return writeName(from) + " -> " + writeName(label.symbol.value_or("")) + "(" + writeName(targets[0]) + ", " +
               writeName(targets[1]) + ")";
    return writeName(from) + " => " + writeName(targets[0]) +
           (label.action == Action::Swap ? "" : " " + writeMoveLabel(label));
}

MoveLabel labelOf(const Automaton& automaton, const Transition& rule)
{
    MoveLabel label{rule.action};
    if (rule.symbol)
        label.symbol = automaton.alphabet()[rule.symbol].name;
    if (!rule.entry)
        return label;
    const Entry& entry = automaton.entry(rule.entry);
    if (const auto* counts = std::get_if<Counts>(&entry)) {
        label.pushed = MoveLabel::Pushed::Counts;
        for (const StateId state : counts->counted)
            label.items.push_back({automaton.states()[state]});
        for (const StateId state : counts->starred)
            label.items.push_back({automaton.states()[state], '*'});
    } else if (const auto* pattern = std::get_if<Pattern>(&entry)) {
        label.pushed = MoveLabel::Pushed::Pattern;
        for (const auto& [state, mark] : pattern->tokens)
            label.items.push_back({state ? std::optional(automaton.states()[state]) : std::nullopt, mark});
    } else {
        label.symbol = std::get<std::string>(entry);
    }
    return label;
}

} // namespace espalier::branching
