#include "model/file_watch.h"

#include "formats/text/files.h"

#include <QCryptographicHash>
#include <QFileInfo>

namespace espalier {
namespace {

std::optional<std::string> contentsOf(const QString& path)
{
    try {
        // Reading a pipe or a device could wait for ever.
        return QFileInfo(path).isFile() ? std::optional(readFile(QFile::encodeName(path).toStdString())) : std::nullopt;
    } catch (const std::runtime_error&) {
        return std::nullopt;
    }
}

} // namespace

FileWatch::FileWatch()
{
    calm_.setSingleShot(true);
    calm_.setInterval(250);
    connect(&calm_, &QTimer::timeout, this, &FileWatch::look);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &calm_, qOverload<>(&QTimer::start));
    // Editors replace a file rather than write to it, which ends a watch on the file itself.
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (watcher_.files().isEmpty() && !calm_.isActive())
            calm_.start();
    });
}

QByteArray FileWatch::fingerprintOf(std::string_view bytes)
{
    return QCryptographicHash::hash(QByteArrayView(bytes.data(), std::ssize(bytes)), QCryptographicHash::Md5);
}

void FileWatch::watch(const QString& path, const QByteArray& fingerprint)
{
    job_.cancel();
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty())
        watcher_.removePaths(watched);
    path_ = path;
    fingerprint_ = fingerprint;
    isGone_ = false;
    if (path.isEmpty())
        return;
    watcher_.addPaths({path, QFileInfo(path).absolutePath()});
    // It may have changed since it was read.
    calm_.start();
}

bool FileWatch::hasChanged() const
{
    const auto bytes = contentsOf(path_);
    return bytes && fingerprintOf(*bytes) != fingerprint_;
}

void FileWatch::look()
{
    if (path_.isEmpty())
        return;
    if (watcher_.files().isEmpty() && QFileInfo::exists(path_))
        watcher_.addPath(path_);
    job_.start([this, path = path_, known = fingerprint_](Budget&) -> Job::Delivery {
        auto bytes = std::make_shared<const std::optional<std::string>>(contentsOf(path));
        return [this, bytes, isSame = *bytes && fingerprintOf(**bytes) == known] {
            const bool wasGone = std::exchange(isGone_, !*bytes);
            if (isGone_ && !wasGone)
                emit vanished();
            else if (!isGone_ && !isSame)
                emit changed(**bytes);
        };
    });
}

} // namespace espalier
