#include "operations/text_formats.h"

#include "formats/foreign/timbuk.h"
#include "formats/foreign/vtf.h"
#include "formats/text/typography.h"
#include "operations/kinds.h"

namespace espalier {
namespace {

LoadedFile loadAsWritten(std::string text)
{
    for (const Kind& kind : allKinds()) {
        for (const Importer& importer : kind.importers) {
            if (importer.recognises(text))
                return {FileFormat::Other, importer.read(text)};
        }
    }
    if (looksLikeVtf(text))
        return {FileFormat::Vtf, readVtf(text)};
    if (looksLikeTimbuk(text))
        return {FileFormat::Timbuk, readTimbuk(text)};
    return {FileFormat::Espalier, readDocument(std::move(text))};
}

} // namespace

LoadedFile loadText(std::string text)
{
    std::optional<std::string> plain = withPlainPunctuation(text);
    if (!plain)
        return loadAsWritten(std::move(text));
    LoadedFile file = loadAsWritten(text);
    if (!file.document.firstError()) {
        // In XML such signs are the content of labels and notes.
        if (text.find("<structure") == std::string::npos)
            file.document.diagnostics.push_back(*lookAlikeWarning(text, i18n("here it is read as part of a name")));
        return file;
    }
    LoadedFile mended = loadAsWritten(std::move(*plain));
    if (mended.document.firstError())
        return file;
    mended.document.diagnostics.push_back(
        *lookAlikeWarning(text, i18n("this file is read with plain quotes, dashes and arrows")));
    return mended;
}

} // namespace espalier
