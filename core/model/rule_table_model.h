#pragma once

#include "model/workspace.h"

#include <QAbstractTableModel>

namespace espalier {

/// The subject's rules as an editable list. It sorts and filters ids itself, since a proxy model would
/// block the window on tens of thousands of rules.
class RuleTableModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum class Part : std::uint8_t { Symbol, Children, Parent };

    explicit RuleTableModel(Workspace& workspace, QObject* parent = nullptr);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    /// Column -1 is the order of the text.
    void sort(int column, Qt::SortOrder order) override;

    /// Keeps the rules in which each word is part of the symbol or is a state.
    /// A word that names no state may also be part of one.
    void setFilter(const QString& words);

    Part partAt(int column) const;
    RuleId ruleAt(int row) const { return rows_[static_cast<std::size_t>(row)]; }
    /// -1 if the rule is filtered out.
    int rowOf(RuleId rule) const { return rule.index() < rowOf_.size() ? rowOf_[rule] : -1; }

private:
    void rebuild();
    void filterRows();
    void sortRows();

    Workspace& workspace_;
    std::shared_ptr<const GraphBlock> graph_;
    std::vector<RuleId> rows_;
    IdVector<RuleId, int> rowOf_;
    QString filter_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

/// "p, q", as a table cell shows states and `parseStateList` reads them.
QString stateListText(const FiniteAutomaton& automaton, std::span<const StateId> states);
/// States with commas or blanks between, perhaps in brackets. Throws SyntaxError.
std::vector<std::string> parseStateList(const QString& text);

} // namespace espalier
