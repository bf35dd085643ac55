#pragma once

#include <QPlainTextEdit>

namespace espalier {

class Highlighter;

/// A plain text editor with line numbers, marked lines and highlighting. It leaves undo to the window.
class CodeEditor : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit CodeEditor(QWidget* parent = nullptr);

    /// The text exactly; `toPlainText` would change no-break spaces.
    QString exactText() const;
    /// Lines count from 1.
    void setErrorLines(QList<int> lines);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void placeGutter();
    void paintGutter();

    QWidget* gutter_ = nullptr;
    Highlighter* highlighter_ = nullptr;
    QList<int> errorLines_;
};

} // namespace espalier
