#pragma once

#include "formats/document/object.h"
#include "formats/text/lexer.h"

namespace espalier {

/// Reads the statements of one kind of block; the document parser deals with lines, braces, errors and
/// the fields that all kinds have. The `read` functions throw SyntaxError and stop at the statement's end.
class BlockReader {
public:
    virtual ~BlockReader() = default;

    /// The block being filled.
    virtual std::shared_ptr<Block> block() = 0;
    /// The kind's own fields. The names must outlive the block.
    virtual std::span<const std::string_view> fields() const = 0;
    virtual void readField(std::string_view field, Lexer& lexer) = 0;
    virtual void readRule(Lexer& lexer) = 0;
    /// The faults that show only once all statements are read.
    virtual std::vector<SyntaxError> finish() = 0;
};

/// Makes the reader for a block that starts at `origin` in the text.
using MakeBlockReader = std::unique_ptr<BlockReader> (*)(std::size_t origin);

struct BlockSyntax {
    std::string_view keyword;
    MakeBlockReader makeReader = nullptr;
};

} // namespace espalier
