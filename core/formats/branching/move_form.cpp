#include "formats/branching/move_form.h"

#include "formats/text/names.h"

#include <algorithm>
#include <charconv>
#include <set>

namespace espalier::branching {
namespace {

using Pushed = MoveLabel::Pushed;

constexpr std::size_t mostOfferedRows = 6;
constexpr std::size_t mostRows = 10;
constexpr std::size_t mostOffers = 50;
constexpr std::size_t largestPickedCount = 999;

std::string moveWord(const MoveLabel& label)
{
    switch (label.action) {
    case Action::Branch:
        return "read";
    case Action::Push:
        return label.pushed == Pushed::Pattern ? i18n("push in order") : "push";
    case Action::Pop:
        return "pop";
    case Action::Swap:
        break;
    }
    return "swap";
}

/// The symbols that can be read or, for any other action, the stack symbols.
std::vector<std::string> symbolsFor(const Automaton& automaton, Action action)
{
    std::vector<std::string> names;
    for (const SymbolId symbol : automaton.alphabet().ids()) {
        if (action == Action::Branch && automaton.alphabet()[symbol].arity == 2)
            names.push_back(automaton.alphabet()[symbol].name);
    }
    for (const EntryId entry : automaton.entryIds()) {
        if (const auto* symbol = std::get_if<std::string>(&automaton.entry(entry)); symbol && action != Action::Branch)
            names.push_back(*symbol);
    }
    names.resize(std::min(names.size(), mostOffers));
    return names;
}

/// The first few states that pops reach or, while there is no pop, of all states.
std::set<std::string> likelyLandings(const Automaton& automaton)
{
    std::set<std::string> names;
    for (const RuleId id : automaton.ruleIds()) {
        if (automaton.rule(id).action == Action::Pop && names.size() < mostOfferedRows)
            names.insert(automaton.states()[automaton.rule(id).to]);
    }
    for (const StateId state :
         IdRange<StateId>(names.empty() ? std::min(automaton.states().size(), mostOfferedRows) : 0))
        names.insert(automaton.states()[state]);
    return names;
}

/// Empty if the constraint is better typed.
std::set<std::string> rowsOf(const Automaton& automaton, const MoveLabel& label)
{
    std::set<std::string> names = likelyLandings(automaton);
    for (const MoveLabel::Item& item : label.items)
        names.insert(item.state.value_or(""));
    return label.pushed == Pushed::Counts && names.size() <= mostRows ? names : std::set<std::string>();
}

std::string quotaText(std::size_t count, bool isStarred)
{
    if (count == 0)
        return i18n(isStarred ? "any number" : "none");
    return i18n(isStarred ? "at least %1" : "exactly %1", count);
}

std::string quotaText(const MoveLabel& label, const std::string& state)
{
    const auto countOf = [&](char mark) {
        return std::ranges::count_if(
            label.items, [&](const MoveLabel::Item& item) { return item.state == state && item.mark == mark; });
    };
    return quotaText(countOf(0), countOf('*') > 0);
}

void addQuota(MoveLabel& label, const std::string& state, std::string_view text)
{
    std::size_t count = 0;
    const std::string_view digits = text.substr(std::min(text.size(), text.find_first_of("0123456789")));
    std::from_chars(digits.data(), digits.data() + digits.size(), count);
    label.items.insert(label.items.end(), std::min(count, largestPickedCount), {state});
    if (text == quotaText(count, true))
        label.items.push_back({state, '*'});
}

MoveLabel firstLabel(const Automaton& automaton, const std::string& move)
{
    MoveLabel label{move == "read"   ? Action::Branch
                    : move == "pop"  ? Action::Pop
                    : move == "swap" ? Action::Swap
                                     : Action::Push};
    if (label.action == Action::Branch || (automaton.model() == Model::Stack && label.action != Action::Swap)) {
        const std::vector<std::string> symbols = symbolsFor(automaton, label.action);
        label.symbol = !symbols.empty() ? symbols[0] : label.action == Action::Branch ? "f" : "A";
    } else if (move == "push") {
        label.pushed = Pushed::Counts;
        for (const std::string& state : likelyLandings(automaton))
            label.items.push_back({state, '*'});
    } else if (label.action == Action::Push) {
        label.pushed = Pushed::Pattern;
        label.items.push_back({{}, '('});
        for (const std::string& state : likelyLandings(automaton))
            label.items.insert(label.items.end(), {{state}, {{}, '*'}});
        label.items.push_back({{}, ')'});
    }
    return label;
}

} // namespace

std::vector<LabelPart> formOf(const Automaton& automaton, const MoveLabel& label, std::span<const std::string> targets)
{
    std::vector<LabelPart> parts{{i18n("Move"), moveWord(label), {"swap", "read", "push", "pop"}, true}};
    if (automaton.model() == Model::Branching)
        parts[0].offers.emplace_back(i18n("push in order"));
    if (label.symbol)
        parts.push_back({i18n(label.action == Action::Branch ? "Symbol" : "Stack symbol"), *label.symbol,
                         symbolsFor(automaton, label.action)});
    if (label.action == Action::Branch && targets.size() == 2) {
        std::set<std::string> states(targets.begin(), targets.end());
        for (const StateId state : IdRange<StateId>(std::min(automaton.states().size(), mostOffers)))
            states.insert(automaton.states()[state]);
        parts.push_back({i18n("Left child"), targets[0], {states.begin(), states.end()}, true});
        parts.push_back({i18n("Right child"), targets[1], {states.begin(), states.end()}, true});
    }
    for (const std::string& state : rowsOf(automaton, label)) {
        LabelPart& row = parts.emplace_back(
            LabelPart{i18n("Pops to %1", state),
                      quotaText(label, state),
                      {quotaText(0, false), quotaText(0, true), quotaText(1, false), quotaText(2, false),
                       quotaText(3, false), quotaText(1, true), quotaText(2, true), quotaText(3, true)},
                      true});
        if (std::ranges::count(row.offers, row.value) == 0)
            row.offers.push_back(row.value);
    }
    return parts;
}

std::string labelOfForm(const Automaton& automaton, const MoveLabel& label, std::span<const std::string> targets,
                        std::span<const std::string> values)
{
    if (!values.empty() && values[0] != moveWord(label))
        return writeMoveLabel(firstLabel(automaton, values[0]));
    if (values.size() != formOf(automaton, label, targets).size())
        return writeMoveLabel(label);
    MoveLabel picked = label;
    if (label.symbol)
        picked.symbol = expandTexCommands(values[1]);
    if (label.action == Action::Branch && targets.size() == 2)
        picked.children.assign(values.begin() + 2, values.end());
    if (const std::set<std::string> rows = rowsOf(automaton, label); !rows.empty()) {
        picked.items.clear();
        std::size_t index = 1;
        for (const std::string& state : rows)
            addQuota(picked, state, values[index++]);
    }
    return writeMoveLabel(picked);
}

} // namespace espalier::branching
