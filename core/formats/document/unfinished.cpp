#include "formats/document/unfinished.h"

#include <algorithm>

namespace espalier {

std::span<const Unfinished::Gap> gapsOf(const Object& object)
{
    const auto* block = dynamic_cast<const Unfinished*>(&object);
    return block ? std::span(block->gaps) : std::span<const Unfinished::Gap>();
}

void reportGaps(const DocumentEntry& entry, std::string_view text, Severity severity, std::vector<Diagnostic>& into)
{
    constexpr std::size_t mostReported = 20;
    const std::span<const Unfinished::Gap> gaps = gapsOf(*entry.object);
    for (const Unfinished::Gap& gap : gaps.first(std::min(gaps.size(), mostReported)))
        into.push_back(diagnosticAt(text, entry.span.begin + gap.offset, gap.message, severity));
}

} // namespace espalier
