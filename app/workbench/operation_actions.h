#pragma once

#include "model/studio.h"

#include <QAction>

namespace espalier {

/// An action for each entry of the table of operations, greyed out with the reason where it does not
/// apply. Asks for the second operand, the states or the renaming that an operation takes.
class OperationActions : public QObject {
    Q_OBJECT

public:
    OperationActions(Studio& studio, QWidget* window);

    QList<QAction*> actions(Operation::Category category) const;

private:
    void update();
    void start(std::string_view id);
    bool askForOther(Director::Order& order);
    bool askForStates(Director::Order& order);
    bool askForRenaming(Director::Order& order);
    /// The objects that can be a second operand.
    QStringList otherOperands() const;

    Studio& studio_;
    QWidget* window_;
    std::vector<std::pair<const Operation*, QAction*>> actions_;
};

} // namespace espalier
