#pragma once

#include "engine/branching/branching_automaton.h"
#include "formats/text/lexer.h"

#include <optional>

namespace espalier::branching {

/// What a rule does, by the names in it: all of the rule but its own states.
struct MoveLabel {
    enum class Pushed : std::uint8_t { Symbol, Counts, Pattern };
    /// A state of a count constraint, with the mark '*' or none; or a token of a regular expression, which has
    /// either a state or a mark.
    struct Item {
        std::optional<std::string> state;
        char mark = 0;
        Span span = {};
    };

    Action action = Action::Swap;
    /// The symbol that is read, or the stack symbol.
    std::optional<std::string> symbol = {};
    Pushed pushed = Pushed::Symbol;
    std::vector<Item> items = {};
    /// The two children of a branch, where a typed label names them.
    std::vector<std::string> children = {};
};

/// A whole rule, with the places of its names.
struct MoveTokens {
    Token from;
    /// Two for a branch, else one.
    std::vector<Token> targets;
    MoveLabel label;
    std::size_t symbolOffset = 0;
};

// The readers throw SyntaxError.

/// Reads `q -> f(p, r)`, `q => p`, `q => p push …` or `q => p pop …`.
MoveTokens readMove(Lexer& lexer, Model model);
/// Reads labels with semicolons or commas between: `f`, `f(p, r)`, `ε`, `push …` and `pop …`. No text is a swap.
std::vector<MoveLabel> parseMoveLabels(std::string_view text, Model model);

/// The text that `parseMoveLabels` reads. Count constraints that are equal get the same text.
std::string writeMoveLabel(const MoveLabel& label);
std::string writeMove(const std::string& from, std::span<const std::string> targets, const MoveLabel& label);

MoveLabel labelOf(const Automaton& automaton, const Transition& rule);

} // namespace espalier::branching
