#pragma once

#include "formats/document/object.h"

namespace espalier {

enum class FileFormat : std::uint8_t { Espalier, Timbuk, Vtf, Other, Figure };

struct LoadedFile {
    FileFormat format = FileFormat::Espalier;
    /// For another tool's format it has entries and diagnostics, but no text. For a figure it is the
    /// source that the figure carries.
    ParsedDocument document;
};

/// Parses the document format with all known kinds. See `parseDocument`.
ParsedDocument readDocument(std::string text, const ParsedDocument* previous = nullptr);

/// Decodes bytes and reads them in the format that their content shows. Faults become diagnostics.
LoadedFile loadBytes(std::string bytes);
LoadedFile loadFile(const std::string& path);

/// The objects of another tool's file, written in the document format and read back. Keeps the notes.
ParsedDocument asDocument(const LoadedFile& file);

/// A whole document that holds one object.
std::string documentOf(std::string_view objectText);

/// Bad input, as lines of the form "FILE:LINE:COLUMN: message".
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws InputError with all the errors of the document, if it has any.
void requireValid(const ParsedDocument& document, std::string_view path);

/// `FILE` or `FILE#NAME`. A path that exists is taken whole, even with a "#" in it.
struct OperandName {
    explicit OperandName(const std::string& operand);

    std::string path;
    std::optional<std::string> object;
};

/// The named object, or the first one that is not a tree. Throws InputError if there is none.
const DocumentEntry& selectObject(const ParsedDocument& document, const OperandName& operand);

/// The tree of the document that `text` names, or null. A constant of `subject` hides a tree of its name.
const Tree* findNamedTree(const ParsedDocument& document, const DocumentEntry& subject, std::string_view text);

} // namespace espalier
