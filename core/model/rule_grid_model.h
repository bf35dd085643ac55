#pragma once

#include "model/workspace.h"

#include <QAbstractTableModel>

namespace espalier {

/// The transition function as an editable grid.
///
/// Bottom-up it shows one symbol: a column for each last child, a row for each tuple of the others, and
/// the targets in the cells. Top-down the function takes a state and a symbol, so those are the rows and
/// columns, and the cells hold tuples of children.
class RuleGridModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum class Coverage : std::uint8_t { Missing, Otherwise, Single, Nondeterministic };

    explicit RuleGridModel(Workspace& workspace, QObject* parent = nullptr);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

    /// The symbol that is shown; none for a top-down automaton or an empty alphabet.
    SymbolId symbol() const { return symbol_; }
    void setSymbol(SymbolId symbol);

    std::span<const RuleId> rulesAt(const QModelIndex& index) const;
    /// Invalid if the rule is not in the grid as it is shown.
    QModelIndex cellOf(RuleId rule) const;
    Coverage coverageAt(const QModelIndex& index) const;
    /// How many cells are missing and nondeterministic, in words.
    QString summary() const;

private:
    void rebuild();
    bool isTopDown() const { return graph_->automaton.isTopDown(); }
    std::size_t arity() const { return graph_->automaton.alphabet()[symbol_].arity; }
    std::vector<StateId> rowTuple(int row) const;
    std::vector<NamedRule> parseCell(const QModelIndex& index, const QString& text) const;

    Workspace& workspace_;
    std::shared_ptr<const GraphBlock> graph_;
    Symbol wanted_;
    SymbolId symbol_;
    /// The states in natural order, and each state's place in it.
    std::vector<StateId> states_;
    IdVector<StateId, int> placeOf_;
    int rowCount_ = 0;
    int columnCount_ = 0;
    bool isCutShort_ = false;
    std::map<std::pair<int, int>, std::vector<RuleId>> cells_;
};

} // namespace espalier
