// What GraphEditor does differently for a game, whose states need an owner and whose lines hold several moves.

#include "formats/graph/graph_editor.h"
#include "formats/text/names.h"

#include <algorithm>
#include <array>

namespace espalier {

bool GraphEditor::isArena() const
{
    return std::ranges::count(graph().flags(), StateFlag::Bob) > 0;
}

void GraphEditor::setOwner(const std::set<std::string>& names, std::string_view owner)
{
    std::set<std::string> missing = names;
    for (const Mention& mention : graph().mentions) {
        if (graph().statements[mention.statement].field == owner)
            missing.erase(automaton().states()[mention.state]);
    }
    if (missing.empty())
        return;
    apply(removalsOf([&](const Mention& mention) {
        const std::string_view field = graph().statements[mention.statement].field;
        return (field == "alice" || field == "bob") && missing.contains(automaton().states()[mention.state]);
    }));
    std::vector<std::string> words(missing.size());
    std::ranges::transform(missing, words.begin(), writeName);
    apply({extension(owner, words)});
}

void GraphEditor::setAim(StateFlag aim)
{
    const std::string_view other = fieldOf(aim == StateFlag::Reach ? StateFlag::Safe : StateFlag::Reach);
    std::vector<Splice> splices;
    for (const Span span : statementsOf(other))
        splices.push_back({{span.begin, text().find(':', span.begin)}, std::string(fieldOf(aim))});
    apply(std::move(splices));
}

void GraphEditor::addMoves(std::span<const NamedRule> moves)
{
    std::map<std::string, std::set<std::string>> added;
    std::array<std::set<std::string>, 2> fresh;
    for (const NamedRule& move : moves) {
        if (move.children.size() != 1 || move.symbol)
            throw EditError(i18n("A move leads from one position to another, and has no label."));
        if (findRule(automaton(), move))
            continue;
        added[move.children[0]].insert(move.parent);
        // The players usually take turns, so a new successor belongs to the other one.
        const StateId from = automaton().states().find(move.children[0]);
        if (!from)
            fresh[0].insert(move.children[0]);
        if (!automaton().states().find(move.parent))
            fresh.at(from && !graph().hasFlag(from, StateFlag::Bob) ? 1 : 0).insert(move.parent);
    }
    setOwner(fresh[0], "alice");
    setOwner(fresh[1], "bob");

    std::map<std::string, std::size_t> lineEnds;
    for (std::size_t index = 0; index < graph().statements.size(); ++index) {
        if (const RuleId move = graph().statementRules[index])
            lineEnds[automaton().states()[automaton().rule(move).children[0]]] = graph().statements[index].span.end;
    }
    std::vector<Splice> splices;
    std::vector<std::string> lines;
    for (const auto& [from, targets] : added) {
        std::string alternatives;
        for (const std::string& target : targets)
            alternatives += " | " + writeName(target);
        if (const auto line = lineEnds.find(from); line != lineEnds.end())
            splices.push_back({{line->second, line->second}, alternatives});
        else
            lines.push_back(writeName(from) + " ->" + alternatives.substr(2));
    }
    if (!lines.empty())
        splices.push_back(insertion("", lines));
    apply(std::move(splices));
}

void GraphEditor::changeMoves(std::span<const RuleChange> changes)
{
    std::set<std::pair<StateId, StateId>> removed;
    std::vector<NamedRule> added;
    for (const RuleChange& change : changes) {
        if (const RuleId move = findRule(automaton(), change.before)) {
            removed.emplace(automaton().rule(move).children[0], automaton().rule(move).parent);
            added.insert(added.end(), change.after.begin(), change.after.end());
        }
    }
    // A line's first mention is the source of its moves.
    applyKeepingStates(removalsOf([&](const Mention& mention) {
        const RuleId first = graph().statementRules[mention.statement];
        return first && mention.span.begin != graph().statements[mention.statement].span.begin &&
               removed.contains({automaton().rule(first).children[0], mention.state});
    }));
    addMoves(added);
}

} // namespace espalier
