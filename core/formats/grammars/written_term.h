#pragma once

#include "formats/text/lexer.h"

#include <vector>

namespace espalier {

/// A node of a term as written. What its name means may show only later.
struct WrittenItem {
    std::string name;
    std::size_t offset = 0;
    std::uint32_t arity = 0;
};
/// In pre-order.
using WrittenTerm = std::vector<WrittenItem>;

// These throw SyntaxError. `expected` says what a name stands for.

WrittenItem readWrittenItem(Lexer& lexer, std::string_view expected);

/// Reads brackets and commas. `readNode(term)` appends a node, and returns whether children follow it.
template <class ReadNode> WrittenTerm readNested(Lexer& lexer, const ReadNode& readNode)
{
    WrittenTerm term;
    std::vector<std::size_t> open;
    do {
        if (readNode(term)) {
            open.push_back(term.size() - 1);
            continue;
        }
        for (; !open.empty(); open.pop_back()) {
            ++term[open.back()].arity;
            if (lexer.accept(','))
                break;
            lexer.expect(')', translatable("',' or ')'"));
        }
    } while (!open.empty());
    return term;
}

WrittenTerm readWrittenTerm(Lexer& lexer, std::string_view expected);

/// Reads distinct names in round brackets, if there are any. Errors call each a `noun`, and add the `hint`.
std::vector<std::string> readParameters(Lexer& lexer, const std::string& noun, const std::string& hint);

} // namespace espalier
