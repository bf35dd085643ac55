#include "app/cli/subject.h"

#include "engine/words/word.h"
#include "formats/document/unfinished.h"
#include "formats/text/unicode.h"
#include "operations/kinds.h"

#include <algorithm>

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
    // A word over the alphabet hides a tree of its name, as a constant does.
    const auto isKnown = [&](words::Letter letter) {
        return bool(kind().alphabet(object()).find(words::toUtf8(letter), 1));
    };
    const bool isHidden = named && kind().samples && std::ranges::all_of(words::fromUtf8(term.text), isKnown);
    return named && !isHidden ? whole(*named, source, 1) : readSample(term.text, source, 1);
}

void requireWhole(std::span<const DocumentEntry> entries, const ParsedDocument& document, std::string_view path)
{
    ParsedDocument faults;
    for (const DocumentEntry& entry : entries)
        reportGaps(entry, document.text, Severity::Error, faults.diagnostics);
    requireValid(faults, path);
}

Tree Subject::readSample(std::string_view text, const std::string& source, std::size_t line) const
{
    try {
        return whole(espalier::readSample(&object(), text), source, line);
    } catch (const SyntaxError& error) {
        Diagnostic diagnostic = error.in(text);
        diagnostic.line += line - 1;
        throw InputError(diagnostic.format(source));
    }
}

} // namespace espalier::cli
