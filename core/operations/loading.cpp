#include "operations/loading.h"

#include "formats/document/parser.h"
#include "formats/figures/embedded_source.h"
#include "formats/text/files.h"
#include "formats/text/unicode.h"
#include "operations/kinds.h"
#include "operations/text_formats.h"

#include <filesystem>

namespace espalier {
namespace {

LoadedFile unreadable(Diagnostic reason)
{
    LoadedFile file;
    file.document.diagnostics.push_back(std::move(reason));
    return file;
}

bool exists(const std::string& path)
{
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

/// Nothing if `extract` finds that the file is not a figure.
std::optional<LoadedFile> loadFigure(std::optional<std::string> (*extract)(std::string_view), std::string_view contents)
{
    std::optional<std::string> source;
    try {
        source = extract(contents);
    } catch (const std::runtime_error& error) {
        return unreadable({Severity::Error, 0, 0, error.what()});
    }
    if (!source)
        return std::nullopt;
    DecodedText decoded = decodeText(std::move(*source));
    LoadedFile file = decoded.error ? unreadable(*decoded.error)
                                    : LoadedFile{FileFormat::Figure, readDocument(std::move(decoded.text))};
    for (Diagnostic& note : file.document.diagnostics)
        note = {note.severity, 0, 0, i18n("%1 (line %2 of the figure's source)", note.message, note.line)};
    return file;
}

} // namespace

ParsedDocument readDocument(std::string text, const ParsedDocument* previous)
{
    std::vector<BlockSyntax> syntaxes;
    for (const Kind& kind : allKinds())
        syntaxes.push_back(kind.syntax);
    return parseDocument(std::move(text), syntaxes, previous);
}

LoadedFile loadBytes(std::string bytes)
{
    if (auto figure = loadFigure(sourceOfBinaryFigure, bytes))
        return std::move(*figure);
    DecodedText decoded = decodeText(std::move(bytes));
    if (decoded.error)
        return unreadable(*decoded.error);
    if (auto figure = loadFigure(sourceOfTextFigure, decoded.text))
        return std::move(*figure);
    LoadedFile file = loadText(std::move(decoded.text));
    if (decoded.warning)
        file.document.diagnostics.push_back(*decoded.warning);
    return file;
}

LoadedFile loadFile(const std::string& path)
{
    try {
        return loadBytes(readFile(path));
    } catch (const std::runtime_error& error) {
        return unreadable({Severity::Error, 0, 0, error.what()});
    } catch (const std::bad_alloc&) {
        return unreadable({Severity::Error, 0, 0, i18n("cannot read: memory ran out")});
    }
}

ParsedDocument asDocument(const LoadedFile& file)
{
    if (file.format == FileFormat::Espalier || file.format == FileFormat::Figure)
        return file.document;
    std::string text(emptyDocumentText);
    Budget unlimited;
    for (const DocumentEntry& entry : file.document.entries)
        text += "\n" +
                findConversion(*entry.object, entry.object->kind())->write(*entry.object, entry.name, unlimited) + "\n";
    ParsedDocument document = readDocument(std::move(text));
    for (const Diagnostic& note : file.document.diagnostics)
        document.diagnostics.push_back(
            {note.severity, 0, 0, i18n("%1 (line %2 of the imported file)", note.message, note.line)});
    return document;
}

std::string documentOf(std::string_view objectText)
{
    return std::string(emptyDocumentText).append("\n").append(objectText).append("\n");
}

void requireValid(const ParsedDocument& document, std::string_view path)
{
    std::string lines;
    for (const Diagnostic& diagnostic : document.diagnostics) {
        if (diagnostic.severity == Severity::Error)
            lines += (lines.empty() ? "" : "\n") + diagnostic.format(path);
    }
    if (!lines.empty())
        throw InputError(lines);
}

OperandName::OperandName(const std::string& operand) : path(operand)
{
    if (exists(operand))
        return;
    std::size_t mark = operand.find('#');
    while (mark != std::string::npos && !exists(operand.substr(0, mark)))
        mark = operand.find('#', mark + 1);
    if (mark == std::string::npos)
        mark = operand.rfind('#');
    if (mark != std::string::npos) {
        path = operand.substr(0, mark);
        object = normalised(operand.substr(mark + 1));
    }
}

const DocumentEntry& selectObject(const ParsedDocument& document, const OperandName& operand)
{
    std::vector<std::string_view> names;
    for (const DocumentEntry& entry : document.entries) {
        if (operand.object ? entry.name == *operand.object : !entry.as<TreeObject>())
            return entry;
        names.emplace_back(entry.name);
    }
    if (!operand.object)
        throw InputError(i18n("%1: there is no automaton in this file", operand.path));
    throw InputError(
        i18n("%1: there is no object %2%3", operand.path, cited(*operand.object), suggestion(*operand.object, names)));
}

const Tree* findNamedTree(const ParsedDocument& document, const DocumentEntry& subject, std::string_view text)
{
    const DocumentEntry* entry = document.find(normalised(text));
    const Kind* kind = kindOf(*subject.object);
    if (!entry || !entry->as<TreeObject>() ||
        (kind && kind->alphabet && kind->alphabet(*subject.object).find(entry->name, 0)))
        return nullptr;
    return &entry->as<TreeObject>()->tree;
}

} // namespace espalier
