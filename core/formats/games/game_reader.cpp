#include "formats/games/game_block.h"
#include "formats/graph/graph_reader.h"

#include <algorithm>
#include <array>
#include <utility>

namespace espalier {
namespace {

class GameReader final : public GraphReader<GameBlock> {
public:
    explicit GameReader(std::size_t origin) : GraphReader(std::make_shared<GameBlock>(), origin) {}

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 5> names{"alice", "bob", "reach", "safe", "states"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        const bool isAim = field == "reach" || field == "safe";
        if (isAim)
            setAim(field == "reach" ? Game::Aim::Reach : Game::Aim::Safe, lexer.takenEnd() - 1);
        readList(lexer, [&] {
            const Token name = lexer.expectName(translatable("a position"));
            const StateId position = mention(name);
            if (isAim)
                game().positions[position].isMarked = true;
            else if (field != "states")
                setOwner(position, field == "alice" ? Player::Alice : Player::Bob, name);
        });
    }

    void readRule(Lexer& lexer) override
    {
        const StateId from = mention(lexer.expectName(translatable("a move such as u -> v")));
        if (!lexer.accept(TokenKind::Arrow))
            lexer.fail("'->'");
        RuleId firstMove;
        do {
            const StateId to = mention(lexer.expectName(translatable("a position")));
            const RuleId move = block_->automaton.addRule({{}, std::span(&from, 1), to});
            if (move.index() == game().moves.size())
                game().moves.push_back({from, to});
            if (!firstMove)
                noteRule(firstMove = move);
        } while (lexer.accept('|'));
        seen_[from].hasMove = true;
    }

    std::vector<SyntaxError> complete() override
    {
        std::ranges::stable_partition(
            block_->listed, [&](StateId position) { return game().positions[position].owner == Player::Alice; });
        game().names = block_->automaton.states();
        for (const StateId position : game().names.ids()) {
            const Seen& seen = seen_[position];
            if (!seen.hasOwner)
                block_->gaps.push_back(
                    {seen.offset, i18n("the position %1 is in neither alice: nor bob:", cited(game().names[position])),
                     position});
            else if (!seen.hasMove)
                block_->gaps.push_back(
                    {seen.offset, i18n("the position %1 has no move", cited(game().names[position])), position});
        }
        if (!hasAim_)
            block_->gaps.push_back({block_->bodyBegin - 1, i18n("Bob has no aim: the game needs reach: or safe:"), {}});
        return {};
    }

private:
    struct Seen {
        /// Of the position's name where it gets its owner, else where it first stands.
        std::size_t offset = 0;
        bool hasOwner = false;
        bool hasMove = false;
    };

    Game& game() { return block_->game; }

    void setAim(Game::Aim aim, std::size_t offset)
    {
        if (hasAim_ && game().aim != aim)
            throw SyntaxError(offset, i18n("expected one aim, but the game has both reach: and safe:"));
        hasAim_ = true;
        game().aim = aim;
    }

    void setOwner(StateId position, Player owner, const Token& name)
    {
        Seen& seen = seen_[position];
        if (seen.hasOwner && game().positions[position].owner != owner)
            throw SyntaxError(name.span.begin,
                              i18n("expected one owner, but %1 is in both alice: and bob:", cited(name.text)));
        if (std::exchange(seen.hasOwner, true))
            return;
        seen.offset = withinBlock(name.span).begin;
        game().positions[position].owner = owner;
        block_->listed.push_back(position);
    }

    StateId mention(const Token& name)
    {
        const StateId position = block_->automaton.addState(name.text);
        if (position.index() == seen_.size()) {
            seen_.push_back({withinBlock(name.span).begin});
            game().positions.emplace_back();
        }
        return noteState(name.span, position);
    }

    IdVector<StateId, Seen> seen_;
    bool hasAim_ = false;
};

std::unique_ptr<BlockReader> makeReader(std::size_t origin)
{
    return std::make_unique<GameReader>(origin);
}

} // namespace

BlockSyntax gameSyntax()
{
    return {"game", makeReader};
}

} // namespace espalier
