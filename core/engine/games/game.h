#pragma once

#include "engine/base/name_table.h"

namespace espalier {

enum class Player : std::uint8_t { Alice, Bob };

constexpr Player opponentOf(Player player)
{
    return player == Player::Alice ? Player::Bob : Player::Alice;
}

constexpr std::string_view playerName(Player player)
{
    return player == Player::Alice ? "Alice" : "Bob";
}

/// An arena with Bob's aim (Viswanathan, definition 23). Positions have the ids of states, and moves those of
/// rules. The algorithms need a move from every position.
struct Game {
    /// Bob must visit a marked position, or must visit no other.
    enum class Aim : std::uint8_t { Reach, Safe };

    struct Position {
        Player owner = Player::Alice;
        bool isMarked = false;
    };

    struct Move {
        StateId from;
        StateId to;
    };

    /// The player who wins by reaching a target. A safety game is Alice's reachability game.
    Player attacker() const { return aim == Aim::Reach ? Player::Bob : Player::Alice; }
    bool isTarget(StateId position) const { return positions[position].isMarked == (aim == Aim::Reach); }
    IdRange<RuleId> moveIds() const { return IdRange<RuleId>(moves.size()); }

    Aim aim = Aim::Reach;
    NameTable<StateId> names;
    IdVector<StateId, Position> positions;
    /// Each at most once.
    IdVector<RuleId, Move> moves;
};

} // namespace espalier
