#include "engine/games/game_play.h"

#include "engine/games/game_steps.h"
#include "engine/trace/counts.h"

#include <set>

namespace espalier {
namespace {

class Match {
public:
    Match(const Game& game, const GameSolution& solution, std::span<const std::size_t> picks, Observer& observer)
        : game_(game), solution_(solution), moves_(movesByPosition(game)), picks_(picks), observer_(observer)
    {
    }

    GamePlay play(Budget& budget)
    {
        if (!start())
            return std::move(play_);
        // The positions since the user last had a choice. One that comes again will come for ever.
        std::set<StateId> forced;
        for (;;) {
            budget.spend();
            const StateId here = play_.path.back();
            if (game_.isTarget(here))
                return decide(solution_.attacker,
                              say(game_.aim == Game::Aim::Reach ? "%1 is a target" : "%1 is not safe", nameOf(here)));
            if (!forced.insert(here).second)
                return decide(
                    opponentOf(solution_.attacker),
                    say("the token circles through %1 for ever, and you have no choice on the way", nameOf(here)));
            RuleId move = game_.positions[here].owner == user_ ? moves_[here].front() : solution_.strategy[here];
            if (game_.positions[here].owner == user_ && moves_[here].size() > 1) {
                const std::optional<std::size_t> pick = nextPick(moves_[here].size());
                if (!pick)
                    return offerMoves(here);
                move = moves_[here][*pick];
                forced.clear();
            }
            make(move);
        }
    }

private:
    Name nameOf(StateId position) const { return {game_.names[position]}; }

    std::optional<std::size_t> nextPick(std::size_t choiceCount)
    {
        const std::size_t used = play_.stepsBeforePick.size();
        if (used == picks_.size() || picks_[used] >= choiceCount)
            return std::nullopt;
        play_.stepsBeforePick.push_back(stepCount_);
        return picks_[used];
    }

    bool start()
    {
        const Sentence invitation =
            say("Click the position where the token starts. You get the side that loses from there.");
        observer_.begin(invitation, {});
        const std::optional<std::size_t> pick = nextPick(game_.positions.size());
        if (!pick) {
            for (const StateId position : game_.names.ids())
                play_.choices.push_back({say("Start at %1", nameOf(position)), {}, position, {}});
            play_.summary = play_.choices.empty() ? regionsPhrase(game_, solution_) : say("Choose a start.");
            return false;
        }
        const StateId position(*pick);
        user_ = opponentOf(solution_.winner(position));
        Step step;
        step.caption << say("The token starts at %1, where %2 has a winning strategy. You play %3.", nameOf(position),
                            playerName(opponentOf(user_)), playerName(user_));
        arrive(position, std::move(step));
        return true;
    }

    void make(RuleId move)
    {
        const auto [from, to] = game_.moves[move];
        const Player mover = game_.positions[from].owner;
        Step step;
        if (mover != user_)
            step.caption = say("%1's strategy moves %2.", playerName(mover), movePhrase(game_, move));
        else
            step.caption =
                say(moves_[from].size() > 1 ? "You move %1." : "Your only move is %1.", movePhrase(game_, move));
        step.rules = {move};
        step.retracted = {{{}, from}};
        arrive(to, std::move(step));
    }

    void arrive(StateId position, Step step)
    {
        play_.path.push_back(position);
        step.produced = {{{}, position}};
        step.tag = token;
        if (observer_.wantsSteps()) {
            observer_.step(std::move(step));
            ++stepCount_;
        }
    }

    GamePlay offerMoves(StateId here)
    {
        for (const RuleId move : moves_[here])
            play_.choices.push_back({movePhrase(game_, move), move, game_.moves[move].to, {}});
        play_.summary << say("Your move as %1, from %2.", playerName(user_), nameOf(here)) << " ";
        if (solution_.isAttracted(here))
            play_.summary << say("%1 wins within %2.", playerName(solution_.attacker),
                                 counted::moves(solution_.round[here]));
        else
            play_.summary << say("%1 can keep this up for ever, and so wins.", playerName(opponentOf(user_)));
        return std::move(play_);
    }

    GamePlay decide(Player winner, const Sentence& reason)
    {
        play_.winner = winner;
        play_.summary << say("%1 wins: %2.", playerName(winner), reason);
        Step step;
        step.caption = play_.summary;
        step.used = {{{}, play_.path.back()}};
        observer_.conclude(std::move(step));
        return std::move(play_);
    }

    static constexpr std::string_view token = "●";

    const Game& game_;
    const GameSolution& solution_;
    const Buckets<StateId, RuleId> moves_;
    std::span<const std::size_t> picks_;
    Observer& observer_;
    Player user_ = Player::Alice;
    std::size_t stepCount_ = 0;
    GamePlay play_;
};

} // namespace

GamePlay playGame(const Game& game, const GameSolution& solution, std::span<const std::size_t> picks, Budget& budget,
                  Observer& observer)
{
    return Match(game, solution, picks, observer).play(budget);
}

} // namespace espalier
