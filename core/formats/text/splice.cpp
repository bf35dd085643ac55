#include "formats/text/splice.h"

#include "formats/text/names.h"

#include <algorithm>

namespace espalier {
namespace {

/// The comments within a statement, each followed by a line break and the statement's indentation.
std::string innerComments(std::string_view text, Span statement)
{
    const std::string_view before = Span{lineStart(text, statement.begin), statement.begin}.of(text);
    std::string comments;
    for (std::size_t at = statement.begin; at < statement.end; ++at) {
        if (text[at] == '"') {
            at += std::max<std::size_t>(quotedLength(text.substr(at)), 1) - 1;
        } else if (text[at] == '#') {
            const Span comment{at, lineEnd(text, at)};
            comments.append(comment.of(text)).append("\n").append(isBlank(before) ? before : "  ");
            at = comment.end;
        }
    }
    return comments;
}

} // namespace

std::string applySplices(std::string_view text, std::vector<Splice> splices)
{
    std::ranges::stable_sort(splices, {}, [](const Splice& splice) { return splice.span.begin; });
    std::string result;
    result.reserve(text.size());
    std::size_t copied = 0;
    for (const Splice& splice : splices) {
        if (splice.span.begin > copied)
            result += Span{copied, splice.span.begin}.of(text);
        result += splice.replacement;
        copied = std::max(copied, splice.span.end);
    }
    return result += text.substr(copied);
}

Splice spliceBetween(std::string_view before, std::string_view after)
{
    const auto prefix = static_cast<std::size_t>(std::ranges::mismatch(before, after).in1 - before.begin());
    before.remove_prefix(prefix);
    after.remove_prefix(prefix);
    const auto suffix = static_cast<std::size_t>(
        std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first - before.rbegin());
    return {{prefix, prefix + before.size() - suffix}, std::string(after.substr(0, after.size() - suffix))};
}

std::size_t lineStart(std::string_view text, std::size_t offset)
{
    return text.substr(0, offset).rfind('\n') + 1;
}

std::size_t lineEnd(std::string_view text, std::size_t offset)
{
    return std::min(text.find('\n', offset), text.size());
}

bool isBlank(std::string_view text)
{
    return text.find_first_not_of(" \t") == std::string_view::npos;
}

Splice replaceStatement(std::string_view text, Span statement, std::string_view replacement)
{
    return {statement, innerComments(text, statement).append(replacement)};
}

Splice removeStatement(std::string_view text, Span statement)
{
    std::string comments = innerComments(text, statement);
    const std::size_t start = lineStart(text, statement.begin);
    const std::size_t next = std::min(text.find_first_not_of(" \t", statement.end), text.size());
    const bool isAlone = isBlank(Span{start, statement.begin}.of(text)) && next == lineEnd(text, next);
    if (isAlone && comments.empty())
        return {{start, std::min(next + 1, text.size())}, {}};
    return {{statement.begin, next}, std::move(comments)};
}

} // namespace espalier
