#include "engine/pushdown/constructions/combinations.h"
#include "engine/pushdown/constructions/normal_forms.h"
#include "engine/pushdown/emptiness_steps.h"
#include "engine/pushdown/pushdown_properties.h"
#include "formats/pushdown/pushdown_block.h"
#include "operations/finite_operand.h"
#include "operations/kinds.h"
#include "operations/language_operations.h"
#include "operations/pushdown/pushdown_operand.h"
#include "operations/pushdown/pushdown_operations.h"
#include "operations/translations.h"

#include <algorithm>

namespace espalier::pushdown {
namespace {

/// An operand as a pushdown automaton, which may have to be rewritten.
class Operand {
public:
    Operand(const DocumentEntry& entry, Budget& budget, StoreShape shape = StoreShape::Tree)
        : machine_(machineIn(*entry.object))
    {
        if (!machine_)
            replace(pushdownOf(*entry.object, budget, shape));
    }

    const PushdownAutomaton& operator*() const { return *machine_; }
    const PushdownAutomaton* operator->() const { return machine_; }
    /// Null while it is the operand itself.
    const std::shared_ptr<const Block>& translation() const { return translation_; }

    void replace(PushdownAutomaton automaton)
    {
        translation_ = std::make_shared<PushdownBlock>(std::move(automaton));
        machine_ = machineIn(*translation_);
    }

private:
    const PushdownAutomaton* machine_;
    std::shared_ptr<const Block> translation_;
};

Operand withoutExtendedRules(const DocumentEntry& entry, Budget& budget)
{
    Operand operand(entry, budget);
    if (hasExtendedRules(*operand))
        operand.replace(removeExtendedRules(*operand, budget).automaton);
    return operand;
}

Outcome uniting(const Request& request)
{
    const auto shapeOf = [](const DocumentEntry& entry) {
        const PushdownAutomaton* machine = machineIn(*entry.object);
        return machine ? machine->shape() : StoreShape::Tree;
    };
    Operand first(request.subject, request.budget, shapeOf(*request.other));
    Operand second(*request.other, request.budget, shapeOf(request.subject));
    if (Operand& restricted = first->hasWordStore() ? first : second; first->shape() != second->shape())
        restricted.replace(wordsAsTrees(*restricted, request.budget).automaton);
    if (Operand& other = first->acceptsByFinalState() ? second : first; first->acceptance() != second->acceptance())
        other.replace(switchAcceptance(*other, request.budget).automaton);
    return productOutcome(unite(*first, *second, request.budget, request.observer),
                          request.subject.name + "_or_" + request.other->name, request,
                          {.shownSubject = first.translation(), .shownOther = second.translation()});
}

Outcome intersection(const Request& request)
{
    const bool isFirst = isRegular(*request.other->object);
    const Operand own = withoutExtendedRules(isFirst ? request.subject : *request.other, request.budget);
    const FiniteOperand finite(isFirst ? *request.other : request.subject, request.budget);
    Outcome shown{.shownSubject = own.translation(), .shownOther = finite.translation()};
    if (!isFirst)
        std::swap(shown.shownSubject, shown.shownOther);
    return productOutcome(intersectWithFinite(*own, finite.automaton(), isFirst ? Side::Subject : Side::Other,
                                              request.budget, request.observer),
                          request.subject.name + "_and_" + request.other->name, request, shown);
}

/// The steps speak of the complement of the second operand.
Outcome subtract(const Request& request, Observer* observer)
{
    const Operand own = withoutExtendedRules(request.subject, request.budget);
    const auto rejected = std::make_shared<FiniteBlock>(
        complementOver(own->alphabet(), FiniteOperand(*request.other, request.budget).automaton(), request.budget));
    return productOutcome(intersectWithFinite(*own, rejected->automaton, Side::Subject, request.budget, observer),
                          request.subject.name + "_minus_" + request.other->name, request,
                          {.shownSubject = own.translation(), .shownOther = rejected});
}

Outcome difference(const Request& request)
{
    return subtract(request, request.observer);
}

Outcome inclusion(const Request& request)
{
    const std::shared_ptr<const Block> rest = subtract(request, nullptr).product;
    const PushdownAutomaton& machine = *machineIn(*rest);
    const std::string& first = request.subject.name;
    const std::string& second = request.other->name;
    ExplainedEmptiness answer{PushdownDecider(machine).emptiness(request.budget), {}};
    if (answer.result.isEmpty)
        answer.summary << say("Included: %1 accepts every tree of %2.", second, first);
    else
        answer.summary << say("Not included: %1 has a tree that %2 rejects.", first, second);
    if (request.observer) {
        showAcceptingStores(machine,
                            say("This automaton accepts the trees of %1 that %2 rejects. Is there one?", first, second),
                            request.budget, *request.observer);
        request.observer->conclude({answer.summary});
    }
    Outcome outcome = emptinessOutcome(std::move(answer));
    outcome.shownSubject = rest;
    return outcome;
}

bool areContextFree(const Object& first, const Object& second)
{
    return isContextFree(first) && isContextFree(second);
}

bool isSecondRegular(const Object& first, const Object& second)
{
    return isContextFree(first) && isRegular(second);
}

bool isOneRegular(const Object& first, const Object& second)
{
    return areContextFree(first, second) && (isRegular(first) || isRegular(second));
}

struct OnTwo {
    std::string_view id;
    Outcome (*perform)(const Request&);
    bool (*takes)(const Object&, const Object&);
    std::string_view whyNotTaken;
};

constexpr OnTwo unionOnTwo{"union", uniting, areContextFree, translatable("both languages must be context-free")};
constexpr OnTwo intersectionOnTwo{
    "intersection", intersection, isOneRegular,
    translatable("one language must be regular, as context-free languages are not closed under intersection")};
constexpr OnTwo differenceOnTwo{
    "difference", difference, isSecondRegular,
    translatable("the second language must be regular, as context-free languages are not closed under complement")};
constexpr OnTwo inclusionOnTwo{"inclusion", inclusion, isSecondRegular,
                               translatable("inclusion is undecidable unless the second language is regular")};

template <const OnTwo& Own> Outcome dispatch(const Request& request)
{
    if (!request.other)
        return refusal(say("it needs a second operand"));
    const Object& first = *request.subject.object;
    const Object& second = *request.other->object;
    if (!Own.takes(first, second))
        return refusal(Sentence(i18n(Own.whyNotTaken)));
    if (!isRegular(first) || !isRegular(second))
        return Own.perform(request);
    const std::vector<Operation> finite = languageOperations();
    return std::ranges::find(finite, Own.id, &Operation::id)->perform(request);
}

template <const OnTwo& Own> Operation operationOf()
{
    Operation operation = likeFinite(Own.id, dispatch<Own>);
    operation.takes = Own.takes;
    operation.whyNotTaken = Own.whyNotTaken;
    return operation;
}

} // namespace

std::vector<Operation> operationsOnTwo()
{
    return {operationOf<inclusionOnTwo>(), operationOf<unionOnTwo>(), operationOf<intersectionOnTwo>(),
            operationOf<differenceOnTwo>()};
}

} // namespace espalier::pushdown
