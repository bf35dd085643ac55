#include "operations/teaching/time_slice.h"

#include "engine/base/i18n.h"

#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

namespace espalier::teaching {
namespace {

/// Until it is stopped, books the inner work on `outer`, and cancels it when `outer` ends.
void relay(const std::stop_token& stop, Budget& inner, Budget& outer, std::optional<std::string>& outerReason)
{
    constexpr std::chrono::milliseconds interval(10);
    std::mutex mutex;
    std::condition_variable_any wake;
    std::unique_lock lock(mutex);
    std::uint64_t booked = 0;
    try {
        while (!wake.wait_for(lock, stop, interval, [&] { return stop.stop_requested(); })) {
            const std::uint64_t spent = inner.spent();
            outer.spend(spent - std::exchange(booked, spent));
            outer.check();
        }
    } catch (const BudgetExceeded& reason) {
        outerReason = reason.what();
        inner.cancel();
    }
}

} // namespace

std::optional<std::string> runWithin(double seconds, Budget& outer, const std::function<void(Budget&)>& work)
{
    Budget inner;
    inner.limitSeconds(seconds);
    std::optional<std::string> outerReason;
    try {
        outer.check();
        inner.check();
        const std::jthread watcher([&](const std::stop_token& stop) { relay(stop, inner, outer, outerReason); });
        work(inner);
        return std::nullopt;
    } catch (const BudgetExceeded& reason) {
        return outerReason.value_or(reason.what());
    } catch (const std::bad_alloc&) {
        return i18n("memory ran out");
    }
}

} // namespace espalier::teaching
