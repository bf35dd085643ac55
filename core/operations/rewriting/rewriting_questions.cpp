#include "engine/rewriting/confluence.h"
#include "engine/rewriting/normal_forms.h"
#include "engine/rewriting/redexes.h"
#include "engine/trace/overlay.h"
#include "formats/rewriting/claim_reader.h"
#include "operations/finite_operand.h"
#include "operations/rewriting/rewriting_operations.h"

#include <array>

namespace espalier {
namespace {

using rewriting::drawable;
using rewriting::System;
using rewriting::treePhrase;

Outcome decideSentence(const Request& request)
{
    if (request.names.size() != 1)
        return refusal(Sentence("it needs a sentence"));
    const System& system = rewritingSystemOf(*request.subject.object);
    rewriting::Claim claim;
    try {
        claim = readClaim(request.names.front(), system.alphabet());
    } catch (const SyntaxError& error) {
        return refuseTyped("the sentence", request.names.front(), error);
    }
    const rewriting::Decision decision = decide(system, claim, request.budget, request.observer);
    Outcome outcome{.verdict = decision.holds ? Verdict::Yes : Verdict::No,
                    .summary = Sentence(decision.holds ? "The sentence is true" : "The sentence is false"),
                    .isTuple = true};
    if (!decision.witnesses.empty())
        outcome.summary << ": take ";
    outcome.summary.list(decision.witnesses, 6, [](const rewriting::Decision::Witness& witness) {
        return Sentence() << Name{witness.variable} << " = " << treePhrase(witness.term);
    }) << ".";
    Step last{outcome.summary};
    for (const auto& [variable, term] : decision.witnesses) {
        outcome.trees.push_back(term);
        if (!request.observer)
            continue;
        if (last.tree) {
            addAside(last, Sentence() << Name{variable}, term);
            continue;
        }
        last.tree = drawable(term);
        if (last.tree)
            last.overlay =
                std::make_shared<Overlay>(Overlay{.remarks = {{last.tree->root(), Sentence("= ") << Name{variable}}}});
    }
    if (request.observer)
        request.observer->conclude(std::move(last));
    return outcome;
}

/// Plays the way down each side, and ends on the top with both sides beside it.
void playPeak(const System& system, const rewriting::Peak& peak, Step& last, const Request& request)
{
    const auto top = drawable(peak.top);
    for (const Tree* side : {&peak.left, &peak.right}) {
        std::optional<rewriting::Sequence> sequence;
        try {
            sequence = shortestSequence(system, peak.top, *side, request.budget);
        } catch (const BudgetExceeded&) {
            request.budget.check(); // Throws again, unless it was a size limit, which the verdict need not share.
        }
        request.observer->step({.caption = Sentence(side == &peak.left ? "On one side, " : "On the other side, ")
                                           << treePhrase(peak.top) << " rewrites to " << treePhrase(*side) << ".",
                                .tree = top});
        if (sequence)
            playSequence(system, top, *sequence, request.budget, *request.observer);
    }
    last.tree = top;
    addAside(last, Sentence("rewrites to"), peak.left);
    addAside(last, Sentence("and to"), peak.right);
}

Outcome decideConfluence(const Request& request)
{
    const System& system = rewritingSystemOf(*request.subject.object);
    if (request.observer)
        request.observer->begin(
            Sentence("Confluence: whenever a term rewrites to two terms, do these rewrite to a common one?"), {});
    const auto peak = findUnjoinablePeak(system, request.budget, request.observer);
    Outcome outcome{.verdict = peak ? Verdict::No : Verdict::Yes, .isTuple = true};
    if (peak) {
        outcome.summary << "Not confluent: " << treePhrase(peak->top) << " rewrites to " << treePhrase(peak->left)
                        << " and to " << treePhrase(peak->right) << ", which rewrite to no common term.";
        outcome.trees = {peak->top, peak->left, peak->right};
    } else {
        outcome.summary << "Confluent: any two terms that one term rewrites to can be joined.";
    }
    if (request.observer) {
        Step last{outcome.summary};
        if (peak)
            playPeak(system, *peak, last, request);
        request.observer->conclude(std::move(last));
    }
    return outcome;
}

Outcome decideNormalisation(const Request& request)
{
    const System& system = rewritingSystemOf(*request.subject.object);
    if (request.observer)
        request.observer->begin(Sentence("Every term has a normal form exactly when every left side has one."), {});
    const RuleId culprit = findRuleWithoutNormalForm(system, request.budget, request.observer);
    Outcome outcome{culprit ? Verdict::No : Verdict::Yes};
    Step last;
    if (culprit) {
        outcome.trees.push_back(system.terms().tree(system.rule(culprit).left));
        outcome.summary << "Not normalising: whatever " << treePhrase(outcome.trees.front())
                        << " is rewritten to, some rule applies.";
        last.rules.push_back(culprit);
        last.tree = drawable(outcome.trees.front());
    } else {
        outcome.summary << "Normalising: every term rewrites to a normal form.";
    }
    last.caption = outcome.summary;
    if (request.observer)
        request.observer->conclude(std::move(last));
    return outcome;
}

} // namespace

std::vector<Operation> rewritingQuestions()
{
    using Input = Operation::Input;
    static constexpr std::array<Operation::Parameter, 1> sentence{
        {{"Sentence", "exists t, u. step(t, u) & steps(u, t)"}}};
    return {{"confluent", "confluent", "Confluent?", "Can any two terms that one term rewrites to be joined?", "",
             Input::Subject, decideConfluence},
            {"normalizing", "normalizing", "Normalising?", "Does every term have a normal form?", "", Input::Subject,
             decideNormalisation},
            {"decide", "decide", "Decide a sentence",
             "Is a first-order sentence about step, steps, parallel and = true?", "", Input::SubjectAndTexts,
             decideSentence, Operation::Category::Question, sentence}};
}

} // namespace espalier
