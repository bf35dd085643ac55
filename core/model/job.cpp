#include "model/job.h"

#include <QCoreApplication>
#include <QPointer>
#include <QSemaphore>
#include <QThreadPool>

namespace espalier {

struct Job::Run {
    QPointer<Job> owner;
    Budget budget;
    QSemaphore finished;
    Delivery delivery;
    QString failure;
};

Job::~Job()
{
    if (current_)
        current_->budget.cancel();
}

void Job::start(Work work)
{
    // Jobs may wait on the layout helper or be slow to notice a cancel, and must not queue behind each other.
    constexpr int leastThreads = 16;
    QThreadPool* pool = QThreadPool::globalInstance();
    pool->setMaxThreadCount(std::max(pool->maxThreadCount(), leastThreads));

    if (current_)
        current_->budget.cancel();
    current_ = std::make_shared<Run>();
    current_->owner = this;
    pool->start([run = current_, work = std::move(work)] {
        try {
            run->delivery = work(run->budget);
        } catch (const std::bad_alloc&) {
            run->failure = tr("memory ran out");
        } catch (const std::exception& error) {
            run->failure = QString::fromUtf8(error.what());
        }
        run->finished.release();
        if (!run->budget.isCancelled())
            QMetaObject::invokeMethod(QCoreApplication::instance(), [run] {
                if (run->owner)
                    run->owner->deliver(run);
            });
    });
    emit runningChanged(true);
}

void Job::waitFor(int milliseconds)
{
    if (const auto run = current_; run && run->finished.tryAcquire(1, milliseconds))
        deliver(run);
}

void Job::cancel()
{
    if (const auto run = std::exchange(current_, nullptr)) {
        run->budget.cancel();
        emit runningChanged(false);
    }
}

void Job::deliver(const std::shared_ptr<Run>& run)
{
    if (run != current_)
        return;
    current_.reset();
    emit runningChanged(false);
    if (run->delivery)
        run->delivery();
    else if (!run->failure.isEmpty())
        emit failed(run->failure);
}

} // namespace espalier
