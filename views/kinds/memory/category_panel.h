#pragma once

#include "formats/memory/memory_block.h"

#include <QCoreApplication>
#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QTableWidget;

namespace espalier {

class Workspace;

/// Shows the class of an automaton with memory and the rule that breaks visibility, and sets each symbol's category.
class CategoryPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(espalier::CategoryPanel)

public:
    explicit CategoryPanel(Workspace& workspace);

private:
    void follow();
    void showClass();
    void addRow(const Symbol& symbol);
    QComboBox* makeChooser(const Symbol& symbol);
    /// Reads `f/2`, or `f/2 push`.
    void addTypedSymbol();
    void selectFaults();

    Workspace& workspace_;
    /// Null while the subject is of another kind.
    std::shared_ptr<const MemoryBlock> block_;
    QLabel* class_;
    QLabel* details_;
    QPushButton* faultButton_;
    QTableWidget* table_;
    QLineEdit* newSymbol_;
};

} // namespace espalier
