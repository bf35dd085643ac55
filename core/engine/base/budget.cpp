#include "engine/base/budget.h"

#include "engine/base/i18n.h"

#include <chrono>
#include <utility>

namespace espalier {
namespace {

double now()
{
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

} // namespace

void Budget::limitSeconds(double seconds)
{
    deadline_ = now() + seconds;
}

void Budget::check()
{
    spent_ += std::exchange(unchecked_, 0);
    if (cancelled_)
        throw BudgetExceeded(i18n("cancelled"));
    if (deadline_ != 0 && now() >= deadline_)
        throw BudgetExceeded(i18n("the time limit ran out"));
}

} // namespace espalier
