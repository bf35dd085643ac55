#include "engine/trees/alphabet.h"

namespace espalier {
namespace {

std::uint64_t hashOf(std::string_view name, std::size_t arity)
{
    return mixHash(hashText(name), arity);
}

} // namespace

SymbolId Alphabet::intern(std::string_view name, std::size_t arity)
{
    if (const SymbolId known = find(name, arity))
        return known;
    const SymbolId id(symbols_.size());
    index_.insert(hashOf(name, arity), id);
    symbols_.push_back({std::string(name), arity});
    return id;
}

SymbolId Alphabet::find(std::string_view name, std::size_t arity) const
{
    return index_.find(hashOf(name, arity),
                       [&](SymbolId id) { return symbols_[id].arity == arity && symbols_[id].name == name; });
}

IdVector<SymbolId, SymbolId> Alphabet::translationTo(const Alphabet& other) const
{
    IdVector<SymbolId, SymbolId> translation;
    for (const Symbol& symbol : symbols_)
        translation.push_back(other.find(symbol.name, symbol.arity));
    return translation;
}

} // namespace espalier
