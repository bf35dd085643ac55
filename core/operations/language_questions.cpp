#include "engine/base/saturating.h"
#include "engine/finite/emptiness.h"
#include "engine/finite/enumeration.h"
#include "engine/finite/finiteness.h"
#include "engine/finite/inclusion/inclusion.h"
#include "engine/finite/language/counting.h"
#include "engine/finite/language/pumping.h"
#include "engine/finite/language/random_trees.h"
#include "engine/finite/language/state_trees.h"
#include "engine/finite/phrases.h"
#include "operations/finite_operand.h"
#include "operations/language_operations.h"

namespace espalier {
namespace {

Sentence sizePhrase(const Tree& tree)
{
    const std::uint64_t size = unfoldedSize(tree);
    return say(size == saturated ? plural(size, "at least %n node", "at least %n nodes")
                                 : plural(size, "%n node", "%n nodes"));
}

/// One tree, or none if the language is empty.
std::vector<Tree> smallestTree(const FiniteAutomaton& automaton, Budget& budget)
{
    if (automaton.otherwise())
        return smallestTrees(automaton, 1, budget);
    const StateTrees trees(automaton, budget);
    const StateId root = trees.bestRoot();
    return root ? std::vector{trees.treeOf(root)} : std::vector<Tree>();
}

Outcome decideEmptiness(const Request& request, const FiniteOperand& subject)
{
    const FiniteAutomaton& automaton = subject.automaton();
    if (request.observer)
        findInhabitedStates(automaton, request.budget, request.observer);
    Outcome outcome;
    outcome.trees = smallestTree(automaton, request.budget);
    if (!outcome.trees.empty()) {
        outcome.verdict = Verdict::No;
        outcome.summary << say("Not empty: a smallest accepted tree has %1.", sizePhrase(outcome.trees.at(0)));
    } else {
        outcome.verdict = Verdict::Yes;
        outcome.summary << say("Empty: the automaton accepts no tree.");
    }
    return outcome;
}

/// Shows an answer that has no steps of its own as a single one.
void announce(const Request& request, std::string_view question, const Outcome& outcome, StateId state = {})
{
    if (!request.observer)
        return;
    Step step;
    step.caption = outcome.summary;
    if (state)
        step.used.push_back({{}, state});
    request.observer->begin(Sentence(question), {});
    request.observer->conclude(std::move(step));
}

Outcome decideFiniteness(const Request& request, const FiniteOperand& subject)
{
    const FiniteAutomaton& automaton = subject.automaton();
    const StateId state = findPumpableState(automaton, request.budget);
    Outcome outcome;
    outcome.verdict = state ? Verdict::No : Verdict::Yes;
    if (state)
        outcome.summary << say(
            "Infinite: an accepting run can have %1 below itself, and the part between can be repeated.",
            statePhrase(automaton, state));
    else
        outcome.summary << say("Finite: no accepting run has a state below itself.");
    announce(request, i18n("Does the automaton accept only finitely many trees?"), outcome, state);
    return outcome;
}

Outcome listSmallestTrees(const Request& request, const FiniteOperand& subject)
{
    Outcome outcome;
    outcome.trees = smallestTrees(subject.automaton(), request.count, request.budget);
    const std::size_t count = outcome.trees.size();
    if (count == 0)
        outcome.summary << say("The automaton accepts no tree.");
    else if (count < request.count)
        outcome.summary << say(
            plural(count, "The automaton accepts exactly %n tree.", "The automaton accepts exactly %n trees."));
    else
        outcome.summary << say("The %1 smallest accepted trees have up to %2.", count,
                               sizePhrase(outcome.trees.back()));
    announce(request, i18n("Which are the smallest accepted trees?"), outcome);
    return outcome;
}

Outcome answer(Comparison comparison)
{
    Outcome outcome;
    outcome.verdict = comparison.counterexample ? Verdict::No : Verdict::Yes;
    outcome.summary = std::move(comparison.summary);
    if (comparison.counterexample)
        outcome.trees.push_back(std::move(*comparison.counterexample));
    return outcome;
}

Outcome universality(const Request& request, const FiniteOperand& subject)
{
    return answer(decideUniversality({subject.automaton(), subject.name()}, request.budget, request.observer));
}

template <auto Decide> Outcome compare(const Request& request, const FiniteOperand& subject, const FiniteOperand& other)
{
    // Objects from two files may have one name.
    const bool isAmbiguous = subject.name() == other.name() && &subject.block() != &other.block();
    const std::string otherName = other.name() + (isAmbiguous ? "′" : "");
    return answer(Decide({subject.automaton(), subject.name()}, {other.automaton(), otherName}, request.budget,
                         request.observer));
}

Outcome pumpTree(const Request& request, const FiniteOperand& subject)
{
    constexpr SizeLimit nodeLimit{10'000'000, translatable("nodes")};
    nodeLimit.check(unfoldedSize(*request.tree));
    const Tree tree = request.tree->isShared() ? unfold(*request.tree) : *request.tree;
    const RuleIndex index(subject.automaton());
    Pumping pumping = pump(Labelling(index, tree, request.budget), request.budget, request.observer);
    Outcome outcome;
    outcome.verdict = pumping.parts.empty() ? Verdict::No : Verdict::Yes;
    outcome.summary = std::move(pumping.summary);
    outcome.trees = std::move(pumping.parts);
    return outcome;
}

Outcome countBySize(const Request& request, const FiniteOperand& subject)
{
    const std::vector<Natural> counts =
        countTrees(subject.automaton(), request.count, request.budget, request.observer);
    Outcome outcome;
    for (const Natural& count : counts)
        outcome.figures.push_back({std::to_string(outcome.figures.size() + 1), count.decimal()});
    outcome.summary = totalPhrase(counts);
    return outcome;
}

Outcome drawTrees(const Request& request, const FiniteOperand& subject)
{
    Outcome outcome;
    outcome.trees = randomTrees(subject.automaton(), request.count, request.seed, request.budget, request.observer);
    outcome.summary = drawnPhrase(outcome.trees.size(), request.count);
    return outcome;
}

} // namespace

std::vector<Operation> languageQuestions()
{
    using Input = Operation::Input;
    return {{"emptiness", "empty", translatable("Emptiness"),
             translatable("Is the language empty? If not, find a smallest accepted tree"), "F6", Input::Subject,
             onLanguage<decideEmptiness>},
            {"finiteness", "finite", translatable("Finiteness"), translatable("Is the language finite?"), "F7",
             Input::Subject, onLanguage<decideFiniteness>},
            {"smallest-trees", "enumerate", translatable("Smallest trees"),
             translatable("List the smallest accepted trees"), "F8", Input::SubjectAndCount,
             onLanguage<listSmallestTrees>},
            {"universality", "universal", translatable("Universality"),
             translatable("Is every tree over the alphabet accepted? If not, find a rejected one"), "", Input::Subject,
             onLanguage<universality>},
            {"inclusion", "included", translatable("Inclusion"),
             translatable("Does the second accept every tree that the first does? If not, find one"), "",
             Input::TwoSubjects, onLanguages<compare<decideInclusion>>},
            {"equivalence", "equivalent", translatable("Equivalence"),
             translatable("Do both accept the same trees? If not, find one that only one accepts"), "",
             Input::TwoSubjects, onLanguages<compare<decideEquivalence>>},
            {"pumping", "pump", translatable("Pumping"),
             translatable("Split an accepted tree so that its middle part can be repeated"), "", Input::SubjectAndTree,
             onLanguage<pumpTree>},
            {"counting", "count", translatable("Trees by size"),
             translatable("Count the accepted trees of each size, up to a number of nodes"), "", Input::SubjectAndCount,
             onLanguage<countBySize>},
            {"random-trees", "random", translatable("Random trees"), translatable("Draw accepted trees at random"), "",
             Input::SubjectAndCount, onLanguage<drawTrees>}};
}

} // namespace espalier
