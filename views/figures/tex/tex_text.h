#pragma once

#include "engine/trace/sentence.h"
#include "views/figures/tex/tex_glyphs.h"

#include <span>

namespace espalier {

/// Turns sentences into TeX, with names and the signs between them as mathematics. Every character is
/// translated, so nothing that a user wrote can act as a command.
class TexText {
public:
    /// Names are cut short as on screen.
    QString label(std::span<const Sentence::Phrase> phrases);
    /// Names are whole, and TeX can break the lines.
    QString paragraph(const Sentence& sentence);

    /// The macros that the texts so far need.
    const QString& definitions() const { return glyphs_.definitions(); }

private:
    TexGlyphs glyphs_;
};

} // namespace espalier
