#pragma once

#include "model/studio.h"

#include <QAction>

class QMenu;

namespace espalier {

/// An action for each entry of the table of operations, greyed out with the reason where it does not
/// apply, and hidden where nobody would look for it. Asks for what an operation takes besides the subject.
class OperationActions : public QObject {
    Q_OBJECT

public:
    OperationActions(Studio& studio, QWidget* window);

    QList<QAction*> actions(Operation::Category category) const;
    /// Makes a menu of operations list those that the subject cannot do last.
    void keepOwnFirst(QMenu& menu);

private:
    void update();
    void start(std::string_view id);
    bool askForOther(Director::Order& order);
    bool askForStates(Director::Order& order);
    bool askForRenaming(Director::Order& order);
    bool askForTexts(const Operation& operation, Director::Order& order);
    /// The objects that can be a second operand.
    QStringList otherOperands(std::string_view id) const;

    QString whyNoOperandFits(const Operation& operation) const;

    Studio& studio_;
    QWidget* window_;
    std::vector<std::pair<const Operation*, QAction*>> actions_;
    /// The version of its operation that each action is titled after.
    std::map<const QAction*, const Operation*> described_;
    /// What was last typed for each operation with parameters.
    std::map<std::string_view, QStringList> lastTexts_;
};

} // namespace espalier
