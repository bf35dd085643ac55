#pragma once

#include "engine/walking/walking_automaton.h"
#include "formats/text/lexer.h"

namespace espalier {

// The two spellings of what a walking rule does: in a rule, `q[f/2, 0] -> p[up]`, and on an arrow, `f/2, 0: up`.
// The readers throw SyntaxError.

struct WalkingRuleTokens {
    Token from;
    Instruction instruction;
    Token to;
    /// Where the test of the symbol starts.
    std::size_t labelOffset = 0;
};

WalkingRuleTokens readWalkingRule(Lexer& lexer);
std::string writeWalkingRule(std::string_view from, const Instruction& instruction, std::string_view to);

/// One or more labels, as `WalkingBlock::parseLabels` describes them.
std::vector<Instruction> parseInstructions(std::string_view text, const Alphabet& alphabet);
std::string writeLabel(const Instruction& instruction);

} // namespace espalier
