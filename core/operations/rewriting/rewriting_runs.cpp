#include "engine/base/saturating.h"
#include "engine/rewriting/normal_forms.h"
#include "engine/rewriting/redexes.h"
#include "engine/rewriting/steered_rewriting.h"
#include "engine/trace/overlay.h"
#include "engine/trees/overlap.h"
#include "formats/text/term.h"
#include "operations/finite_operand.h"
#include "operations/rewriting/rewriting_operations.h"
#include "operations/translations.h"

#include "engine/trace/counts.h"

#include <algorithm>
#include <array>

namespace espalier {
namespace {

using rewriting::drawable;
using rewriting::Picking;
using rewriting::treePhrase;

template <Picking Way> Outcome steer(const Request& request)
{
    constexpr std::uint64_t mostNodes = 1'000'000;
    if (request.tree->hasHoles())
        return refusal(say("the term has a hole"));
    if (unfoldedSize(*request.tree) > mostNodes)
        throw BudgetExceeded(i18n("the term is too large to rewrite by hand"));
    const Tree unfolded = request.tree->isShared() ? unfold(*request.tree) : Tree();
    rewriting::SteeredRewriting steered =
        steerRewriting(rewritingSystemOf(*request.subject.object), request.tree->isShared() ? unfolded : *request.tree,
                       Way, request.picks, request.budget, request.observer);
    Outcome outcome{.summary = std::move(steered.summary),
                    .choices = std::move(steered.choices),
                    .stepsBeforePick = std::move(steered.stepsBeforePick)};
    if (steered.reached)
        outcome.trees.push_back(*steered.reached);
    return outcome;
}

/// Makes an operation of `Perform(request, first, second)`, for two typed terms.
template <auto Perform> Outcome onTwoTerms(const Request& request)
{
    if (request.names.size() != 2)
        return refusal(say("it needs two terms"));
    std::vector<Tree> terms;
    for (const std::string& text : request.names) {
        const std::string_view what = i18n(terms.empty() ? "the first term" : "the second term");
        try {
            terms.push_back(parseTerm(text));
        } catch (const SyntaxError& error) {
            return refuseTyped(what, text, error);
        }
        if (terms.back().hasHoles())
            return refusal(say("%1 has a hole", what));
    }
    return Perform(request, terms[0], terms[1]);
}

Sentence lengthPhrase(const rewriting::Sequence& sequence)
{
    return sequence.length == saturated ? say("at least %1", counted::steps(sequence.length))
                                        : counted::steps(sequence.length);
}

Outcome findSequence(const Request& request, const Tree& from, const Tree& to)
{
    const rewriting::System& system = rewritingSystemOf(*request.subject.object);
    const auto sequence = shortestSequence(system, from, to, request.budget);
    Outcome outcome{sequence ? Verdict::Yes : Verdict::No};
    if (sequence)
        outcome.summary =
            say(sequence->length > 1 ? "%1 rewrites to %2 in %3, and in no fewer." : "%1 rewrites to %2 in %3.",
                treePhrase(from), treePhrase(to), lengthPhrase(*sequence));
    else
        outcome.summary = say("%1 does not rewrite to %2, in any number of steps.", treePhrase(from), treePhrase(to));
    if (sequence)
        outcome.trees = termsAlong(system, from, *sequence, request.budget);
    if (!request.observer)
        return outcome;
    const auto start = drawable(from);
    request.observer->begin(say("Does %1 rewrite to %2?", treePhrase(from), treePhrase(to)), {}, start);
    Step last{outcome.summary};
    if (sequence)
        playSequence(system, start, *sequence, request.budget, *request.observer);
    else
        addAside(last, say("out of reach"), to);
    request.observer->conclude(std::move(last));
    return outcome;
}

Outcome listNormalForms(const Request& request)
{
    if (request.tree->hasHoles())
        return refusal(say("the term has a hole"));
    const rewriting::System& system = rewritingSystemOf(*request.subject.object);
    Outcome outcome{.trees = normalFormsOf(system, *request.tree, request.count + 1, request.budget)};
    outcome.verdict = outcome.trees.empty() ? Verdict::No : Verdict::Yes;
    if (outcome.trees.empty())
        outcome.summary << say("The term has no normal form: whatever it is rewritten to, some rule applies.");
    else if (outcome.trees.size() == 1)
        outcome.summary << say("The term has exactly one normal form, %1.", treePhrase(outcome.trees.front()));
    else if (outcome.trees.size() <= request.count)
        outcome.summary << say("The term has %1 normal forms.", outcome.trees.size());
    else
        outcome.summary << say("The term has more than %1 normal forms; these are the smallest.", request.count);
    if (request.observer) {
        request.observer->begin(
            say("A normal form is a term that no rule applies to. Which does this term rewrite to?"), {});
        const auto sequence = outcome.trees.empty()
                                  ? std::nullopt
                                  : shortestSequence(system, *request.tree, outcome.trees.front(), request.budget);
        if (sequence)
            playSequence(system, std::make_shared<Tree>(*request.tree), *sequence, request.budget, *request.observer);
        request.observer->conclude({outcome.summary});
    }
    outcome.trees.resize(std::min(outcome.trees.size(), request.count));
    return outcome;
}

/// A step for each node of the overlap, from the root down, with the nodes that it comes from marked.
void reportOverlap(const Tree& both, std::array<Overlay::Aside, 2> sides, Observer& observer)
{
    constexpr std::size_t mostSteps = 100;
    const Ancestry ancestry(both);
    std::vector<NodeId> waiting{both.root()};
    for (std::size_t count = 0; count < mostSteps && !waiting.empty(); ++count) {
        const NodeId node = waiting.back();
        waiting.pop_back();
        waiting.insert(waiting.end(), both.children(node).rbegin(), both.children(node).rend());
        for (Overlay::Aside& side : sides)
            side.marked = nodeAt(*side.tree, ancestry.position(node));
        const auto symbolOf = [](const Overlay::Aside& side) {
            return side.marked ? Sentence() << Name{side.tree->name(side.marked)} : say("no node");
        };
        Step step{.caption =
                      say("At %1 the first term has %2 and the second has %3, so the overlap has %4.",
                          ancestry.describe(node), symbolOf(sides[0]), symbolOf(sides[1]), Name{both.name(node)}),
                  .produced = {{node, {}}}};
        step.overlay = std::make_shared<Overlay>(Overlay{.asides = {sides.begin(), sides.end()}});
        observer.step(std::move(step));
    }
}

Outcome overlapTerms(const Request& request, const Tree& first, const Tree& second)
{
    Outcome outcome{.trees = {overlap(first, second, request.budget)}};
    outcome.summary << say("The overlap has %1, with ⊥ where one of the terms has none.",
                           counted::nodes(unfoldedSize(outcome.trees.front())));
    if (!request.observer)
        return outcome;
    const auto both = drawable(outcome.trees.front());
    request.observer->begin(say("Laid over each other, two terms make one tree with a pair of symbols at each node."),
                            {}, both);
    Step last{outcome.summary};
    if (both) {
        const std::array sides{Overlay::Aside{say("first"), drawable(first), {}},
                               Overlay::Aside{say("second"), drawable(second), {}}};
        reportOverlap(*both, sides, *request.observer);
        last.overlay = std::make_shared<Overlay>(Overlay{.asides = {sides.begin(), sides.end()}});
    }
    request.observer->conclude(std::move(last));
    return outcome;
}

} // namespace

std::vector<Operation> rewritingRuns()
{
    using Category = Operation::Category;
    using Input = Operation::Input;
    static constexpr std::array<Operation::Parameter, 2> ends{
        {{translatable("From"), "h(g(b))"}, {translatable("To"), "h(b)"}}};
    static constexpr std::array<Operation::Parameter, 2> pair{
        {{translatable("First term"), "f(a, g(b))"}, {translatable("Second term"), "g(g(a))"}}};
    Operation run = likeFinite("run", steer<Picking::Rewrites>);
    run.title = translatable("Rewrite the term");
    run.description = translatable("Mark the redexes of the term, and rewrite the one that you click");
    return {run,
            {"parallel-steps", "", translatable("Rewrite in parallel steps"),
             translatable("Click disjoint redexes, and rewrite them at once"), "", Input::SubjectAndTree,
             steer<Picking::Marks>, Category::Run},
            {"rewrite-sequence", "rewrites", translatable("Shortest rewrite sequence"),
             translatable("Does one term rewrite to another? Gives a shortest sequence"), "", Input::SubjectAndTexts,
             onTwoTerms<findSequence>, Category::Run, ends},
            {"normal-forms", "normal-forms", translatable("Normal forms of the term"),
             translatable("Does the term have a normal form? Gives the smallest ones"), "", Input::SubjectAndTree,
             listNormalForms, Category::Run},
            {"overlap", "overlap", translatable("Overlap two terms"),
             translatable("Lay two terms over each other, as one tree of pairs"), "", Input::SubjectAndTexts,
             onTwoTerms<overlapTerms>, Category::Run, pair}};
}

} // namespace espalier
