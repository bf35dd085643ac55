#pragma once

#include <atomic>
#include <cstdint>
#include <stdexcept>

namespace espalier {

/// Thrown when a computation is cancelled or passes a limit. The answer is then `unknown`.
class BudgetExceeded : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Lets a computation be timed out, cancelled and watched. One thread spends; any may cancel or watch.
class Budget {
public:
    void limitSeconds(double seconds);
    void cancel() { cancelled_ = true; }
    bool isCancelled() const { return cancelled_; }

    /// Counts work, and now and then throws BudgetExceeded if the computation must stop.
    void spend(std::uint64_t units = 1)
    {
        unchecked_ += units;
        if (unchecked_ >= checkInterval)
            check();
    }

    /// Throws BudgetExceeded if the computation must stop.
    void check();

    /// Units of work done so far, for progress displays.
    std::uint64_t spent() const { return spent_; }

private:
    static constexpr std::uint64_t checkInterval = 4096;

    std::atomic<bool> cancelled_ = false;
    std::atomic<std::uint64_t> spent_ = 0;
    std::uint64_t unchecked_ = 0;
    double deadline_ = 0; ///< Seconds on the steady clock; 0 for none.
};

} // namespace espalier
