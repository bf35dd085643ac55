#pragma once

#include "engine/base/id.h"

#include <numeric>
#include <span>

namespace espalier {

/// A fixed list of values for each id, in two flat arrays.
template <class IdType, class Value> class Buckets {
public:
    Buckets() = default;

    /// `fill(put)` calls `put(id, value)` for each value. It runs twice, and must do the same both times.
    template <class Fill> Buckets(std::size_t idCount, const Fill& fill) : offsets_(idCount + 2)
    {
        fill([&](IdType id, const Value&) { ++offsets_[id.index() + 2]; });
        std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
        values_.resize(offsets_.back());
        fill([&](IdType id, const Value& value) { values_[offsets_[id.index() + 1]++] = value; });
    }

    std::span<const Value> operator[](IdType id) const
    {
        return {values_.data() + offsets_[id.index()], values_.data() + offsets_[id.index() + 1]};
    }

private:
    std::vector<std::uint32_t> offsets_;
    std::vector<Value> values_;
};

} // namespace espalier
