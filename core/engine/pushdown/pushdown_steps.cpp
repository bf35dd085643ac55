#include "engine/pushdown/pushdown_steps.h"

#include "engine/pushdown/pushdown_phrases.h"
#include "engine/pushdown/run_narrator.h"

namespace espalier {
namespace {

using pushdown::RunNarrator;

constexpr const char* noInitialState = translatable("Rejected: no state is initial.");

Sentence concludeWith(Step step, Observer& observer)
{
    Sentence summary = step.caption;
    observer.conclude(std::move(step));
    return summary;
}

void playAll(RunNarrator& narrator, const PushdownRun& run, Budget& budget, Observer& observer)
{
    observer.step(narrator.startStep());
    for (const PushdownMove& move : run.moves) {
        budget.spend();
        Step step = narrator.play(move);
        if (observer.wantsSteps())
            observer.step(std::move(step));
    }
}

class Steering {
public:
    Steering(const PushdownAutomaton& automaton, const Tree& tree, std::span<const std::size_t> picks, Budget& budget,
             Observer& observer)
        : automaton_(automaton), tree_(tree), picks_(picks), budget_(budget), observer_(observer)
    {
    }

    SteeredPushdownRun run()
    {
        observer_.begin(say("One run. You choose wherever it has a choice."), RunNarrator::chart(automaton_));
        const std::vector<StateId> initial = automaton_.initialStates();
        if (initial.empty())
            return end({say(noInitialState)}, false);
        const std::optional<std::size_t> picked = initial.size() == 1 ? 0 : pick(initial.size());
        if (!picked) {
            for (const StateId state : initial)
                result_.choices.push_back({say("start in %1", statePhrase(automaton_, state)), {}, state, {}});
            return end({say("Choose the state to start in.")}, std::nullopt);
        }
        RunNarrator narrator(automaton_, tree_, initial[*picked], observer_.stores());
        report(narrator.startStep());
        return follow(narrator);
    }

private:
    SteeredPushdownRun follow(RunNarrator& narrator)
    {
        // Silent rules may be forced for ever, so after this many in a row even a forced one is offered.
        constexpr std::size_t mostUnasked = 100;
        std::size_t unasked = 0;
        for (std::vector<NodeId> pending{tree_.root()}; !pending.empty();) {
            const NodeId node = pending.back();
            pending.pop_back();
            if (narrator.player().acceptsAt(node))
                continue;
            const std::vector<RuleId> rules = narrator.player().rulesThatApply(node);
            if (rules.empty())
                return fail(narrator, node);
            const bool isAsked = rules.size() > 1 || unasked >= mostUnasked;
            const std::optional<std::size_t> picked = isAsked ? pick(rules.size()) : 0;
            if (!picked)
                return offer(narrator, node, rules);
            const RuleId rule = rules[*picked];
            unasked = !isAsked && automaton_.rule(rule).isSilent() ? unasked + 1 : 0;
            report(narrator.play({node, rule}));
            if (const auto nodes = targetNodes(automaton_, rule, tree_, node))
                pending.insert(pending.end(), nodes->rbegin(), nodes->rend());
        }
        return end(narrator.acceptanceStep(), true);
    }

    std::optional<std::size_t> pick(std::size_t count)
    {
        const std::size_t next = result_.stepsBeforePick.size();
        if (next == picks_.size() || picks_[next] >= count)
            return std::nullopt;
        result_.stepsBeforePick.push_back(stepCount_);
        return picks_[next];
    }

    SteeredPushdownRun offer(const RunNarrator& narrator, NodeId node, std::span<const RuleId> rules)
    {
        for (const RuleId rule : rules)
            result_.choices.push_back({rulePhrase(automaton_, rule), rule, {}, {}});
        Step step = narrator.pointAt(node);
        step.caption << say(rules.size() > 1 ? "Choose how to go on at %1." : "The silent moves may never end at %1.",
                            narrator.describe(node));
        return end(std::move(step), std::nullopt);
    }

    SteeredPushdownRun fail(const RunNarrator& narrator, NodeId node)
    {
        Step step = narrator.failAt(node);
        step.caption << say(PushdownDecider(automaton_).accepts(tree_, budget_)
                                ? "This run fails at %1: %2. Another run accepts."
                                : "This run fails at %1: %2. No other run accepts either.",
                            narrator.describe(node), narrator.obstacleAt(node));
        return end(std::move(step), false);
    }

    SteeredPushdownRun end(Step last, std::optional<bool> accepts)
    {
        result_.accepts = accepts;
        result_.summary = concludeWith(std::move(last), observer_);
        return std::move(result_);
    }

    void report(Step step)
    {
        budget_.spend();
        if (!observer_.wantsSteps())
            return;
        ++stepCount_;
        observer_.step(std::move(step));
    }

    const PushdownAutomaton& automaton_;
    const Tree& tree_;
    std::span<const std::size_t> picks_;
    Budget& budget_;
    Observer& observer_;
    std::size_t stepCount_ = 0;
    SteeredPushdownRun result_;
};

} // namespace

PushdownAnswer showPushdownRun(const PushdownAutomaton& automaton, const Tree& tree, Budget& budget, Observer& observer)
{
    if (automaton.initialStates().empty()) {
        observer.begin(say("A run starts at the root in an initial state."), {});
        return {false, concludeWith({say(noInitialState)}, observer)};
    }
    const PushdownDecider decider(automaton);
    if (const std::optional<PushdownRun> run = decider.acceptingRun(tree, budget)) {
        observer.begin(say("An accepting run, one branch after the other."), RunNarrator::chart(automaton));
        RunNarrator narrator(automaton, tree, run->initial, observer.stores());
        playAll(narrator, *run, budget, observer);
        Step last = narrator.acceptanceStep();
        if (run->moves.empty())
            last.caption = say("Accepted, but the run has too many moves to show.");
        return {true, concludeWith(std::move(last), observer)};
    }
    const PushdownDecider::Attempt attempt = decider.furthestAttempt(tree, budget);
    observer.begin(say(attempt.isBest ? "No run accepts. This one reads the most of the tree."
                                      : "No run accepts. Of the shorter runs, this one reads the most."),
                   RunNarrator::chart(automaton));
    RunNarrator narrator(automaton, tree, attempt.run.initial, observer.stores());
    playAll(narrator, attempt.run, budget, observer);
    Step last = narrator.failAt(attempt.failsAt);
    if (attempt.isBest || narrator.player().rulesThatApply(attempt.failsAt).empty())
        last.caption << say("Rejected: no run accepts, and this one fails at %1, as %2.",
                            narrator.describe(attempt.failsAt), narrator.obstacleAt(attempt.failsAt));
    else
        last.caption << say("Rejected: no run accepts, however this one goes on from %1.",
                            narrator.describe(attempt.failsAt));
    return {false, concludeWith(std::move(last), observer)};
}

SteeredPushdownRun steerPushdownRun(const PushdownAutomaton& automaton, const Tree& tree,
                                    std::span<const std::size_t> picks, Budget& budget, Observer& observer)
{
    return Steering(automaton, tree, picks, budget, observer).run();
}

} // namespace espalier
