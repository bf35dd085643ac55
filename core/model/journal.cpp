#include "model/journal.h"

#include "formats/text/files.h"
#include "model/qt_text.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>

namespace espalier {
namespace {

// A copy is one line of JSON, then the text of the document.

QDir folder()
{
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/espalier/unsaved";
}

std::string headOf(const Journal::Label& label)
{
    const QJsonObject head{
        {"title", label.title}, {"path", label.path}, {"fingerprint", QString::fromLatin1(label.fingerprint.toHex())}};
    return QJsonDocument(head).toJson(QJsonDocument::Compact).toStdString() + '\n';
}

} // namespace

void Journal::Orphan::remove() const
{
    QFile::remove(file);
}

Journal::Journal(Document& document)
    : document_(document), file_(folder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".journal")),
      lock_(file_ + ".lock")
{
    writer_.setMaxThreadCount(1);
    delay_.setSingleShot(true);
    delay_.setInterval(delayMilliseconds);
    connect(&delay_, &QTimer::timeout, this, &Journal::write);
    connect(&document, &Document::changed, this, &Journal::schedule);
    connect(&document.history(), &QUndoStack::cleanChanged, this,
            [this](bool isClean) { isClean ? write() : schedule(); });
}

Journal::~Journal()
{
    writer_.waitForDone();
    QFile::remove(file_);
}

void Journal::setLabel(Label label)
{
    label_ = std::move(label);
    schedule();
}

// Further edits do not put the write off, or steady typing would never be written.
void Journal::schedule()
{
    if (!delay_.isActive())
        delay_.start();
}

void Journal::write()
{
    delay_.stop();
    if (document_.history().isClean()) {
        if (lock_.isLocked())
            writer_.start([this] { QFile::remove(file_); });
        return;
    }
    if (!lock_.isLocked() && QDir().mkpath(folder().path())) {
        QFile::setPermissions(folder().path(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        lock_.tryLock();
    }
    // Writes that have not started are out of date.
    writer_.clear();
    writer_.start([this, head = headOf(label_), snapshot = document_.snapshot()] {
        try {
            writeFileAtomically(QFile::encodeName(file_).toStdString(), head + snapshot->text);
            hasFailed_ = false;
        } catch (const std::exception& error) {
            if (!hasFailed_.exchange(true))
                emit troubled(
                    tr("There is no copy to recover after a crash (%1). Save your work.").arg(toQt(error.what())));
        }
    });
}

bool Journal::flush()
{
    write();
    writer_.waitForDone();
    return !hasFailed_;
}

std::vector<Journal::Orphan> Journal::orphans()
{
    std::vector<Orphan> found;
    for (const QFileInfo& info : folder().entryInfoList({"*.journal"}, QDir::Files, QDir::Time)) {
        auto lock = std::make_unique<QLockFile>(info.filePath() + ".lock");
        // A lock is stale only when its process is gone, however old it is.
        lock->setStaleLockTime(0);
        QFile file(info.filePath());
        if (!lock->tryLock() || !file.open(QIODevice::ReadOnly))
            continue;
        const QJsonObject head = QJsonDocument::fromJson(file.readLine()).object();
        found.push_back({{head["title"].toString(), head["path"].toString(),
                          QByteArray::fromHex(head["fingerprint"].toString().toLatin1())},
                         info.lastModified(),
                         file.readAll().toStdString(),
                         info.filePath(),
                         std::move(lock)});
    }
    return found;
}

} // namespace espalier
