#pragma once

#include "model/file_watch.h"
#include "model/journal.h"

class QWidget;

namespace espalier {

/// Guards the window's document against loss: journals it, follows its file, and asks before a save would
/// replace something that is not in the window.
class Safekeeping : public QObject {
    Q_OBJECT

public:
    Safekeeping(Document& document, QWidget* window);

    /// Tells it which document is in the window, after opening or saving.
    void follow(const Journal::Label& label);
    /// Whether a document may be written to `path`, having asked if need be.
    bool maySaveTo(const QString& path);
    /// Asks whether the file that the document was imported from may be replaced, if `path` is that file.
    bool mayReplaceImport(const QString& path);
    void setImportedPath(const QString& path) { importedPath_ = path; }

    /// Offers the work that crashed programs left, one document at a time, until the user takes one.
    /// `adopt` puts it into the window. Returns whether one was taken.
    bool offerRecovery(const std::function<void(const Journal::Orphan&)>& adopt);

signals:
    void announced(const QString& message);
    void troubled(const QString& message);

private:
    void takeChange(const std::string& bytes);
    /// Returns the index of the button that was pressed. The last one is the safe answer.
    int ask(const QString& title, const QString& question, const QStringList& answers);

    Document& document_;
    QWidget* window_;
    Journal::Label label_;
    QString importedPath_;
    Journal journal_;
    FileWatch watch_;
    Job reading_;
    bool isAsking_ = false;
};

} // namespace espalier
