#pragma once

#include "engine/base/hash_index.h"

#include <string>
#include <string_view>

namespace espalier {

/// A name with an arity: `A/1` and `A/2` are two symbols.
struct Symbol {
    std::string name;
    std::size_t arity = 0;

    auto operator<=>(const Symbol&) const = default;
};

/// Distinct symbols, numbered in the order they were first seen.
class Alphabet {
public:
    SymbolId intern(std::string_view name, std::size_t arity);
    SymbolId find(std::string_view name, std::size_t arity) const;

    const Symbol& operator[](SymbolId id) const { return symbols_[id]; }
    std::size_t size() const { return symbols_.size(); }
    IdRange<SymbolId> ids() const { return IdRange<SymbolId>(symbols_.size()); }

    /// For each of these symbols, its id in `other`, or none.
    IdVector<SymbolId, SymbolId> translationTo(const Alphabet& other) const;

private:
    IdVector<SymbolId, Symbol> symbols_;
    HashIndex<SymbolId> index_;
};

} // namespace espalier
