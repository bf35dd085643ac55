#pragma once

#include "engine/logic/skeleton.h"
#include "formats/logic/formula_lexer.h"

#include <unordered_map>

namespace espalier::logic {

/// Reads connectives and quantifiers; a logic derives from it to read its atoms. Tightest first: `!`, `&`, `|`,
/// `->` (to the right), `<->`. `exists x, y. …` and `forall x. …` reach as far right as they can. A formula that
/// nests deeper than `deepestNesting` is refused. Each parser reads one formula.
class ConnectiveParser {
public:
    explicit ConnectiveParser(FormulaLexer& lexer) : lexer_(lexer) {}
    virtual ~ConnectiveParser() = default;

    /// Reads to the end of the formula, which must be the lexer's `End`. Throws SyntaxError.
    Skeleton readFormula();

protected:
    /// Reads an atom, which starts with a name, and returns what becomes `Part::atom`.
    virtual std::size_t readAtom() = 0;

    FormulaLexer& lexer() { return lexer_; }
    /// The innermost variable of this name that is in scope, or none.
    VariableId findVariable(const std::string& name) const;
    /// Adds a free variable, which stays in scope. No variable of its name may be in scope.
    VariableId declareFree(const std::string& name);

private:
    /// Reads operands that are joined by connectives of this precedence or a tighter one.
    PartId readJoined(int loosest);
    PartId readOperand();
    PartId readQuantified(Connective quantifier);
    bool isAtKeyword(std::string_view word) const;
    VariableId bind(const std::string& name);
    PartId add(Part part);
    [[noreturn]] static void refuseNesting(std::size_t offset);

    FormulaLexer& lexer_;
    Skeleton skeleton_;
    IdVector<PartId, std::size_t> heights_;
    std::unordered_map<std::string, std::vector<VariableId>> scope_;
    std::size_t depth_ = 0;
};

} // namespace espalier::logic
