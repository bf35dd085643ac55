#pragma once

#include "engine/words/word_automaton.h"
#include "formats/text/lexer.h"

namespace espalier::words {

// In a label each character is a letter or a stack symbol, blanks do not count, and ε and λ are nothing. Text in
// double quotes is read letter for letter, but is one symbol on the stack. `a-z` reads any one letter of a range.

/// Labels as they are typed on an arrow: `a, b, ε`, or with a stack `a, Z -> AZ | b, A -> ε`, where JFLAP's `;`
/// or a `/` may stand for the arrow. Throws SyntaxError.
std::vector<Label> parseLabels(std::string_view text, Storage storage);
/// The text that `parseLabels` reads as this one label.
std::string writeLabel(const Label& label, Storage storage);

std::string writeRead(const Label& label);
std::string writeStack(const StackWord& symbols);

struct MoveTokens {
    Token from;
    Label label;
    Token to;
};

/// Reads `p[a] -> q` or `p => q`, or with a stack `p[a, Z] -> q[AZ]` or `p[ε, Z] => q[]`. Throws SyntaxError.
MoveTokens readMove(Lexer& lexer, Storage storage);
std::string writeMove(std::string_view from, const Label& label, std::string_view to, Storage storage);

} // namespace espalier::words
