#pragma once

#include "formats/logic/formula_block.h"
#include "operations/loading.h"

#include <stdexcept>

namespace espalier::testing {

/// The first object of a document. Throws if the text has an error.
inline DocumentEntry formulaEntry(const std::string& text)
{
    const ParsedDocument document = readDocument(text);
    if (const Diagnostic* error = document.firstError())
        throw std::runtime_error(error->format("formula") + " in " + text);
    return document.entries.at(0);
}

inline std::string formulaText(const std::string& holds, const std::string& alphabet = "a/0 b/0 g/1 f/2")
{
    return "formula F {\n  alphabet: " + alphabet + "\n  holds: " + holds + "\n}\n";
}

} // namespace espalier::testing
