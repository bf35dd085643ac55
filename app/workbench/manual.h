#pragma once

#include <QWidget>

class QListWidget;
class QTextBrowser;

namespace espalier {

/// The pages of docs/, built into the program, in a window of their own.
class Manual : public QWidget {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);

    /// By its file's name, such as "gestures.md".
    void showPage(const QString& page);

private:
    void listPages();

    QListWidget* pages_;
    QTextBrowser* browser_;
};

} // namespace espalier
