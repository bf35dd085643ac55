#pragma once

#include "formats/text/diagnostic.h"

#include <optional>

namespace espalier {

// Word processors and slides turn quotes, dashes and arrows into look-alikes. Those are legal in names, so a text
// is read as it stands first, and with plain punctuation only if that fails. Comments and text in straight
// double quotes are left alone.

/// The text with a plain sign for each look-alike; none if it has no look-alike.
std::optional<std::string> withPlainPunctuation(std::string_view text);

/// "; '–' is not the same as '-'" for the first look-alike, else nothing.
std::string lookAlikeHint(std::string_view text);

/// A warning at the first look-alike, which starts by naming it and goes on with `consequence`.
std::optional<Diagnostic> lookAlikeWarning(std::string_view text, std::string_view consequence);

} // namespace espalier
