#include "engine/finite/constructions/construction.h"
#include "engine/rewriting/normal_forms.h"
#include "engine/rewriting/pair_automata.h"
#include "engine/rewriting/saturation.h"
#include "formats/rewriting/rewriting_block.h"
#include "operations/finite_operand.h"
#include "operations/kinds.h"
#include "operations/rewriting/rewriting_operations.h"

namespace espalier {
namespace {

using rewriting::Lineage;
using rewriting::Rewrite;

Outcome made(FiniteAutomaton automaton, const std::string& name)
{
    Sentence summary = say("%1 has %2.", name, sizePhrase(automaton));
    return {.summary = std::move(summary),
            .product = std::make_shared<FiniteBlock>(std::move(automaton)),
            .productName = name};
}

template <Rewrite Relation> Outcome makePairAutomaton(const Request& request)
{
    const rewriting::System& system = rewritingSystemOf(*request.subject.object);
    const char* suffix = Relation == Rewrite::Step ? "Step" : Relation == Rewrite::Steps ? "Steps" : "Parallel";
    return made(
        pairAutomaton(system, Relation, rewriting::overlapNamer(system.alphabet()), request.budget, request.observer),
        request.subject.name + suffix);
}

Outcome makeNormalFormAutomaton(const Request& request)
{
    return made(normalFormAutomaton(rewritingSystemOf(*request.subject.object), request.budget, request.observer),
                request.subject.name + "NormalForms");
}

bool isSystem(const Object& object)
{
    return object.kind() == rewritingSyntax().keyword;
}

bool takesSystemAndLanguage(const Object& first, const Object& second)
{
    return (isSystem(first) && isRegular(second)) || (isRegular(first) && isSystem(second));
}

/// Steps cite the system's rules as the subject's, and this hands them to the second operand.
class SwappingObserver final : public Observer {
public:
    explicit SwappingObserver(Observer* target) : target_(target) {}

    void begin(Sentence introduction, Chart chart, std::shared_ptr<const Tree> tree) override
    {
        target_->begin(std::move(introduction), std::move(chart), std::move(tree));
    }
    bool wantsSteps() override { return target_->wantsSteps(); }
    void step(Step step) override
    {
        step.rules.swap(step.otherRules);
        target_->step(std::move(step));
    }
    void conclude(Step step) override { target_->conclude(std::move(step)); }

private:
    Observer* target_;
};

template <Lineage Way> Outcome closeUnderRewriting(const Request& request)
{
    if (!request.other || !takesSystemAndLanguage(*request.subject.object, *request.other->object))
        return refusal(say("it needs a rewriting system and a regular language"));
    const bool isSystemFirst = isSystem(*request.subject.object);
    const FiniteOperand language(isSystemFirst ? *request.other : request.subject, request.budget);
    SwappingObserver swapping(request.observer);
    return made(closeLanguage(rewritingSystemOf(*(isSystemFirst ? request.subject : *request.other).object),
                              language.automaton(), Way, request.budget,
                              isSystemFirst || !request.observer ? request.observer : &swapping),
                language.name() + (Way == Lineage::Descendants ? "Descendants" : "Ancestors"));
}

Operation construction(std::string_view id, std::string_view title, std::string_view description,
                       Outcome (*perform)(const Request&))
{
    return {id, id, title, description, "", Operation::Input::Subject, perform, Operation::Category::Construction};
}

Operation withLanguage(Operation operation)
{
    operation.input = Operation::Input::TwoSubjects;
    operation.takes = takesSystemAndLanguage;
    operation.whyNotTaken = translatable("it needs a rewriting system and a regular language");
    return operation;
}

} // namespace

std::vector<Operation> rewritingConstructions()
{
    return {
        construction("step-automaton", translatable("Automaton for one step"),
                     translatable("Make an automaton for the overlaps of terms that are one step apart"),
                     makePairAutomaton<Rewrite::Step>),
        construction("parallel-automaton", translatable("Automaton for a parallel step"),
                     translatable("Make an automaton for the overlaps of terms that are one parallel step apart"),
                     makePairAutomaton<Rewrite::Parallel>),
        construction("steps-automaton", translatable("Automaton for many steps"),
                     translatable("Make an automaton for the overlaps of terms that are zero or more steps apart"),
                     makePairAutomaton<Rewrite::Steps>),
        construction("normal-form-automaton", translatable("Automaton of normal forms"),
                     translatable("Make an automaton for the terms that no rule applies to"), makeNormalFormAutomaton),
        withLanguage(
            construction("descendants", translatable("Descendants of a language"),
                         translatable("Make an automaton for the terms that those of a regular language rewrite to"),
                         closeUnderRewriting<Lineage::Descendants>)),
        withLanguage(
            construction("ancestors", translatable("Ancestors of a language"),
                         translatable("Make an automaton for the terms that rewrite to one of a regular language"),
                         closeUnderRewriting<Lineage::Ancestors>))};
}

} // namespace espalier
