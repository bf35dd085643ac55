#pragma once

#include "model/job.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace espalier {

/// Notices when a file's contents stop being the ones last read or written here.
class FileWatch : public QObject {
    Q_OBJECT

public:
    FileWatch();

    static QByteArray fingerprintOf(std::string_view bytes);

    /// An empty path ends the watch.
    void watch(const QString& path, const QByteArray& fingerprint);
    const QByteArray& fingerprint() const { return fingerprint_; }
    /// Reads the file now. A missing file has nothing to lose, and does not count as changed.
    bool hasChanged() const;

signals:
    /// Repeats at each further event in the folder, until `watch` is told the new fingerprint.
    void changed(const std::string& bytes);
    void vanished();

private:
    void look();

    QString path_;
    QByteArray fingerprint_;
    bool isGone_ = false;
    QFileSystemWatcher watcher_;
    /// Lets another program finish writing.
    QTimer calm_;
    Job job_;
};

} // namespace espalier
