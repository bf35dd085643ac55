#include "operations/logic/formula_operations.h"

#include "engine/base/saturating.h"
#include "engine/logic/construction_steps.h"
#include "engine/logic/explanation.h"
#include "engine/logic/formula_text.h"
#include "engine/logic/painting.h"
#include "engine/logic/value_phrases.h"
#include "engine/trace/counts.h"
#include "formats/logic/formula_block.h"
#include "operations/finite_operand.h"
#include "operations/translations.h"

namespace espalier {
namespace {

using logic::Solver;

Verdict verdictOf(bool holds)
{
    return holds ? Verdict::Yes : Verdict::No;
}

Outcome concluded(const Request& request, Outcome outcome, NodeId failed = {})
{
    if (request.observer) {
        Step step{outcome.summary};
        if (failed)
            step.failed.push_back({failed, {}});
        request.observer->conclude(std::move(step));
    }
    return outcome;
}

/// The clause as a sentence, which names the witnesses if there are any.
Sentence withWitnesses(const Sentence& clause, const Sentence& witnesses)
{
    return witnesses.isEmpty() ? say("%1.", clause) : say("%1, with %2.", clause, witnesses);
}

Outcome run(const Request& request)
{
    const Tree& tree = *request.tree;
    Solver solver(formulaOf(*request.subject.object));
    if (request.observer)
        request.observer->begin(say("Is the formula true of this tree?"), {});
    if (!solver.canRead(tree)) {
        const auto [reason, node] = foreignSymbolPhrase(solver.formula(), tree);
        return concluded(request, {Verdict::No, reason}, node);
    }
    const bool holds = solver.accepts(tree, request.budget);
    if (!holds && !solver.formula().main().freeVariables.empty())
        return concluded(
            request,
            {Verdict::No, say("Rejected: no values of the free variables make the formula true of this tree.")});
    const Sentence witnesses = request.observer && !tree.isShared()
                                   ? explainValue(solver, tree, holds, request.budget, *request.observer)
                                   : Sentence();
    const Sentence summary =
        say(holds ? "Accepted: the formula is true of this tree" : "Rejected: the formula is false of this tree");
    return concluded(request, {verdictOf(holds), withWitnesses(summary, witnesses)});
}

Outcome paintVariables(const Request& request)
{
    constexpr SizeLimit nodeLimit{10'000, translatable("nodes to paint")};
    nodeLimit.check(unfoldedSize(*request.tree));
    const Tree tree = request.tree->isShared() ? unfold(*request.tree) : *request.tree;
    Solver solver(formulaOf(*request.subject.object));
    if (!solver.canRead(tree))
        return run(request);
    logic::Painting painting = paint(solver, tree, request.picks, request.budget, request.observer);
    return {.verdict = painting.value ? verdictOf(*painting.value) : Verdict::None,
            .summary = std::move(painting.summary),
            .choices = std::move(painting.choices),
            .stepsBeforePick = std::move(painting.stepsBeforePick)};
}

/// A question that one tree settles.
struct Search {
    Solver::Goal goal;
    std::string_view question;
    /// The verdict if there is such a tree, and the words for either case.
    bool verdictIfFound;
    std::string_view ifFound;
    std::string_view ifNone;
};

constexpr Search emptiness{Solver::Goal::Accepted, translatable("Is the formula false of every tree?"), false,
                           translatable("Not empty"), translatable("Empty: the formula is true of no tree.")};
constexpr Search satisfiability{Solver::Goal::Accepted, translatable("Is the formula true of some tree?"), true,
                                translatable("Satisfiable"),
                                translatable("Not satisfiable: the formula is true of no tree.")};
constexpr Search universality{Solver::Goal::Rejected, translatable("Is every tree in the formula's language?"), false,
                              translatable("Not universal"),
                              translatable("Universal: every tree over the alphabet is accepted.")};
constexpr Search validity{Solver::Goal::Falsifying, translatable("Is the formula true of every tree?"), false,
                          translatable("Not valid"),
                          translatable("Valid: the formula is true of every tree over the alphabet.")};

template <const Search& Asked> Outcome search(const Request& request)
{
    constexpr std::uint64_t largestExplained = 2000;
    Solver solver(formulaOf(*request.subject.object));
    const bool hasFreeVariables = !solver.formula().main().freeVariables.empty();
    std::optional<Tree> found = solver.findTree(Asked.goal, request.budget);
    const std::uint64_t size = found ? unfoldedSize(*found) : 0;
    std::shared_ptr<const Tree> shown;
    if (request.observer) {
        shown = found && size <= largestExplained ? std::make_shared<Tree>(unfold(*found)) : nullptr;
        request.observer->begin(Sentence(i18n(Asked.question)), {}, shown);
    }
    if (!found)
        return concluded(request, {verdictOf(!Asked.verdictIfFound), Sentence(i18n(Asked.ifNone))});

    const bool value = Asked.goal == Solver::Goal::Accepted;
    const bool hasWitnesses = shown && (Asked.goal != Solver::Goal::Rejected || !hasFreeVariables);
    const Sentence witnesses =
        hasWitnesses ? explainValue(solver, *shown, value, request.budget, *request.observer) : Sentence();
    const Sentence nodes = size == saturated ? say("at least %1", counted::nodes(size)) : counted::nodes(size);
    const Sentence summary = withWitnesses(say(value ? "%1: a smallest tree that makes the formula true has %2"
                                                     : "%1: a smallest tree that makes the formula false has %2",
                                               i18n(Asked.ifFound), nodes),
                                           witnesses);
    return concluded(request, {verdictOf(Asked.verdictIfFound), summary, {std::move(*found)}});
}

bool hasTimeLeft(Budget& budget)
{
    try {
        budget.check();
        return true;
    } catch (const BudgetExceeded&) {
        return false;
    }
}

Outcome toAutomaton(const Request& request)
{
    const logic::Formula& formula = formulaOf(*request.subject.object);
    Solver solver(formula);
    Outcome outcome;
    try {
        outcome = automatonOutcome(std::make_shared<FiniteBlock>(solver.automaton(request.budget)), request);
    } catch (const BudgetExceeded& reason) {
        // If only memory ran out, the steps can still show how the sizes grew.
        if (!request.observer || !hasTimeLeft(request.budget))
            throw;
        outcome = {Verdict::Unknown, Sentence(reason.what())};
    }
    if (!request.observer)
        return outcome;
    for (logic::ShownSubformula& shown : traceSubformulas(solver, request.budget, *request.observer))
        outcome.byproducts.push_back(
            {request.subject.name + "Part" + std::to_string(shown.step), subformulaPhrase(formula, shown.at),
             shown.automaton ? std::make_shared<FiniteBlock>(std::move(*shown.automaton)) : nullptr, shown.step});
    request.observer->conclude({outcome.product ? outcome.summary : say("Stopped: %1", outcome.summary)});
    return outcome;
}

} // namespace

const logic::Formula& formulaOf(const Object& object)
{
    return dynamic_cast<const FormulaBlock&>(object).formula;
}

std::vector<Operation> formulaOperations()
{
    using Input = Operation::Input;
    Operation evaluation = likeFinite("run", run);
    evaluation.title = translatable("Evaluate on the tree");
    evaluation.description = translatable("Is the formula true of the tree? Colour the nodes and sets that show it");
    return {evaluation,
            {"paint-variables", "", translatable("Paint the variables"),
             translatable("Choose nodes and sets for the variables by clicking the tree"), "", Input::SubjectAndTree,
             paintVariables, Operation::Category::Run},
            {"satisfiability", "satisfiable", translatable("Satisfiability"),
             translatable("Is the formula true of some tree? If so, find a smallest one"), "", Input::Subject,
             search<satisfiability>},
            {"validity", "valid", translatable("Validity"),
             translatable(
                 "Is the formula true of every tree, whatever its free variables are? If not, find a counterexample"),
             "", Input::Subject, search<validity>},
            likeFinite("emptiness", search<emptiness>),
            likeFinite("universality", search<universality>),
            toAutomatonOperation(toAutomaton)};
}

} // namespace espalier
