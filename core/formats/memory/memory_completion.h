#pragma once

#include "formats/memory/memory_block.h"
#include "formats/memory/memory_label_text.h"

namespace espalier {

class GraphEditor;

/// Throws EditError unless the rule's symbol is one label.
MemoryLabelDraft draftOfRule(const NamedRule& rule);

/// Fills in what a label leaves out, from the symbol's category and the memory symbols of the block.
/// Throws EditError if it does not fit that many children.
MemoryLabel completeMemoryLabel(const MemoryBlock& block, const MemoryLabelDraft& draft, std::size_t arity);

/// Adapts the label of a rule that now has `arity` children, and so another symbol.
void refitDraft(const MemoryBlock& block, MemoryLabelDraft& draft, std::size_t arity);

/// The categories that a symbol can be given. INT comes with each sort of test.
std::vector<MemoryCategory> offeredCategories(const MemoryBlock& block, const Symbol& symbol);

/// Declares the symbol's category, and rewrites those of its rules that have another. With none, it removes the
/// declaration. The editor's block must be a MemoryBlock.
void setMemoryCategory(GraphEditor& editor, const Symbol& symbol, const std::optional<MemoryCategory>& category);

} // namespace espalier
