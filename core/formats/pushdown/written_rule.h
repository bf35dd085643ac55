#pragma once

#include "engine/pushdown/pushdown_automaton.h"
#include "formats/grammars/written_term.h"

namespace espalier::pushdown {

/// A rule by its names. A store is a term or a list of symbols, and has no items where it is written `[]`.
struct WrittenRule {
    struct Target {
        /// Its span is empty if it is not in the text.
        Token state;
        WrittenTerm store;
    };

    Token from;
    std::string top;
    std::vector<std::string> variables;
    /// Empty in a silent rule.
    WrittenTerm input;
    /// For each leaf of `input`, whether it stands for a subtree rather than a constant.
    std::vector<bool> isHole;
    std::vector<Target> targets;
};

// The readers throw SyntaxError.

WrittenRule readWrittenRule(Lexer& lexer, StoreShape shape);
/// Reads the top symbol and its variables into `rule`.
void readTop(Lexer& lexer, StoreShape shape, WrittenRule& rule);
/// Reads nothing unless the lexer is at a name.
WrittenTerm readStore(Lexer& lexer, StoreShape shape);

/// Both add the states and symbols that they need.
Term resolveStore(const WrittenTerm& store, std::span<const std::string> variables, PushdownAutomaton& automaton);
RuleId addWrittenRule(const WrittenRule& written, PushdownAutomaton& automaton);

/// The rule in the document's syntax.
std::string writeRule(const PushdownAutomaton& automaton, RuleId id);

} // namespace espalier::pushdown
