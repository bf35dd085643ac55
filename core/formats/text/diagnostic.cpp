#include "formats/text/diagnostic.h"

#include "formats/text/unicode.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace espalier {
namespace {

std::size_t editDistance(std::string_view from, std::string_view to)
{
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t at = 1; at < row.size(); ++at) {
            const std::size_t substituted = diagonal + (letter == to[at - 1] ? 0 : 1);
            diagonal = row[at];
            row[at] = std::min({substituted, row[at] + 1, row[at - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string Diagnostic::format(std::string_view file) const
{
    std::string text(file);
    if (line > 0)
        text += ":" + std::to_string(line) + ":" + std::to_string(column);
    text += severity == Severity::Error ? ": " : severity == Severity::Warning ? ": warning: " : ": note: ";
    return text + message;
}

Diagnostic diagnosticAt(std::string_view text, std::size_t offset, std::string message, Severity severity)
{
    const std::string_view before = text.substr(0, offset);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    return {severity, 1 + static_cast<std::size_t>(std::ranges::count(before, '\n')),
            1 + line.size() - static_cast<std::size_t>(std::ranges::count_if(line, isContinuationByte)),
            std::move(message)};
}

std::string cited(std::string_view text)
{
    std::size_t length = std::min<std::size_t>(text.size(), 40);
    while (length > 0 && length < text.size() && isContinuationByte(text[length]))
        --length;
    std::string shown = "'";
    for (const char byte : text.substr(0, length)) {
        // A control character would be invisible, or would steer the terminal.
        constexpr std::string_view hexDigits = "0123456789ABCDEF";
        if (isAscii(byte) && (byte < ' ' || byte == '\x7F'))
            shown += {'\\', 'x', hexDigits[byte / 16], hexDigits[byte % 16]};
        else
            shown += byte;
    }
    return shown + (length < text.size() ? "…'" : "'");
}

std::string suggestion(std::string_view word, std::span<const std::string_view> candidates)
{
    constexpr std::size_t longestCompared = 64;
    std::string_view best;
    std::size_t bestDistance = word.size() < 5 ? 2 : 3;
    for (const std::string_view candidate : candidates) {
        if (word.size() > longestCompared || candidate.size() > longestCompared)
            continue;
        const std::size_t distance = editDistance(asciiLower(word), asciiLower(candidate));
        if (distance < bestDistance) {
            best = candidate;
            bestDistance = distance;
        }
    }
    return best.empty() ? "" : i18n("; did you mean %1?", cited(best));
}

} // namespace espalier
