#pragma once

#include "engine/base/budget.h"
#include "engine/base/i18n.h"

#include <string>

namespace espalier {

/// A bound on something that can grow exponentially, so that a computation stops before memory runs out.
struct SizeLimit {
    std::uint64_t most = 0;
    /// What is counted, in the plural; `translatable`.
    const char* things = "";

    /// Throws BudgetExceeded if `count` is past the limit.
    void check(std::uint64_t count) const
    {
        if (count > most)
            refuse();
    }

    [[noreturn]] void refuse() const
    {
        throw BudgetExceeded(i18n("it would take more than %1 %2", most, i18n(things)));
    }
};

} // namespace espalier
