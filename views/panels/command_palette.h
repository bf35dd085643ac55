#pragma once

#include <QDialog>

class QLineEdit;
class QListWidget;

namespace espalier {

/// Finds a command by typing. A command that does not apply is listed with the reason.
class CommandPalette : public QDialog {
    Q_OBJECT

public:
    /// Offers all the actions of these menus. It deletes itself when it closes.
    CommandPalette(const QList<QAction*>& menus, QWidget* parent);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void collect(const QList<QAction*>& actions, const QString& path);
    void filter();
    void performCurrent();

    std::vector<std::pair<QString, QAction*>> commands_;
    QLineEdit* query_;
    QListWidget* list_;
};

} // namespace espalier
