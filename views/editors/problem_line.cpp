#include "views/editors/problem_line.h"

#include "views/picture/ink.h"

#include <QBoxLayout>

namespace espalier {

ProblemLine::ProblemLine(QWidget& pane, QWidget* editor)
{
    setWordWrap(true);
    setTextFormat(Qt::PlainText);
    setMargin(6);
    setAutoFillBackground(true);
    hide();
    auto* layout = new QVBoxLayout(&pane);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(editor, 1);
    layout->addWidget(this);
    pane.setFocusProxy(editor);
}

void ProblemLine::report(const QString& message)
{
    QPalette colours = parentWidget()->palette();
    colours.setColor(QPalette::Window, Ink::of(colours).failed.fill);
    setPalette(colours);
    setText(message);
    setVisible(!message.isEmpty());
}

} // namespace espalier
