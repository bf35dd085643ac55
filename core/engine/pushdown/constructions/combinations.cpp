#include "engine/pushdown/constructions/combinations.h"

#include "engine/finite/constructions/difference.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/phrases.h"
#include "engine/pushdown/pushdown_phrases.h"

namespace espalier {
namespace {

Term translated(Term term, const IdVector<SymbolId, SymbolId>& symbols)
{
    for (TermItem& item : term)
        item.index = item.terminal() ? symbols[item.terminal()].index() : item.index;
    return term;
}

/// Copies one operand of a union, which `choice` starts when `top` is on top.
void addOperand(const PushdownAutomaton& operand, Side side, StateId choice, SymbolId top, PushdownBuilder& builder)
{
    PushdownAutomaton& made = builder.automaton();
    const bool isFirst = side == Side::Subject;
    const IdVector<SymbolId, SymbolId> inputs = operand.alphabet().translationTo(made.alphabet());
    const IdVector<SymbolId, SymbolId> stores = operand.storeAlphabet().translationTo(made.storeAlphabet());
    IdVector<StateId, StateId> states;
    for (const StateId state : operand.states().ids()) {
        states.push_back(
            builder.addState(operand.states()[state], isFirst ? Sources{{state}, {}} : Sources{{}, {state}}));
        if (operand.isFinal(state))
            made.markFinal(states.back());
    }
    for (const StateId state : operand.firstStore().empty() ? std::vector<StateId>() : operand.initialStates())
        builder.addRule({choice, top, {}, {{states[state], translated(operand.firstStore(), stores)}}});
    builder.report([&](Step& step, const Sentence& rules) {
        step.caption << say(
            isFirst ? "The first automaton is started by %1." : "The second automaton is started by %1.", rules);
    });
    for (const RuleId id : operand.ruleIds()) {
        const PushdownRule& rule = operand.rule(id);
        PushdownRule copy{states[rule.from], stores[rule.top], translated(rule.input, inputs), {}, rule.variables};
        for (const PushdownTarget& target : rule.targets)
            copy.targets.push_back({states[target.state], translated(target.store, stores)});
        builder.addRule(std::move(copy));
        builder.report([&](Step& step, const Sentence& copied) {
            (isFirst ? step.rules : step.otherRules) = {id};
            step.caption << say(
                isFirst ? "%1 is copied from the first automaton." : "%1 is copied from the second automaton.", copied);
        });
    }
}

} // namespace

MadePushdown pushdownOfFinite(const FiniteAutomaton& finite, StoreShape shape, Budget& budget, Observer* observer)
{
    const ExplicitRules rules(finite, ExplicitRules::Silent::Keep, budget);
    PushdownAutomaton start(shape);
    start.addSymbols(finite.alphabet());
    for (const StateId state : finite.states().ids()) {
        start.addState(finite.states()[state]);
        if (finite.isRootState(state))
            start.markInitial(state);
    }
    const SymbolId top = start.addStoreSymbol("Z", start.hasWordStore() ? 1 : 0);
    const Term kept = start.keeping(top);
    start.setFirstStore(kept);

    PushdownBuilder builder(std::move(start),
                            i18n("The rules are read top-down, and Z stays on the store until a leaf."), budget,
                            observer);
    for (const RuleId id : rules->ruleIds()) {
        const Rule rule = rules->rule(id);
        PushdownRule copy{rule.parent, top, rule.isSilent() ? Term() : builder.automaton().reading(rule.symbol), {}};
        for (const StateId child : rule.children)
            copy.targets.push_back({child, kept});
        if (copy.readsLeaf())
            copy.targets.push_back({rule.parent, builder.automaton().dropping()});
        builder.addRule(std::move(copy));
        builder.report([&](Step& step, const Sentence& made) {
            rules.cite(id, step.rules);
            step.caption << say("%1 becomes %2.", rulePhrase(finite, rule), made);
        });
    }
    return builder.finish(i18n("The pushdown automaton"));
}

MadePushdown unite(const PushdownAutomaton& subject, const PushdownAutomaton& other, Budget& budget, Observer* observer)
{
    PushdownAutomaton start(subject.shape());
    start.setAcceptance(subject.acceptance());
    for (const PushdownAutomaton* operand : {&subject, &other}) {
        start.addSymbols(operand->alphabet());
        start.addStoreSymbols(operand->storeAlphabet());
    }
    PushdownBuilder builder(std::move(start), i18n("A new initial state chooses one of the two automata."), budget,
                            observer);
    std::string name = "either";
    while (subject.states().find(name) || other.states().find(name))
        name += '\'';
    const StateId choice = builder.addState(name);
    const SymbolId top = builder.addStoreSymbol("S", subject.hasWordStore() ? 1 : 0);
    builder.automaton().markInitial(choice);
    builder.automaton().setFirstStore(builder.automaton().keeping(top));
    addOperand(subject, Side::Subject, choice, top, builder);
    addOperand(other, Side::Other, choice, top, builder);
    return builder.finish(i18n("The union"));
}

FiniteAutomaton complementOver(const Alphabet& alphabet, const FiniteAutomaton& finite, Budget& budget)
{
    FiniteAutomaton everything;
    const StateId any = everything.addState("any");
    everything.markRootState(any);
    for (const SymbolId symbol : alphabet.ids()) {
        const std::vector<StateId> children(alphabet[symbol].arity, any);
        everything.addRule({everything.addSymbol(alphabet[symbol].name, children.size()), children, any});
    }
    return subtract(everything, finite, budget).automaton;
}

} // namespace espalier
