#pragma once

#include "engine/expressions/expression.h"
#include "engine/trace/sentence.h"

namespace espalier {

/// "$p".
Sentence portPhrase(const Expression& expression, PortId port);

/// A subexpression in the document's syntax with the fewest brackets, cut off with "…" after `most` operators.
Sentence expressionPhrase(const Expression& expression, SubexpressionId id, std::size_t most = 48);

/// How deep brackets nest in that phrase, for each subexpression.
IdVector<SubexpressionId, std::size_t> nestingDepths(const Expression& expression);

/// "$p" for a port; "e1", "e2", ... for the others in order.
IdVector<StateId, std::string> subexpressionNames(const Expression& expression);

} // namespace espalier
