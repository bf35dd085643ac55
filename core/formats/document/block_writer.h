#pragma once

#include "formats/document/object.h"

namespace espalier {

/// Appends an indented statement and its line break.
void appendLine(std::string& text, std::string_view line);

/// Appends a list field, unless it is empty. A long list becomes several fields, which add up.
void appendList(std::string& text, std::string_view field, const std::vector<std::string>& words);

/// The whole block, without a final line break: the kind's own statements amid the common fields.
std::string writeBlock(std::string_view name, const Block& block, std::string_view ownStatements);

} // namespace espalier
