#include "operations/language_operations.h"

#include "engine/base/saturating.h"
#include "engine/finite/emptiness.h"
#include "engine/finite/enumeration.h"
#include "engine/finite/finiteness.h"
#include "engine/finite/phrases.h"
#include "operations/finite_operand.h"

#include <algorithm>

namespace espalier {
namespace {

Sentence sizePhrase(const Tree& tree)
{
    const std::uint64_t size = unfoldedSize(tree);
    return Sentence(size == saturated ? "at least " : "") << size << (size == 1 ? " node" : " nodes");
}

Outcome decideEmptiness(const Request& request, const FiniteOperand& subject)
{
    const FiniteAutomaton& automaton = subject.automaton();
    Outcome outcome;
    if (findInhabitedStates(automaton, request.budget, request.observer).rootState) {
        outcome.verdict = Verdict::No;
        outcome.trees = smallestTrees(automaton, 1, request.budget);
        outcome.summary << "Not empty: a smallest accepted tree has " << sizePhrase(outcome.trees.at(0)) << ".";
    } else {
        outcome.verdict = Verdict::Yes;
        outcome.summary << "Empty: the automaton accepts no tree.";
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
        outcome.summary << "Infinite: an accepting run can have " << statePhrase(automaton, state)
                        << " below itself, and the part between can be repeated.";
    else
        outcome.summary << "Finite: no accepting run has a state below itself.";
    announce(request, "Does the automaton accept only finitely many trees?", outcome, state);
    return outcome;
}

Outcome listSmallestTrees(const Request& request, const FiniteOperand& subject)
{
    Outcome outcome;
    outcome.trees = smallestTrees(subject.automaton(), request.count, request.budget);
    const std::size_t count = outcome.trees.size();
    if (count == 0)
        outcome.summary << "The automaton accepts no tree.";
    else if (count < request.count)
        outcome.summary << "The automaton accepts exactly " << count << (count == 1 ? " tree." : " trees.");
    else
        outcome.summary << "The " << count << " smallest accepted trees have up to " << sizePhrase(outcome.trees.back())
                        << ".";
    announce(request, "Which are the smallest accepted trees?", outcome);
    return outcome;
}

} // namespace

std::vector<Operation> languageOperations()
{
    using Input = Operation::Input;
    return {{"emptiness", "empty", "Emptiness", "Is the language empty? If not, find a smallest accepted tree", "F6",
             Input::Subject, onLanguage<decideEmptiness>},
            {"finiteness", "finite", "Finiteness", "Is the language finite?", "F7", Input::Subject,
             onLanguage<decideFiniteness>},
            {"smallest-trees", "enumerate", "Smallest trees", "List the smallest accepted trees", "F8",
             Input::SubjectAndCount, onLanguage<listSmallestTrees>}};
}

std::vector<Operation> withLanguageOperations(std::vector<Operation> own)
{
    for (const Operation& operation : languageOperations()) {
        if (std::ranges::find(own, operation.id, &Operation::id) == own.end())
            own.push_back(operation);
    }
    return own;
}

} // namespace espalier
