#pragma once

#include "operations/operation.h"

namespace espalier {

/// The operations that need only `Kind::toFinite`, from emptiness to minimisation. An operand that is not a
/// finite automaton is translated first, and the outcome names the translation as what the steps speak of.
std::vector<Operation> languageOperations();
/// Its two halves.
std::vector<Operation> languageQuestions();
std::vector<Operation> languageConstructions();

/// To bottom-up, top-down, Timbuk and VTF, through `Kind::toFinite`.
std::vector<Conversion> languageConversions();

/// A kind's own operations, then the language operations whose ids are not among them.
std::vector<Operation> withLanguageOperations(std::vector<Operation> own);

} // namespace espalier
