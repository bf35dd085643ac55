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
        return refusal(say("it needs a sentence"));
    const System& system = rewritingSystemOf(*request.subject.object);
    rewriting::Claim claim;
    try {
        claim = readClaim(request.names.front(), system.alphabet());
    } catch (const SyntaxError& error) {
        return refuseTyped(i18n("the sentence"), request.names.front(), error);
    }
    const rewriting::Decision decision = decide(system, claim, request.budget, request.observer);
    Outcome outcome{.verdict = decision.holds ? Verdict::Yes : Verdict::No,
                    .summary = say(decision.holds ? "The sentence is true." : "The sentence is false."),
                    .isTuple = true};
    const auto describe = [](const rewriting::Decision::Witness& witness) {
        return Sentence() << Name{witness.variable} << " = " << treePhrase(witness.term);
    };
    if (!decision.witnesses.empty())
        outcome.summary = say(decision.holds ? "The sentence is true: take %1." : "The sentence is false: take %1.",
                              Sentence().list(decision.witnesses, 6, describe));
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
        request.observer->step({.caption = say(side == &peak.left ? "On one side, %1 rewrites to %2."
                                                                  : "On the other side, %1 rewrites to %2.",
                                               treePhrase(peak.top), treePhrase(*side)),
                                .tree = top});
        if (sequence)
            playSequence(system, top, *sequence, request.budget, *request.observer);
    }
    last.tree = top;
    addAside(last, say("rewrites to"), peak.left);
    addAside(last, say("and to"), peak.right);
}

Outcome decideConfluence(const Request& request)
{
    const System& system = rewritingSystemOf(*request.subject.object);
    if (request.observer)
        request.observer->begin(
            say("Confluence: whenever a term rewrites to two terms, do these rewrite to a common one?"), {});
    const auto peak = findUnjoinablePeak(system, request.budget, request.observer);
    Outcome outcome{.verdict = peak ? Verdict::No : Verdict::Yes, .isTuple = true};
    if (peak) {
        outcome.summary << say("Not confluent: %1 rewrites to %2 and to %3, which rewrite to no common term.",
                               treePhrase(peak->top), treePhrase(peak->left), treePhrase(peak->right));
        outcome.trees = {peak->top, peak->left, peak->right};
    } else {
        outcome.summary << say("Confluent: any two terms that one term rewrites to can be joined.");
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
        request.observer->begin(say("Every term has a normal form exactly when every left side has one."), {});
    const RuleId culprit = findRuleWithoutNormalForm(system, request.budget, request.observer);
    Outcome outcome{culprit ? Verdict::No : Verdict::Yes};
    Step last;
    if (culprit) {
        outcome.trees.push_back(system.terms().tree(system.rule(culprit).left));
        outcome.summary << say("Not normalising: whatever %1 is rewritten to, some rule applies.",
                               treePhrase(outcome.trees.front()));
        last.rules.push_back(culprit);
        last.tree = drawable(outcome.trees.front());
    } else {
        outcome.summary << say("Normalising: every term rewrites to a normal form.");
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
        {{translatable("Sentence"), "exists t, u. step(t, u) & steps(u, t)"}}};
    return {{"confluent", "confluent", translatable("Confluent?"),
             translatable("Can any two terms that one term rewrites to be joined?"), "", Input::Subject,
             decideConfluence},
            {"normalizing", "normalizing", translatable("Normalising?"),
             translatable("Does every term have a normal form?"), "", Input::Subject, decideNormalisation},
            {"decide", "decide", translatable("Decide a sentence"),
             translatable("Is a first-order sentence about step, steps, parallel and = true?"), "",
             Input::SubjectAndTexts, decideSentence, Operation::Category::Question, sentence}};
}

} // namespace espalier
