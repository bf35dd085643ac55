#pragma once

#include "views/canvas/inline_editor.h"

#include <QFrame>

class QComboBox;
class QFormLayout;
class QLabel;

namespace espalier {

/// The panel below a field that is checked as it is typed: what the text would make or why it is refused, and
/// a control for each part of it.
class PromptForm : public QFrame {
    Q_OBJECT

public:
    explicit PromptForm(QWidget* parent);

    void present(const Reading& reading);
    /// Shows the panel next to the field, unless it has nothing to say.
    void placeBelow(const QWidget& field);
    std::vector<std::string> values() const;
    /// Whether the widget is one of its controls or their lists.
    bool holds(const QWidget* widget) const;
    /// Returns whether there was a control to focus.
    bool focusFirst();

signals:
    void edited();
    void confirmed();
    void cancelled();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void showParts(const std::vector<LabelPart>& parts);

    QFormLayout* rows_;
    QLabel* message_;
    std::vector<QComboBox*> controls_;
};

} // namespace espalier
