#include "app/workbench/document_files.h"

#include "formats/text/files.h"
#include "model/qt_text.h"
#include "operations/loading.h"

#include <QCryptographicHash>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace espalier {
namespace {

std::string nativePath(const QString& path)
{
    return QFile::encodeName(path).toStdString();
}

QString settingsKey(const QString& path)
{
    return "openObjects/" + QCryptographicHash::hash(path.toUtf8(), QCryptographicHash::Sha1).toHex();
}

void rememberFile(const QString& path)
{
    constexpr qsizetype mostRecent = 10;
    QSettings settings;
    QStringList recent = DocumentFiles::recentFiles();
    recent.removeAll(path);
    recent.prepend(path);
    while (recent.size() > mostRecent)
        settings.remove(settingsKey(recent.takeLast()));
    settings.setValue("recentFiles", recent);
    settings.setValue("folder", QFileInfo(path).path());
}

} // namespace

DocumentFiles::DocumentFiles(Workspace& workspace, QWidget* window)
    : workspace_(workspace), window_(window), safekeeping_(workspace.document(), window), title_(tr("Untitled"))
{
    safekeeping_.follow({title_});
    connect(&safekeeping_, &Safekeeping::announced, this, &DocumentFiles::announced);
    connect(&safekeeping_, &Safekeeping::troubled, &workspace, &Workspace::refuse);
    connect(&job_, &Job::failed, this, [this](const QString& reason) { complain(tr("That did not work"), reason); });
}

QStringList DocumentFiles::recentFiles()
{
    return QSettings().value("recentFiles").toStringList();
}

QString DocumentFiles::suggestedPath(const QString& name) const
{
    return QDir(QSettings().value("folder", QDir::currentPath()).toString()).filePath(QString(name).replace('/', '-'));
}

void DocumentFiles::adopt(ParsedDocument document, const Journal::Label& label)
{
    path_ = label.path;
    title_ = label.title;
    safekeeping_.follow(label);
    safekeeping_.setImportedPath({});
    workspace_.document().reset(std::move(document));
    emit opened();
    emit nameChanged();
}

bool DocumentFiles::start(const QString& title, std::string text)
{
    if (!mayClose())
        return false;
    job_.cancel();
    adopt(readDocument(std::move(text)), {title});
    return true;
}

bool DocumentFiles::offerRecovery()
{
    return safekeeping_.offerRecovery(
        [this](const Journal::Orphan& orphan) { adopt(readDocument(orphan.text), orphan.label); });
}

QString DocumentFiles::askWhatToOpen(const QString& title) const
{
    return QFileDialog::getOpenFileName(window_, title, suggestedPath({}),
                                        tr("All files (*);;Espalier documents (*.espalier)"));
}

void DocumentFiles::load(const QString& path, const std::function<void(LoadedFile&, const QByteArray&)>& use)
{
    emit announced(tr("Reading %1…").arg(path));
    job_.start([this, path, use](Budget&) -> Job::Delivery {
        auto file = std::make_shared<LoadedFile>();
        QByteArray fingerprint;
        try {
            std::string bytes = readFile(nativePath(path));
            fingerprint = FileWatch::fingerprintOf(bytes);
            *file = loadBytes(std::move(bytes));
        } catch (const std::runtime_error& error) {
            file->document.diagnostics.push_back({Severity::Error, 0, 0, error.what()});
        }
        if (file->format != FileFormat::Espalier && !file->document.firstError())
            file->document = asDocument(*file);
        return [this, file, fingerprint, use] {
            emit announced({});
            use(*file, fingerprint);
        };
    });
}

void DocumentFiles::browse()
{
    if (const QString path = askWhatToOpen(tr("Open")); !path.isEmpty())
        open(path);
}

void DocumentFiles::open(const QString& operand)
{
    const OperandName name(nativePath(operand));
    const QString path = QFileInfo(QFile::decodeName(name.path.c_str())).absoluteFilePath();
    load(path, [this, path, object = name.object](LoadedFile& file, const QByteArray& fingerprint) {
        finishOpening(path, std::move(file), fingerprint, object);
    });
}

void DocumentFiles::addFromFile()
{
    const QString path = askWhatToOpen(tr("Add the objects of a file"));
    if (path.isEmpty())
        return;
    load(path, [this, path](const LoadedFile& file, const QByteArray& /*fingerprint*/) {
        if (const Diagnostic* error = file.document.firstError())
            complain(tr("Cannot read the file"), toQt(error->format(path.toStdString())));
        else
            workspace_.addObjects(file.document);
    });
}

void DocumentFiles::finishOpening(const QString& path, LoadedFile file, const QByteArray& fingerprint,
                                  const std::optional<std::string>& object)
{
    const bool isNative = file.format == FileFormat::Espalier;
    if (const Diagnostic* error = file.document.firstError()) {
        QMessageBox box(QMessageBox::Warning, tr("Cannot open the file"), toQt(error->format(path.toStdString())),
                        QMessageBox::Close, window_);
        box.setTextFormat(Qt::PlainText);
        box.setDefaultButton(QMessageBox::Close);
        // A document may have been saved with an error in its text, and must not be locked out for it.
        const QPushButton* repair = isNative && !file.document.text.empty()
                                        ? box.addButton(tr("Repair its text"), QMessageBox::ActionRole)
                                        : nullptr;
        box.exec();
        if (!repair || box.clickedButton() != repair)
            return;
    }
    if (!mayClose())
        return;
    const QFileInfo info(path);
    rememberFile(path);
    adopt(std::move(file.document),
          isNative ? Journal::Label{info.fileName(), path, fingerprint} : Journal::Label{info.completeBaseName()});
    safekeeping_.setImportedPath(isNative ? QString() : path);
    for (const QString& name : QSettings().value(settingsKey(path)).toStringList())
        workspace_.open(name.toStdString());
    if (object && !workspace_.document().lastGood().find(*object))
        workspace_.refuse(tr("There is no object %1 in this file.").arg(toQt(*object)));
    else if (object)
        workspace_.open(*object);
    if (!isNative)
        emit announced(tr("Imported %1. Saving makes a new Espalier document.").arg(info.fileName()));
}

bool DocumentFiles::save()
{
    return path_.isEmpty() ? saveAs() : write(path_);
}

bool DocumentFiles::saveAs()
{
    const QString path = askWhereToSave(tr("Save"), title_, tr("Espalier documents (*.espalier)"), "espalier");
    return !path.isEmpty() && write(path);
}

QString DocumentFiles::askWhereToSave(const QString& title, const QString& name, const QString& filter,
                                      const QString& suffix)
{
    QFileDialog dialog(window_, title, suggestedPath(name.endsWith('.' + suffix) ? name : name + '.' + suffix), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().at(0) : QString();
}

bool DocumentFiles::write(const QString& path)
{
    if (!safekeeping_.maySaveTo(path))
        return false;
    emit aboutToSave();
    try {
        writeFileAtomically(nativePath(path), workspace_.document().text());
    } catch (const std::runtime_error& error) {
        complain(tr("Cannot save"),
                 tr("%1: %2\n\nYour work is still open. Try saving somewhere else.").arg(path, toQt(error.what())));
        return false;
    }
    path_ = path;
    title_ = QFileInfo(path).fileName();
    safekeeping_.follow({title_, path, FileWatch::fingerprintOf(workspace_.document().text())});
    workspace_.document().history().setClean();
    rememberFile(path);
    rememberOpenObjects();
    emit nameChanged();
    emit announced(tr("Saved %1.").arg(path));
    return true;
}

void DocumentFiles::exportAs(const Conversion& conversion)
{
    const DocumentEntry subject = workspace_.subject();
    const QString suffix = toQt(conversion.fileSuffix);
    const QString path =
        askWhereToSave(tr("Export"), toQt(subject.name), translated(conversion.title) + " (*." + suffix + ')', suffix);
    if (path.isEmpty() || !safekeeping_.mayReplaceImport(path))
        return;
    job_.start([this, subject, path, write = conversion.write](Budget& budget) -> Job::Delivery {
        writeFileAtomically(nativePath(path), write(*subject.object, subject.name, budget));
        return [this, path] { emit announced(tr("Exported %1.").arg(path)); };
    });
}

bool DocumentFiles::mayClose()
{
    rememberOpenObjects();
    if (workspace_.document().history().isClean())
        return true;
    QMessageBox box(QMessageBox::Question, tr("Unsaved changes"), tr("Save the changes to %1?").arg(title_),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    box.setTextFormat(Qt::PlainText);
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void DocumentFiles::complain(const QString& title, const QString& message)
{
    QMessageBox box(QMessageBox::Warning, title, message, QMessageBox::Close, window_);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

void DocumentFiles::rememberOpenObjects() const
{
    if (!path_.isEmpty())
        QSettings().setValue(settingsKey(path_),
                             QStringList{toQt(workspace_.subject().name), toQt(workspace_.treeEntry().name)});
}

} // namespace espalier
