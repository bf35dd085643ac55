#include "formats/document/block_editor.h"

#include "formats/document/common_fields.h"
#include "formats/document/parser.h"

#include <algorithm>

namespace espalier {
namespace {

/// The customary order of statements; a kind's other fields come just before the rules.
int rankOf(std::string_view field)
{
    static const std::map<std::string_view, int> ranks{{"about", 0}, {"alphabet", 1}, {"states", 2},
                                                       {"", 4},      {"accepts", 5},  {"rejects", 5},
                                                       {"from", 6},  {"note", 7},     {"at", 8}};
    const auto known = ranks.find(field);
    return known == ranks.end() ? 3 : known->second;
}

} // namespace

BlockEditor::BlockEditor(std::string text, std::shared_ptr<const Block> block, BlockSyntax syntax)
    : text_(std::move(text)), block_(std::move(block)), syntax_(syntax)
{
}

void BlockEditor::addStatement(const std::string& statement)
{
    Lexer lexer(statement);
    const std::string first = lexer.take().text;
    apply({insertion(lexer.isAt(':') ? first : "", std::array{statement})});
}

void BlockEditor::setStatement(std::size_t index, const std::string& statement)
{
    const Span span = block_->statements.at(index).span;
    apply({isBlank(statement) ? removeStatement(text_, span) : replaceStatement(text_, span, statement)});
}

void BlockEditor::setField(std::string_view field, const std::string& value)
{
    const std::string statement = std::string(field) + ": " + value;
    const std::vector<Span> spans = statementsOf(field);
    apply(
        {spans.empty() ? insertion(field, std::array{statement}) : replaceStatement(text_, spans.front(), statement)});
}

void BlockEditor::addTest(const TestCase& test)
{
    apply({insertion("accepts", std::array{writeTest(test)})});
}

void BlockEditor::setTest(std::size_t index, const TestCase& test)
{
    apply({replaceStatement(text_, statementsOf("accepts", "rejects").at(index), writeTest(test))});
}

void BlockEditor::removeTest(std::size_t index)
{
    apply({removeStatement(text_, statementsOf("accepts", "rejects").at(index))});
}

void BlockEditor::addNote(const Note& note)
{
    apply({insertion("note", std::array{writeNote(note)})});
}

void BlockEditor::setNote(std::size_t index, const Note& note)
{
    apply({replaceStatement(text_, statementsOf("note").at(index), writeNote(note))});
}

void BlockEditor::removeNote(std::size_t index)
{
    apply({removeStatement(text_, statementsOf("note").at(index))});
}

void BlockEditor::setPlacements(const Placements& placements)
{
    std::vector<Splice> splices;
    const std::vector<Span> statements = statementsOf("at");
    for (std::size_t index = 0; index < statements.size(); ++index) {
        const Place& place = block_->placed[index];
        const auto wanted = placements.find(place);
        if (wanted == placements.end())
            splices.push_back(removeStatement(text_, statements[index]));
        else if (wanted->second != block_->placements.at(place))
            splices.push_back(replaceStatement(text_, statements[index], writePlacement(place, wanted->second)));
    }
    apply(std::move(splices));

    std::vector<std::string> lines;
    for (const auto& [place, point] : placements) {
        if (!block_->placements.contains(place))
            lines.push_back(writePlacement(place, point));
    }
    if (!lines.empty())
        apply({insertion("at", lines)});
}

void BlockEditor::apply(std::vector<Splice> splices)
{
    if (splices.empty())
        return;
    ParsedDocument edited = parseDocument(applySplices(text_, std::move(splices)), std::span(&syntax_, 1));
    if (const Diagnostic* error = edited.firstError())
        throw EditError(i18n("That would break the text: %1.", error->message));
    if (edited.entries.size() != 1 || edited.entries[0].span.end != edited.text.size())
        throw EditError(i18n("That would end the block early."));
    block_ = edited.entries.at(0).as<Block>();
    text_ = std::move(edited.text);
}

Splice BlockEditor::insertion(std::string_view field, std::span<const std::string> lines) const
{
    const std::vector<Statement>& statements = block_->statements;
    const int rank = rankOf(field);
    auto before = std::find_if(statements.rbegin(), statements.rend(),
                               [&](const Statement& statement) { return rankOf(statement.field) == rank; });
    if (before == statements.rend())
        before = std::find_if(statements.rbegin(), statements.rend(),
                              [&](const Statement& statement) { return rankOf(statement.field) < rank; });
    const std::size_t after = before == statements.rend() ? block_->bodyBegin : before->span.end;

    std::string_view indent = "  ";
    if (!statements.empty()) {
        const std::size_t first = statements.front().span.begin;
        if (const auto lead = Span{lineStart(text_, first), first}.of(text_); isBlank(lead))
            indent = lead;
    }
    std::string inserted;
    for (const std::string& line : lines)
        inserted.append("\n").append(indent).append(line);

    // Only a comment may stay between the statement before and the new lines.
    const std::size_t next = text_.find_first_not_of(" \t", after);
    if (text_[next] == '\n' || text_[next] == '#')
        return {{lineEnd(text_, next), lineEnd(text_, next)}, inserted};
    return {{after, next}, inserted.append("\n").append(text_[next] == '}' ? "" : indent)};
}

Splice BlockEditor::extension(std::string_view field, std::span<const std::string> words) const
{
    std::string list;
    for (const std::string& word : words)
        list += " " + word;
    const std::vector<Span> statements = statementsOf(field);
    if (statements.empty())
        return insertion(field, std::array{std::string(field) + ":" + list});
    return {{statements.back().end, statements.back().end}, list};
}

std::vector<Span> BlockEditor::statementsOf(std::string_view field, std::string_view otherField) const
{
    std::vector<Span> spans;
    for (const Statement& statement : block_->statements) {
        if (statement.field == field || statement.field == otherField)
            spans.push_back(statement.span);
    }
    return spans;
}

} // namespace espalier
