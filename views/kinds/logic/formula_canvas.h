#pragma once

#include "model/studio.h"
#include "views/kinds/kind_views.h"
#include "views/kinds/logic/formula_scene.h"

#include <QCoreApplication>

namespace espalier {

/// Shows a formula as mathematics. A click on a subformula goes to the step about it, and a double click edits it.
class FormulaCanvas : public BlockCanvas {
    Q_DECLARE_TR_FUNCTIONS(espalier::FormulaCanvas)

public:
    FormulaCanvas(Studio& studio, Side side);

    void setBlock(std::shared_ptr<const Block> block) override;
    const FormulaScene& scene() const { return scene_; }

    Picture picture() const override;
    void copySelected() override;

protected:
    std::unique_ptr<Gesture> beginGesture(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void fillMenu(QMenu& menu, std::optional<QPointF> point) override;
    void navigate(QPointF direction, Qt::KeyboardModifiers modifiers) override;
    QString invitation() const override;
    bool scrollsDown() const override { return true; }

private:
    bool isEditable() const { return side_ == Side::Subject && block_ && block_ == studio_.workspace.subject().object; }
    std::string_view blockText() const;
    /// The selection, widened so that it does not start amid a list of quantified variables.
    std::optional<logic::Subformula> wholeSelection() const;
    void select(std::optional<logic::Subformula> at);
    void goToSelected();
    void editSelected();
    bool replace(logic::Subformula at, std::string text);

    Studio& studio_;
    Side side_;
    std::shared_ptr<const Block> block_;
    FormulaScene scene_;
    std::optional<logic::Subformula> selected_;
};

} // namespace espalier
