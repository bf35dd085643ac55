#include "formats/games/game_block.h"

#include "engine/games/attractor.h"
#include "formats/document/block_writer.h"
#include "formats/document/document_edits.h"
#include "formats/text/names.h"
#include "formats/text/splice.h"

namespace espalier {

BlockSyntax GameBlock::syntax() const
{
    return gameSyntax();
}

bool GameBlock::hasFlag(StateId state, StateFlag flag) const
{
    if (flag == StateFlag::Bob)
        return game.positions[state].owner == Player::Bob;
    return game.positions[state].isMarked &&
           flag == (game.aim == Game::Aim::Reach ? StateFlag::Reach : StateFlag::Safe);
}

std::string GameBlock::ruleText(const NamedRule& rule) const
{
    if (rule.children.size() != 1 || rule.symbol)
        throw EditError(i18n("A move leads from one position to another, and has no label."));
    return writeName(rule.children[0]) + " -> " + writeName(rule.parent);
}

NamedRule GameBlock::parseRule(std::string_view text) const
{
    Lexer lexer(text);
    std::string from = lexer.expectName(translatable("a move such as u -> v")).text;
    if (!lexer.accept(TokenKind::Arrow))
        lexer.fail("'->'");
    std::string to = lexer.expectName(translatable("a position")).text;
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("the end of the move"));
    return {std::nullopt, {std::move(from)}, std::move(to)};
}

std::vector<std::optional<std::string>> GameBlock::parseLabels(std::string_view text) const
{
    if (!isBlank(text))
        throw SyntaxError(0, i18n("expected nothing, since a move has no label"));
    return {std::nullopt};
}

std::string writeGameBlock(std::string_view name, const GameBlock& block)
{
    const Game& game = block.game;
    std::string body;
    const auto appendPositions = [&](std::string_view field, const auto& isListed) {
        std::vector<std::string> words;
        for (const StateId position : block.listed) {
            if (isListed(game.positions[position]))
                words.push_back(writeName(game.names[position]));
        }
        appendList(body, field, words);
        return !words.empty();
    };
    appendPositions("alice", [](Game::Position position) { return position.owner == Player::Alice; });
    appendPositions("bob", [](Game::Position position) { return position.owner == Player::Bob; });
    const std::string aim = game.aim == Game::Aim::Reach ? "reach" : "safe";
    if (!appendPositions(aim, [](Game::Position position) { return position.isMarked; }))
        appendLine(body, aim + ":");
    const Buckets<StateId, RuleId> moves = movesByPosition(game);
    for (const StateId position : game.names.ids()) {
        std::string line;
        for (const RuleId move : moves[position])
            line.append(line.empty() ? writeName(game.names[position]) + " -> " : " | ")
                .append(writeName(game.names[game.moves[move].to]));
        if (!line.empty())
            appendLine(body, line);
    }
    return writeBlock(name, block, body);
}

} // namespace espalier
