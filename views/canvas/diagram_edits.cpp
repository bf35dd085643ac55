#include "views/canvas/diagram_edits.h"

#include "model/fragments.h"
#include "model/qt_text.h"
#include "model/typed_rules.h"

namespace espalier {
namespace {

void requireName(const std::string& name)
{
    if (name.empty())
        throw EditError(i18n("A state needs a name."));
}

} // namespace

Point toPoint(QPointF point)
{
    return {qRound(point.x()), qRound(point.y())};
}

bool DiagramEdits::edit(const QString& label, const std::function<Placements(GraphEditor&)>& change,
                        Document::Merge merge)
{
    Placements wanted;
    const auto changeAndPin = [&](GraphEditor& editor) {
        wanted = change(editor);
        if (!layout_.isPlaced() ||
            std::max(editor.automaton().ruleCount(), editor.automaton().states().size()) > Diagram::mostDrawnWhole)
            return;
        editor.setPlacements(layout_.positionsFor(editor.sharedGraph(), wanted));
    };
    const bool isMade = workspace_.editGraph(label, changeAndPin, merge);
    if (!isMade)
        layout_.restore();
    else if (layout_.diagram().centre)
        layout_.remember(wanted);
    return isMade;
}

std::string DiagramEdits::offeredStateName() const
{
    const auto graph = workspace_.graph();
    const std::string letter = graph && !graph->hasLabels() ? "v" : "q";
    std::size_t number = 0;
    while (graph && graph->automaton.states().find(letter + std::to_string(number)))
        ++number;
    return letter + std::to_string(number);
}

bool DiagramEdits::addState(const std::string& name, QPointF at)
{
    const bool isAdded = edit(tr("Add state"), [&](GraphEditor& editor) {
        requireName(name);
        editor.addState(name);
        return Placements{{{name, {}}, toPoint(at)}};
    });
    if (isAdded)
        workspace_.selectRules({}, std::span(&name, 1));
    return isAdded;
}

bool DiagramEdits::renameState(StateId state, const std::string& name)
{
    const std::string before = automaton().states()[state];
    const bool isRenamed = before == name || edit(tr("Rename state"), [&](GraphEditor& editor) {
                               requireName(name);
                               editor.renameState(before, name);
                               Placements positions;
                               for (const auto& [old, point] : layout_.positions()) {
                                   Place place = old;
                                   place.state = place.state == before ? name : place.state;
                                   if (place.children)
                                       std::ranges::replace(*place.children, before, name);
                                   positions[place] = point;
                               }
                               return positions;
                           });
    if (isRenamed)
        workspace_.selectRules({}, std::span(&name, 1));
    return isRenamed;
}

bool DiagramEdits::toggleFlag(StateFlag flag)
{
    std::set<std::string> names;
    bool allHaveIt = true;
    for (const StateId state : workspace_.selection().states) {
        names.insert(automaton().states()[state]);
        allHaveIt = allHaveIt && workspace_.graph()->hasFlag(state, flag);
    }
    return edit((allHaveIt ? tr("Unmark %1") : tr("Mark %1")).arg(toQt(fieldOf(flag))), [&](GraphEditor& editor) {
        allHaveIt ? editor.clearFlag(names, flag) : editor.setFlag(names, flag);
        return Placements();
    });
}

bool DiagramEdits::toggleOtherwise(StateId state)
{
    return edit(tr("Set “otherwise”"), [&](GraphEditor& editor) {
        editor.setOtherwise(automaton().otherwise() == state ? std::nullopt
                                                             : std::optional(automaton().states()[state]));
        return Placements();
    });
}

bool DiagramEdits::addRules(const NamedRule& pattern, const QString& labels, const Placements& wanted)
{
    std::vector<NamedRule> rules;
    const bool isAdded = edit(tr("Add rule"), [&](GraphEditor& editor) {
        rules = typedRules(editor.graph(), pattern, labels.toStdString());
        editor.addRules(rules);
        // A shape that is there already stays where it is.
        Placements positions = wanted;
        std::erase_if(positions, [&](const auto& entry) { return layout_.positions().contains(entry.first); });
        return positions;
    });
    if (isAdded)
        workspace_.selectRules(rules);
    return isAdded;
}

bool DiagramEdits::relabel(std::span<const RuleId> rules, const QString& labels)
{
    std::vector<NamedRule> typed;
    const bool isChanged = edit(tr("Edit rule"), [&](GraphEditor& editor) {
        typed = typedRules(editor.graph(), namedRule(automaton(), rules.front()), labels.toStdString());
        std::vector<NamedRule> added = typed;
        std::vector<RuleChange> changes;
        for (const RuleId id : rules) {
            if (NamedRule rule = namedRule(automaton(), id); std::erase(added, rule) == 0)
                changes.push_back({std::move(rule), {}});
        }
        if (!changes.empty())
            changes.front().after = std::exchange(added, {});
        editor.changeRules(changes);
        editor.addRules(added);
        return Placements();
    });
    if (isChanged)
        workspace_.selectRules(typed);
    return isChanged;
}

bool DiagramEdits::reshape(const QString& label, std::span<const RuleId> rules,
                           const std::function<void(NamedRule&)>& change)
{
    std::vector<NamedRule> results;
    const bool isChanged = edit(label, [&](GraphEditor& editor) {
        std::vector<RuleChange> changes;
        for (const RuleId id : rules) {
            const NamedRule before = namedRule(automaton(), id);
            NamedRule after = before;
            change(after);
            results.push_back(reshapedRule(editor.graph(), before, std::move(after)));
            changes.push_back({before, {results.back()}});
        }
        editor.changeRules(changes);
        return Placements();
    });
    if (isChanged)
        workspace_.selectRules(results);
    return isChanged;
}

bool DiagramEdits::move(const Centres& centres, QPointF noteOffset, Document::Merge merge)
{
    Placements positions;
    for (std::size_t node = 0; node < centres.size(); ++node)
        positions[layout_.diagram().nodes[node].place] = toPoint(centres[node]);
    const auto change = [&](GraphEditor& editor) {
        for (const std::size_t index : workspace_.selection().notes) {
            Note note = editor.block().notes[index];
            note.position = toPoint(QPointF(note.position.x, note.position.y) + noteOffset);
            editor.setNote(index, note);
        }
        return positions;
    };
    return edit(tr("Move"), change, merge);
}

bool DiagramEdits::place(const QString& label, const Placements& positions)
{
    return edit(label, [&](GraphEditor&) { return positions; });
}

bool DiagramEdits::setNote(std::size_t index, const Note& note)
{
    return edit(tr("Edit note"), [&](GraphEditor& editor) {
        if (index < editor.block().notes.size())
            note.text.empty() ? editor.removeNote(index) : editor.setNote(index, note);
        else if (!note.text.empty())
            editor.addNote(note);
        return Placements();
    });
}

bool DiagramEdits::removeSelected()
{
    const Selection selection = workspace_.selection();
    if (selection.states.empty() && selection.rules.empty() && selection.notes.empty())
        return false;
    const bool isRemoved = edit(tr("Delete"), [&](GraphEditor& editor) {
        espalier::removeSelected(editor, selection);
        return Placements();
    });
    if (isRemoved)
        workspace_.select({});
    return isRemoved;
}

bool DiagramEdits::paste(const QString& text)
{
    Pasted pasted;
    const bool isPasted = edit(tr("Paste"), [&](GraphEditor& editor) {
        pasted = espalier::paste(editor, text.toStdString());
        // The copy goes below all that is there.
        int bottom = INT_MIN;
        int top = INT_MAX;
        for (const auto& [place, point] : layout_.positions())
            bottom = std::max(bottom, point.y);
        for (const auto& [place, point] : pasted.positions)
            top = std::min(top, point.y);
        for (auto& [place, point] : pasted.positions)
            point.y += bottom == INT_MIN ? 0 : bottom + 90 - top;
        return pasted.positions;
    });
    if (isPasted)
        workspace_.selectRules(pasted.rules, pasted.states);
    return isPasted;
}

} // namespace espalier
