#include "model/document.h"

#include "formats/document/parser.h"
#include "formats/text/splice.h"
#include "operations/loading.h"

#include <QElapsedTimer>

namespace espalier {

class Document::TextChange final : public QUndoCommand {
public:
    TextChange(Document& document, const QString& label, const std::string& text, Merge merge)
        : QUndoCommand(label), document_(document), merge_(merge)
    {
        record(document.text(), text);
        sinceEdit_.start();
    }

    void redo() override { document_.adopt(applySplices(document_.text(), {forward_})); }
    void undo() override { document_.adopt(undone(document_.text())); }
    int id() const override { return merge_ == Merge::WhileTyping ? 1 : -1; }

    bool mergeWith(const QUndoCommand* command) override
    {
        constexpr int pauseMilliseconds = 1500;
        if (command->text() != text() || sinceEdit_.restart() > pauseMilliseconds)
            return false;
        const std::string before = undone(static_cast<const TextChange*>(command)->undone(document_.text()));
        record(before, document_.text());
        setObsolete(before == document_.text());
        return true;
    }

private:
    void record(std::string_view before, std::string_view after)
    {
        forward_ = spliceBetween(before, after);
        removed_ = forward_.span.of(before);
    }

    std::string undone(std::string_view text) const
    {
        const Span inserted{forward_.span.begin, forward_.span.begin + forward_.replacement.size()};
        return applySplices(text, {{inserted, removed_}});
    }

    Document& document_;
    Merge merge_;
    Splice forward_;
    std::string removed_;
    QElapsedTimer sinceEdit_;
};

Document::Document()
    : latest_(std::make_shared<ParsedDocument>(readDocument(std::string(emptyDocumentText)))), lastGood_(latest_)
{
}

void Document::reset(ParsedDocument document)
{
    latest_ = std::make_shared<ParsedDocument>(std::move(document));
    lastGood_ = latest_->firstError() ? std::make_shared<ParsedDocument>() : latest_;
    history_.clear();
    emit replaced();
    emit changed();
}

void Document::setText(const QString& label, const std::string& text, Merge merge)
{
    if (text != latest_->text)
        history_.push(new TextChange(*this, label, text, merge));
}

void Document::setParsed(const QString& label, const std::shared_ptr<const ParsedDocument>& parsed, Merge merge)
{
    prepared_ = parsed;
    setText(label, parsed->text, merge);
    prepared_.reset();
}

void Document::adopt(std::string text)
{
    const bool isPrepared = prepared_ && prepared_->text == text;
    latest_ = isPrepared ? prepared_ : std::make_shared<ParsedDocument>(readDocument(std::move(text), lastGood_.get()));
    if (!latest_->firstError())
        lastGood_ = latest_;
    emit changed();
}

} // namespace espalier
