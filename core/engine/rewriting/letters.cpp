#include "engine/rewriting/letters.h"

namespace espalier::rewriting {

std::string letterName(std::span<const SymbolId> letter)
{
    std::string name;
    for (const SymbolId symbol : letter)
        name.append(symbol ? std::to_string(symbol.index()) : "") += ';';
    return name;
}

IdVector<SymbolId, Letter> lettersOf(const Alphabet& alphabet)
{
    IdVector<SymbolId, Letter> letters(alphabet.size());
    for (const SymbolId id : alphabet.ids()) {
        SymbolId symbol;
        for (const char byte : alphabet[id].name) {
            if (byte == ';')
                letters[id].push_back(std::exchange(symbol, {}));
            else
                symbol = SymbolId((symbol ? symbol.index() * 10U : 0U) + static_cast<unsigned>(byte - '0'));
        }
    }
    return letters;
}

} // namespace espalier::rewriting
