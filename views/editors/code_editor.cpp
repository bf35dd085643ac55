#include "views/editors/code_editor.h"

#include "views/editors/highlighter.h"
#include "views/picture/ink.h"

#include <QFontDatabase>
#include <QPainter>
#include <QTextBlock>

namespace espalier {
namespace {

bool isHistoryKey(const QKeyEvent* event)
{
    return event->matches(QKeySequence::Undo) || event->matches(QKeySequence::Redo) ||
           event->keyCombination() == (Qt::ControlModifier | Qt::Key_Y);
}

} // namespace

CodeEditor::CodeEditor(QWidget* parent)
    : QPlainTextEdit(parent), gutter_(new QWidget(this)), highlighter_(new Highlighter(document(), Ink::of(palette())))
{
    QFont fixed({"DejaVu Sans Mono", QFontDatabase::systemFont(QFontDatabase::FixedFont).family()});
    fixed.setPointSizeF(font().pointSizeF());
    setFont(fixed);
    setUndoRedoEnabled(false);

    setTabChangesFocus(true);
    setFrameShape(NoFrame);
    gutter_->installEventFilter(this);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &CodeEditor::placeGutter);
    connect(this, &QPlainTextEdit::updateRequest, gutter_, qOverload<>(&QWidget::update));
}

QString CodeEditor::exactText() const
{
    return document()->toRawText().replace(QChar::ParagraphSeparator, '\n').replace(QChar::LineSeparator, '\n');
}

void CodeEditor::setErrorLines(QList<int> lines)
{
    errorLines_ = std::move(lines);
    gutter_->update();
}

bool CodeEditor::event(QEvent* event)
{
    if (event->type() == QEvent::ShortcutOverride && isHistoryKey(static_cast<QKeyEvent*>(event))) {
        event->ignore();
        return false;
    }
    if (event->type() == QEvent::PaletteChange && highlighter_) {
        highlighter_->setInk(Ink::of(palette()));
        if (constexpr int mostRecoloured = 3000; blockCount() < mostRecoloured)
            highlighter_->rehighlight();
    }
    return QPlainTextEdit::event(event);
}

bool CodeEditor::eventFilter(QObject* watched, QEvent* event)
{
    if (watched != gutter_ || event->type() != QEvent::Paint)
        return QPlainTextEdit::eventFilter(watched, event);
    paintGutter();
    return true;
}

void CodeEditor::keyPressEvent(QKeyEvent* event)
{
    if ((event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) || isReadOnly()) {
        QPlainTextEdit::keyPressEvent(event);
        return;
    }
    const QString before = textCursor().block().text().left(textCursor().positionInBlock());
    const auto indent =
        std::ranges::find_if(before, [](QChar character) { return !character.isSpace(); }) - before.begin();
    insertPlainText('\n' + before.left(indent) + (before.endsWith('{') ? "  " : ""));
    ensureCursorVisible();
}

void CodeEditor::resizeEvent(QResizeEvent* event)
{
    QPlainTextEdit::resizeEvent(event);
    placeGutter();
}

void CodeEditor::placeGutter()
{
    const int width = fontMetrics().horizontalAdvance(QString::number(std::max(blockCount(), 10))) + 12;
    if (viewportMargins().left() != width)
        setViewportMargins(width, 0, 0, 0);
    gutter_->setGeometry(0, 0, width, viewport()->height());
}

void CodeEditor::paintGutter()
{
    const Ink& ink = Ink::of(palette());
    QPainter painter(gutter_);
    painter.fillRect(gutter_->rect(), palette().base());
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        QRectF line = blockBoundingGeometry(block).translated(contentOffset());
        if (line.top() > gutter_->height())
            break;
        line = {0, line.top(), static_cast<qreal>(gutter_->width()), line.height()};
        const bool hasError = errorLines_.contains(block.blockNumber() + 1);
        if (hasError)
            painter.fillRect(line, ink.failed.line);
        painter.setPen(hasError ? ink.paper : ink.quiet);
        painter.drawText(line.adjusted(0, 0, -6, 0), Qt::AlignRight | Qt::AlignTop,
                         QString::number(block.blockNumber() + 1));
    }
}

} // namespace espalier
