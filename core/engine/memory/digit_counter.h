#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace espalier {

/// Calls `visit(digits)` for each list of numbers whose i-th is below `bounds[i]`, in lexicographic order,
/// until it returns false.
template <class Visit> void forEachDigits(std::span<const std::size_t> bounds, const Visit& visit)
{
    if (std::ranges::count(bounds, std::size_t{0}) > 0)
        return;
    std::vector<std::size_t> digits(bounds.size());
    while (visit(std::span<const std::size_t>(digits))) {
        std::size_t position = bounds.size();
        do {
            if (position-- == 0)
                return;
            digits[position] = (digits[position] + 1) % bounds[position];
        } while (digits[position] == 0);
    }
}

} // namespace espalier
