#pragma once

#include "engine/trees/tree.h"
#include "formats/text/lexer.h"

namespace espalier {

// Terms: `f(a, g(b))`. `?` is a hole. `@1=g(b)` names a subtree and a later `@1` repeats it.

/// Reads one term and leaves the lexer after it. Throws SyntaxError.
Tree readTerm(Lexer& lexer);

/// Reads a text that is one term, with the relaxed names of Lexer::Mode::Typed. Throws SyntaxError.
Tree parseTerm(std::string_view text);

/// A tree that shares subtrees is written out in full up to this many nodes, and with `@` beyond.
inline constexpr std::uint64_t largestUnfoldedTerm = 100'000;

/// The term in the document's syntax, on one line. A long term may instead be broken inside brackets, into
/// lines of about `lineWidth` bytes.
std::string writeTerm(const Tree& tree, std::size_t lineWidth = SIZE_MAX);

} // namespace espalier
