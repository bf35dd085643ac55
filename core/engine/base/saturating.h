#pragma once

#include <cstdint>

namespace espalier {

/// Sizes of shared trees and numbers of tuples can pass 64 bits; they stop at this value.
inline constexpr std::uint64_t saturated = UINT64_MAX;

constexpr std::uint64_t saturatingSum(std::uint64_t a, std::uint64_t b)
{
    return a > saturated - b ? saturated : a + b;
}

constexpr std::uint64_t saturatingProduct(std::uint64_t a, std::uint64_t b)
{
    return b != 0 && a > saturated / b ? saturated : a * b;
}

constexpr std::uint64_t saturatingPower(std::uint64_t base, std::uint64_t exponent)
{
    if (base <= 1)
        return exponent == 0 ? 1 : base;
    std::uint64_t power = 1;
    for (; exponent > 0 && power != saturated; --exponent)
        power = saturatingProduct(power, base);
    return power;
}

} // namespace espalier
