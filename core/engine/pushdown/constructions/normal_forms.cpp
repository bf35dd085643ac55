#include "engine/pushdown/constructions/normal_forms.h"

#include "engine/grammars/term_fold.h"
#include "engine/pushdown/pushdown_phrases.h"
#include "engine/pushdown/pushdown_properties.h"

namespace espalier {
namespace {

void splitRule(const PushdownAutomaton& subject, const PushdownRule& rule, std::size_t& stateCount,
               PushdownBuilder& builder)
{
    // The rules of the symbols whose children are being met.
    std::vector<PushdownRule> open;
    std::vector<PushdownRule> done;
    auto nextTarget = rule.targets.begin();
    for (const TermItem& item : rule.input) {
        if (item.terminal()) {
            StateId state = rule.from;
            if (!open.empty()) {
                state = builder.addState(subject.states()[rule.from] + "_" + std::to_string(++stateCount),
                                         {{rule.from}, {}});
                open.back().targets.push_back({state, subject.keeping(rule.top)});
            }
            open.push_back({state, rule.top, subject.reading(item.terminal()), {}, rule.variables});
        }
        if (item.arity > 0)
            continue;
        open.back().targets.push_back(*nextTarget++);
        for (; !open.empty() && open.back().targets.size() >= open.back().input[0].arity; open.pop_back())
            done.push_back(std::move(open.back()));
    }
    for (std::size_t index = done.size(); index-- > 0;)
        builder.addRule(std::move(done[index]));
}

/// The first store of a restricted automaton with `bottom` under it.
Term over(const Term& word, const Term& bottom)
{
    Term store(word.begin(), word.end() - (word.empty() ? 0 : 1));
    store.insert(store.end(), bottom.begin(), bottom.end());
    return store;
}

/// The states that a rule which may leave the store empty leads to.
std::vector<StateId> statesAfterDropping(const PushdownAutomaton& automaton)
{
    std::vector<StateId> states;
    for (const RuleId rule : automaton.ruleIds()) {
        for (const PushdownTarget& target : automaton.rule(rule).targets) {
            if (target.store == automaton.dropping())
                states.push_back(target.state);
        }
    }
    return states;
}

/// Copies the rules and the first store, so that `bottom` is on top just when the subject's store is empty. It may
/// be none if that never happens.
void copyOverBottom(const PushdownAutomaton& subject, SymbolId bottom, PushdownBuilder& builder)
{
    const Term marker = bottom ? builder.automaton().keeping(bottom) : Term();
    const Term& first = subject.firstStore();
    builder.automaton().setFirstStore(subject.hasWordStore() ? over(first, marker) : first);
    for (const RuleId id : subject.ruleIds()) {
        PushdownRule rule = subject.rule(id);
        for (PushdownTarget& target : rule.targets)
            target.store = target.store.empty() ? marker : target.store;
        builder.addRule(std::move(rule));
        builder.reportCopy(subject, id);
    }
}

void addErasing(const PushdownAutomaton& subject, PushdownBuilder& builder)
{
    const PushdownAutomaton& made = builder.automaton();
    const StateId erase = builder.addState("erase");
    const auto popAll = [&](StateId state) {
        for (const SymbolId top : made.storeAlphabet().ids()) {
            const Term rest = made.storeAlphabet()[top].arity > 0 ? Term{parameterItem(0)} : Term();
            builder.addRule({state, top, {}, {{erase, rest}}});
        }
    };
    for (const StateId state : subject.states().ids()) {
        if (!subject.isFinal(state))
            continue;
        popAll(state);
        builder.report([&](Step& step, const Sentence& rules) {
            step.caption << say("The final state %1 may start to erase: %2.", statePhrase(subject, state), rules);
        });
    }
    popAll(erase);
    builder.report([&](Step& step, const Sentence& rules) {
        step.caption << say("%1 removes whatever is left: %2.", statePhrase(made, erase), rules);
    });
}

} // namespace

MadePushdown removeExtendedRules(const PushdownAutomaton& subject, Budget& budget, Observer* observer)
{
    PushdownBuilder builder(withoutRules(subject),
                            i18n("A rule that reads several symbols becomes a rule for each, with new states between."),
                            budget, observer);
    IdVector<StateId, std::size_t> stateCounts(subject.states().size());
    for (const RuleId id : subject.ruleIds()) {
        if (const PushdownRule& rule = subject.rule(id); rule.isExtended())
            splitRule(subject, rule, stateCounts[rule.from], builder);
        else
            builder.addRule(rule);
        builder.reportCopy(subject, id);
    }
    return builder.finish(i18n("The automaton without extended rules"));
}

MadePushdown switchAcceptance(const PushdownAutomaton& subject, Budget& budget, Observer* observer)
{
    PushdownBuilder builder(
        skeletonOf(subject),
        i18n(subject.acceptsByFinalState()
                 ? "Only a final state may empty the store. Where another would, a bottom symbol stays."
                 : "A new bottom symbol stands for the empty store, and leads to a new final state."),
        budget, observer);
    const bool needsBottom =
        subject.hasWordStore() || !subject.acceptsByFinalState() || !statesAfterDropping(subject).empty();
    const SymbolId bottom = needsBottom ? builder.addStoreSymbol("⊥", subject.hasWordStore() ? 1 : 0) : SymbolId();
    copyOverBottom(subject, bottom, builder);
    if (subject.acceptsByFinalState()) {
        addErasing(subject, builder);
        return builder.finish(i18n("The automaton that accepts by empty store"));
    }
    const StateId done = builder.addState("done");
    builder.automaton().markFinal(done);
    builder.automaton().setAcceptance(PushdownAcceptance::FinalState);
    for (const StateId state : statesAfterDropping(subject)) {
        builder.addRule({state, bottom, {}, {{done, builder.automaton().keeping(bottom)}}});
        builder.report([&](Step& step, const Sentence& rule) {
            step.caption << say(subject.hasWordStore() ? "Where %1 had an empty stack, %2 leads to the final state."
                                                       : "Where %1 had an empty store, %2 leads to the final state.",
                                statePhrase(subject, state), rule);
        });
    }
    return builder.finish(i18n("The automaton that accepts by final state"));
}

MadePushdown wordsAsTrees(const PushdownAutomaton& subject, Budget& budget, Observer* observer)
{
    PushdownBuilder builder(skeletonOf(subject, StoreShape::Tree),
                            i18n("A stack is a tree of unary symbols over a new bottom constant."), budget, observer);
    builder.automaton().setAcceptance(subject.acceptance());
    for (const StateId state : subject.states().ids()) {
        if (subject.isFinal(state))
            builder.automaton().markFinal(state);
    }
    const SymbolId bottom = builder.addStoreSymbol("⊥", 0);
    copyOverBottom(subject, bottom, builder);
    for (const StateId state : subject.acceptsByFinalState() ? std::vector<StateId>() : statesAfterDropping(subject)) {
        builder.addRule({state, bottom, {}, {{state, {}}}});
        builder.report([&](Step& step, const Sentence& rule) {
            step.caption << say("Where %1 had an empty stack, %2 empties the store.", statePhrase(subject, state),
                                rule);
        });
    }
    return builder.finish(i18n("The automaton with a tree as its store"));
}

std::optional<PushdownAutomaton> readyToSimplify(const PushdownAutomaton& automaton, Budget& budget)
{
    std::optional<PushdownAutomaton> ready;
    const auto latest = [&]() -> const PushdownAutomaton& { return ready ? *ready : automaton; };
    if (hasExtendedRules(automaton))
        ready = removeExtendedRules(latest(), budget).automaton;
    if (automaton.hasWordStore())
        ready = wordsAsTrees(latest(), budget).automaton;
    if (automaton.acceptsByFinalState())
        ready = switchAcceptance(latest(), budget).automaton;
    return ready;
}

} // namespace espalier
