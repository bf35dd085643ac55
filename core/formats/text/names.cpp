#include "formats/text/names.h"

#include "formats/text/unicode.h"

#include <map>

namespace espalier {

std::size_t bareNameLength(std::string_view text)
{
    std::size_t length = 0;
    for (; length < text.size(); ++length) {
        const char byte = text[length];
        if (isAscii(byte)) {
            if (!isAsciiLetter(byte) && !isDigit(byte) && byte != '_' && byte != '\'')
                break;
        } else if (const auto rest = text.substr(length);
                   rest.starts_with("→") || rest.starts_with("⇒") || blankLength(rest) > 0) {
            break;
        }
    }
    return length;
}

std::string quoted(std::string_view text)
{
    std::string result = "\"";
    for (const char byte : text) {
        if (byte == '"' || byte == '\\')
            result += '\\';
        result += byte;
    }
    return result + '"';
}

std::size_t quotedLength(std::string_view text)
{
    for (std::size_t at = 1; at < text.size() && text[at] != '\0' && lineBreakLength(text.substr(at)) == 0; ++at) {
        if (text[at] == '"')
            return at + 1;
        if (text[at] == '\\' && at + 1 < text.size() && (text[at + 1] == '"' || text[at + 1] == '\\'))
            ++at;
    }
    return 0;
}

std::string unquoted(std::string_view text)
{
    std::string result;
    for (std::size_t at = 1; at + 1 < text.size(); ++at) {
        if (text[at] == '\\' && (text[at + 1] == '"' || text[at + 1] == '\\'))
            ++at;
        result += text[at];
    }
    return result;
}

std::string writeName(std::string_view name)
{
    return !name.empty() && bareNameLength(name) == name.size() ? std::string(name) : quoted(name);
}

std::string freshName(const std::string& wanted, const std::function<bool(const std::string&)>& isTaken)
{
    const std::string stem = !wanted.empty() && isDigit(wanted.back()) ? wanted + "_" : wanted;
    std::string name = wanted;
    for (std::size_t number = 2; isTaken(name); ++number)
        name = stem + std::to_string(number);
    return name;
}

std::string expandTexCommands(std::string_view text)
{
    // clang-format off
    static const std::map<std::string_view, std::string_view> characters{
        {"alpha", "α"}, {"beta", "β"}, {"gamma", "γ"}, {"delta", "δ"}, {"epsilon", "ε"}, {"varepsilon", "ε"},
        {"zeta", "ζ"}, {"eta", "η"}, {"theta", "θ"}, {"iota", "ι"}, {"kappa", "κ"}, {"lambda", "λ"}, {"mu", "μ"},
        {"nu", "ν"}, {"xi", "ξ"}, {"pi", "π"}, {"rho", "ρ"}, {"sigma", "σ"}, {"tau", "τ"}, {"upsilon", "υ"},
        {"phi", "φ"}, {"varphi", "φ"}, {"chi", "χ"}, {"psi", "ψ"}, {"omega", "ω"}, {"Gamma", "Γ"}, {"Delta", "Δ"},
        {"Theta", "Θ"}, {"Lambda", "Λ"}, {"Xi", "Ξ"}, {"Pi", "Π"}, {"Sigma", "Σ"}, {"Phi", "Φ"}, {"Psi", "Ψ"},
        {"Omega", "Ω"}, {"wedge", "∧"}, {"land", "∧"}, {"and", "∧"}, {"vee", "∨"}, {"lor", "∨"}, {"or", "∨"},
        {"neg", "¬"}, {"lnot", "¬"}, {"not", "¬"}, {"bot", "⊥"}, {"top", "⊤"}, {"cdot", "·"}, {"times", "×"},
        {"oplus", "⊕"}, {"otimes", "⊗"}, {"circ", "∘"}, {"bullet", "•"}, {"star", "⋆"}, {"ast", "∗"},
        {"square", "□"}, {"Box", "□"}, {"emptyset", "∅"}, {"infty", "∞"}, {"cup", "∪"}, {"cap", "∩"},
        {"forall", "∀"}, {"exists", "∃"}, {"leq", "≤"}, {"geq", "≥"}, {"neq", "≠"}, {"sqrt", "√"}};
    // clang-format on
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        std::size_t end = at + 1;
        if (text[at] == '\\') {
            while (end < text.size() && isAsciiLetter(text[end]))
                ++end;
        }
        const auto known = characters.find(text.substr(at + 1, end - at - 1));
        result += known == characters.end() ? text.substr(at, end - at) : known->second;
        at = end;
    }
    return result;
}

} // namespace espalier
