#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace espalier {

/// The length of the unquoted name that `text` starts with, or 0.
std::size_t bareNameLength(std::string_view text);

/// `text` in double quotes, with `"` and `\` escaped.
std::string quoted(std::string_view text);

/// The length of the quoted text that `text` starts with, quotes included, or 0 if its line ends first.
std::size_t quotedLength(std::string_view text);

/// Undoes `quoted`. A backslash before any other character stands for itself, as in "\alpha".
std::string unquoted(std::string_view text);

/// A name as the document format writes it: quoted only if it must be.
std::string writeName(std::string_view name);

/// `wanted`, or `wanted` with the lowest number from 2 on after it, whichever is not taken.
std::string freshName(const std::string& wanted, const std::function<bool(const std::string&)>& isTaken);

/// Replaces the TeX commands for Greek letters and common operators, such as `\alpha` and `\wedge`.
std::string expandTexCommands(std::string_view text);

} // namespace espalier
