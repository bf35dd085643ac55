#pragma once

#include "engine/rewriting/system.h"
#include "formats/document/block_reader.h"

namespace espalier {

class BlockEditor;

BlockSyntax rewritingSyntax();

/// A `rewriting` block.
class RewritingBlock final : public Block {
public:
    std::string_view kind() const override { return rewritingSyntax().keyword; }

    rewriting::System system;
    /// For each rule the statements that have it; empty if the block was not read from text.
    IdVector<RuleId, std::vector<std::size_t>> ruleStatements;
};

/// The block in the document format, with no final line break. Reading it back keeps the ids of the rules.
std::string writeRewritingBlock(std::string_view name, const RewritingBlock& block);

/// The sides of a rule, which may have holes while it is being drawn.
struct RuleSides {
    Tree left;
    Tree right;
};

/// "g(b) -> h(b)".
std::string writeRuleSides(const RuleSides& sides);
/// Reads a typed rule, with the relaxed names of `parseTerm`. Throws SyntaxError.
RuleSides parseRuleSides(std::string_view text);

// Edits of a rewriting block.

/// Replaces a rule, or adds one if `rule` is none. New symbols join a declared alphabet.
void setRewriteRule(BlockEditor& editor, RuleId rule, const RuleSides& sides);
void removeRewriteRule(BlockEditor& editor, RuleId rule);

} // namespace espalier
