// The keys, menus and prompts of DiagramCanvas.

#include "formats/graph/store_settings.h"
#include "model/qt_text.h"
#include "views/canvas/diagram_canvas.h"
#include "views/canvas/label_prompt.h"

#include <QMenu>

namespace espalier {
namespace {

using Part = DiagramHit::Part;

bool allows(const GraphBlock* graph, StateFlag flag)
{
    return graph && std::ranges::count(graph->flags(), flag) > 0;
}

struct FlagCommand {
    StateFlag flag;
    const char* id;
    const char* text;
    Qt::Key key;
};

constexpr std::array flagCommands{
    FlagCommand{StateFlag::Final, "toggleFinal", QT_TRANSLATE_NOOP("espalier::DiagramCanvas", "Final"), Qt::Key_F},
    FlagCommand{StateFlag::Initial, "toggleInitial", QT_TRANSLATE_NOOP("espalier::DiagramCanvas", "Initial"),
                Qt::Key_I},
    FlagCommand{StateFlag::Bob, "toggleBob", QT_TRANSLATE_NOOP("espalier::DiagramCanvas", "Bob's position"), Qt::Key_B},
    FlagCommand{StateFlag::Reach, "toggleReach", QT_TRANSLATE_NOOP("espalier::DiagramCanvas", "Bob wants to reach it"),
                Qt::Key_T},
    FlagCommand{StateFlag::Safe, "toggleSafe", QT_TRANSLATE_NOOP("espalier::DiagramCanvas", "Safe for Bob"),
                Qt::Key_A}};

} // namespace

void DiagramCanvas::addCommands()
{
    const auto add = [this](const char* id, const QString& text, const QList<QKeySequence>& keys,
                            const std::function<void()>& perform) {
        return addCommand(this, id, text, keys, perform, Qt::WidgetShortcut);
    };
    const auto reshape = [this](const QString& label, const std::function<void(NamedRule&)>& change) {
        const std::vector<RuleId> rules(selection()->rules.begin(), selection()->rules.end());
        edits_.reshape(label, rules, change);
    };
    add("addState", tr("Add state"), {Qt::Key_N}, [this] { askForState(freeSpot()); });
    add("addRule", tr("Add rule between the selected states"), {Qt::Key_R}, [this] { askForRuleAmongSelected(false); });
    add("addConstant", tr("Add constant rule"), {Qt::Key_C}, [this] { askForRuleAmongSelected(true); });
    add("addNote", tr("Add note"), {Qt::Key_M}, [this] { askForNote(SIZE_MAX, {toPoint(freeSpot()), {}}); });
    add("editPart", tr("Rename or edit"), {Qt::Key_F2, Qt::Key_Return}, [this] { askToEdit(selectedPart()); });
    for (const FlagCommand& command : flagCommands)
        add(command.id, tr(command.text), {command.key}, [this, flag = command.flag] {
            edits_.toggleFlag(flag);
        })->setCheckable(true);
    add("toggleOtherwise", tr("Target of “otherwise”"), {Qt::Key_O}, [this] {
        edits_.toggleOtherwise(selection()->states.at(0));
    })->setCheckable(true);
    add("rotateChildren", tr("Rotate the rule's children"), {Qt::Key_S}, [reshape] {
        reshape(tr("Reorder children"), [](NamedRule& rule) {
            std::ranges::rotate(rule.children, rule.children.begin() + (rule.children.empty() ? 0 : 1));
        });
    });
    add("dropChild", tr("Remove the rule's last child"), {Qt::Key_Minus}, [reshape] {
        reshape(tr("Remove child"),
                [](NamedRule& rule) { rule.children.resize(std::max<std::size_t>(rule.children.size(), 1) - 1); });
    });
    add("setFirstStore", tr("First store…"), {}, [this] { askForFirstStore(); });
    add("toggleEmptyStore", tr("Accept by empty store"), {}, [this] {
        const bool wasByEmptyStore = workspace().subject().as<StoreSettings>()->acceptsByEmptyStore() == true;
        workspace().editBlock(tr("Change acceptance"), [&](BlockEditor& editor) {
            editor.setField("accept", wasByEmptyStore ? "final-state" : "empty-store");
        });
        updateCommands();
    })->setCheckable(true);
    QAction* tidy = addCommand(this, "tidy", tr("Tidy"), {QKeySequence("Ctrl+L")}, [this] { layout_.tidy(); });
    tidy->setStatusTip(tr("Lay the diagram out afresh"));
    tidy->setIcon(themedIcon("tidy"));
}

void DiagramCanvas::updateCommands()
{
    const GraphBlock* graph = workspace().graph().get();
    const Selection& chosen = *selection();
    const auto set = [&](const char* id, const QString& ownReason, bool isChecked = false) {
        auto* action = findChild<QAction*>(id);
        const bool hasDiagram = graph || !workspace().subject().object;
        setUnavailable(action, hasDiagram ? ownReason : tr("This object has no diagram."));
        action->setChecked(isChecked);
    };
    const auto unless = [](bool condition, const QString& reason) { return condition ? QString() : reason; };
    const QString needsState = unless(!chosen.states.empty(), tr("Select a state first."));
    const QString needsRule = unless(!chosen.rules.empty(), tr("Select a rule first."));
    const bool isRanked = !graph || graph->hasRankedRules();
    const QString needsRanks = tr("Rules of this kind lead from one state to one state.");
    set("addState", {});
    set("addNote", {});
    set("addRule", unless(!chosen.states.empty(), tr("Select the states first, in the order the rule is written.")));
    set("addConstant", isRanked ? needsState : needsRanks);
    set("editPart", unless(selectedPart().part != Part::Nothing, tr("Select a state, rule or note first.")));
    for (const FlagCommand& command : flagCommands) {
        const StateFlag flag = command.flag;
        const auto hasIt = [&](StateId state) { return graph->hasFlag(state, flag); };
        findChild<QAction*>(command.id)
            ->setVisible(allows(graph, flag) || flag == StateFlag::Final || flag == StateFlag::Initial);
        set(command.id,
            !graph || allows(graph, flag) ? needsState : tr("This kind has no %1 states.").arg(toQt(fieldOf(flag))),
            allows(graph, flag) && !chosen.states.empty() && std::ranges::all_of(chosen.states, hasIt));
    }
    const bool hasOtherwise = isRanked && (!graph || (graph->hasPlainLabels() && !graph->automaton.isTopDown()));
    set("toggleOtherwise",
        hasOtherwise ? unless(chosen.states.size() == 1, tr("Select one state first."))
                     : tr("Only bottom-up automata have “otherwise”."),
        graph && chosen.states.size() == 1 && graph->automaton.otherwise() == chosen.states[0]);
    set("rotateChildren", isRanked ? needsRule : needsRanks);
    set("dropChild", isRanked ? needsRule : needsRanks);
    const auto* settings = dynamic_cast<const StoreSettings*>(graph);
    const std::optional<bool> isByEmptyStore = settings ? settings->acceptsByEmptyStore() : std::nullopt;
    set("toggleEmptyStore", unless(isByEmptyStore.has_value(), tr("This kind has one way to accept.")),
        isByEmptyStore == true);
    set("setFirstStore", unless(settings && settings->firstStoreText(), tr("This kind has no first store to choose.")));
    set("tidy", unless(!diagram().nodes.empty(), tr("There is nothing to tidy.")));
}

void DiagramCanvas::fillMenu(QMenu& menu, std::optional<QPointF> point)
{
    const DiagramHit hit = point ? hitAt(*point) : selectedPart();
    if (!isSelected(hit))
        selectAt(hit, {});
    const auto offer = [&](std::initializer_list<const char*> ids) {
        for (const char* id : ids) {
            if (auto* action = findChild<QAction*>(id); action->isEnabled())
                menu.addAction(action);
        }
    };
    if (hit.part == Part::Nothing) {
        const QPointF at = point.value_or(freeSpot());
        menu.addAction(tr("Add state here"), this, [this, at] { askForState(at); });
        menu.addAction(tr("Add note here"), this, [this, at] { askForNote(SIZE_MAX, {toPoint(at), {}}); });
        offer({"setFirstStore", "toggleEmptyStore", "tidy"});
        return;
    }
    offer({"toggleFinal", "toggleInitial", "toggleBob", "toggleReach", "toggleSafe", "toggleOtherwise", "editPart",
           "addConstant", "rotateChildren", "dropChild"});
    if (selection()->states.size() > 1)
        offer({"addRule"});
    if (originOf(hit.state))
        menu.addAction(tr("Show where it came from"), this, [this, state = hit.state] { showOrigin(state); });
    DiagramView::fillMenu(menu, point);
    menu.addSeparator();
    menu.addAction(tr("Copy"), this, &DiagramCanvas::copySelected);
    menu.addAction(tr("Delete"), this, &DiagramCanvas::removeSelected);
}

void DiagramCanvas::showOrigin(StateId state)
{
    const Origin::Source source = originOf(state)->sources.at(0);
    if (!workspace().document().lastGood().find(source.object)) {
        workspace().refuse(tr("%1 is no longer in the document.").arg(toQt(source.object)));
        return;
    }
    workspace().open(source.object);
    if (workspace().graph())
        workspace().selectRules({}, source.states);
}

void DiagramCanvas::askForState(QPointF at)
{
    Picture ghost;
    ghost.nodes.push_back({Picture::Outline::Round, boxAround(at, {44, 44}), {}, {Mark::Quiet}});
    reveal(ghost.bounds());
    ask({.at = at,
         .title = tr("Name of the new state"),
         .text = toQt(edits_.offeredStateName()),
         .commit = [this, at](const QString& name) { return edits_.addState(typedName(name), at); },
         .ghost = ghost});
}

QStringList DiagramCanvas::completions(std::size_t arity) const
{
    const GraphBlock& graph = *diagram().block;
    QStringList labels;
    for (const SymbolId id : graph.automaton.alphabet().ids()) {
        // A rule gets its children one by one, so any symbol that has some may be meant.
        if (const Symbol& symbol = graph.automaton.alphabet()[id]; (symbol.arity == 0) == (arity == 0))
            labels << toQt(graph.labelsText(std::array{std::optional(symbol.name)}));
    }
    labels.removeDuplicates();
    return labels;
}

void DiagramCanvas::askForRule(const NamedRule& pattern, QPointF at, const Placements& wanted, Picture ghost)
{
    const GraphBlock& graph = *diagram().block;
    if (!graph.hasLabels()) {
        edits_.addRules(pattern, {}, wanted);
        return;
    }
    ask(withLabelChecks(
        {.at = at,
         .title = tr("Symbol of the new rule"),
         .hint = toQt(graph.labelHint()),
         .completions = completions(pattern.children.size()),
         .commit = [this, pattern, wanted](const QString& labels) { return edits_.addRules(pattern, labels, wanted); },
         .ghost = std::move(ghost)},
        diagram().block, pattern));
    if (graph.hasRankedRules() && graph.hasPlainLabels())
        emit hinted(
            tr("Type a symbol such as f or \\wedge, or several with commas between. \\epsilon makes a silent rule."));
}

void DiagramCanvas::askForRuleAmongSelected(bool isConstant)
{
    const FiniteAutomaton& automaton = diagram().block->automaton;
    std::vector<std::string> names;
    for (const StateId state : selection()->states)
        names.push_back(automaton.states()[state]);
    const auto parent = automaton.isTopDown() ? names.begin() : names.end() - 1;
    NamedRule pattern{{}, {}, *parent};
    if (names.size() > 1)
        names.erase(parent);
    if (!isConstant)
        pattern.children = names;
    const DiagramHit last = selectedPart();
    askForRule(pattern, last.part == Part::Nothing ? freeSpot() : centreOf(last) - QPointF(0, 50), {}, {});
}

void DiagramCanvas::askToEdit(const DiagramHit& hit)
{
    if (hit.part == Part::Nothing)
        return;
    const GraphBlock& graph = *diagram().block;
    if (hit.part == Part::Note) {
        askForNote(hit.note, graph.notes[hit.note]);
    } else if (hit.state) {
        ask({.at = centreOf(hit),
             .title = tr("Name of the state"),
             .text = toQt(graph.automaton.states()[hit.state]),
             .commit = [this, state = hit.state](const QString& name) {
                 return edits_.renameState(state, typedName(name));
             }});
    } else if (graph.hasLabels()) {
        const std::vector<RuleId> rules = diagram().shapes[hit.shape].rules;
        std::vector<std::optional<std::string>> labels;
        labels.reserve(rules.size());
        for (const RuleId rule : rules)
            labels.push_back(namedRule(graph.automaton, rule).symbol);
        const QString before = toQt(graph.labelsText(labels));
        ask(withLabelChecks(
            {.at = centreOf(hit),
             .title = tr("Symbols of the rule"),
             .text = before,
             .hint = toQt(graph.labelHint()),
             .completions = completions(diagram().shapes[hit.shape].children.size()),
             .commit = [this, rules,
                        before](const QString& typed) { return typed == before || edits_.relabel(rules, typed); }},
            diagram().block, namedRule(graph.automaton, rules.front())));
    }
}

void DiagramCanvas::askForFirstStore()
{
    const auto settings = workspace().subject().as<StoreSettings>();
    ask({.at = freeSpot(),
         .title = tr("First store"),
         .text = toQt(settings->firstStoreText().value_or("")),
         .hint = tr("first store"),
         .commit = [this, settings](const QString& typed) {
             return workspace().editBlock(tr("Set the first store"), [&](BlockEditor& editor) {
                 editor.setField("store", settings->readFirstStore(typed.toStdString()));
             });
         }});
    emit hinted(tr("Type the first store: a term such as G(C), or a stack with its top first, such as A Z."));
}

void DiagramCanvas::askForNote(std::size_t index, const Note& note)
{
    constexpr const char* lineBreak = " // ";
    ask({.at = QPointF(note.position.x + 60, note.position.y + 15),
         .title = tr("Text of the note"),
         .text = toQt(note.text).replace('\n', lineBreak),
         .hint = tr("note; // starts a new line"),
         .commit = [this, index, position = note.position](const QString& text) {
             return edits_.setNote(index, {position, text.simplified().replace(lineBreak, "\n").toStdString()});
         }});
}

} // namespace espalier
