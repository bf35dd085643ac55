#include "formats/document/object.h"

#include <algorithm>

namespace espalier {

const DocumentEntry* ParsedDocument::find(std::string_view name) const
{
    const auto found = std::ranges::find(entries, name, &DocumentEntry::name);
    return found == entries.end() ? nullptr : &*found;
}

const Diagnostic* ParsedDocument::firstError() const
{
    const auto found = std::ranges::find(diagnostics, Severity::Error, &Diagnostic::severity);
    return found == diagnostics.end() ? nullptr : &*found;
}

} // namespace espalier
