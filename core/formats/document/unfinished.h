#pragma once

#include "formats/document/object.h"

namespace espalier {

/// A block that may lack something, as a drawing does while it is made. It can be read and edited, but not used.
class Unfinished {
public:
    struct Gap {
        /// Relative to the start of the block's text.
        std::size_t offset = 0;
        std::string message;
        /// The state at fault, if any.
        StateId state;
    };

    virtual ~Unfinished() = default;

    /// Empty when the block is whole.
    std::vector<Gap> gaps;
};

/// Empty for an object that is whole.
std::span<const Unfinished::Gap> gapsOf(const Object& object);

/// Appends the first few gaps of an entry of the document `text`.
void reportGaps(const DocumentEntry& entry, std::string_view text, Severity severity, std::vector<Diagnostic>& into);

} // namespace espalier
