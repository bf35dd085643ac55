#pragma once

#include "engine/expressions/expression.h"
#include "tests/reference/grammars.h"

namespace espalier::reference {

/// The spellings of the trees with at most `mostNodes` nodes that an expression denotes, found by substituting
/// sets of trees for ports. It may have up to ten ports.
std::set<std::string> denotedTrees(const Expression& expression, std::size_t mostNodes);

/// An expression over the small alphabet with two ports, which may be left open or be filled again inside.
Expression randomExpression(std::mt19937& random);

} // namespace espalier::reference
