#pragma once

#include "engine/base/i18n.h"

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace espalier {

/// A range of bytes in UTF-8 text.
struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;

    std::size_t length() const { return end - begin; }
    std::string_view of(std::string_view text) const { return text.substr(begin, length()); }
};

enum class Severity : std::uint8_t { Error, Warning, Note };

struct Diagnostic {
    Severity severity = Severity::Error;
    /// Both from 1, the column in characters. Line 0 means the file as a whole.
    std::size_t line = 0;
    std::size_t column = 0;
    std::string message;

    /// "FILE:LINE:COLUMN: message".
    std::string format(std::string_view file) const;
};

Diagnostic diagnosticAt(std::string_view text, std::size_t offset, std::string message,
                        Severity severity = Severity::Error);

/// Thrown by readers at the first byte they cannot take.
class SyntaxError : public std::runtime_error {
public:
    SyntaxError(std::size_t offset, const std::string& message) : std::runtime_error(message), offset_(offset) {}

    std::size_t offset() const { return offset_; }
    Diagnostic in(std::string_view text) const { return diagnosticAt(text, offset_, what()); }

private:
    std::size_t offset_;
};

/// `text` in quotation marks for a message, shortened if it is long.
std::string cited(std::string_view text);

/// "; did you mean 'x'?" for the candidate that is a slip away from `word`, else nothing.
std::string suggestion(std::string_view word, std::span<const std::string_view> candidates);

} // namespace espalier
