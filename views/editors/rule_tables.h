#pragma once

#include "model/rule_grid_model.h"
#include "model/rule_table_model.h"
#include "model/studio.h"
#include "views/editors/commands.h"

#include <QTableView>

class QComboBox;
class QLabel;
class QLineEdit;

namespace espalier {

/// What the list and the grid share: cells that stand for rules, tied to the selection and the step.
class RuleCells : public QWidget, public EditTarget {
    Q_OBJECT

public:
    void copySelected() override;
    void pasteText(const QString& text) override;
    void removeSelected() override;
    void selectEverything() override { table_->selectAll(); }

    /// The background and font of a cell.
    virtual void styleCell(QStyleOptionViewItem& option, const QModelIndex& index) const;

protected:
    RuleCells(Studio& studio, QWidget* parent);

    void setModel(QAbstractItemModel* model);
    virtual std::vector<RuleId> rulesAt(const QModelIndex& index) const = 0;
    /// Invalid if the rule is not shown.
    virtual QModelIndex cellOf(RuleId rule) const = 0;
    /// A chance to bring the rule into the table before it is scrolled to.
    virtual void prepareToShow(RuleId /*rule*/) {}
    void showEvent(QShowEvent* event) override;

    Studio& studio_;
    QTableView* table_;

private:
    void followSelection();
    void followStep();
    void shareSelection();

    std::set<RuleId> stepRules_;
    bool isSyncing_ = false;
};

/// The rules as a list that sorts and filters, with a field to add one.
class RuleList : public RuleCells {
    Q_OBJECT

public:
    explicit RuleList(Studio& studio, QWidget* parent = nullptr);

private:
    std::vector<RuleId> rulesAt(const QModelIndex& index) const override { return {model_.ruleAt(index.row())}; }
    QModelIndex cellOf(RuleId rule) const override { return model_.index(model_.rowOf(rule), 0); }
    void addTypedRule();

    RuleTableModel model_;
    QLineEdit* newRule_;
};

/// The transition function as a grid that shows missing and nondeterministic cells.
class RuleGrid : public RuleCells {
    Q_OBJECT

public:
    explicit RuleGrid(Studio& studio, QWidget* parent = nullptr);
    void styleCell(QStyleOptionViewItem& option, const QModelIndex& index) const override;

private:
    std::vector<RuleId> rulesAt(const QModelIndex& index) const override;
    QModelIndex cellOf(RuleId rule) const override { return model_.cellOf(rule); }
    void prepareToShow(RuleId rule) override;
    void describe();

    RuleGridModel model_;
    QComboBox* symbols_;
    QLabel* summary_;
};

} // namespace espalier
