#include "engine/branching/emptiness/fact_steps.h"

#include "engine/branching/branching_phrases.h"
#include "engine/branching/emptiness/proof_tree.h"

#include <algorithm>

namespace espalier::branching {
namespace {

constexpr std::size_t mostRefutedShown = 200;

Sentence goalPhrase(const Automaton& automaton, const Goal& goal)
{
    return factPhrase(automaton, goal.state, goal.leaves);
}

} // namespace

FactSteps::FactSteps(const Automaton& automaton, const GoalSearch& search, Observer* observer)
    : automaton_(automaton), search_(search), observer_(observer)
{
    if (!observer)
        return;
    Sentence introduction;
    introduction << say(
        "%1(%2, %3) says that on some tree a run from %2 ends with empty stacks in states that meet %3.", Name{"F"},
        Name{"q"}, Name{"χ"});
    if (!automaton.initialStates().empty()) {
        const auto goalOf = [&](StateId state) { return factPhrase(automaton, state, {{}, automaton.finalStates()}); };
        introduction << " "
                     << say(plural(automaton.initialStates().size(), "The language has a tree if %1 holds.",
                                   "The language has a tree if %1 holds for one of them."),
                            Sentence().list(automaton.initialStates(), 2, goalOf));
    }
    observer->begin(std::move(introduction), {i18n("step"), i18n("facts proved"), {i18n("facts")}, 1});
}

Step FactSteps::factStep(const Proof& proof) const
{
    const Proofs& proofs = search_.proofs();
    const auto [first, isComposed] = firstInference(automaton_, proofs, proof);
    Step step;
    step.tag = i18n("Round %1", roundCount_);
    step.findings.push_back(goalPhrase(automaton_, proof.fact));
    step.produced.push_back({{}, proof.fact.state});

    if (!proof.rule) {
        step.caption = say("%1 by %2: the run stays at a leaf.", step.findings[0], first.rule);
        return step;
    }
    step.rules.push_back(proof.rule);
    const Sentence rule = rulePhrase(automaton_, proof.rule);
    if (proof.inner.proof) {
        step.caption = say("%1 by %2 on %3 from %4", step.findings[0], first.rule, rule,
                           goalPhrase(automaton_, proofs[proof.inner.proof].fact));
        step.used.push_back({{}, automaton_.rule(proof.rule).to});
    } else {
        step.caption = say("%1 by %2 on %3", step.findings[0], first.rule, rule);
    }
    std::vector<ProofId> composed;
    for (const std::vector<Premise>* premises : {&proof.parts, &proof.free}) {
        for (const Premise& premise : *premises) {
            const StateId state = proofs[premise.proof].fact.state;
            step.used.push_back({{}, state});
            if (proofs[premise.proof].rule && std::ranges::count(composed, premise.proof) == 0)
                composed.push_back(premise.proof);
            for (const RuleId id :
                 premise.popsFrom ? automaton_.rulesFrom(premise.popsFrom) : std::span<const RuleId>()) {
                if (automaton_.rule(id).action == Action::Pop && automaton_.rule(id).to == state)
                    step.rules.push_back(id);
            }
        }
    }
    if (isComposed)
        step.caption =
            say("%1, and COMPOSE with %2", step.caption,
                Sentence().list(composed, 2, [&](ProofId part) { return goalPhrase(automaton_, proofs[part].fact); }));
    step.caption << ".";
    return step;
}

void FactSteps::reportRound(GoalSearch::Ending ending, std::size_t bound)
{
    using Ending = GoalSearch::Ending;
    ++roundCount_;
    const std::size_t newCount = search_.proofs().size() - reportedCount_;
    for (; reportedCount_ < search_.proofs().size() && isWatching(observer_); ++reportedCount_) {
        Step step = factStep(search_.proofs()[ProofId(reportedCount_)]);
        step.counters = {static_cast<double>(reportedCount_ + 1)};
        observer_->step(std::move(step));
    }
    if (ending == Ending::Proved || ending == Ending::Tired || !isWatching(observer_))
        return;

    Step step;
    step.counters = {static_cast<double>(reportedCount_)};
    const Sentence goals = say(plural(search_.entered().size(), "%n goal", "%n goals"));
    if (ending == Ending::Progress) {
        step.caption =
            say(plural(newCount, "Round %1 has tried %2 and found %n new fact, so the next tries the rest again.",
                       "Round %1 has tried %2 and found %n new facts, so the next tries the rest again."),
                roundCount_, goals);
    } else if (ending == Ending::Bounded) {
        step.caption = say(
            "Round %1 has tried %2 in vain but put off those that count more than %3 leaves, so the next allows more.",
            roundCount_, goals, bound);
    } else {
        step.caption =
            say("Round %1 has tried %2 in vain and put none off, so none of them holds.", roundCount_, goals);
        step.tag = i18n("Refuted");
        for (const Goal* goal :
             std::span(search_.entered()).first(std::min(search_.entered().size(), mostRefutedShown)))
            step.findings.push_back(say("not %1", goalPhrase(automaton_, *goal)));
    }
    observer_->step(std::move(step));
}

void FactSteps::conclude(const Sentence& summary, Budget& budget)
{
    if (!observer_)
        return;
    Step step;
    step.caption = summary;
    if (search_.result()) {
        step.caption = say("This is the proof of %1, each fact above its premises, so the language is not empty.",
                           goalPhrase(automaton_, search_.proofs()[search_.result()].fact));
        step.tree = std::make_shared<const Tree>(proofTree(automaton_, search_.proofs(), search_.result(), budget));
    }
    observer_->conclude(std::move(step));
}

} // namespace espalier::branching
