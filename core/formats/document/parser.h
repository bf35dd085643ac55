#pragma once

#include "formats/document/block_reader.h"

namespace espalier {

inline constexpr std::size_t documentFormatVersion = 1;
inline constexpr std::string_view emptyDocumentText = "espalier 1\n";

/// Reads decoded text in the document format, going on after errors so as to report several.
/// An object whose text is the same as in `previous` is shared with it and not read again.
ParsedDocument parseDocument(std::string text, std::span<const BlockSyntax> kinds,
                             const ParsedDocument* previous = nullptr);

} // namespace espalier
