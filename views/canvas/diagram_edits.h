#pragma once

#include "model/workspace.h"
#include "views/layout/diagram_layout.h"

#include <QCoreApplication>

namespace espalier {

/// The edits made on the diagram. Each is one undo step that also writes down where everything is drawn,
/// so that the picture stays as it is. Each returns whether it was made.
class DiagramEdits {
    Q_DECLARE_TR_FUNCTIONS(espalier::DiagramEdits)

public:
    DiagramEdits(Workspace& workspace, DiagramLayout& layout) : workspace_(workspace), layout_(layout) {}

    /// The first free name of the form q0, q1, ..., or for the positions of a game v0, v1, ...
    std::string offeredStateName() const;
    bool addState(const std::string& name, QPointF at);
    bool renameState(StateId state, const std::string& name);
    /// Sets the flag on the selected states, or clears it if they all have it.
    bool toggleFlag(StateFlag flag);
    bool toggleOtherwise(StateId state);

    /// Adds a rule like `pattern` for each label that was typed. `wanted` places new states and shapes.
    bool addRules(const NamedRule& pattern, const QString& labels, const Placements& wanted);
    /// Makes the typed labels those of the shape that these rules share.
    bool relabel(std::span<const RuleId> rules, const QString& labels);
    /// Changes the states of each of the rules.
    bool reshape(const QString& label, std::span<const RuleId> rules, const std::function<void(NamedRule&)>& change);

    /// Writes down the centres, and moves the selected notes by `noteOffset`.
    bool move(const Centres& centres, QPointF noteOffset, Document::Merge merge = Document::Merge::Never);
    bool place(const QString& label, const Placements& positions);
    /// A note past the last one is added; an empty one is removed.
    bool setNote(std::size_t index, const Note& note);

    bool removeSelected();
    bool paste(const QString& text);

private:
    /// `change` returns the positions it wants; what it leaves out stays or is placed nearby.
    bool edit(const QString& label, const std::function<Placements(GraphEditor&)>& change,
              Document::Merge merge = Document::Merge::Never);
    const FiniteAutomaton& automaton() const { return layout_.diagram().block->automaton; }

    Workspace& workspace_;
    DiagramLayout& layout_;
};

Point toPoint(QPointF point);

} // namespace espalier
