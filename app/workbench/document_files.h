#pragma once

#include "app/workbench/safekeeping.h"
#include "model/job.h"
#include "model/workspace.h"
#include "operations/operation.h"

#include <QWidget>

namespace espalier {

struct LoadedFile;

/// Opens and saves the window's document, and asks before anything unsaved is lost.
class DocumentFiles : public QObject {
    Q_OBJECT

public:
    DocumentFiles(Workspace& workspace, QWidget* window);

    /// Empty until the document is saved, also when it was imported.
    const QString& path() const { return path_; }
    const QString& title() const { return title_; }
    /// Where a file dialog should start, for a file named `name`.
    QString suggestedPath(const QString& name) const;
    bool isBusy() const { return job_.isRunning(); }
    static QStringList recentFiles();

    /// Starts an unsaved document. Returns false if the user would rather keep the open one.
    bool start(const QString& title, std::string text);
    void browse();
    /// Reads `FILE` or `FILE#NAME` in the background. A file with errors leaves the open document as it is.
    void open(const QString& operand);
    /// Asks for a file, and adds its objects to the open document.
    void addFromFile();
    /// Offers the unsaved work that a crash left, if there is any. Returns whether some is now in the window.
    bool offerRecovery();
    bool save();
    bool saveAs();
    /// Writes the subject in another tool's format.
    void exportAs(const Conversion& conversion);
    /// Whether the document may go, having asked about unsaved changes.
    bool mayClose();

signals:
    /// Another document is in the window.
    void opened();
    void nameChanged();
    /// The last chance to put what only the screen knows into the text.
    void aboutToSave();
    void announced(const QString& message);

private:
    void adopt(ParsedDocument document, const Journal::Label& label);
    void finishOpening(const QString& path, LoadedFile file, const QByteArray& fingerprint,
                       const std::optional<std::string>& object);
    QString askWhatToOpen(const QString& title) const;
    /// Reads the file in the background, in the document format whatever its own.
    void load(const QString& path, const std::function<void(LoadedFile&, const QByteArray& fingerprint)>& use);
    bool write(const QString& path);
    QString askWhereToSave(const QString& title, const QString& name, const QString& filter, const QString& suffix);
    void complain(const QString& title, const QString& message);
    void rememberOpenObjects() const;

    Workspace& workspace_;
    QWidget* window_;
    Safekeeping safekeeping_;
    Job job_;
    QString path_;
    QString title_;
};

} // namespace espalier
