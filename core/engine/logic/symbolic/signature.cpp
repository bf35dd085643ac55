#include "engine/logic/symbolic/signature.h"

#include "engine/base/size_limit.h"

#include <map>
#include <set>

namespace espalier::logic {

Signature::Signature(const Formula& formula) : alphabet_(&formula.alphabet), places_(formula.alphabet.size())
{
    constexpr SizeLimit levelLimit{20'000, translatable("places for children in the alphabet")};
    std::set<std::string_view> named;
    for (const Definition& definition : formula.definitions) {
        for (const TreeAtom& atom : definition.atoms) {
            if (atom.relation == Relation::Label)
                named.insert(atom.name);
        }
    }
    std::map<std::size_t, std::vector<SymbolId>> byArity;
    for (const SymbolId symbol : alphabet().ids())
        byArity[alphabet()[symbol].arity].push_back(symbol);

    for (const auto& [arity, symbols] : byArity) {
        levelLimit.check(levelCount() + arity);
        Rank rank{levelCount(), levelCount() + arity, {}};
        std::optional<std::size_t> unnamed;
        for (const SymbolId symbol : symbols) {
            const bool isNamed = named.contains(alphabet()[symbol].name);
            const std::size_t letter = isNamed ? rank.letters.size() : unnamed.value_or(rank.letters.size());
            if (letter == rank.letters.size())
                rank.letters.push_back(symbol);
            if (!isNamed)
                unnamed = letter;
            places_[symbol] = {ranks_.size(), letter};
        }
        rankOfLevel_.resize(rank.last + 1, ranks_.size());
        ranks_.push_back(std::move(rank));
        hasSiblings_ = arity >= 2;
    }
}

} // namespace espalier::logic
