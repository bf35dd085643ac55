#include "engine/branching/runs/shown_runs.h"

#include "engine/branching/branching_phrases.h"
#include "engine/branching/membership/membership.h"
#include "engine/branching/runs/near_miss.h"
#include "engine/branching/runs/run_player.h"

namespace espalier::branching {
namespace {

/// After so many silent moves without a choice, a steered run asks before each further one.
constexpr std::size_t mostUnaskedMoves = 64;

Sentence acceptance(const Automaton& automaton)
{
    return say(
        automaton.model() == Model::Branching
            ? "Accepted: every leaf is reached in a final state with an empty stack, and every constraint is met."
            : "Accepted: every leaf is reached in a final state with an empty stack.");
}

void play(const Run& run, const Automaton& automaton, RunPlayer& player)
{
    player.start(run.start);
    while (player.isGoing()) {
        const std::vector<RuleId>& moves = run.moves[player.node()];
        for (const RuleId rule : moves) {
            if (player.isGoing())
                player.apply(rule);
        }
        if (player.isGoing() && (moves.empty() || automaton.rule(moves.back()).action != Action::Branch))
            player.end();
    }
}

/// Nothing if it takes too much memory.
template <class Find> std::optional<Run> tryToFind(const Find& find, Budget& budget)
{
    try {
        return find();
    } catch (const BudgetExceeded&) {
        budget.check();
        return std::nullopt;
    }
}

ShownRun withoutRun(bool isAccepted, Sentence summary, Observer& observer)
{
    observer.begin(say("There is no run to show."), {});
    observer.conclude({.caption = summary});
    return {isAccepted, std::move(summary)};
}

ShownRun withoutInitialState(Observer& observer)
{
    return withoutRun(false, say("Rejected: there is no initial state."), observer);
}

} // namespace

ShownRun showRun(const Automaton& automaton, const Tree& tree, Budget& budget, Observer& observer)
{
    if (automaton.initialStates().empty())
        return withoutInitialState(observer);
    Membership membership(automaton, tree, budget);
    const bool isAccepted = membership.decide() == true;
    const std::optional<Run> run =
        tryToFind([&] { return isAccepted ? membership.run() : findNearMiss(automaton, tree, budget); }, budget);
    if (!run)
        return withoutRun(isAccepted,
                          say(isAccepted ? "Accepted, by a run that is too long to show."
                                         : "Rejected: no run accepts, and they are too many to pick one."),
                          observer);

    RunPlayer player(automaton, tree,
                     say(isAccepted ? "An accepting run, one branch after the other."
                                    : "No run accepts this tree. Here is one that comes close."),
                     budget, observer);
    play(*run, automaton, player);
    if (player.hasFailed() == isAccepted)
        throw std::logic_error("a run contradicts the verdict on its tree");
    Sentence summary =
        isAccepted ? acceptance(automaton) : say("Rejected: no run accepts. In this one, %1.", player.failure());
    observer.conclude(player.conclusion(summary));
    return {isAccepted, std::move(summary)};
}

ShownRun showSteeredRun(const Automaton& automaton, const Tree& tree, std::span<const std::size_t> picks,
                        Budget& budget, Observer& observer)
{
    if (automaton.initialStates().empty())
        return withoutInitialState(observer);
    ShownRun shown{accepts(automaton, tree, budget), {}};
    shown.summary = shown.isAccepted ? acceptance(automaton) : say("Rejected: no run accepts.");
    RunPlayer player(automaton, tree, say("One run. You choose wherever it has a choice."), budget, observer);
    const auto pick = [&](const std::vector<Choice>& choices, bool mustAsk) -> std::optional<Choice> {
        if (choices.size() == 1 && !mustAsk)
            return choices[0];
        if (const std::size_t next = shown.stepsBeforePick.size();
            next < picks.size() && picks[next] < choices.size()) {
            shown.stepsBeforePick.push_back(player.stepCount());
            return choices[picks[next]];
        }
        shown.choices = choices;
        return std::nullopt;
    };

    std::vector<Choice> choices;
    for (const StateId state : automaton.initialStates())
        choices.push_back({say("start in %1", statePhrase(automaton, state)), {}, state});
    const std::optional<Choice> start = pick(choices, false);
    if (!start) {
        observer.conclude({.caption = say("Choose the initial state.")});
        return shown;
    }
    player.start(start->state);
    for (std::size_t silentCount = 0; player.isGoing();) {
        choices.clear();
        // A branch that may end has nothing to gain from further moves.
        for (const RuleId rule : player.mayEnd() ? std::span<const RuleId>() : automaton.rulesFrom(player.state())) {
            if (player.applies(rule))
                choices.push_back({rulePhrase(automaton, rule), rule, {}});
        }
        if (choices.empty()) {
            player.end();
            silentCount = 0;
            continue;
        }
        const std::optional<Choice> choice = pick(choices, silentCount >= mostUnaskedMoves);
        if (!choice) {
            observer.conclude(player.conclusion(say("Choose how to go on at %1.", player.place())));
            return shown;
        }
        player.apply(choice->rule);
        silentCount = automaton.rule(choice->rule).action == Action::Branch ? 0 : silentCount + 1;
    }
    observer.conclude(player.conclusion(
        !player.hasFailed() ? acceptance(automaton)
                            : say(shown.isAccepted ? "This run does not accept: %1. Another run does."
                                                   : "This run does not accept: %1. No other run does either.",
                                  player.failure())));
    return shown;
}

} // namespace espalier::branching
