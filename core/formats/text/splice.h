#pragma once

#include "formats/text/diagnostic.h"

#include <vector>

namespace espalier {

/// Replaces a span of a text.
struct Splice {
    Span span;
    std::string replacement;
};

/// Spans refer to the text as given. Where they overlap, their union goes. Insertions at one place keep
/// their order.
std::string applySplices(std::string_view text, std::vector<Splice> splices);

/// The one splice, as short as can be, that turns `before` into `after`. It may split a character.
Splice spliceBetween(std::string_view before, std::string_view after);

std::size_t lineStart(std::string_view text, std::size_t offset);
/// The offset of the line's break, or the end of the text.
std::size_t lineEnd(std::string_view text, std::size_t offset);
bool isBlank(std::string_view text);

/// Replaces a statement. Comments inside it move to lines of their own above.
Splice replaceStatement(std::string_view text, Span statement, std::string_view replacement);
/// Removes a statement, and its line unless a comment or anything else is left there.
Splice removeStatement(std::string_view text, Span statement);

} // namespace espalier
