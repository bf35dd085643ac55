#pragma once

#include "formats/document/object.h"

namespace espalier {

struct CrossCheck {
    /// How many verdicts were compared with another.
    std::size_t comparisonCount = 0;
    /// Each as a sentence with the operation and the tree.
    std::vector<std::string> contradictions;
};

/// Performs every operation on the document's objects, each for at most `seconds`, and compares verdicts, witnesses and
/// products with plain membership of the document's trees and of small ones.
CrossCheck crossCheck(const ParsedDocument& document, double seconds);

} // namespace espalier
