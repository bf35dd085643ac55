#include "model/fragments.h"

#include "formats/document/block_writer.h"
#include "formats/document/common_fields.h"
#include "formats/graph/state_labels.h"
#include "formats/text/names.h"
#include "operations/loading.h"

namespace espalier {
namespace {

std::shared_ptr<const GraphBlock> firstGraph(const ParsedDocument& document)
{
    for (const DocumentEntry& entry : document.entries) {
        if (entry.as<GraphBlock>() && !document.firstError())
            return entry.as<GraphBlock>();
    }
    return nullptr;
}

/// For each state of `source`, a name that is free in `target` and not wanted by another of them.
std::map<std::string, std::string> freeNames(const FiniteAutomaton& source, const FiniteAutomaton& target)
{
    std::map<std::string, std::string> names;
    std::set<std::string> given;
    for (const StateId state : source.states().ids()) {
        const std::string& original = source.states()[state];
        std::string name = original;
        while (target.states().find(name) || given.contains(name) || (name != original && source.states().find(name)))
            name += "'";
        given.insert(names[original] = name);
    }
    return names;
}

} // namespace

std::string copiedText(const Workspace& workspace, const Placements& positions)
{
    const GraphBlock& graph = *workspace.graph();
    const FiniteAutomaton& automaton = graph.automaton;
    const Selection& selection = workspace.selection();
    const std::set<StateId> chosen(selection.states.begin(), selection.states.end());
    const auto isChosen = [&](StateId state) { return chosen.contains(state); };

    std::string rules;
    for (const RuleId id : automaton.ruleIds()) {
        const Rule rule = automaton.rule(id);
        if (selection.rules.contains(id) || (isChosen(rule.parent) && std::ranges::all_of(rule.children, isChosen)))
            appendLine(rules, graph.ruleText(namedRule(automaton, id)));
    }
    if (chosen.empty() && selection.notes.empty())
        return rules;

    std::string text = std::string(graph.kind()) + " " + writeName(workspace.subject().name) + " {\n";
    const auto listStates = [&](std::string_view field, const std::function<bool(StateId)>& belongs) {
        std::vector<std::string> names;
        for (const StateId state : chosen) {
            if (belongs(state))
                names.push_back(writeName(automaton.states()[state]));
        }
        appendList(text, field, names);
    };
    listStates("states", isChosen);
    for (const StateFlag flag : graph.flags())
        listStates(fieldOf(flag), [&](StateId state) { return graph.hasFlag(state, flag); });
    text += rules;
    for (const std::size_t note : selection.notes)
        appendLine(text, writeNote(graph.notes[note]));
    const auto isCopied = [&](const std::string& name) { return isChosen(automaton.states().find(name)); };
    for (const auto& [place, point] : positions) {
        if (isCopied(place.state) && (!place.children || std::ranges::all_of(*place.children, isCopied)))
            appendLine(text, writePlacement(place, point));
    }
    return text + "}\n";
}

Pasted paste(GraphEditor& editor, const std::string& text)
{
    const std::string kind(editor.graph().kind());
    auto source = firstGraph(loadBytes(text).document);
    const bool isBlock = source != nullptr;
    if (!isBlock)
        source = firstGraph(loadBytes(kind + " Pasted {\n" + text + "\n}").document);
    const auto isFinite = [](const GraphBlock& graph) { return graph.hasRankedRules() && graph.hasPlainLabels(); };
    if (!source || (source->kind() != kind && !(isFinite(*source) && isFinite(editor.graph()))))
        throw EditError(i18n("The clipboard holds no states or rules for this kind of automaton."));

    const FiniteAutomaton& automaton = source->automaton;
    const auto names = freeNames(automaton, isBlock ? editor.automaton() : FiniteAutomaton());
    const auto renamed = [&](std::string& name) { name = names.contains(name) ? names.at(name) : name; };
    Pasted pasted;
    for (const RuleId id : automaton.ruleIds()) {
        NamedRule& rule = pasted.rules.emplace_back(namedRule(automaton, id));
        if (const auto* labels = dynamic_cast<const StateLabels*>(source.get()); labels && rule.symbol)
            rule.symbol = labels->labelWithStates(*rule.symbol, names);
        renamed(rule.parent);
        std::ranges::for_each(rule.children, renamed);
    }
    editor.addRules(pasted.rules);
    for (const auto& [original, name] : names) {
        if (!editor.automaton().states().find(name))
            editor.addState(name);
        if (isBlock)
            pasted.states.push_back(name);
    }
    for (const StateFlag flag : editor.graph().flags()) {
        std::set<std::string> flagged;
        for (const StateId state : automaton.states().ids()) {
            if (isFinite(*source) ? automaton.isRootState(state) : source->hasFlag(state, flag))
                flagged.insert(names.at(automaton.states()[state]));
        }
        editor.setFlag(flagged, flag);
    }
    constexpr int offset = 24;
    for (const Note& note : source->notes)
        editor.addNote({{note.position.x + offset, note.position.y + offset}, note.text});
    for (const auto& [original, point] : source->placements) {
        Place place = original;
        renamed(place.state);
        if (place.children)
            std::ranges::for_each(*place.children, renamed);
        pasted.positions[place] = point;
    }
    return pasted;
}

void removeSelected(GraphEditor& editor, const Selection& selection)
{
    std::vector<NamedRule> rules;
    rules.reserve(selection.rules.size());
    for (const RuleId rule : selection.rules)
        rules.push_back(namedRule(editor.automaton(), rule));
    std::set<std::string> states;
    for (const StateId state : selection.states)
        states.insert(editor.automaton().states()[state]);
    editor.removeRules(rules);
    editor.removeStates(states);
    // From the last, so that the other indices still hold.
    std::for_each(selection.notes.rbegin(), selection.notes.rend(), [&](std::size_t note) { editor.removeNote(note); });
}

} // namespace espalier
