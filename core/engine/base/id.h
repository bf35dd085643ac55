#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace espalier {

/// A dense index that cannot be mixed up with an index of another sort. A default id is "none".
template <class Tag> class Id {
public:
    constexpr Id() = default;
    constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

    constexpr std::uint32_t index() const { return index_; }
    constexpr explicit operator bool() const { return index_ != none; }
    constexpr auto operator<=>(const Id&) const = default;

private:
    static constexpr std::uint32_t none = UINT32_MAX;
    std::uint32_t index_ = none;
};

using StateId = Id<struct StateTag>;
using SymbolId = Id<struct SymbolTag>;
using RuleId = Id<struct RuleTag>;
using NodeId = Id<struct NodeTag>;
using StoreId = Id<struct StoreTag>;

/// The ids 0, 1, ..., count - 1, for range-based loops.
template <class IdType> class IdRange {
public:
    struct Iterator {
        std::size_t index;
        IdType operator*() const { return IdType(index); }
        void operator++() { ++index; }
        bool operator==(const Iterator&) const = default;
    };

    explicit IdRange(std::size_t count) : count_(count) {}
    Iterator begin() const { return {0}; }
    Iterator end() const { return {count_}; }

private:
    std::size_t count_;
};

/// A vector that only ids of one sort can index.
template <class IdType, class Value> class IdVector : public std::vector<Value> {
    using Base = std::vector<Value>;

public:
    using Base::Base;
    typename Base::reference operator[](IdType id) { return Base::operator[](id.index()); }
    typename Base::const_reference operator[](IdType id) const { return Base::operator[](id.index()); }
};

} // namespace espalier
