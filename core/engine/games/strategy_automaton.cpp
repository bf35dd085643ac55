#include "engine/games/strategy_automaton.h"

#include "engine/finite/constructions/construction.h"
#include "engine/finite/phrases.h"
#include "engine/games/attractor.h"

namespace espalier {
namespace {

Sentence captionFor(const Game& game, StateId position, const FiniteAutomaton& made, std::span<const RuleId> rules)
{
    const Player owner = game.positions[position].owner;
    const Sentence caption = say(owner == game.attacker() ? "At %1 a strategy picks one move of %2"
                                                          : "At %1 a strategy answers every move of %2",
                                 Name{game.names[position]}, playerName(owner));
    return say(game.isTarget(position) ? "%1, or ends, having won: %2." : "%1: %2.", caption, rulesPhrase(made, rules));
}

} // namespace

FiniteAutomaton strategyAutomaton(const Game& game, StateId start, Budget& budget, Observer* observer)
{
    if (observer)
        observer->begin(say("A strategy of %1 is a tree of positions, whose paths are the plays it allows.",
                            playerName(game.attacker())),
                        {});
    FiniteAutomaton made;
    for (const StateId position : game.names.ids()) {
        made.addState("q_" + game.names[position]);
        if (!start || position == start)
            made.markRootState(position);
    }
    const Buckets<StateId, RuleId> moves = movesByPosition(game);
    std::vector<StateId> successors;
    std::vector<RuleId> rules;
    for (const StateId position : game.names.ids()) {
        budget.spend(1 + moves[position].size());
        successors.clear();
        rules.clear();
        for (const RuleId move : moves[position])
            successors.push_back(game.moves[move].to);
        const auto add = [&](std::span<const StateId> children) {
            rules.push_back(
                made.addNewRule({made.addSymbol(game.names[position], children.size()), children, position}));
        };
        if (game.isTarget(position))
            add({});
        if (game.positions[position].owner != game.attacker()) {
            add(successors);
        } else {
            for (const StateId& successor : successors)
                add({&successor, 1});
        }
        if (!isWatching(observer))
            continue;
        Step step;
        step.caption = captionFor(game, position, made, rules);
        step.rules.assign(moves[position].begin(), moves[position].end());
        step.madeRules = rules;
        step.used = {{{}, position}};
        step.produced = {{{}, position, Side::Product}};
        appendStates(step.produced, successors, Side::Product);
        observer->step(std::move(step));
    }
    if (observer)
        concludeWithSize(*observer, i18n("The automaton of winning strategies"), made);
    return made;
}

} // namespace espalier
