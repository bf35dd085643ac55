#pragma once

#include "engine/memory/memory_phrases.h"

namespace espalier {

// What stands on a rule in the diagram: `f: push h`, `g: pop12 h/2`, `t: int1 ~`, `a`, or for a rule without a
// category `f: [u], [v] -> [h(u, u)] if u = v`. A user may leave out the colon, and all that the symbol's
// category settles.

/// A label as it was typed.
struct MemoryLabelDraft {
    std::string symbol;
    /// Without a test.
    std::optional<MemoryCategory> category = {};
    /// A memory symbol or, for an INT, a relation.
    std::optional<std::string> name = {};
    std::optional<std::size_t> nameArity = {};
    std::optional<MemoryTest> test = {};
    /// If the patterns are spelt out, this is all that counts.
    std::optional<MemoryLabel> spelt = {};
    /// The text that it was read from.
    std::string text = {};
};

/// One or more labels with semicolons between. Throws SyntaxError.
std::vector<MemoryLabelDraft> parseMemoryLabels(std::string_view text);

/// Leaves nothing out, so it reads back as the same label in any automaton.
std::string writeMemoryLabel(const MemoryLabel& label);
/// "[u], [v] → [h(u, u)] if u = v".
Sentence speltLabelPhrase(const MemoryLabel& label, std::span<const std::string> names, MemorySpelling spelling);

} // namespace espalier
