#pragma once

#include "model/document.h"

#include <QDateTime>
#include <QLockFile>
#include <QThreadPool>
#include <QTimer>
#include <optional>

namespace espalier {

/// Keeps a copy of a document's unsaved text on disk, so that it outlives a crash. The copy goes when the
/// document is saved, and when the journal is destroyed.
class Journal : public QObject {
    Q_OBJECT

public:
    /// From an edit to the start of its write.
    static constexpr int delayMilliseconds = 400;

    /// Which document a copy is of.
    struct Label {
        QString title;
        /// Empty if it was never saved.
        QString path;
        /// Of the file as it was last read or saved.
        QByteArray fingerprint;
    };

    /// A copy whose program has ended without removing it. No other program is offered it while this lives.
    struct Orphan {
        Label label;
        QDateTime time;
        std::string text;

        void remove() const;

        QString file;
        std::unique_ptr<QLockFile> lock;
    };

    explicit Journal(Document& document);
    ~Journal() override;

    void setLabel(Label label);
    /// Writes what is due, and waits for it. Returns whether the copy is up to date.
    bool flush();

    /// The newest first.
    static std::vector<Orphan> orphans();

signals:
    /// The copy cannot be written. Said once until it works again.
    void troubled(const QString& message);

private:
    void schedule();
    void write();

    Document& document_;
    Label label_;
    QString file_;
    QLockFile lock_;
    QTimer delay_;
    std::atomic<bool> hasFailed_ = false;
    /// One thread, so that writes and removals keep their order.
    QThreadPool writer_;
};

} // namespace espalier
