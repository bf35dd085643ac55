#pragma once

#include "engine/grammars/grammar.h"
#include "formats/document/block_reader.h"

namespace espalier {

BlockSyntax grammarSyntax(Notation notation);

/// A `tree-grammar` or `word-grammar` block.
class GrammarBlock final : public Block {
public:
    explicit GrammarBlock(Grammar value) : grammar(std::move(value)) {}
    std::string_view kind() const override { return grammarSyntax(grammar.notation()).keyword; }

    Grammar grammar;
    /// For each rule the first statement that has it; empty if the block was not read from text.
    IdVector<RuleId, std::size_t> ruleStatements;
};

/// The block in the document format, with no final line break. Reading it back keeps the ids of the rules.
std::string writeGrammarBlock(std::string_view name, const GrammarBlock& block);

} // namespace espalier
