#pragma once

#include "engine/base/budget.h"

#include <string>

namespace espalier {

/// A bound on something that can grow exponentially, so that a computation stops before memory runs out.
struct SizeLimit {
    std::uint64_t most = 0;
    /// What is counted, in the plural.
    const char* things = "";

    /// Throws BudgetExceeded if `count` is past the limit.
    void check(std::uint64_t count) const
    {
        if (count > most)
            refuse();
    }

    [[noreturn]] void refuse() const
    {
        throw BudgetExceeded("it would take more than " + std::to_string(most) + " " + things);
    }
};

} // namespace espalier
