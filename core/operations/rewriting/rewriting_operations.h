#pragma once

#include "engine/rewriting/system.h"
#include "operations/operation.h"

namespace espalier {

/// The object must be a rewriting block.
const rewriting::System& rewritingSystemOf(const Object& object);

/// Rewriting a term by hand, shortest sequences, normal forms and the overlap of two terms.
std::vector<Operation> rewritingRuns();
/// Sentences, confluence and normalisation.
std::vector<Operation> rewritingQuestions();
/// Automata for the rewrite relations, normal forms, descendants and ancestors.
std::vector<Operation> rewritingConstructions();

/// "the sentence, column 7: expected …", as the outcome for text that cannot be read.
Outcome refuseTyped(std::string_view what, std::string_view text, const SyntaxError& error);

/// Draws the tree beside the step's own, unless it is too large.
void addAside(Step& step, Sentence title, const Tree& tree);

} // namespace espalier
