#pragma once

#include "engine/base/budget.h"

#include <QObject>
#include <functional>
#include <memory>

namespace espalier {

/// Runs one piece of work at a time off the main thread. Starting again, cancelling or destroying the job
/// abandons the work under way: its budget is cancelled and its result is never delivered.
class Job : public QObject {
    Q_OBJECT

public:
    /// Runs on the main thread with the result.
    using Delivery = std::function<void()>;
    /// Runs on another thread, so it must own all it uses.
    using Work = std::function<Delivery(Budget&)>;

    using QObject::QObject;
    ~Job() override;

    void start(Work work);
    /// Delivers now if the work ends within the time, so that quick results do not flicker.
    void waitFor(int milliseconds);
    void cancel();
    bool isRunning() const { return current_ != nullptr; }

signals:
    void runningChanged(bool isRunning);
    /// The work threw.
    void failed(const QString& reason);

private:
    struct Run;
    void deliver(const std::shared_ptr<Run>& run);

    std::shared_ptr<Run> current_;
};

} // namespace espalier
