#pragma once

#include "engine/words/cfg.h"
#include "formats/document/block_reader.h"

namespace espalier::words {

BlockSyntax cfgSyntax();

/// A `word-cfg` block. The variables are the left sides, the start and those of `variables:`. Any other name is
/// split into characters, each a variable or a letter; in double quotes it is one terminal.
class CfgBlock final : public Block {
public:
    explicit CfgBlock(Cfg value) : grammar(std::move(value)), alphabet(treeAlphabet(grammar.letters())) {}
    std::string_view kind() const override { return cfgSyntax().keyword; }

    Cfg grammar;
    Alphabet alphabet;
    /// For each rule the first statement that has it; empty if the block was not read from text.
    IdVector<RuleId, std::size_t> ruleStatements;
};

/// The block in the document format, with no final line break. Reading it back keeps the ids of the rules.
std::string writeCfgBlock(std::string_view name, const CfgBlock& block);

} // namespace espalier::words
