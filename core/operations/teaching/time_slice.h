#pragma once

#include "engine/base/budget.h"

#include <functional>
#include <optional>
#include <string>

namespace espalier::teaching {

/// Gives `work` a budget of its own that ends after `seconds`, or when `outer` does. Returns why the work was
/// stopped, or nothing if it finished. It does not throw when `outer` ends; the next `outer.check()` does.
std::optional<std::string> runWithin(double seconds, Budget& outer, const std::function<void(Budget&)>& work);

} // namespace espalier::teaching
