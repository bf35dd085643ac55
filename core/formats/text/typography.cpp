#include "formats/text/typography.h"

#include "formats/text/names.h"
#include "formats/text/splice.h"

#include <array>

namespace espalier {
namespace {

struct LookAlike {
    std::string_view fancy;
    std::string_view plain;
};

// Longer ones first. U+F0E0, U+F0E8 and U+F0AE are the arrows of the Wingdings and Symbol fonts.
constexpr auto lookAlikes = std::to_array<LookAlike>(
    {{"––>", "->"},    {"–>", "->"},     {"—>", "->"},     {"−>", "->"},     {"‐>", "->"}, {"‑>", "->"}, {"⟶", "->"},
     {"➔", "->"},      {"➜", "->"},      {"➝", "->"},      {"➞", "->"},      {"➙", "->"},  {"➡", "->"},  {"⭢", "->"},
     {"🡪", "->"},      {"🡢", "->"},      {"\uF0E0", "->"}, {"\uF0AE", "->"}, {"⟹", "=>"},  {"⇨", "=>"},  {"🡺", "=>"},
     {"\uF0E8", "=>"}, {"\uF0DE", "=>"}, {"⟷", "<->"},     {"–", "-"},       {"—", "-"},   {"−", "-"},   {"‐", "-"},
     {"‑", "-"},       {"“", "\""},      {"”", "\""},      {"„", "\""},      {"‘", "'"},   {"’", "'"}});

struct Finding {
    std::size_t offset = std::string_view::npos;
    LookAlike sign;

    explicit operator bool() const { return offset != std::string_view::npos; }
};

/// `from` must be outside quotes and comments.
Finding findLookAlike(std::string_view text, std::size_t from)
{
    constexpr unsigned char leastLeadByte = 0xE2;
    for (std::size_t at = from; at < text.size(); ++at) {
        if (text[at] == '#') {
            at = lineEnd(text, at);
        } else if (text[at] == '"') {
            at += std::max<std::size_t>(quotedLength(text.substr(at)), 1) - 1;
        } else if (static_cast<unsigned char>(text[at]) >= leastLeadByte) {
            for (const LookAlike& sign : lookAlikes) {
                if (text.substr(at).starts_with(sign.fancy))
                    return {at, sign};
            }
        }
    }
    return {};
}

/// Where the text that a curly quote opens ends, or npos. Its dashes and apostrophes are the user's own.
std::size_t closingQuote(std::string_view text, std::size_t from)
{
    for (std::size_t at = from; at < text.size() && text[at] != '\n'; ++at) {
        if (const std::string_view rest = text.substr(at);
            rest.starts_with("”") || rest.starts_with("“") || rest[0] == '"')
            return at;
    }
    return std::string_view::npos;
}

std::string contrast(const LookAlike& sign)
{
    return i18n("%1 is not the same as %2", cited(sign.fancy), cited(sign.plain));
}

} // namespace

std::optional<std::string> withPlainPunctuation(std::string_view text)
{
    std::string plain;
    std::size_t done = 0;
    while (const Finding found = findLookAlike(text, done)) {
        plain.append(text, done, found.offset - done).append(found.sign.plain);
        done = found.offset + found.sign.fancy.size();
        if (const std::size_t close = found.sign.plain == "\"" ? closingQuote(text, done) : text.npos;
            close != text.npos) {
            plain.append(text, done, close - done) += '"';
            done = close + (text[close] == '"' ? 1 : found.sign.fancy.size());
        }
    }
    return done == 0 ? std::nullopt : std::optional(plain.append(text, done));
}

std::string lookAlikeHint(std::string_view text)
{
    const Finding found = findLookAlike(text, 0);
    return found ? "; " + contrast(found.sign) : std::string();
}

std::optional<Diagnostic> lookAlikeWarning(std::string_view text, std::string_view consequence)
{
    const Finding found = findLookAlike(text, 0);
    if (!found)
        return std::nullopt;
    return diagnosticAt(text, found.offset, contrast(found.sign).append("; ").append(consequence), Severity::Warning);
}

} // namespace espalier
