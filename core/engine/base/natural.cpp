#include "engine/base/natural.h"

#include <algorithm>
#include <limits>

namespace espalier {

Natural Natural::one()
{
    Natural result;
    result.digits_.push_back(1);
    return result;
}

Natural& Natural::operator+=(const Natural& other)
{
    addMultiple(other, 1, 0);
    return *this;
}

Natural& Natural::operator-=(const Natural& other)
{
    std::uint32_t borrow = 0;
    for (std::size_t at = 0; at < digits_.size(); ++at) {
        const std::uint32_t taken = borrow + (at < other.digits_.size() ? other.digits_[at] : 0);
        borrow = digits_[at] < taken ? 1 : 0;
        digits_[at] = digits_[at] + borrow * base - taken;
    }
    while (!digits_.empty() && digits_.back() == 0)
        digits_.pop_back();
    return *this;
}

void Natural::addProduct(const Natural& left, const Natural& right)
{
    for (std::size_t at = 0; at < right.digits_.size(); ++at)
        addMultiple(left, right.digits_[at], at);
}

void Natural::addMultiple(const Natural& other, std::uint32_t factor, std::size_t shift)
{
    if (factor == 0)
        return;
    std::uint64_t carry = 0;
    for (std::size_t at = 0; at < other.digits_.size() || carry > 0; ++at) {
        if (digits_.size() <= shift + at)
            digits_.resize(shift + at + 1);
        carry += digits_[shift + at] + (at < other.digits_.size() ? std::uint64_t{other.digits_[at]} * factor : 0);
        digits_[shift + at] = static_cast<std::uint32_t>(carry % base);
        carry /= base;
    }
}

std::string Natural::decimal() const
{
    if (isZero())
        return "0";
    std::string text = std::to_string(digits_.back());
    for (std::size_t at = digits_.size() - 1; at-- > 0;)
        text += std::to_string(base + digits_[at]).substr(1);
    return text;
}

double Natural::approximate() const
{
    double value = 0;
    for (std::size_t at = digits_.size(); at-- > 0;)
        value = value * base + digits_[at];
    return std::min(value, std::numeric_limits<double>::max());
}

} // namespace espalier
