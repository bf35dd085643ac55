#pragma once

#include "formats/document/object.h"

#include <QObject>
#include <QUndoStack>

namespace espalier {

/// The text of a document and its one undo history. Every view edits by changing the text.
class Document : public QObject {
    Q_OBJECT

public:
    enum class Merge : std::uint8_t {
        Never,
        /// Joins the edit before it, if that has the same label and was a moment ago.
        WhileTyping,
    };

    Document();

    const std::string& text() const { return latest_->text; }
    /// The text as it is now, with its diagnostics.
    const ParsedDocument& latest() const { return *latest_; }
    /// The last reading without errors, which is what the other views show.
    const ParsedDocument& lastGood() const { return *lastGood_; }
    bool hasErrors() const { return latest_ != lastGood_; }

    /// Replaces everything and forgets the history.
    void reset(ParsedDocument document);
    /// One undoable step. Does nothing if the text is the same.
    void setText(const QString& label, const std::string& text, Merge merge = Merge::Never);

    /// The same, for a text that has been read already.
    void setParsed(const QString& label, const std::shared_ptr<const ParsedDocument>& parsed,
                   Merge merge = Merge::Never);
    /// `latest`, for another thread.
    std::shared_ptr<const ParsedDocument> snapshot() const { return latest_; }

    QUndoStack& history() { return history_; }

signals:
    void changed();
    /// Comes before `changed` when another document takes this one's place.
    void replaced();

private:
    class TextChange;
    void adopt(std::string text);

    std::shared_ptr<const ParsedDocument> latest_;
    std::shared_ptr<const ParsedDocument> lastGood_;
    std::shared_ptr<const ParsedDocument> prepared_;
    QUndoStack history_;
};

} // namespace espalier
