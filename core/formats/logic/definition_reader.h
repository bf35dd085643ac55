#pragma once

#include "engine/logic/formula.h"
#include "formats/logic/formula_lexer.h"

#include <map>

namespace espalier::logic {

/// Whether a variable of this name is a set: whether it starts with a capital, in any script.
bool namesASet(std::string_view name);

/// A `define` or `holds:` statement, up to its colon.
struct DefinitionHead {
    /// Empty for `holds:`, where a variable may be free without being declared.
    std::optional<FormulaToken> name;
    std::vector<FormulaToken> parameters;
    /// Where its formula starts.
    std::size_t body = 0;
};

/// What a formula can refer to.
struct Vocabulary {
    /// Sorted.
    std::vector<std::string_view> labels;
    std::vector<DefinitionHead> heads;
    std::map<std::string, std::size_t> indexOfName;
};

/// Reads the formula after one of the heads. Throws SyntaxError.
Definition readDefinition(std::string_view text, std::size_t head, const Vocabulary& vocabulary);

} // namespace espalier::logic
