#pragma once

#include "operations/loading.h"
#include "operations/operation.h"

namespace espalier::cli {

/// An operand, read and checked. Everything here throws InputError.
class Subject {
public:
    /// The file of `earlier`, if given, is not read again.
    explicit Subject(const std::string& operand, const Subject* earlier = nullptr);

    const DocumentEntry& entry() const { return entry_; }
    const Object& object() const { return *entry_.object; }
    const Kind& kind() const;
    /// These give a search where nothing decides the question.
    const Operation& operation(std::string_view id) const;
    const Operation& operation(const Subject& second, std::string_view id) const;
    /// The error for a request that does not fit this operand.
    InputError fault(const std::string& reason) const;

    /// The tree that an argument names in the operand's file, or else spells.
    Tree treeFor(const std::string& argument, const std::string& source) const;
    /// A term without holes, or an input in the kind's own notation. `source` and `line` say where it stands.
    Tree readSample(std::string_view text, const std::string& source, std::size_t line) const;

private:
    OperandName name_;
    std::shared_ptr<const LoadedFile> file_;
    DocumentEntry entry_;
};

/// Throws InputError if any of these entries of the document is unfinished.
void requireWhole(std::span<const DocumentEntry> entries, const ParsedDocument& document, std::string_view path);

} // namespace espalier::cli
