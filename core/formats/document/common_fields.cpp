#include "formats/document/common_fields.h"

#include "formats/text/names.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"

#include <algorithm>

namespace espalier {
namespace {

int readCoordinate(Lexer& lexer)
{
    const int sign = lexer.accept('-') ? -1 : 1;
    return sign * static_cast<int>(lexer.expectNumber(translatable("a whole number"), largestCoordinate));
}

Point readPoint(Lexer& lexer)
{
    Point point;
    lexer.expect('(', translatable("a position such as (120, 40)"));
    point.x = readCoordinate(lexer);
    lexer.expect(',', "','");
    point.y = readCoordinate(lexer);
    lexer.expect(')', "')'");
    return point;
}

std::string writePoint(Point point)
{
    const auto write = [](int value) {
        return std::to_string(std::clamp(value, -largestCoordinate, largestCoordinate));
    };
    return "(" + write(point.x) + ", " + write(point.y) + ")";
}

std::string readLines(Lexer& lexer)
{
    std::string text = lexer.expectName(translatable("text in double quotes")).text;
    while (lexer.isAt(TokenKind::Name))
        text += "\n" + lexer.take().text;
    return text;
}

std::string writeLines(std::string_view text)
{
    std::string written;
    std::size_t start = 0;
    for (std::size_t at = 0; at < text.size(); at = std::max(at + 1, start)) {
        if (const std::size_t length = lineBreakLength(text.substr(at)); length > 0) {
            written += " " + quoted(Span{start, at}.of(text));
            start = at + length;
        }
    }
    return written + " " + quoted(text.substr(start));
}

Place readPlace(Lexer& lexer)
{
    Place place;
    if (lexer.accept('(')) {
        std::vector<std::string>& children = place.children.emplace();
        for (Token& child : readStateTuple(lexer))
            children.push_back(std::move(child.text));
        if (!lexer.accept(TokenKind::Arrow))
            lexer.fail("'->'");
    }
    place.state = lexer.expectName(translatable("a state")).text;
    return place;
}

Origin readOrigin(Lexer& lexer)
{
    Origin origin{lexer.expectName(translatable("a state")).text, {}};
    lexer.expect('=', translatable("'=' and the states it came from, as in 'from: s = A(p, q)'"));
    do {
        Origin::Source& source = origin.sources.emplace_back();
        source.object = lexer.expectName(translatable("the name of an object")).text;
        lexer.expect('(', translatable("'(' and states of that object"));
        for (Token& state : readStateTuple(lexer))
            source.states.push_back(std::move(state.text));
    } while (lexer.isAt(TokenKind::Name));
    return origin;
}

} // namespace

void readCommonField(std::string_view field, Lexer& lexer, Block& block)
{
    if (field == "about") {
        block.about += (block.about.empty() ? "" : "\n") + readLines(lexer);
    } else if (field == "from") {
        block.origins.push_back(readOrigin(lexer));
    } else if (field == "note") {
        const Point position = readPoint(lexer);
        block.notes.push_back({position, readLines(lexer)});
    } else if (field == "at") {
        const Point position = readPoint(lexer);
        block.placed.push_back(readPlace(lexer));
        block.placements[block.placed.back()] = position;
    } else {
        const std::size_t begin = lexer.peek().span.begin;
        Tree tree = readTerm(lexer);
        if (tree.hasHoles())
            throw SyntaxError(begin, i18n("expected a whole tree, but this one has an empty slot '?'"));
        block.tests.push_back({std::move(tree), field == "accepts"});
    }
}

std::vector<Token> readStateTuple(Lexer& lexer)
{
    std::vector<Token> states;
    if (lexer.accept(')'))
        return states;
    do
        states.push_back(lexer.expectName(translatable("a state")));
    while (lexer.accept(','));
    lexer.expect(')', translatable("',' or ')'"));
    return states;
}

std::string writeAbout(std::string_view about)
{
    return "about:" + writeLines(about);
}

std::string writeTest(const TestCase& test)
{
    return (test.isAccepted ? "accepts: " : "rejects: ") + writeTerm(test.tree, 100);
}

std::string writeOrigin(const Origin& origin)
{
    std::string text = "from: " + writeName(origin.state) + " =";
    for (const Origin::Source& source : origin.sources)
        text += " " + writeName(source.object) + writeStateTuple(source.states);
    return text;
}

std::string writeNote(const Note& note)
{
    return "note: " + writePoint(note.position) + writeLines(note.text);
}

std::string writePlacement(const Place& place, Point point)
{
    return "at: " + writePoint(point) + " " + (place.children ? writeStateTuple(*place.children) + " -> " : "") +
           writeName(place.state);
}

std::string writeStateTuple(std::span<const std::string> states)
{
    std::string text = "(";
    for (const std::string& state : states)
        text += (text.size() > 1 ? ", " : "") + writeName(state);
    return text + ")";
}

} // namespace espalier
