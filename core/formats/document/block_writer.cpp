#include "formats/document/block_writer.h"

#include "formats/document/common_fields.h"
#include "formats/text/names.h"

namespace espalier {

void appendLine(std::string& text, std::string_view line)
{
    text.append("  ").append(line) += '\n';
}

void appendList(std::string& text, std::string_view field, const std::vector<std::string>& words)
{
    constexpr std::size_t lineWidth = 90;
    std::string line;
    for (const std::string& word : words) {
        line += " " + word;
        if (line.size() > lineWidth || &word == &words.back())
            appendLine(text, std::string(field) + ":" + std::exchange(line, {}));
    }
}

std::string writeBlock(std::string_view name, const Block& block, std::string_view ownStatements)
{
    std::string text = std::string(block.kind()) + " " + writeName(name) + " {\n";
    if (!block.about.empty())
        appendLine(text, writeAbout(block.about));
    text += ownStatements;
    for (const TestCase& test : block.tests)
        appendLine(text, writeTest(test));
    for (const Origin& origin : block.origins)
        appendLine(text, writeOrigin(origin));
    for (const Note& note : block.notes)
        appendLine(text, writeNote(note));
    for (const auto& [place, point] : block.placements)
        appendLine(text, writePlacement(place, point));
    return text + "}";
}

} // namespace espalier
