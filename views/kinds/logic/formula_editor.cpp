#include "views/kinds/logic/formula_editor.h"

#include "formats/logic/formula_block.h"
#include "formats/logic/formula_lexer.h"
#include "model/qt_text.h"
#include "views/kinds/logic/formula_highlighter.h"
#include "views/kinds/logic/formula_scene.h"
#include "views/picture/ink.h"

#include <QEvent>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTextBlock>
#include <algorithm>

namespace espalier {
namespace {

constexpr std::size_t longestEdited = 40'000;

} // namespace

FormulaEditor::FormulaEditor(Studio& studio)
    : studio_(studio), editor_(new CodeEditor), problem_(new ProblemLine(*this, editor_))
{
    editor_->setObjectName("formulaEditor");
    editor_->setAccessibleName(tr("Formula text"));
    new FormulaHighlighter(*editor_);
    problem_->setObjectName("formulaProblem");

    connect(editor_->document(), &QTextDocument::contentsChanged, this, &FormulaEditor::takeTyping);
    connect(&studio.workspace.document(), &Document::changed, this, &FormulaEditor::followDocument);
    connect(&studio.workspace, &Workspace::subjectChanged, this, &FormulaEditor::followDocument);
    connect(&studio.playback, &Playback::stepChanged, this, &FormulaEditor::decorate);
}

void FormulaEditor::insert(const QString& text)
{
    if (!editor_->isReadOnly())
        editor_->insertPlainText(text);
    editor_->setFocus();
}

void FormulaEditor::showEvent(QShowEvent* /*event*/)
{
    followDocument();
}

void FormulaEditor::changeEvent(QEvent* event)
{
    if (auto* highlighter = editor_->findChild<QSyntaxHighlighter*>({}, Qt::FindDirectChildrenOnly);
        highlighter && event->type() == QEvent::PaletteChange) {
        QMetaObject::invokeMethod(highlighter, &QSyntaxHighlighter::rehighlight, Qt::QueuedConnection);
        decorate();
    }
}

std::optional<FormulaEditor::Frame> FormulaEditor::currentFrame() const
{
    const Document& document = studio_.workspace.document();
    const std::string& text = document.text();
    const DocumentEntry* entry = document.lastGood().find(studio_.workspace.subject().name);
    const auto block = entry ? entry->as<FormulaBlock>() : nullptr;
    if (!block)
        return std::nullopt;
    std::optional<Span> stretch;
    for (const Statement& statement : block->statements) {
        if (statement.field.empty() || statement.field == "alphabet" || statement.field == "holds")
            stretch = {stretch ? stretch->begin : entry->span.begin + statement.span.begin,
                       entry->span.begin + statement.span.end};
    }
    const std::string& good = document.lastGood().text;
    // While the user types, the stretch keeps its ends, so that a new last line is not cut off.
    const auto fits = [&](const Frame& frame) {
        return frame.subject == entry->name && text.size() >= frame.before.size() + frame.after.size() &&
               text.starts_with(frame.before) && text.ends_with(frame.after);
    };
    if (frame_ && fits(*frame_))
        return frame_;
    const std::size_t start = lineStart(good, stretch.value().begin);
    const std::size_t begin = isBlank(Span{start, stretch->begin}.of(good)) ? start : stretch->begin;
    const Frame frame{entry->name, good.substr(0, begin), good.substr(stretch->end)};
    return fits(frame) ? std::optional(frame) : std::nullopt;
}

void FormulaEditor::followDocument()
{
    if (!isVisible())
        return;
    const std::string& text = studio_.workspace.document().text();
    frame_ = currentFrame();
    const std::size_t length = frame_ ? text.size() - frame_->before.size() - frame_->after.size() : 0;
    if (length > longestEdited && length != shown_.size())
        frame_.reset();
    editor_->setReadOnly(!frame_);
    editor_->setPlaceholderText(frame_ ? QString("holds: exists x. label(x, a)")
                                : length > longestEdited
                                    ? tr("This formula is long. Edit it in the Text tab.")
                                    : tr("The text has an error elsewhere. Fix it in the Text tab."));
    const std::string stretch = frame_ ? text.substr(frame_->before.size(), length) : std::string();
    if (stretch != shown_) {
        const QScopedValueRollback following(isFollowing_, true);
        const Splice change = spliceBetween(shown_, stretch);
        const int scrolled = editor_->verticalScrollBar()->value();
        const std::size_t end = shown_.empty() ? 0 : change.span.begin + change.replacement.size();
        shown_ = stretch;
        editor_->setPlainText(toQt(shown_));
        editor_->verticalScrollBar()->setValue(scrolled);
        if (frame_ && editor_->hasFocus())
            editor_->setTextCursor(cursorOver({frame_->before.size() + end, frame_->before.size() + end}));
    }
    decorate();
}

void FormulaEditor::takeTyping()
{
    if (isFollowing_ || !frame_)
        return;
    if (std::string typed = editor_->exactText().toStdString(); typed != shown_) {
        shown_ = std::move(typed);
        studio_.workspace.document().setText(tr("Typing"), frame_->before + shown_ + frame_->after,
                                             Document::Merge::WhileTyping);
    }
}

QTextCursor FormulaEditor::cursorOver(Span inDocument) const
{
    const auto positionOf = [&](std::size_t offset) {
        const std::size_t within = offset - std::min(offset, frame_->before.size());
        return std::min(static_cast<int>(toQt(std::string_view(shown_).substr(0, within)).size()),
                        editor_->document()->characterCount() - 1);
    };
    QTextCursor cursor(editor_->document());
    cursor.setPosition(positionOf(inDocument.begin));
    cursor.setPosition(positionOf(inDocument.end), QTextCursor::KeepAnchor);
    return cursor;
}

void FormulaEditor::decorate()
{
    const Document& document = studio_.workspace.document();
    const Diagnostic* error = document.latest().firstError();
    problem_->report(error && frame_ ? capitalised(error->message) + (error->message.ends_with('?') ? "" : ".")
                                     : QString());
    const Ink& ink = Ink::of(palette());
    QList<QTextEdit::ExtraSelection> marks;
    QList<int> errorLines;
    const auto block = studio_.workspace.subject().as<FormulaBlock>();
    const Moment* moment = studio_.playback.moment();
    if (frame_ && error) {
        const int line = static_cast<int>(error->line) - static_cast<int>(std::ranges::count(frame_->before, '\n'));
        if (const QTextBlock text = editor_->document()->findBlockByNumber(line - 1); text.isValid()) {
            errorLines << line;
            const std::string_view lead = std::string_view(frame_->before).substr(frame_->before.rfind('\n') + 1);
            const int column =
                static_cast<int>(error->column) - 1 - (line == 1 ? static_cast<int>(toQt(lead).size()) : 0);
            const int at = std::max(0, std::min(column, text.length() - 2));
            const std::string rest = text.text().mid(at).toStdString();
            const auto length = toQt(rest.substr(0, logic::FormulaLexer(rest).peek().span.end)).size();
            QTextEdit::ExtraSelection place{QTextCursor(text), {}};
            place.cursor.setPosition(text.position() + at);
            place.cursor.setPosition(text.position() + at + static_cast<int>(length), QTextCursor::KeepAnchor);
            place.format.setBackground(ink.failed.fill);
            place.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
            place.format.setUnderlineColor(ink.failed.line);
            marks << place;
        }
    } else if (frame_ && block && moment && !moment->performance->outcome.shownSubject &&
               !moment->step().rules.empty()) {
        if (const auto at = subformulaOfRule(block->formula, moment->step().rules.front())) {
            const std::size_t origin = studio_.workspace.subject().span.begin;
            QTextEdit::ExtraSelection used{
                cursorOver({origin + block->formula[*at].begin, origin + block->formula[*at].end}), {}};
            used.format.setBackground(ink.used.fill);
            marks << used;
        }
    }
    editor_->setExtraSelections(marks);
    editor_->setErrorLines(errorLines);
}

} // namespace espalier
