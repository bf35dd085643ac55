// Debian's Qt is not built for the thread sanitizer, which therefore misses the ordering that Qt's thread pool,
// semaphore and event queue give. These stand in for Qt 6.4's functions and tell it. They must not be instrumented.

#include <QSemaphore>
#include <QThreadPool>
#include <cstdarg>
#include <dlfcn.h>

extern "C" void __tsan_acquire(void* address);
extern "C" void __tsan_release(void* address);

namespace {

template <class Function> Function* qtOwn(const char* mangledName)
{
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, mangledName));
}

class OrderedTask final : public QRunnable {
public:
    OrderedTask(std::function<void()> work, QThreadPool* pool) : work_(std::move(work)), pool_(pool) {}

    void run() override
    {
        __tsan_acquire(this);
        work_();
        work_ = nullptr;
        __tsan_release(pool_);
    }

private:
    std::function<void()> work_;
    QThreadPool* pool_;
};

} // namespace

void QThreadPool::start(std::function<void()> functionToRun, int priority)
{
    auto* task = new OrderedTask(std::move(functionToRun), this);
    __tsan_release(task);
    start(task, priority);
}

bool QThreadPool::waitForDone(int msecs)
{
    const bool isDone = qtOwn<bool(QThreadPool*, int)>("_ZN11QThreadPool11waitForDoneEi")(this, msecs);
    if (isDone)
        __tsan_acquire(this);
    return isDone;
}

void QSemaphore::release(int n)
{
    __tsan_release(this);
    qtOwn<void(QSemaphore*, int)>("_ZN10QSemaphore7releaseEi")(this, n);
}

bool QSemaphore::tryAcquire(int n, int timeout)
{
    const bool isAcquired = qtOwn<bool(QSemaphore*, int, int)>("_ZN10QSemaphore10tryAcquireEii")(this, n, timeout);
    if (isAcquired)
        __tsan_acquire(this);
    return isAcquired;
}

bool QMetaObject::invokeMethodImpl(QObject* object, QtPrivate::QSlotObjectBase* slot, Qt::ConnectionType type,
                                   void* ret)
{
    const auto ordered = [object, slot, ret] {
        __tsan_acquire(slot);
        void* arguments[] = {ret};
        slot->call(object, arguments);
        slot->destroyIfLastRef();
    };
    auto* wrapper = new QtPrivate::QFunctorSlotObjectWithNoArgs<std::remove_const_t<decltype(ordered)>, void>(ordered);
    __tsan_release(slot);
    return qtOwn<bool(QObject*, QtPrivate::QSlotObjectBase*, Qt::ConnectionType, void*)>(
        "_ZN11QMetaObject16invokeMethodImplEP7QObjectPN9QtPrivate15QSlotObjectBaseEN2Qt14ConnectionTypeEPv")(
        object, wrapper, type, nullptr);
}

extern "C" int __clone(int (*function)(void*), void* stack, int flags, void* argument, ...);

/// The sanitizer takes the vfork that starts a QProcess for a fork, and stops.
extern "C" int clone(int (*function)(void*), void* stack, int flags, void* argument, ...) noexcept
{
    std::va_list rest;
    va_start(rest, argument);
    int* const childHandle = va_arg(rest, int*);
    va_end(rest);
    return __clone(function, stack, flags, argument, childHandle, nullptr, nullptr);
}
