#include "engine/finite/plain_rules.h"
#include "engine/memory/constructions/memory_comparison.h"
#include "engine/memory/constructions/memory_constructions.h"
#include "engine/memory/memory_phrases.h"
#include "operations/finite_operand.h"
#include "operations/kinds.h"
#include "operations/memory/memory_operations.h"
#include "operations/translations.h"

namespace espalier {
namespace {

MemoryOperand operandOf(const MemoryBlock& block, std::string_view name)
{
    return {block.machine(), block.visibility(), name};
}

MemoryOperand subjectOf(const Request& request)
{
    return operandOf(memoryBlockOf(*request.subject.object), request.subject.name);
}

/// A regular language becomes an automaton with memory that has its partner's categories.
std::shared_ptr<const MemoryBlock> withMemory(const DocumentEntry& entry, const DocumentEntry& partner, Budget& budget)
{
    if (auto own = entry.as<MemoryBlock>())
        return own;
    const FiniteOperand finite(entry, budget);
    const auto block = std::make_shared<MemoryBlock>();
    block->setMachine(liftToMemory(withPlainRules(finite.automaton(), budget),
                                   signatureOf(operandOf(memoryBlockOf(*partner.object), partner.name)), budget));
    return block;
}

Outcome constructed(MemoryConstruction made, std::string_view suffix, const MemoryOperand& subject,
                    const MemoryOperand* other = nullptr)
{
    const auto block = std::make_shared<MemoryBlock>();
    for (const StateId state : IdRange<StateId>(made.sources.size())) {
        Origin origin{made.automaton.states()[state], {}};
        for (const auto& [operand, sources] :
             {std::pair(&subject, &made.sources[state].subject), std::pair(other, &made.sources[state].other)}) {
            if (!sources->empty())
                origin.sources.push_back({std::string(operand->name), {}});
            for (const StateId source : *sources)
                origin.sources.back().states.push_back(operand->automaton.states()[source]);
        }
        if (!origin.sources.empty())
            block->origins.push_back(std::move(origin));
    }
    Outcome outcome{.product = block, .productName = std::string(subject.name).append(suffix)};
    outcome.productName += other ? other->name : "";
    outcome.summary << say("%1 has %2.", outcome.productName, sizePhrase(made.automaton));
    block->setMachine(std::move(made.automaton));
    return outcome;
}

/// Refuses a pair that gives a symbol two categories.
std::optional<Outcome> clashOf(const MemoryOperand& subject, const MemoryOperand& other)
{
    const MemorySignature signature = signatureOf(subject, &other);
    if (!signature.clash)
        return std::nullopt;
    const Symbol& symbol = signature.alphabet[signature.clash];
    const auto titleIn = [&](const MemoryOperand& operand) {
        const SymbolId id = operand.automaton.alphabet().find(symbol.name, symbol.arity);
        return categoryTitle(*operand.visibility.categories[id], symbol.arity);
    };
    return refusal(say("the two must give each symbol the same category, but %1/%2 is %3 in %4 and %5 in %6",
                       Name{symbol.name}, symbol.arity, titleIn(subject), subject.name, titleIn(other), other.name));
}

using Perform = Outcome (*)(const Request&, const MemoryOperand&, const MemoryOperand&);

template <Perform Both> Outcome onPair(const Request& request)
{
    if (!request.other)
        return refusal(say("it needs a second operand"));
    const auto subject = withMemory(request.subject, *request.other, request.budget);
    const auto other = withMemory(*request.other, request.subject, request.budget);
    Outcome outcome = Both(request, operandOf(*subject, request.subject.name), operandOf(*other, request.other->name));
    outcome.shownSubject = subject == request.subject.object ? nullptr : subject;
    outcome.shownOther = other == request.other->object ? nullptr : other;
    return outcome;
}

template <Perform Both>
Outcome ifAgreed(const Request& request, const MemoryOperand& subject, const MemoryOperand& other)
{
    std::optional<Outcome> clash = clashOf(subject, other);
    return clash ? std::move(*clash) : Both(request, subject, other);
}

Outcome completion(const Request& request)
{
    const MemoryOperand subject = subjectOf(request);
    return constructed(completeMemory(subject, request.budget, request.observer), "_complete", subject);
}

Outcome determinisation(const Request& request)
{
    const MemoryOperand subject = subjectOf(request);
    return constructed(determiniseMemory(subject, request.budget, request.observer), "_det", subject);
}

Outcome complementation(const Request& request)
{
    const MemoryOperand subject = subjectOf(request);
    return constructed(complementMemory(subject, request.budget, request.observer), "_not", subject);
}

Outcome universality(const Request& request)
{
    return outcomeOfFinding(findMemoryRejection(subjectOf(request), request.budget, request.observer));
}

Outcome uniting(const Request& request, const MemoryOperand& subject, const MemoryOperand& other)
{
    return constructed(uniteMemory(subject, other, request.budget, request.observer), "_or_", subject, &other);
}

Outcome intersection(const Request& request, const MemoryOperand& subject, const MemoryOperand& other)
{
    return constructed(intersectMemory(subject, other, request.budget, request.observer), "_and_", subject, &other);
}

Outcome difference(const Request& request, const MemoryOperand& subject, const MemoryOperand& other)
{
    return constructed(subtractMemory(subject, other, request.budget, request.observer), "_minus_", subject, &other);
}

template <auto Find> Outcome compare(const Request& request, const MemoryOperand& subject, const MemoryOperand& other)
{
    // Objects from two files may have one name.
    const bool isAmbiguous = subject.name == other.name && &subject.automaton != &other.automaton;
    const std::string otherName = std::string(other.name) + (isAmbiguous ? "′" : "");
    return outcomeOfFinding(
        Find(subject, {other.automaton, other.visibility, otherName}, request.budget, request.observer));
}

bool takesAny(const Object& first, const Object& second)
{
    const auto fits = [](const Object& object) {
        return dynamic_cast<const MemoryBlock*>(&object) || isRegular(object);
    };
    return fits(first) && fits(second);
}

bool takesClosed(const Object& first, const Object& second)
{
    const auto fits = [](const Object& object) {
        const auto* block = dynamic_cast<const MemoryBlock*>(&object);
        return block ? block->visibility().isClosed() : isRegular(object);
    };
    return fits(first) && fits(second);
}

template <Perform Both> Operation onClosedPair(std::string_view id)
{
    Operation operation = likeFinite(id, onPair<ifAgreed<Both>>);
    operation.takes = takesClosed;
    return operation;
}

} // namespace

std::vector<Operation> memoryConstructions()
{
    Operation determinise = likeFinite("determinise", determinisation);
    determinise.description =
        translatable("Make a deterministic automaton, whose states have a flag, a set and a relation");
    Operation unite = likeFinite("union", onPair<uniting>);
    unite.takes = takesAny;
    return {likeFinite("universality", universality),
            onClosedPair<compare<findMemoryExcess>>("inclusion"),
            onClosedPair<compare<findMemoryDisagreement>>("equivalence"),
            likeFinite("complete", completion),
            determinise,
            likeFinite("complement", complementation),
            unite,
            onClosedPair<intersection>("intersection"),
            onClosedPair<difference>("difference")};
}

} // namespace espalier
