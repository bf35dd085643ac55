#pragma once

#include "views/canvas/diagram_edits.h"
#include "views/canvas/diagram_view.h"

namespace espalier {

/// The subject's diagram, editable by mouse and keys.
class DiagramCanvas : public DiagramView {
    Q_OBJECT

public:
    explicit DiagramCanvas(Studio& studio, QWidget* parent = nullptr);

    Workspace& workspace() { return studio_.workspace; }
    DiagramEdits& edits() { return edits_; }
    /// Writes down the positions that only the screen knows, before saving.
    void keepPositions();

    void askForState(QPointF at);
    /// Asks for the labels of a new rule between these states. `wanted` places what is new.
    void askForRule(const NamedRule& pattern, QPointF at, const Placements& wanted, Picture ghost);
    /// The rules that a gesture on a shape is about: its selected ones, or the one pointed at, or all.
    std::vector<RuleId> rulesMeant(const DiagramHit& hit) const;
    /// How far the selected notes are drawn from their positions, during a drag.
    void setNoteOffset(QPointF offset) { noteOffset_ = offset; }

    Picture picture() const override;
    void copySelected() override;
    void pasteText(const QString& text) override;
    void removeSelected() override { edits_.removeSelected(); }
    void selectEverything() override;

protected:
    std::unique_ptr<Gesture> beginGesture(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void hover(std::optional<QPointF> point) override;
    void fillMenu(QMenu& menu, std::optional<QPointF> point) override;
    void navigate(QPointF direction, Qt::KeyboardModifiers modifiers) override;
    QString invitation() const override;
    const Moment* moment() const override;
    const Selection* selection() const override { return &studio_.workspace.selection(); }

private:
    void followSubject();
    void followSelection();
    void selectAt(const DiagramHit& hit, Qt::KeyboardModifiers modifiers);
    bool isSelected(const DiagramHit& hit) const;
    /// The selected state, shape or note, if there is just one.
    DiagramHit selectedPart() const;
    QPointF centreOf(const DiagramHit& hit) const;
    QPointF freeSpot() const;

    // In diagram_commands.cpp.
    void addCommands();
    void updateCommands();
    void askToEdit(const DiagramHit& hit);
    void askForNote(std::size_t index, const Note& note);
    void askForFirstStore();
    void askForRuleAmongSelected(bool isConstant);
    void showOrigin(StateId state);
    QStringList completions(std::size_t arity) const;

    DiagramEdits edits_;
    QPointF noteOffset_;
};

} // namespace espalier
