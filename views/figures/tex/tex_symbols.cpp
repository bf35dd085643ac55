#include "views/figures/tex/tex_symbols.h"

#include <map>

namespace espalier {
namespace {

using Commands = std::map<char32_t, const char*>;

std::map<char32_t, TexSymbol> makeSymbols()
{
    std::map<char32_t, TexSymbol> symbols;
    const auto add = [&](TexSymbol::Mode mode, const Commands& commands) {
        for (const auto& [character, command] : commands)
            symbols[character] = {command, mode};
    };
    // clang-format off
    add(TexSymbol::Mode::Either, {
        {U'(', "("}, {U')', ")"}, {U'[', "["}, {U']', "]"}, {U',', ","}, {U'.', "."}, {U';', ";"}, {U'!', "!"},
        {U'?', "?"}, {U'/', "/"}, {U'@', "@"}, {U'#', "\\#"}, {U'%', "\\%"}, {U'&', "\\&"}, {U'_', "\\_"},
        {U'…', "\\ldots"}, {U'"', "\\texttt{\\char34}"}, {U'`', "\\texttt{\\char18}"}});
    add(TexSymbol::Mode::Text, {
        {U'-', "-"}, {U'\'', "'"}, {U'^', "\\textasciicircum"}, {U'–', "--"}, {U'—', "---"}, {U'‘', "`"},
        {U'’', "'"}, {U'“', "``"}, {U'”', "''"}, {U'ß', "\\ss"}, {U'æ', "\\ae"}, {U'Æ', "\\AE"}, {U'œ', "\\oe"},
        {U'Œ', "\\OE"}, {U'ø', "\\o"}, {U'Ø', "\\O"}, {U'ł', "\\l"}, {U'Ł', "\\L"}, {U'ı', "\\i"},
        {U'¡', "\\textexclamdown"}, {U'¿', "\\textquestiondown"}});
    add(TexSymbol::Mode::Math, {
        {U'\\', "\\backslash"}, {U'{', "\\{"}, {U'}', "\\}"}, {U'$', "\\$"}, {U'|', "|"}, {U'‖', "\\|"}, {U'′', "'"},
        {U'ο', "o"}, {U'°', "{^\\circ}"}, {U'⁺', "{^+}"}, {U'⁻', "{^-}"}, {U'ⁿ', "{^n}"}, {U'α', "\\alpha"},
        {U'β', "\\beta"}, {U'γ', "\\gamma"}, {U'δ', "\\delta"}, {U'ε', "\\varepsilon"}, {U'ϵ', "\\epsilon"},
        {U'ζ', "\\zeta"}, {U'η', "\\eta"}, {U'θ', "\\theta"}, {U'ϑ', "\\vartheta"}, {U'ι', "\\iota"},
        {U'κ', "\\kappa"}, {U'λ', "\\lambda"}, {U'μ', "\\mu"}, {U'µ', "\\mu"}, {U'ν', "\\nu"}, {U'ξ', "\\xi"},
        {U'π', "\\pi"}, {U'ρ', "\\rho"}, {U'σ', "\\sigma"}, {U'ς', "\\varsigma"}, {U'τ', "\\tau"},
        {U'υ', "\\upsilon"}, {U'φ', "\\varphi"}, {U'ϕ', "\\phi"}, {U'χ', "\\chi"}, {U'ψ', "\\psi"},
        {U'ω', "\\omega"}, {U'Γ', "\\Gamma"}, {U'Δ', "\\Delta"}, {U'Θ', "\\Theta"}, {U'Λ', "\\Lambda"},
        {U'Ξ', "\\Xi"}, {U'Π', "\\Pi"}, {U'Σ', "\\Sigma"}, {U'Υ', "\\Upsilon"}, {U'Φ', "\\Phi"}, {U'Ψ', "\\Psi"},
        {U'Ω', "\\Omega"}, {U'⊥', "\\bot"}, {U'⊤', "\\top"}, {U'¬', "\\neg"}, {U'∀', "\\forall"}, {U'∃', "\\exists"},
        {U'∅', "\\emptyset"}, {U'∞', "\\infty"}, {U'√', "\\surd"}, {U'ℓ', "\\ell"}, {U'ℵ', "\\aleph"},
        {U'∂', "\\partial"}, {U'∇', "\\nabla"}, {U'△', "\\triangle"}, {U'♯', "\\sharp"}, {U'♭', "\\flat"},
        {U'♣', "\\clubsuit"}, {U'♠', "\\spadesuit"}, {U'♡', "\\heartsuit"}, {U'♢', "\\diamondsuit"},
        {U'⟨', "\\langle"}, {U'⟩', "\\rangle"}, {U'⌊', "\\lfloor"}, {U'⌋', "\\rfloor"}, {U'⌈', "\\lceil"},
        {U'⌉', "\\rceil"}, {U'⋯', "\\cdots"}, {U'⋮', "\\vdots"}, {U'§', "\\mathsection"}, {U'¶', "\\mathparagraph"},
        {U'⁰', "{^0}"}, {U'₀', "{_0}"}, {U'¹', "{^1}"}, {U'₁', "{_1}"}, {U'²', "{^2}"}, {U'₂', "{_2}"},
        {U'³', "{^3}"}, {U'₃', "{_3}"}, {U'⁴', "{^4}"}, {U'₄', "{_4}"}, {U'⁵', "{^5}"}, {U'₅', "{_5}"},
        {U'⁶', "{^6}"}, {U'₆', "{_6}"}, {U'⁷', "{^7}"}, {U'₇', "{_7}"}, {U'⁸', "{^8}"}, {U'₈', "{_8}"},
        {U'⁹', "{^9}"}, {U'₉', "{_9}"}});
    add(TexSymbol::Mode::Operator, {
        {U'+', "+"}, {U'−', "-"}, {U'=', "="}, {U'<', "<"}, {U'>', ">"}, {U':', ":"}, {U'≁', "\\not\\sim"},
        {U'≢', "\\not\\equiv"}, {U'⊈', "\\not\\subseteq"}, {U'~', "\\sim"}, {U'*', "\\ast"}, {U'∗', "\\ast"},
        {U'∧', "\\wedge"}, {U'∨', "\\vee"}, {U'→', "\\to"}, {U'←', "\\leftarrow"}, {U'↔', "\\leftrightarrow"},
        {U'⇒', "\\Rightarrow"}, {U'⇐', "\\Leftarrow"}, {U'⇔', "\\Leftrightarrow"}, {U'↦', "\\mapsto"},
        {U'↑', "\\uparrow"}, {U'↓', "\\downarrow"}, {U'⇑', "\\Uparrow"}, {U'⇓', "\\Downarrow"}, {U'↗', "\\nearrow"},
        {U'↘', "\\searrow"}, {U'↙', "\\swarrow"}, {U'↖', "\\nwarrow"}, {U'⟶', "\\longrightarrow"},
        {U'⟹', "\\Longrightarrow"}, {U'·', "\\cdot"}, {U'⋅', "\\cdot"}, {U'×', "\\times"}, {U'✗', "\\times"},
        {U'✘', "\\times"}, {U'÷', "\\div"}, {U'±', "\\pm"}, {U'⊕', "\\oplus"}, {U'⊗', "\\otimes"}, {U'⊙', "\\odot"},
        {U'∘', "\\circ"}, {U'•', "\\bullet"}, {U'⋆', "\\star"}, {U'⋄', "\\diamond"}, {U'†', "\\dagger"},
        {U'∪', "\\cup"}, {U'∩', "\\cap"}, {U'⊎', "\\uplus"}, {U'⊔', "\\sqcup"}, {U'⊓', "\\sqcap"},
        {U'∖', "\\setminus"}, {U'∈', "\\in"}, {U'∉', "\\notin"}, {U'∋', "\\ni"}, {U'⊂', "\\subset"},
        {U'⊃', "\\supset"}, {U'⊆', "\\subseteq"}, {U'⊇', "\\supseteq"}, {U'⊑', "\\sqsubseteq"}, {U'≤', "\\leq"},
        {U'≥', "\\geq"}, {U'≠', "\\neq"}, {U'≡', "\\equiv"}, {U'≈', "\\approx"}, {U'≃', "\\simeq"}, {U'≅', "\\cong"},
        {U'∼', "\\sim"}, {U'≺', "\\prec"}, {U'≻', "\\succ"}, {U'⊢', "\\vdash"}, {U'⊣', "\\dashv"},
        {U'⊨', "\\models"}, {U'∣', "\\mid"}, {U'∥', "\\parallel"}, {U'◁', "\\triangleleft"},
        {U'▷', "\\triangleright"}});
    // clang-format on
    return symbols;
}

} // namespace

const TexSymbol* findTexSymbol(char32_t character)
{
    static const std::map<char32_t, TexSymbol> symbols = makeSymbols();
    const auto found = symbols.find(character);
    return found == symbols.end() ? nullptr : &found->second;
}

const char* findTexAccent(char32_t mark)
{
    static const Commands accents{{0x300, "\\`"}, {0x301, "\\'"}, {0x302, "\\^"}, {0x303, "\\~"},
                                  {0x304, "\\="}, {0x306, "\\u"}, {0x307, "\\."}, {0x308, "\\\""},
                                  {0x30A, "\\r"}, {0x30B, "\\H"}, {0x30C, "\\v"}, {0x327, "\\c"}};
    const auto found = accents.find(mark);
    return found == accents.end() ? nullptr : found->second;
}

} // namespace espalier
