#pragma once

#include "engine/logic/formula.h"
#include "formats/document/block_reader.h"

namespace espalier {

BlockSyntax formulaSyntax();

/// A `formula` block. The spans of its parts are relative to the start of the block's text.
class FormulaBlock final : public Block {
public:
    std::string_view kind() const override { return formulaSyntax().keyword; }

    logic::Formula formula;
};

/// The block in the document format, with no final line break.
std::string writeFormulaBlock(std::string_view name, const FormulaBlock& block);

} // namespace espalier
