#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace espalier {

/// A natural number of any size, with the little arithmetic that counting trees needs.
class Natural {
public:
    Natural() = default;
    static Natural one();

    bool isZero() const { return digits_.empty(); }
    Natural& operator+=(const Natural& other);
    /// `other` must not be larger.
    Natural& operator-=(const Natural& other);
    /// Neither factor may be this number itself.
    void addProduct(const Natural& left, const Natural& right);

    std::string decimal() const;
    /// The nearest double, or the largest finite one.
    double approximate() const;

private:
    static constexpr std::uint32_t base = 1'000'000'000;

    void addMultiple(const Natural& other, std::uint32_t factor, std::size_t shift);

    /// Least significant first, without leading zeros.
    std::vector<std::uint32_t> digits_;
};

} // namespace espalier
