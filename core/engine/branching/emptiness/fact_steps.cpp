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
    introduction << Name{"F"} << "(" << Name{"q"} << ", " << Name{"χ"} << ") says that on some tree a run from "
                 << Name{"q"} << " ends with empty stacks in states that meet " << Name{"χ"} << ".";
    if (!automaton.initialStates().empty()) {
        introduction << " The language has a tree if ";
        introduction.list(automaton.initialStates(), 2, [&](StateId state) {
            return factPhrase(automaton, state, {{}, automaton.finalStates()});
        }) << (automaton.initialStates().size() > 1 ? " holds for one of them." : " holds.");
    }
    observer->begin(std::move(introduction), {"step", "facts proved", {"facts"}, 1});
}

Step FactSteps::factStep(const Proof& proof) const
{
    const Proofs& proofs = search_.proofs();
    const auto [first, isComposed] = firstInference(automaton_, proofs, proof);
    Step step;
    step.tag = "Round " + std::to_string(roundCount_);
    step.findings.push_back(goalPhrase(automaton_, proof.fact));
    step.produced.push_back({{}, proof.fact.state});
    step.caption << step.findings[0] << " by " << first.rule;
    if (!proof.rule) {
        step.caption << ": the run stays at a leaf.";
        return step;
    }
    step.rules.push_back(proof.rule);
    step.caption << " on " << rulePhrase(automaton_, proof.rule);
    if (proof.inner.proof) {
        step.caption << " from " << goalPhrase(automaton_, proofs[proof.inner.proof].fact);
        step.used.push_back({{}, automaton_.rule(proof.rule).to});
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
        (step.caption << ", and COMPOSE with ").list(composed, 2, [&](ProofId part) {
            return goalPhrase(automaton_, proofs[part].fact);
        });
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
    step.caption << "Round " << roundCount_ << " has tried " << countPhrase(search_.entered().size(), "goal");
    if (ending == Ending::Progress) {
        step.caption << " and found " << countPhrase(newCount, "new fact") << ", so the next tries the rest again.";
    } else if (ending == Ending::Bounded) {
        step.caption << " in vain but put off those that count more than " << bound
                     << " leaves, so the next allows more.";
    } else {
        step.caption << " in vain and put none off, so none of them holds.";
        step.tag = "Refuted";
        for (const Goal* goal :
             std::span(search_.entered()).first(std::min(search_.entered().size(), mostRefutedShown)))
            step.findings.push_back(Sentence("not ") << goalPhrase(automaton_, *goal));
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
        step.caption = Sentence("This is the proof of ")
                       << goalPhrase(automaton_, search_.proofs()[search_.result()].fact)
                       << ", each fact above its premises, so the language is not empty.";
        step.tree = std::make_shared<const Tree>(proofTree(automaton_, search_.proofs(), search_.result(), budget));
    }
    observer_->conclude(std::move(step));
}

} // namespace espalier::branching
