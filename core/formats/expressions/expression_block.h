#pragma once

#include "engine/expressions/expression.h"
#include "formats/document/block_reader.h"

namespace espalier {

BlockSyntax expressionSyntax();

/// An `expression` block.
class ExpressionBlock final : public Block {
public:
    std::string_view kind() const override { return expressionSyntax().keyword; }

    Expression expression;
};

/// The block in the document format, with no final line break.
std::string writeExpressionBlock(std::string_view name, const ExpressionBlock& block);

} // namespace espalier
