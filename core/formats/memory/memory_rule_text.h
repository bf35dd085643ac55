#pragma once

#include "engine/base/name_table.h"
#include "engine/memory/memory_automaton.h"
#include "engine/trace/sentence.h"
#include "formats/text/lexer.h"

namespace espalier {

// The pieces of a `memory` block. The readers throw SyntaxError.

/// Reads the patterns, result and test of one label, numbering its variables.
class MemoryLabelReader {
public:
    explicit MemoryLabelReader(Lexer& lexer) : lexer_(lexer) {}

    /// Reads `[h(u, v)]`.
    void readPattern();
    /// Reads `[u]` and any `if u ~ v`.
    void readResultAndTest();

    /// The label for a symbol with a child for each pattern.
    MemoryLabel take(std::string symbolName);
    std::vector<std::string> variableNames() const;
    /// Where the test's sign or relation stands.
    std::size_t signOffset() const { return signOffset_; }

private:
    using VariableId = Id<struct MemoryVariableTag>;
    enum class Side : std::uint8_t { Left, Right };

    MemoryTerm readTerm(Side side);
    std::size_t variableOf(const Token& name, Side side);

    Lexer& lexer_;
    NameTable<VariableId> variables_;
    MemoryLabel label_;
    std::size_t signOffset_ = 0;
};

struct MemoryRuleTokens {
    Token symbol;
    std::vector<Token> children;
    Token parent;
    MemoryLabel label;
    std::vector<std::string> variableNames;
    std::size_t signOffset = 0;
};

/// Reads `f(p[u], q[v]) -> r[u] if u ~ v`.
MemoryRuleTokens readMemoryRule(Lexer& lexer);

/// Takes `push`, `pop12`, `int1` or the like in either letter case, unless it is quoted.
std::optional<MemoryCategory> acceptCategoryWord(Lexer& lexer);
/// Reads a test between children: `~`, `!=` or `R` for the first two, else `2 ~ 3`.
MemoryTest readChildTest(Lexer& lexer);
/// Whether the lexer is at a sign such as `~` or `≠`, or at a child's number before a sign or relation.
bool isAtChildTest(const Lexer& lexer);
/// Why a symbol of this arity cannot have the category, as a clause; else empty.
std::string categoryMisfit(const MemoryCategory& category, const Symbol& symbol);

/// Reads the value of a `category:` field, `f/2 int1 ~`.
std::pair<Symbol, MemoryCategory> readDeclaredCategory(Lexer& lexer);
/// The whole field.
std::string writeDeclaredCategory(const Symbol& symbol, const MemoryCategory& category);

/// As `writePhrases`, but on one line.
std::string writeMemoryPhrases(const Sentence& sentence);

} // namespace espalier
