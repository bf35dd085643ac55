#include "formats/foreign/timbuk_draft.h"

#include <array>

namespace espalier {
namespace {

constexpr auto isWordByte = [] {
    std::array<bool, 256> table{};
    for (const char byte : std::string_view("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"))
        table[static_cast<unsigned char>(byte)] = true;
    return table;
}();

/// Reads along a text that ends in a line break, so that no loop needs to look for the end.
struct PlainCursor {
    const char* at = nullptr;

    bool isAtWord() const { return isWordByte[static_cast<unsigned char>(*at)]; }
    std::string_view word()
    {
        const char* const begin = at;
        while (isAtWord())
            ++at;
        return {begin, at};
    }
    bool accept(char byte)
    {
        const bool found = *at == byte;
        at += found ? 1 : 0;
        return found;
    }
    void skipSpaces()
    {
        while (*at == ' ')
            ++at;
    }
};

/// Splits a line into its symbol, children and parent, and stops at its line break. False if it has another form.
bool splitPlainLine(PlainCursor& cursor, std::vector<std::string_view>& names)
{
    names.clear();
    const auto takeName = [&] {
        cursor.skipSpaces();
        return !names.emplace_back(cursor.word()).empty();
    };
    if (!takeName() || !cursor.accept('('))
        return false;
    do {
        if (!takeName())
            return false;
    } while (cursor.accept(','));
    if (!cursor.accept(')'))
        return false;
    cursor.skipSpaces();
    return cursor.accept('-') && cursor.accept('>') && takeName() && *cursor.at == '\n';
}

} // namespace

std::size_t TimbukDraft::readPlainLines(std::string_view text, std::size_t offset)
{
    if (offset >= text.size())
        return offset;
    std::vector<std::string_view> names;
    WordId symbol;
    for (PlainCursor cursor{&text[offset]}; splitPlainLine(cursor, names) && cursor.at++ != &text.back();) {
        // Anything but a name on the next line might go on with this rule.
        if (!cursor.isAtWord())
            break;
        if (!symbol || words[symbol] != names.front())
            symbol = words.intern(names.front());
        for (std::size_t at = 1; at + 1 < names.size(); ++at)
            children.push_back(automaton.addState(names[at]));
        rules.push_back({symbol, static_cast<std::uint32_t>(names.size() - 2), automaton.addState(names.back())});
        offset = static_cast<std::size_t>(cursor.at - 1 - text.data());
    }
    return offset;
}

void TimbukDraft::addRules(const Alphabet& ops)
{
    automaton.reserveRules(rules.size());
    IdVector<WordId, SymbolId> lastSymbol(words.size());
    std::span<const StateId> rest = children;
    for (const DraftRule& rule : rules) {
        if (const StateId source = silentSource(rule, ops)) {
            automaton.addRule({{}, std::span(&source, 1), rule.parent});
            continue;
        }
        SymbolId& symbol = lastSymbol[rule.symbol];
        if (!symbol || automaton.alphabet()[symbol].arity != rule.arity)
            symbol = automaton.addSymbol(words[rule.symbol], rule.arity);
        automaton.addRule({symbol, rest.first(rule.arity), rule.parent});
        rest = rest.subspan(rule.arity);
    }
}

StateId TimbukDraft::silentSource(const DraftRule& rule, const Alphabet& ops) const
{
    const StateId state = rule.isLoneName ? automaton.states().find(words[rule.symbol]) : StateId();
    if (!state || state.index() >= declared.size() || ops.find(words[rule.symbol], 0))
        return {};
    // Without `States`, `a -> a` for a final a can only be meant to read a constant.
    const bool isState =
        declared[state] == Declared::InStates || (declared[state] == Declared::AsFinal && state != rule.parent);
    return isState ? state : StateId();
}

} // namespace espalier
