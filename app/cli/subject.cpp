#include "app/cli/subject.h"

#include "formats/document/unfinished.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"
#include "operations/kinds.h"

namespace espalier::cli {
namespace {

Tree whole(Tree tree, const std::string& source, std::size_t line)
{
    if (tree.hasHoles())
        throw InputError(
            Diagnostic{Severity::Error, line, 1, "expected a whole tree, but this one has an empty slot '?'"}.format(
                source));
    return tree;
}

} // namespace

Subject::Subject(const std::string& operand, const Subject* earlier)
    : name_(operand),
      file_(earlier && earlier->name_.path == name_.path ? earlier->file_
                                                         : std::make_shared<const LoadedFile>(loadFile(name_.path)))
{
    requireValid(file_->document, name_.path);
    entry_ = selectObject(file_->document, name_);
    requireWhole(std::span(&entry_, 1), file_->document, name_.path);
}

const Kind& Subject::kind() const
{
    const Kind* kind = kindOf(object());
    if (!kind)
        throw fault(whyUnavailable(object()));
    return *kind;
}

const Operation& Subject::operation(std::string_view id) const
{
    const Operation* operation = findOperation(object(), id);
    operation = operation ? operation : findSearch(object(), nullptr, id);
    if (!operation)
        throw fault(whyUnavailable(object(), id));
    return *operation;
}

const Operation& Subject::operation(const Subject& second, std::string_view id) const
{
    const Operation* operation = findOperation(object(), second.object(), id);
    operation = operation ? operation : findSearch(object(), &second.object(), id);
    if (!operation)
        throw(findOperation(object(), id) ? second : *this).fault(whyUnavailable(object(), second.object(), id));
    return *operation;
}

InputError Subject::fault(const std::string& reason) const
{
    return InputError{name_.path + ": cannot use " + cited(entry_.name) + ": " + reason};
}

Tree Subject::treeFor(const std::string& argument, const std::string& source) const
{
    const DecodedText term = decodeText(argument);
    if (term.error)
        throw InputError(term.error->format(source));
    const Tree* named = findNamedTree(file_->document, entry_, term.text);
    return named ? whole(*named, source, 1) : readWholeTree(term.text, source, 1);
}

void requireWhole(std::span<const DocumentEntry> entries, const ParsedDocument& document, std::string_view path)
{
    ParsedDocument faults;
    for (const DocumentEntry& entry : entries)
        reportGaps(entry, document.text, Severity::Error, faults.diagnostics);
    requireValid(faults, path);
}

Tree readWholeTree(std::string_view term, const std::string& source, std::size_t line)
{
    try {
        return whole(parseTerm(term), source, line);
    } catch (const SyntaxError& error) {
        Diagnostic diagnostic = error.in(term);
        diagnostic.line += line - 1;
        throw InputError(diagnostic.format(source));
    }
}

} // namespace espalier::cli
