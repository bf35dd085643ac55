#pragma once

#include "engine/logic/formula.h"
#include "engine/trace/sentence.h"

namespace espalier::logic {

/// `∃x. x ∈ X` or `exists x. x in X`.
enum class Script : std::uint8_t { Mathematics, Keyboard };

struct TextPiece {
    std::string text;
    /// A variable, a label or the name of a definition.
    bool isName = false;
    /// The smallest part that it belongs to.
    PartId part;
};

struct TextLine {
    std::size_t indent = 0;
    std::vector<TextPiece> pieces;
};

/// A subformula with the brackets that it needs, in lines of about `width` characters. Lines end only where
/// those of a document go on. It stops after about `mostCharacters`.
std::vector<TextLine> layOutFormula(const Definition& definition, PartId top, Script script, std::size_t width,
                                    std::size_t mostCharacters = SIZE_MAX);

/// `name(x, Y)`.
std::vector<TextPiece> headOf(const Definition& definition);

/// On one line, and cut short with an ellipsis.
Sentence subformulaPhrase(const Formula& formula, Subformula at, std::size_t mostCharacters = 60);

/// The parts of the subformula `top` are those from this one to `top`.
PartId firstPartOf(const Skeleton& skeleton, PartId top);

} // namespace espalier::logic
