#pragma once

#include "model/studio.h"
#include "views/editors/commands.h"

#include <QAbstractTableModel>
#include <QWidget>

class QLineEdit;
class QTableView;

namespace espalier {

/// The subject's test trees with the verdicts they should get and the verdicts they do get.
class TestListModel : public QAbstractTableModel {
    Q_OBJECT

public:
    // An underlying type here makes lupdate 6.4 lose the namespace of what follows.
    enum Column { Result, Term, Expected, ColumnCount };

    explicit TestListModel(Studio& studio);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& /*parent*/ = {}) const override { return ColumnCount; }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

    const TestCase& test(int row) const { return block_->tests[static_cast<std::size_t>(row)]; }
    /// Yes if the test passes, No if it fails, Unknown or None if that is not known.
    Verdict passes(int row) const;

private:
    Studio& studio_;
    std::shared_ptr<const Block> block_;
    std::vector<Verdict> verdicts_;
};

class TestsPanel : public QWidget, public EditTarget {
    Q_OBJECT

public:
    explicit TestsPanel(Studio& studio, QWidget* parent = nullptr);

    /// "Tests", with how many pass.
    QString title() const;
    void removeSelected() override;
    void selectEverything() override;

signals:
    void titleChanged();

private:
    void add(bool isAccepted);
    void openCurrent();

    Studio& studio_;
    TestListModel model_;
    QTableView* table_;
    QLineEdit* term_;
};

} // namespace espalier
