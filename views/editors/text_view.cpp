#include "views/editors/text_view.h"

#include "formats/text/splice.h"
#include "formats/text/unicode.h"
#include "model/qt_text.h"
#include "views/picture/ink.h"

#include <QScopedValueRollback>
#include <QTextBlock>

namespace espalier {
namespace {

constexpr std::size_t bytesPerLoad = 12'000;
constexpr std::size_t largestText = 6'000'000;
constexpr std::size_t longestLine = 50'000;
constexpr std::size_t mostMarks = 300;

/// How many UTF-16 units the text takes.
int unitsOf(std::string_view text)
{
    int units = 0;
    for (const char byte : text)
        units += isContinuationByte(byte) ? 0 : static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
    return units;
}

bool isTooLarge(std::string_view text)
{
    for (std::size_t start = 0; text.size() <= largestText; start = lineEnd(text, start) + 1) {
        if (start + longestLine >= text.size())
            return false;
        if (lineEnd(text, start) - start > longestLine)
            break;
    }
    return true;
}

} // namespace

TextView::TextView(Studio& studio, QWidget* parent)
    : QWidget(parent), studio_(studio), editor_(new CodeEditor), problem_(new ProblemLine(*this, editor_))
{
    editor_->setObjectName("textEditor");
    editor_->setAccessibleName(tr("Document text"));

    connect(&loader_, &QTimer::timeout, this, &TextView::loadMore);
    connect(editor_->document(), &QTextDocument::contentsChanged, this, &TextView::takeTyping);
    connect(editor_, &QPlainTextEdit::cursorPositionChanged, this, &TextView::selectUnderCursor);
    connect(&studio.workspace.document(), &Document::changed, this, &TextView::followDocument);
    connect(&studio.workspace, &Workspace::selectionChanged, this, &TextView::revealSelection);
    connect(&studio.playback, &Playback::stepChanged, this, &TextView::decorate);
}

void TextView::showEvent(QShowEvent* /*event*/)
{
    followDocument();
    revealSelection();
}

void TextView::followDocument()
{
    const std::string& text = studio_.workspace.document().text();
    if (!isVisible())
        return;
    if (shown_ != text) {
        const QScopedValueRollback following(isFollowing_, true);
        Splice splice = spliceBetween(shown_, text);
        if (loader_.isActive() || std::max(splice.replacement.size(), splice.span.length()) > 4 * bytesPerLoad) {
            shown_.clear();
            editor_->clear();
            editor_->setReadOnly(true);
            editor_->setPlaceholderText(isTooLarge(text) ? tr("The text is too large to show here.") : QString());
            isTooLarge(text) ? loader_.stop() : loader_.start();
        } else {
            Span old = splice.span;
            while (old.begin > 0 && isContinuationByte(shown_[old.begin]))
                --old.begin;
            while (isContinuationByte(shown_[old.end]))
                ++old.end;
            const bool wasEmpty = shown_.empty();
            QTextCursor cursor(editor_->document());
            cursor.setPosition(unitsOf(std::string_view(shown_).substr(0, old.begin)));
            cursor.setPosition(cursor.position() + unitsOf(old.of(shown_)), QTextCursor::KeepAnchor);
            cursor.insertText(toQt(Span{old.begin, text.size() - (shown_.size() - old.end)}.of(text)));
            shown_ = text;
            editor_->setReadOnly(false);
            if (wasEmpty || cursor.atEnd())
                editor_->moveCursor(QTextCursor::Start);
            if (editor_->hasFocus() && !wasEmpty)
                editor_->setTextCursor(cursor);
        }
    }
    decorate();
}

void TextView::loadMore()
{
    const std::string& text = studio_.workspace.document().text();
    if (!isVisible() || !text.starts_with(shown_))
        return;
    const QScopedValueRollback following(isFollowing_, true);
    const Span next{shown_.size(), lineEnd(text, std::min(shown_.size() + bytesPerLoad, text.size()))};
    QTextCursor cursor(editor_->document());
    cursor.movePosition(QTextCursor::End);
    cursor.insertText(toQt(next.of(text)));
    shown_ += next.of(text);
    if (next.begin == 0)
        editor_->moveCursor(QTextCursor::Start);
    if (shown_.size() == text.size()) {
        loader_.stop();
        editor_->setReadOnly(false);
        decorate();
    }
}

void TextView::takeTyping()
{
    if (isFollowing_ || editor_->isReadOnly())
        return;
    if (std::string typed = editor_->exactText().toStdString(); typed != shown_) {
        shown_ = std::move(typed);
        studio_.workspace.document().setText(tr("Typing"), shown_, Document::Merge::WhileTyping);
    }
}

bool TextView::isInStep() const
{
    return isVisible() && !studio_.workspace.document().hasErrors() && shown_ == studio_.workspace.document().text();
}

void TextView::selectUnderCursor()
{
    if (isFollowing_ || !editor_->hasFocus() || !isInStep())
        return;
    Workspace& workspace = studio_.workspace;
    std::size_t offset = 0;
    for (int units = editor_->textCursor().position();
         offset < shown_.size() && (units > 0 || isContinuationByte(shown_[offset]));)
        units -= unitsOf(std::string_view(shown_).substr(offset++, 1));
    const auto holds = [](Span span, std::size_t at) { return span.begin <= at && at <= span.end; };
    const std::vector<DocumentEntry>& entries = workspace.document().lastGood().entries;
    const auto entry =
        std::ranges::find_if(entries, [&](const DocumentEntry& candidate) { return holds(candidate.span, offset); });
    if (entry == entries.end())
        return;
    workspace.open(entry->name);
    const auto graph = entry->as<GraphBlock>();
    if (!graph)
        return;
    offset -= entry->span.begin;
    Selection selection;
    for (std::size_t index = 0; index < graph->statements.size(); ++index) {
        if (graph->statementRules[index] && holds(graph->statements[index].span, offset))
            selection.rules.insert(graph->statementRules[index]);
    }
    for (const GraphBlock::Mention& mention : graph->mentions) {
        if (selection.isEmpty() && mention.state && holds(mention.span, offset))
            selection.states.push_back(mention.state);
    }
    workspace.select(std::move(selection));
}

std::vector<Span> TextView::spansOf(const std::set<RuleId>& rules, const std::vector<StateId>& states) const
{
    std::vector<Span> spans;
    const auto graph = studio_.workspace.graph();
    if (!graph || !isInStep())
        return spans;
    const std::size_t origin = studio_.workspace.subject().span.begin;
    const auto add = [&](Span span) {
        if (spans.size() < mostMarks)
            spans.push_back({origin + span.begin, origin + span.end});
    };
    for (std::size_t index = 0; !rules.empty() && index < graph->statements.size(); ++index) {
        if (rules.contains(graph->statementRules[index]))
            add(graph->statements[index].span);
    }
    const std::set<StateId> wanted(states.begin(), states.end());
    for (const GraphBlock::Mention& mention : graph->mentions) {
        if (wanted.contains(mention.state))
            add(mention.span);
    }
    std::ranges::sort(spans, {}, &Span::begin);
    return spans;
}

QList<QTextEdit::ExtraSelection> TextView::marked(const std::vector<Span>& spans, const QColor& colour) const
{
    QList<QTextEdit::ExtraSelection> marks;
    std::size_t offset = 0;
    int position = 0;
    for (const Span& span : spans) {
        position += unitsOf(Span{std::exchange(offset, span.begin), span.begin}.of(shown_));
        QTextEdit::ExtraSelection mark{QTextCursor(editor_->document()), {}};
        mark.cursor.setPosition(position);
        mark.cursor.setPosition(position + unitsOf(span.of(shown_)), QTextCursor::KeepAnchor);
        mark.format.setBackground(colour);
        marks << mark;
    }
    return marks;
}

void TextView::decorate()
{
    if (!isVisible())
        return;
    const Ink& ink = Ink::of(palette());
    const Selection& selection = studio_.workspace.selection();
    auto marks = marked(spansOf(selection.rules, selection.states), ink.selection);
    if (const Moment* moment = studio_.playback.moment(); moment && !moment->performance->outcome.shownSubject) {
        const std::vector<RuleId>& rules = moment->performance->trace.steps()[studio_.playback.step()].rules;
        marks << marked(spansOf({rules.begin(), rules.end()}, {}), ink.produced.fill);
    }

    QList<int> errorLines;
    const ParsedDocument& document = studio_.workspace.document().latest();
    for (const Diagnostic& diagnostic : document.diagnostics) {
        const QTextBlock block = editor_->document()->findBlockByNumber(static_cast<int>(diagnostic.line) - 1);
        if (diagnostic.severity != Severity::Error || !block.isValid())
            continue;
        errorLines << block.blockNumber() + 1;
        QTextEdit::ExtraSelection line{QTextCursor(block), {}};
        line.format.setBackground(ink.failed.fill);
        line.format.setProperty(QTextFormat::FullWidthSelection, true);
        QTextEdit::ExtraSelection place{QTextCursor(block), {}};
        place.cursor.setPosition(block.position() +
                                 std::max(0, std::min(static_cast<int>(diagnostic.column) - 1, block.length() - 2)));
        place.cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        place.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        place.format.setUnderlineColor(ink.failed.line);
        marks << line << place;
    }
    editor_->setExtraSelections(marks);
    editor_->setErrorLines(errorLines);

    const Diagnostic* error = document.firstError();
    problem_->report(error ? tr("Line %1, column %2: %3").arg(error->line).arg(error->column).arg(toQt(error->message))
                           : QString());
}

void TextView::revealSelection()
{
    // While the document changes the editor may lag behind it; `followDocument` decorates then.
    decorate();
    const Selection& selection = studio_.workspace.selection();
    if (const auto marks = marked(spansOf(selection.rules, selection.states), {});
        !marks.isEmpty() && !editor_->hasFocus()) {
        QTextCursor cursor = marks.front().cursor;
        cursor.setPosition(cursor.selectionStart());
        editor_->setTextCursor(cursor);
    }
}

void TextView::goTo(std::size_t line, std::size_t column)
{
    const QTextBlock block = editor_->document()->findBlockByNumber(static_cast<int>(line) - 1);
    if (!block.isValid())
        return;
    QTextCursor cursor(block);
    cursor.setPosition(block.position() + std::clamp(static_cast<int>(column) - 1, 0, block.length() - 1));
    editor_->setTextCursor(cursor);
    editor_->setFocus();
}

} // namespace espalier
