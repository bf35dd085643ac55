#include "engine/memory/runs/memory_runs.h"

#include "engine/finite/run_steps.h"
#include "engine/memory/memory_phrases.h"
#include "engine/memory/runs/memory_narrator.h"

#include <algorithm>
#include <ranges>
#include <set>

namespace espalier {
namespace {

constexpr std::size_t mostShown = 3;

class RunTracer {
public:
    RunTracer(MemoryLabelling& labelling, Budget& budget, Observer& observer)
        : labelling_(labelling), automaton_(labelling.automaton()), tree_(labelling.tree()), budget_(budget),
          observer_(observer), narrator_(labelling, observer.stores(), budget),
          order_(visitingOrder(tree_, Direction::BottomUp))
    {
    }

    void traceAll()
    {
        observer_.begin(say("The run starts at the leaves and carries a memory up to the root."), {});
        for (const NodeId node : order_) {
            if (labelling_.at(node).empty() || !observer_.wantsSteps())
                break;
            const std::vector<MemoryAttempt> attempts = narrator_.attemptsAt(node, labelling_.below(node));
            reportTests(node, attempts);
            report(jointStep(node, attempts));
        }
        observer_.conclude(narrator_.verdictStep());
    }

    void traceAccepting(MemoryConfiguration accepting)
    {
        observer_.begin(say("One accepting run, from the leaves up to the root."), {});
        IdVector<NodeId, MemoryConfiguration> wanted(tree_.nodeCount());
        IdVector<NodeId, MemoryAttempt> chosen(tree_.nodeCount());
        wanted[tree_.root()] = {accepting.state, labelling_.matcher().sets().sample(accepting.memories)};
        for (const NodeId node : std::ranges::reverse_view(order_)) {
            const MemoryAttempt& attempt = chosen[node] = attemptFor(node, wanted[node]);
            const auto children = tree_.children(node);
            for (std::size_t child = 0; child < children.size(); ++child) {
                const MemoryTerm& pattern = automaton_.entryOf(attempt.rule).label.patterns[child];
                wanted[children[child]] = {automaton_.rule(attempt.rule).children[child],
                                           labelling_.matcher().build(pattern, attempt.binding)};
            }
        }
        for (const NodeId node : order_)
            reportFiring(node, chosen[node]);
        observer_.conclude(narrator_.acceptanceStep(accepting.state));
    }

    SteeredRun steer(std::span<const std::size_t> picks)
    {
        observer_.begin(say("One run. You choose wherever it has a choice."), {});
        SteeredRun run;
        IdVector<NodeId, MemoryConfiguration> reached(tree_.nodeCount());
        for (const NodeId node : order_) {
            std::vector<MemoryConfigurations> children;
            for (const NodeId child : tree_.children(node))
                children.emplace_back(&reached[child], 1);
            std::vector<MemoryAttempt> attempts = narrator_.attemptsAt(node, children);
            std::erase_if(attempts, [](const MemoryAttempt& attempt) { return !attempt.passes; });
            if (attempts.empty())
                return fail(std::move(run), node, narrator_.deadEndStep(node, children));

            std::size_t picked = 0;
            if (attempts.size() > 1) {
                const std::size_t next = run.stepsBeforePick.size();
                if (next >= picks.size() || picks[next] >= attempts.size())
                    return offer(std::move(run), node, attempts);
                run.stepsBeforePick.push_back(stepCount_);
                picked = picks[next];
            }
            reached[node] = narrator_.resultOf(attempts[picked]);
            reportFiring(node, attempts[picked]);
        }
        const StateId state = reached[tree_.root()].state;
        if (!automaton_.isFinal(state))
            return fail(
                std::move(run), tree_.root(),
                {.caption = say("%1 is not final", Name{automaton_.states()[state]}), .failed = {{tree_.root(), {}}}});
        run.end = SteeredRun::End::Accepts;
        observer_.conclude(narrator_.acceptanceStep(state));
        return run;
    }

private:
    void report(Step step)
    {
        budget_.spend(1 + step.rules.size());
        ++stepCount_;
        observer_.step(std::move(step));
    }

    void reportFiring(NodeId node, const MemoryAttempt& attempt)
    {
        if (!observer_.wantsSteps())
            return;
        reportTests(node, std::span(&attempt, 1));
        report(narrator_.firingStep(node, attempt));
    }

    /// A test and its negation are one comparison, which is shown for the rule that it lets fire.
    void reportTests(NodeId node, std::span<const MemoryAttempt> attempts)
    {
        std::set<std::tuple<MemoryTest::By, std::string, MemorySetId, MemorySetId>> shown;
        for (const bool passes : {true, false}) {
            for (const MemoryAttempt& attempt : attempts) {
                const std::optional<MemoryTest>& test = automaton_.entryOf(attempt.rule).label.test;
                if (test && attempt.passes == passes && shown.size() < mostShown &&
                    shown.emplace(test->by, test->relation, attempt.binding[test->left], attempt.binding[test->right])
                        .second)
                    report(narrator_.testStep(node, attempt));
            }
        }
    }

    Step jointStep(NodeId node, std::span<const MemoryAttempt> attempts)
    {
        Step step;
        for (const MemoryAttempt& attempt : attempts) {
            if (!attempt.passes)
                continue;
            Step single = narrator_.firingStep(node, attempt);
            step.rules.push_back(attempt.rule);
            step.used.insert(step.used.end(), single.used.begin(), single.used.end());
            step.caption = std::move(single.caption);
            step.overlay = single.overlay;
        }
        std::map<StateId, std::size_t> memoryCounts;
        bool isCut = false;
        for (const auto& [state, memories] : labelling_.at(node)) {
            for (const MemorySetId memory : labelling_.matcher().sets().members(memories, mostShown + 1)) {
                if (++memoryCounts[state] <= mostShown)
                    step.produced.push_back(narrator_.factOf(node, {state, memory}));
                else
                    isCut = true;
            }
        }
        if (step.rules.size() > 1 || step.produced.size() > 1) {
            const Sentence rules =
                Sentence().list(step.rules, 2, [&](RuleId id) { return memoryRulePhrase(automaton_, id); });
            step.caption = say(plural(step.rules.size(), "%1 fires at %2", "%1 fire at %2"), rules,
                               narrator_.ancestry().describe(node));
            if (isCut)
                step.caption = say("%1; of each state's memories, %2 at most are shown", step.caption, mostShown);
            step.caption << ".";
        }
        return step;
    }

    /// An attempt that gives the single memory and state, which the labelling has at the node.
    MemoryAttempt attemptFor(NodeId node, MemoryConfiguration wanted)
    {
        MemoryMatcher& matcher = labelling_.matcher();
        MemoryAttempt found;
        const auto visit = [&](RuleId id, std::span<const MemorySetId> memories) {
            const MemoryRule rule = automaton_.rule(id);
            if (found.rule || rule.parent != wanted.state)
                return;
            for (MemoryBinding& binding : matcher.match(rule.label, memories)) {
                if (matcher.passes(rule.label, binding) && matcher.aimAt(rule.label, binding, wanted.memories)) {
                    matcher.choose(rule.label, binding);
                    found = {id, std::move(binding)};
                    return;
                }
            }
        };
        labelling_.forEachCandidate(node, labelling_.below(node), visit);
        return found;
    }

    SteeredRun offer(SteeredRun run, NodeId node, std::span<const MemoryAttempt> attempts)
    {
        for (const MemoryAttempt& attempt : attempts)
            run.choices.push_back({memoryRulePhrase(automaton_, attempt.rule), attempt.rule, {}, {}});
        observer_.conclude(
            {.caption = say("Choose how to go on at %1.", narrator_.ancestry().describe(node)), .used = {{node, {}}}});
        return run;
    }

    SteeredRun fail(SteeredRun run, NodeId node, Step why)
    {
        why.caption = say(labelling_.accepting() ? "This run fails at %1: %2. Another run accepts."
                                                 : "This run fails at %1: %2. No other run accepts either.",
                          narrator_.ancestry().describe(node), why.caption);
        observer_.conclude(std::move(why));
        run.end = SteeredRun::End::Fails;
        return run;
    }

    MemoryLabelling& labelling_;
    const MemoryAutomaton& automaton_;
    const Tree& tree_;
    Budget& budget_;
    Observer& observer_;
    MemoryNarrator narrator_;
    std::vector<NodeId> order_;
    std::size_t stepCount_ = 0;
};

} // namespace

Sentence memoryVerdictPhrase(MemoryLabelling& labelling, Budget& budget)
{
    Stores stores;
    return MemoryNarrator(labelling, stores, budget).verdictStep().caption;
}

void traceAllMemoryRuns(MemoryLabelling& labelling, Budget& budget, Observer& observer)
{
    RunTracer(labelling, budget, observer).traceAll();
}

void traceAcceptingMemoryRun(MemoryLabelling& labelling, Budget& budget, Observer& observer)
{
    RunTracer tracer(labelling, budget, observer);
    if (const auto accepting = labelling.accepting())
        tracer.traceAccepting(*accepting);
    else
        tracer.traceAll();
}

SteeredRun traceSteeredMemoryRun(MemoryLabelling& labelling, std::span<const std::size_t> picks, Budget& budget,
                                 Observer& observer)
{
    return RunTracer(labelling, budget, observer).steer(picks);
}

} // namespace espalier
