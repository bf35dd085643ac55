#include "engine/expressions/expression_phrases.h"
#include "formats/document/block_writer.h"
#include "formats/document/kind_fields.h"
#include "formats/expressions/expression_block.h"

namespace espalier {

std::string writeExpressionBlock(std::string_view name, const ExpressionBlock& block)
{
    const Expression& expression = block.expression;
    std::string body;
    appendAlphabet(body, expression.alphabet());
    if (expression.value())
        appendLine(body, "value: " + writePhrases(expressionPhrase(expression, expression.value(), SIZE_MAX)));
    return writeBlock(name, block, body);
}

} // namespace espalier
