#pragma once

#include "formats/document/object.h"

#include <stdexcept>

namespace espalier {

/// An edit that cannot be made, with the reason for the user.
class EditError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// Each function returns the document's new text, changed only where it must be.

std::string withObjectAdded(const ParsedDocument& document, std::string_view objectText);
std::string withObjectReplaced(const ParsedDocument& document, const DocumentEntry& entry, std::string objectText);
std::string withObjectRemoved(const ParsedDocument& document, const DocumentEntry& entry);
/// Throws EditError if the name is taken.
std::string withObjectRenamed(const ParsedDocument& document, const DocumentEntry& entry, const std::string& name);
/// Replaces the term of the tree `name`, or adds that tree.
std::string withTree(const ParsedDocument& document, const std::string& name, const Tree& tree);

/// The text of `entry` under another name.
std::string renamedObjectText(const ParsedDocument& document, const DocumentEntry& entry, std::string_view name);

std::string freshObjectName(const ParsedDocument& document, const std::string& wanted);

} // namespace espalier
