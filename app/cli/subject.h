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

    /// The tree that an argument names in the operand's file, or else spells as a term.
    Tree treeFor(const std::string& argument, const std::string& source) const;

private:
    OperandName name_;
    std::shared_ptr<const LoadedFile> file_;
    DocumentEntry entry_;
};

/// Throws InputError if any of these entries of the document is unfinished.
void requireWhole(std::span<const DocumentEntry> entries, const ParsedDocument& document, std::string_view path);

/// A term without holes. `source` and `line` say where it stands.
Tree readWholeTree(std::string_view term, const std::string& source, std::size_t line);

} // namespace espalier::cli
