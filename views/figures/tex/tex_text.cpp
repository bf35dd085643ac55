#include "views/figures/tex/tex_text.h"

#include "views/figures/tex/tex_symbols.h"
#include "views/picture/printable.h"
#include "views/picture/typeset.h"

#include <QRegularExpression>

namespace espalier {
namespace {

using Mode = TexSymbol::Mode;

/// A word, number, sign or subscript in TeX.
struct Atom {
    QString tex;
    Mode mode = Mode::Either;
    /// Part of a name, and so of a formula.
    bool isInName = false;

    bool isBlank() const { return tex == " "; }
    bool needsMath() const { return !isBlank() && (isInName || mode == Mode::Math || mode == Mode::Operator); }
    int nesting() const
    {
        return tex == "(" || tex == "[" || tex == "\\{" ? 1 : tex == ")" || tex == "]" || tex == "\\}" ? -1 : 0;
    }
};

bool isAsciiAlphanumeric(char32_t character)
{
    return character < 128 && QChar::isLetterOrNumber(character);
}

/// Such as `\'{e}`, or empty.
QString accented(char32_t character)
{
    const QString parts = QString::fromUcs4(&character, 1).normalized(QString::NormalizationForm_D);
    const char* accent =
        parts.size() == 2 && isAsciiAlphanumeric(parts[0].unicode()) ? findTexAccent(parts[1].unicode()) : nullptr;
    return accent ? QString(accent) + '{' + parts[0] + '}' : QString();
}

bool hasFont(char32_t character)
{
    return isAsciiAlphanumeric(character) || QChar::isSpace(character) || findTexSymbol(character) ||
           !accented(character).isEmpty();
}

/// Keeps a command from running into letters, and TeX from making one sign of two.
void append(QString& tex, const QString& more, bool isMath)
{
    static const QRegularExpression endsInCommand(R"(\\[A-Za-z]+$)");
    constexpr qsizetype longestCommand = 24;
    if (!tex.isEmpty() && !more.isEmpty()) {
        if (tex.back().isLetter() && endsInCommand.match(tex.right(longestCommand)).hasMatch())
            tex += !isMath ? "{}" : more[0].isLetter() ? " " : "";
        else if (!isMath && QString("-'`").contains(more[0]) &&
                 (tex.back() == more[0] || QString("!?").contains(tex.back())))
            tex += "{}";
    }
    tex += more;
}

std::vector<Atom> atomsOf(const NamePiece& piece, bool isInName, TexGlyphs& glyphs)
{
    const std::u32string text = piece.text.toStdU32String();
    std::vector<Atom> atoms;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        const char32_t first = text[at];
        const auto takeWhile = [&](auto belongs) {
            while (end < text.size() && belongs(text[end]))
                ++end;
            return QString::fromUcs4(&text[at], static_cast<qsizetype>(end - at));
        };
        end = at + 1;
        Atom& atom = atoms.emplace_back(Atom{" ", Mode::Either, isInName});
        if (isAsciiAlphanumeric(first)) {
            atom.tex = takeWhile(isAsciiAlphanumeric);
            if (std::ranges::all_of(atom.tex, [](QChar character) { return character.isDigit(); }))
                continue;
            atom.mode = isInName ? Mode::Math : Mode::Text;
            if (isInName && !piece.isItalic)
                atom.tex = "\\mathrm{" + atom.tex + '}';
        } else if (const TexSymbol* symbol = findTexSymbol(first)) {
            atom.tex = symbol->command;
            atom.mode = first == ':' && !isInName ? Mode::Text : symbol->mode;
        } else if (!hasFont(first)) {
            atom.tex = glyphs.draw(takeWhile(std::not_fn(hasFont)), piece.isItalic);
        } else if (!QChar::isSpace(first)) {
            atom.tex = piece.isItalic ? "\\textit{" + accented(first) + '}' : accented(first);
            atom.mode = Mode::Text;
        }
    }
    return atoms;
}

/// Operators keep TeX's spacing where blanks stood around them, and otherwise get none, as on screen.
QString formula(std::span<const Atom> atoms, bool mayBreak)
{
    constexpr std::size_t longestUnbroken = 24;
    const auto isSpaced = [&](std::size_t at) {
        return at > 0 && at < atoms.size() - 1 && atoms[at].mode == Mode::Operator && atoms[at - 1].isBlank() &&
               atoms[at + 1].isBlank();
    };
    QString tex;
    for (std::size_t at = 0; at < atoms.size(); ++at) {
        const Atom& atom = atoms[at];
        if (atom.isBlank()) {
            const bool followsComma = at > 0 && atoms[at - 1].tex == ",";
            tex += followsComma || isSpaced(at - 1) || isSpaced(at + 1) ? " " : "\\ ";
        } else if (atom.mode == Mode::Text) {
            append(tex, "\\textrm{" + atom.tex + '}', true);
        } else {
            append(tex,
                   atom.mode == Mode::Operator && atoms.size() > 1 && !isSpaced(at) ? '{' + atom.tex + '}' : atom.tex,
                   true);
        }
        if (mayBreak && atoms.size() > longestUnbroken && (atom.tex == "," || atom.tex == "("))
            tex += "\\allowbreak";
    }
    return tex;
}

/// A formula runs to its last name or sign before a word, and takes in the brackets that it has opened.
std::size_t endOfFormula(std::span<const Atom> atoms, std::size_t start, bool mayBreak)
{
    std::size_t end = start + 1;
    int depth = 0;
    for (std::size_t at = start; at < atoms.size() && (atoms[at].isInName || atoms[at].mode != Mode::Text); ++at) {
        const Atom& atom = atoms[at];
        const bool isNearOperator = at > start && at + 1 < atoms.size() &&
                                    (atoms[at - 1].mode == Mode::Operator || atoms[at + 1].mode == Mode::Operator);
        if (atom.isBlank() && mayBreak && depth <= 0 && !isNearOperator)
            break;
        const bool isOperand = at >= start + 2 && atom.tex[0].isDigit() && atoms[at - 2].mode == Mode::Operator;
        if (atom.needsMath() || isOperand || (atom.nesting() < 0 && depth > 0))
            end = at + 1;
        depth += atom.nesting();
    }
    return end;
}

QString translated(std::span<const Sentence::Phrase> phrases, bool isParagraph, TexGlyphs& glyphs)
{
    std::vector<Atom> atoms;
    for (const Sentence::Phrase& phrase : phrases) {
        const bool isName = phrase.role == Sentence::Role::Name;
        const std::vector<NamePiece> pieces = !isName       ? std::vector{NamePiece{printableText(phrase.text)}}
                                              : isParagraph ? namePieces(phrase.text, std::numeric_limits<int>::max())
                                                            : namePieces(phrase.text);
        for (const NamePiece& piece : pieces) {
            std::vector<Atom> own = atomsOf(piece, isName, glyphs);
            if (piece.isSubscript) {
                const QString index = formula(own, false);
                own = {{index.size() == 1 && index[0].isLetterOrNumber() ? '_' + index : "_{" + index + '}', Mode::Math,
                        true}};
            }
            atoms.insert(atoms.end(), own.begin(), own.end());
        }
    }
    constexpr qsizetype longestLine = 2000;
    QString tex;
    qsizetype lineStart = 0;
    for (std::size_t at = 0; at < atoms.size();) {
        if (atoms[at].needsMath()) {
            const std::size_t end = endOfFormula(atoms, at, isParagraph);
            tex += '$' + formula(std::span(atoms).subspan(at, end - at), isParagraph) + '$';
            at = end;
            continue;
        }
        const bool wouldBeLost = atoms[at].isBlank() && (at == 0 || at + 1 == atoms.size() || atoms[at - 1].isBlank());
        append(tex, wouldBeLost ? "\\ " : atoms[at].tex, false);
        ++at;
        // TeX cannot read a line of any length.
        if (tex.size() - lineStart > longestLine && at < atoms.size() && !atoms[at].isBlank()) {
            tex += "%\n";
            lineStart = tex.size();
        }
    }
    return tex;
}

} // namespace

QString TexText::label(std::span<const Sentence::Phrase> phrases)
{
    return translated(phrases, false, glyphs_);
}

QString TexText::paragraph(const Sentence& sentence)
{
    return translated(sentence.phrases(), true, glyphs_);
}

} // namespace espalier
