#pragma once

#include "engine/memory/visibility.h"
#include "engine/trace/sentence.h"

namespace espalier {

// Pieces of captions and of the text, in the user's own names.

/// The document spells `->`, `!=` and `!~` where a caption has →, ≠ and ≁.
enum class MemorySpelling : std::uint8_t { Caption, Document };

/// Variables that `names` lacks are called u, v, w and so on.
std::string memoryVariableName(std::span<const std::string> names, std::size_t variable);
/// "[h(u, v)]", "[c()]" or "[]".
Sentence memoryTermPhrase(const MemoryTerm& term, std::span<const std::string> names);
/// "=", "≁", or the relation's name, with "!" or "¬" before it if it is negated.
Sentence memorySignPhrase(const MemoryTest& test, MemorySpelling spelling);
/// " → q[u] if u ~ v", where `parent` may be empty.
Sentence memoryRightSidePhrase(const MemoryLabel& label, const Sentence& parent, std::span<const std::string> names,
                               MemorySpelling spelling);
/// "f(p[u], q[v]) → r[h(u, v)]".
Sentence memoryRulePhrase(const MemoryLabel& label, std::span<const std::string> children, std::string_view parent,
                          std::span<const std::string> names, MemorySpelling spelling);
Sentence memoryRulePhrase(const MemoryAutomaton& automaton, RuleId rule,
                          MemorySpelling spelling = MemorySpelling::Caption);

/// "push", "pop12", "int1" or, for a constant, "int0". These count from 1, as the paper does. A pop of an open
/// part is "pop1", and past 9 the numbers stand apart: "pop1_12".
std::string categoryWord(const MemoryCategory& category, std::size_t arity);
/// " ~", or " 2 ~ 3" unless the test is between the first child and the second. Empty without a test.
Sentence categoryTestPhrase(const std::optional<MemoryTest>& test, MemorySpelling spelling);
/// "PUSH", "POP12" or "INT1 ~".
std::string categoryTitle(const MemoryCategory& category, std::size_t arity);

/// "visibly, with shape tests".
std::string_view memoryClassTitle(MemoryClass automatonClass);
/// A clause that says how the rule breaks visibility.
Sentence visibilityFaultPhrase(const MemoryAutomaton& automaton, const VisibilityFault& fault);

} // namespace espalier
