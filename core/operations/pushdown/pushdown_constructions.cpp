#include "engine/pushdown/constructions/combinations.h"
#include "engine/pushdown/constructions/from_grammar.h"
#include "engine/pushdown/constructions/normal_forms.h"
#include "engine/pushdown/constructions/to_grammar.h"
#include "engine/pushdown/pushdown_phrases.h"
#include "formats/grammars/grammar_block.h"
#include "formats/pushdown/pushdown_block.h"
#include "operations/finite_operand.h"
#include "operations/pushdown/pushdown_operations.h"
#include "operations/translations.h"

namespace espalier::pushdown {
namespace {

constexpr auto construction = Operation::Category::Construction;
constexpr auto oneSubject = Operation::Input::Subject;

const std::string& sourceName(const Object& operand, StateId state)
{
    if (const Grammar* grammar = treeGrammarIn(operand))
        return grammar->nonterminal(state).name;
    return dynamic_cast<const GraphBlock&>(operand).automaton.states()[state];
}

/// The subject, or the automaton that had to be made of it first, which the steps then speak of.
const PushdownAutomaton& startingPoint(const Request& request, std::optional<PushdownAutomaton> prepared,
                                       Outcome& shown)
{
    if (!prepared)
        return *machineIn(*request.subject.object);
    shown.shownSubject = std::make_shared<PushdownBlock>(std::move(*prepared));
    return *machineIn(*shown.shownSubject);
}

Outcome withoutExtendedRules(const Request& request)
{
    return productOutcome(removeExtendedRules(*machineIn(*request.subject.object), request.budget, request.observer),
                          request.subject.name + "Plain", request);
}

Outcome withOtherAcceptance(const Request& request)
{
    const PushdownAutomaton& subject = *machineIn(*request.subject.object);
    return productOutcome(switchAcceptance(subject, request.budget, request.observer),
                          request.subject.name + (subject.acceptsByFinalState() ? "ByEmptyStore" : "ByFinalState"),
                          request);
}

Outcome simplified(const Request& request)
{
    Outcome shown;
    const PushdownAutomaton& ready =
        startingPoint(request, readyToSimplify(*machineIn(*request.subject.object), request.budget), shown);
    return productOutcome(simplify(ready, request.budget, request.observer), request.subject.name + "Simplified",
                          request, shown);
}

Outcome toGrammar(const Request& request)
{
    Outcome outcome;
    const PushdownAutomaton& ready =
        startingPoint(request, simplifiedIfNeeded(*machineIn(*request.subject.object), request.budget), outcome);
    MadeGrammar made = grammarOfPushdown(ready, request.budget, request.observer);
    outcome.summary = made.conclusion(i18n("The grammar")).caption;
    outcome.productName = request.subject.name + "Grammar";
    if (outcome.shownSubject)
        outcome.product = std::make_shared<GrammarBlock>(std::move(made.grammar));
    else
        outcome.product =
            grammarProduct(std::move(made), request, [&](StateId state) { return ready.states()[state]; });
    return outcome;
}

MadePushdown translate(const Request& request, StoreShape shape, Outcome& shown)
{
    const Object& subject = *request.subject.object;
    const PushdownAutomaton* machine = machineIn(subject);
    const Grammar* grammar = treeGrammarIn(subject);
    if (machine && shape == StoreShape::Tree)
        return wordsAsTrees(*machine, request.budget, request.observer);
    if (machine) {
        const std::optional<PushdownAutomaton> ready = simplifiedIfNeeded(*machine, request.budget);
        shown.shownSubject =
            std::make_shared<GrammarBlock>(grammarOfPushdown(ready ? *ready : *machine, request.budget).grammar);
        grammar = treeGrammarIn(*shown.shownSubject);
    }
    if (grammar && shape == StoreShape::Tree)
        return pushdownOfGrammar(*grammar, request.budget, request.observer);
    if (grammar)
        return restrictedOfGrammar(*grammar, request.budget, request.observer);
    const FiniteOperand finite(request.subject, request.budget);
    shown.shownSubject = finite.translation();
    return pushdownOfFinite(finite.automaton(), shape, request.budget, request.observer);
}

template <StoreShape Shape> Outcome translated(const Request& request)
{
    Outcome shown;
    MadePushdown made = translate(request, Shape, shown);
    return productOutcome(std::move(made),
                          request.subject.name + (Shape == StoreShape::Word ? "Restricted" : "Pushdown"), request,
                          shown);
}

} // namespace

Outcome productOutcome(MadePushdown made, std::string name, const Request& request, Outcome shown)
{
    const auto block = std::make_shared<PushdownBlock>(std::move(made.automaton));
    for (const StateId state : IdRange<StateId>(request.observer ? made.sources.size() : 0)) {
        Origin origin{block->machine().states()[state], {}};
        if (const std::vector<StateId>& own = made.sources[state].subject; !own.empty() && !shown.shownSubject)
            origin.sources.push_back({request.subject.name, {sourceName(*request.subject.object, own[0])}});
        if (const std::vector<StateId>& other = made.sources[state].other; !other.empty() && !shown.shownOther)
            origin.sources.push_back({request.other->name, {sourceName(*request.other->object, other[0])}});
        if (!origin.sources.empty())
            block->origins.push_back(std::move(origin));
    }
    shown.summary = say("%1 has %2.", name, sizePhrase(block->machine()));
    shown.product = block;
    shown.productName = std::move(name);
    return shown;
}

std::vector<Operation> normalForms()
{
    return {{"remove-extended", "remove-extended", translatable("Remove extended rules"),
             translatable("Make an automaton whose rules read one symbol at a time"), "", oneSubject,
             withoutExtendedRules, construction},
            {"switch-acceptance", "switch-acceptance", translatable("Switch the acceptance"),
             translatable("Turn acceptance by final state into acceptance by empty store, or the other way"), "",
             oneSubject, withOtherAcceptance, construction},
            {"simplify-leaves", "simplify-leaves", translatable("Simplify the leaf rules"),
             translatable("Make an automaton that reads each leaf with the move that empties its store"), "",
             oneSubject, simplified, construction},
            {"to-grammar", "", translatable("To tree grammar"),
             translatable("Make a context-free tree grammar, with a nonterminal for each top symbol and state"), "",
             oneSubject, toGrammar, construction}};
}

Operation translationTo(StoreShape shape)
{
    if (shape == StoreShape::Word)
        return {"to-restricted",
                "",
                translatable("To restricted pushdown automaton"),
                translatable("Make a pushdown automaton with a word as its store"),
                "",
                oneSubject,
                translated<StoreShape::Word>,
                construction};
    return {"to-pushdown",
            "",
            translatable("To pushdown automaton"),
            translatable("Make a pushdown automaton with a tree as its store"),
            "",
            oneSubject,
            translated<StoreShape::Tree>,
            construction};
}

} // namespace espalier::pushdown
