#include "formats/document/document_edits.h"

#include "formats/text/names.h"
#include "formats/text/splice.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"

namespace espalier {

std::string withObjectAdded(const ParsedDocument& document, std::string_view objectText)
{
    std::string text = document.text;
    while (!text.empty() && !text.ends_with("\n\n"))
        text += '\n';
    return text.append(objectText) + '\n';
}

std::string withObjectReplaced(const ParsedDocument& document, const DocumentEntry& entry, std::string objectText)
{
    return applySplices(document.text, {{entry.span, std::move(objectText)}});
}

std::string withObjectRemoved(const ParsedDocument& document, const DocumentEntry& entry)
{
    const std::string_view text = document.text;
    Span removed = entry.span;
    if (lineEnd(text, removed.end) == removed.end && lineStart(text, removed.begin) == removed.begin) {
        removed.end = std::min(removed.end + 1, text.size());
        if (text.substr(0, removed.begin).ends_with("\n\n") && lineEnd(text, removed.end) == removed.end)
            --removed.begin;
    }
    return applySplices(text, {{removed, {}}});
}

std::string withObjectRenamed(const ParsedDocument& document, const DocumentEntry& entry, const std::string& name)
{
    if (normalised(name) != entry.name && document.find(normalised(name)))
        throw EditError(i18n("There is already an object %1.", cited(name)));
    return withObjectReplaced(document, entry, renamedObjectText(document, entry, name));
}

std::string withTree(const ParsedDocument& document, const std::string& name, const Tree& tree)
{
    const std::string term = writeTerm(tree, 100);
    const DocumentEntry* entry = document.find(normalised(name));
    if (!entry)
        return withObjectAdded(document, "tree " + writeName(name) + " = " + term);
    if (!entry->as<TreeObject>())
        throw EditError(i18n("%1 is not a tree.", cited(name)));
    const std::string_view head = entry->span.of(document.text).substr(0, entry->as<TreeObject>()->term.begin);
    return applySplices(document.text, {replaceStatement(document.text, entry->span, std::string(head) + term)});
}

std::string renamedObjectText(const ParsedDocument& document, const DocumentEntry& entry, std::string_view name)
{
    const Span nameSpan{entry.nameSpan.begin - entry.span.begin, entry.nameSpan.end - entry.span.begin};
    const std::string_view text = entry.span.of(document.text);
    const bool touchesKeyword = text[nameSpan.begin - 1] != ' ';
    return applySplices(text, {{nameSpan, (touchesKeyword ? " " : "") + writeName(name)}});
}

std::string freshObjectName(const ParsedDocument& document, const std::string& wanted)
{
    return freshName(wanted, [&](const std::string& name) { return document.find(name) != nullptr; });
}

} // namespace espalier
