#include "engine/finite/constructions/determinisation.h"
#include "engine/finite/constructions/difference.h"
#include "engine/finite/constructions/intersection.h"
#include "engine/finite/constructions/minimisation.h"
#include "engine/finite/constructions/reduction.h"
#include "engine/finite/constructions/same_states.h"
#include "engine/finite/constructions/trimming.h"
#include "engine/finite/constructions/union.h"
#include "engine/finite/language/top_down_determinism.h"
#include "operations/finite_operand.h"
#include "operations/language_operations.h"

#include <algorithm>

namespace espalier {
namespace {

Outcome determinisation(const Request& request, const FiniteOperand& subject)
{
    return constructed(determinise(subject.automaton(), request.budget, request.observer), "_det", subject);
}

Outcome minimisation(const Request& request, const FiniteOperand& subject)
{
    Minimisation result = minimise(subject.automaton(), request.budget, request.observer);
    Outcome outcome = constructed(std::move(result.made), "_min", subject);
    if (result.shown)
        outcome.shownSubject = std::make_shared<FiniteBlock>(std::move(*result.shown));
    return outcome;
}

Outcome trimming(const Request& request, const FiniteOperand& subject)
{
    return constructed(trim(subject.automaton(), request.budget, request.observer), "_trim", subject);
}

Outcome reduction(const Request& request, const FiniteOperand& subject)
{
    return constructed(reduce(subject.automaton(), request.budget, request.observer), "_reduced", subject);
}

Outcome topDownDeterminisation(const Request& request, const FiniteOperand& subject)
{
    TopDownDeterminism result = determiniseTopDown(subject.automaton(), request.budget, request.observer);
    // The closure is the product even if it accepts too much, as the steps build it.
    Outcome outcome = constructed(std::move(result.closure), result.obstacle.empty() ? "_down_det" : "_paths", subject);
    outcome.verdict = result.obstacle.empty() ? Verdict::Yes : Verdict::No;
    outcome.summary = std::move(result.summary);
    outcome.trees = std::move(result.obstacle);
    return outcome;
}

Outcome complementation(const Request& request, const FiniteOperand& subject)
{
    return constructed(complement(subject.automaton(), request.budget, request.observer), "_not", subject);
}

Outcome uniting(const Request& request, const FiniteOperand& subject, const FiniteOperand& other)
{
    return constructed(unite(subject.automaton(), other.automaton(), request.budget, request.observer), "_or_", subject,
                       &other);
}

Outcome intersection(const Request& request, const FiniteOperand& subject, const FiniteOperand& other)
{
    return constructed(intersect(subject.automaton(), other.automaton(), request.budget, request.observer), "_and_",
                       subject, &other);
}

Outcome difference(const Request& request, const FiniteOperand& subject, const FiniteOperand& other)
{
    return constructed(subtract(subject.automaton(), other.automaton(), request.budget, request.observer), "_minus_",
                       subject, &other);
}

bool hasSymbolNamed(const Alphabet& alphabet, std::string_view name)
{
    for (const SymbolId symbol : alphabet.ids()) {
        if (alphabet[symbol].name == name)
            return true;
    }
    return false;
}

Outcome projection(const Request& request, const FiniteOperand& subject)
{
    if (request.names.size() % 2 != 0)
        return refusal(say("the symbol %1 needs a new name", Name{request.names.back()}));
    Renaming renaming;
    for (std::size_t at = 0; at < request.names.size(); at += 2) {
        const std::string& old = request.names[at];
        if (!hasSymbolNamed(subject.automaton().alphabet(), old))
            return refusal(say("%1 has no symbol %2", subject.name(), Name{old}));
        if (renaming.try_emplace(old, request.names[at + 1]).first->second != request.names[at + 1])
            return refusal(say("the symbol %1 has two new names", Name{old}));
    }
    return constructed(project(subject.automaton(), renaming, request.budget, request.observer), "_projected", subject);
}

} // namespace

std::vector<Operation> languageConstructions()
{
    using Input = Operation::Input;
    constexpr auto construction = Operation::Category::Construction;
    return {
        {"determinise", "determinize", translatable("Determinise"),
         translatable("Make a deterministic bottom-up automaton of sets of states"), "", Input::Subject,
         onLanguage<determinisation>, construction},
        {"minimise", "minimize", translatable("Minimise"),
         translatable("Make the minimal complete deterministic automaton"), "", Input::Subject,
         onLanguage<minimisation>, construction},
        {"trim", "trim", translatable("Trim"), translatable("Keep only the states that accepting runs have"), "",
         Input::Subject, onLanguage<trimming>, construction},
        {"reduce", "reduce", translatable("Reduce by simulation"),
         translatable("Merge the states that simulate each other"), "", Input::Subject, onLanguage<reduction>,
         construction},
        {"determinise-top-down", "determinize-top-down", translatable("Determinise top-down"),
         translatable("Make a deterministic top-down automaton, or find the trees that rule one out"), "",
         Input::Subject, onLanguage<topDownDeterminisation>, construction},
        {"complement", "complement", translatable("Complement"),
         translatable("Make an automaton for the rejected trees"), "", Input::Subject, onLanguage<complementation>,
         construction},
        {"union", "union", translatable("Union"), translatable("Make an automaton for the trees that either accepts"),
         "", Input::TwoSubjects, onLanguages<uniting>, construction},
        {"intersection", "intersect", translatable("Intersection"),
         translatable("Make an automaton for the trees that both accept"), "", Input::TwoSubjects,
         onLanguages<intersection>, construction},
        {"difference", "difference", translatable("Difference"),
         translatable("Make an automaton for the trees that only the first accepts"), "", Input::TwoSubjects,
         onLanguages<difference>, construction},
        {"projection", "project", translatable("Projection"), translatable("Rename symbols, perhaps several to one"),
         "", Input::SubjectAndRenaming, onLanguage<projection>, construction}};
}

} // namespace espalier
