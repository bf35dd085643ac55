#include "engine/words/context_free.h"
#include "engine/words/regular_constructions.h"
#include "engine/words/word_phrases.h"
#include "operations/words/word_operands.h"
#include "operations/words/word_operations.h"

#include <array>

namespace espalier::words {
namespace {

void addSource(Origin& origin, const DocumentEntry* entry, const AutomatonBlock* operand,
               std::span<const StateId> states)
{
    if (states.empty() || !operand)
        return;
    Origin::Source& source = origin.sources.emplace_back(Origin::Source{entry->name, {}});
    for (const StateId state : states)
        source.states.push_back(operand->machine().states()[state]);
}

/// The product is named after its operands and `suffix`, which stands between two of them.
Outcome outcomeOf(Made made, std::string_view suffix, const Request& request,
                  const std::shared_ptr<const AutomatonBlock>& subject = {},
                  const std::shared_ptr<const AutomatonBlock>& other = {})
{
    const auto block = std::make_shared<AutomatonBlock>(std::move(made.automaton));
    for (const StateId state : IdRange<StateId>(made.sources.size())) {
        Origin origin{block->machine().states()[state], {}};
        addSource(origin, &request.subject, subject.get(), made.sources[state].subject);
        addSource(origin, request.other, other.get(), made.sources[state].other);
        if (!origin.sources.empty())
            block->origins.push_back(std::move(origin));
    }
    Outcome outcome{.product = block,
                    .productName =
                        request.subject.name + std::string(suffix) + (request.other ? request.other->name : "")};
    outcome.summary << say("%1 has %2.", outcome.productName, sizePhrase(block->machine()));
    outcome.shownSubject = ifTranslated(subject, request.subject);
    outcome.shownOther = other ? ifTranslated(other, *request.other) : nullptr;
    return outcome;
}

template <Unary Which> Outcome constructUnary(const Request& request)
{
    constexpr std::array<std::string_view, 5> suffixes{"_det", "_not", "_trim", "_complete", "_plain"};
    const auto subject = regularBlockOf(request.subject, request.budget);
    return outcomeOf(construct(Which, subject->machine(), request.budget, request.observer),
                     suffixes.at(static_cast<std::size_t>(Which)), request, subject);
}

Outcome minimisation(const Request& request)
{
    auto subject = regularBlockOf(request.subject, request.budget);
    if (auto prepared = request.observer ? preparedForMinimising(subject->machine(), request.budget) : std::nullopt)
        subject = std::make_shared<AutomatonBlock>(std::move(*prepared));
    return outcomeOf(minimise(subject->machine(), request.budget, request.observer), "_min", request, subject);
}

Made withSteps(Automaton automaton, std::string_view introduction, const Request& request)
{
    Made made{std::move(automaton)};
    if (request.observer) {
        request.observer->begin(Sentence(introduction), {});
        reportMoves(made, nullptr, nullptr, request.budget, *request.observer);
    }
    return made;
}

/// For operands of which at least one is not regular.
Made constructWithStack(Binary which, const Request& request)
{
    Budget& budget = request.budget;
    const auto pushdownOf = [&](const DocumentEntry& entry) {
        return acceptingBy(Acceptance::FinalState, automatonBlockOf(entry, budget)->machine());
    };
    if (which == Binary::Union)
        return withSteps(unitePushdowns(pushdownOf(request.subject), pushdownOf(*request.other)),
                         i18n("The two automata stand side by side, and a run keeps to one of them."), request);
    const bool isSwapped = isRegularOnWords(*request.subject.object);
    const Automaton pushdown = pushdownOf(isSwapped ? *request.other : request.subject);
    Automaton finite = regularBlockOf(isSwapped ? request.subject : *request.other, budget)->machine();
    finite.declare(pushdown.letters());
    const Made deterministic =
        construct(which == Binary::Difference ? Unary::Complement : Unary::Determinise, finite, budget);
    return withSteps(
        intersectWithFinite(pushdown, deterministic.automaton, budget),
        i18n("A new state pairs a state of the pushdown automaton with all those that the finite one can be in."),
        request);
}

template <Binary Which> Outcome constructBinary(const Request& request)
{
    constexpr std::string_view suffix = Which == Binary::Union          ? "_or_"
                                        : Which == Binary::Intersection ? "_and_"
                                                                        : "_minus_";
    if (!isRegularOnWords(*request.subject.object) || !isRegularOnWords(*request.other->object))
        return outcomeOf(constructWithStack(Which, request), suffix, request);
    const auto subject = regularBlockOf(request.subject, request.budget);
    const auto other = regularBlockOf(*request.other, request.budget);
    return outcomeOf(construct(Which, subject->machine(), other->machine(), request.budget, request.observer), suffix,
                     request, subject, other);
}

Outcome switchAcceptance(const Request& request)
{
    const Automaton& machine = request.subject.as<AutomatonBlock>()->machine();
    const bool toFinal = machine.acceptance() == Acceptance::EmptyStack;
    return outcomeOf(
        withSteps(acceptingBy(toFinal ? Acceptance::FinalState : Acceptance::EmptyStack, machine),
                  i18n(toFinal ? "A marker below the stack shows when it is empty, and then leads to a final state."
                               : "A marker below the stack keeps it from being empty until a final state clears it."),
                  request),
        toFinal ? "_final" : "_empty", request);
}

} // namespace

std::vector<Operation> commonConstructions()
{
    Operation unite = forWords("union", constructBinary<Binary::Union>,
                               translatable("Make an automaton for the words that either accepts"));
    unite.takes = [](const Object& first, const Object& second) { return readsWords(first) && readsWords(second); };
    Operation meet = forWords("intersection", constructBinary<Binary::Intersection>,
                              translatable("Make an automaton for the words that both accept"));
    meet.takes = [](const Object& first, const Object& second) {
        return readsWords(first) && readsWords(second) && (isRegularOnWords(first) || isRegularOnWords(second));
    };
    Operation subtract = forWords("difference", constructBinary<Binary::Difference>,
                                  translatable("Make an automaton for the words that only the first accepts"));
    subtract.takes = [](const Object& first, const Object& second) {
        return readsWords(first) && isRegularOnWords(second);
    };
    unite.whyNotTaken = translatable("one reads words and the other trees");
    meet.whyNotTaken = translatable("it needs two word languages of which one is regular");
    subtract.whyNotTaken = translatable("it needs two word languages of which the second is regular");
    return {unite, meet, subtract};
}

std::vector<Operation> regularConstructions()
{
    return {
        forWords("determinise", constructUnary<Unary::Determinise>,
                 translatable("Make a deterministic automaton of sets of states")),
        forWords("minimise", minimisation, translatable("Make the minimal complete deterministic automaton")),
        forWords("trim", constructUnary<Unary::Trim>, translatable("Keep only the states that accepting runs have")),
        forWords("complement", constructUnary<Unary::Complement>,
                 translatable("Make an automaton for the rejected words")),
        forWords("complete", constructUnary<Unary::Complete>,
                 translatable("Add a trap state, so that a move always applies")),
        forWords("remove-silent", constructUnary<Unary::RemoveSilent>,
                 translatable("Make an automaton without silent moves"), translatable("Remove silent moves"))};
}

Operation acceptanceConstruction()
{
    return {"switch-word-acceptance",
            "other-acceptance",
            translatable("To the other acceptance"),
            translatable(
                "Make an automaton that accepts the same words by empty stack instead of final state, or the reverse"),
            "",
            Operation::Input::Subject,
            switchAcceptance,
            Operation::Category::Construction};
}

} // namespace espalier::words
