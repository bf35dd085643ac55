#pragma once

#include "engine/base/size_limit.h"

namespace espalier::logic {

/// Thrown when an attempt has used its allowance, so that another way can be tried.
class AllowanceUsedUp : public BudgetExceeded {
public:
    AllowanceUsedUp() : BudgetExceeded(i18n("it would take too long")) {}
};

/// Thrown when an attempt would hold too much memory. Another way may still succeed.
class TooMuchMemory : public BudgetExceeded {
public:
    using BudgetExceeded::BudgetExceeded;
};

/// The work and memory of one attempt, within the budget of the whole computation.
class Effort {
public:
    static constexpr std::uint64_t unlimited = UINT64_MAX;
    static constexpr std::uint64_t mostMegabytes = 700;
    /// What an entry of a hash table takes at worst, which is while the table grows.
    static constexpr std::uint64_t entryBytes = 56;

    explicit Effort(Budget& budget, std::uint64_t allowance = unlimited) : budget_(&budget), left_(allowance) {}

    /// Starts another attempt with the same data.
    void renew(Budget& budget, std::uint64_t allowance)
    {
        budget_ = &budget;
        left_ = allowance;
    }

    Budget& budget() const { return *budget_; }

    std::uint64_t left() const { return left_; }

    void spend(std::uint64_t units = 1)
    {
        if (left_ < units)
            throw AllowanceUsedUp();
        left_ -= units;
        budget_->spend(units);
    }

    void hold(std::uint64_t bytes)
    {
        held_ += bytes;
        if (held_ > mostMegabytes * 1'000'000)
            throw TooMuchMemory(i18n("it would take more than %1 MB of memory", mostMegabytes));
    }

    std::uint64_t held() const { return held_; }
    /// Gives back what was taken since `held()` was `mark`.
    void releaseTo(std::uint64_t mark) { held_ = mark; }

private:
    Budget* budget_;
    std::uint64_t left_;
    std::uint64_t held_ = 0;
};

} // namespace espalier::logic
