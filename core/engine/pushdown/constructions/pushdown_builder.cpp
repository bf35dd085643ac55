#include "engine/pushdown/constructions/pushdown_builder.h"

#include "engine/pushdown/pushdown_phrases.h"

#include <algorithm>

namespace espalier {

PushdownBuilder::PushdownBuilder(PushdownAutomaton start, std::string_view introduction, Budget& budget,
                                 Observer* observer)
    : made_{std::move(start), {}}, budget_(budget), observer_(observer)
{
    for (const StateId state : made_.automaton.states().ids())
        made_.sources.push_back({{state}, {}});
    if (observer)
        observer->begin(Sentence(introduction), {i18n("step"), i18n("made so far"), {i18n("rules")}, 1});
}

StateId PushdownBuilder::addState(std::string name, Sources sources)
{
    budget_.spend();
    for (; automaton().states().find(name); name += '\'')
        budget_.spend();
    made_.sources.push_back(std::move(sources));
    return automaton().addState(name);
}

SymbolId PushdownBuilder::addStoreSymbol(std::string name, std::size_t arity)
{
    for (; automaton().storeAlphabet().find(name, arity); name += '\'')
        budget_.spend();
    return automaton().addStoreSymbol(name, arity);
}

void PushdownBuilder::addRule(PushdownRule rule)
{
    constexpr SizeLimit symbolLimit{10'000'000, translatable("symbols in rules")};
    std::uint64_t size = 2 + rule.input.size();
    for (const PushdownTarget& target : rule.targets)
        size += 1 + target.store.size();
    budget_.spend(size);
    symbolLimit.check(size_ += size);
    const RuleId next(automaton().ruleCount());
    if (automaton().addRule(std::move(rule)) == next)
        unreported_.push_back(next);
}

Step PushdownBuilder::nextStep()
{
    Step step{.madeRules = unreported_, .counters = {static_cast<double>(automaton().ruleCount())}};
    for (const RuleId id : unreported_) {
        const PushdownRule& rule = automaton().rule(id);
        appendStates(step.used, made_.sources[rule.from].subject, Side::Subject);
        appendStates(step.used, made_.sources[rule.from].other, Side::Other);
        step.produced.push_back({{}, rule.from, Side::Product});
        for (const PushdownTarget& target : rule.targets)
            step.produced.push_back({{}, target.state, Side::Product});
    }
    for (std::vector<Fact>* facts : {&step.used, &step.produced}) {
        std::ranges::sort(*facts);
        facts->erase(std::unique(facts->begin(), facts->end()), facts->end());
    }
    return step;
}

Sentence PushdownBuilder::newRulesPhrase() const
{
    return rulesPhrase(made_.automaton, unreported_);
}

void PushdownBuilder::reportCopy(const PushdownAutomaton& subject, RuleId rule)
{
    report([&](Step& step, const Sentence& made) {
        step.rules = {rule};
        step.caption = rulePhrase(subject, rule);
        if (step.caption.plainText() == made.plainText())
            step.caption = say("%1 stays as it is.", step.caption);
        else
            step.caption = say("%1 becomes %2.", step.caption, made);
    });
}

MadePushdown PushdownBuilder::finish(std::string_view what)
{
    if (observer_) {
        IdVector<StateId, bool> isShown(automaton().states().size(), false);
        for (const RuleId id : automaton().ruleIds()) {
            isShown[automaton().rule(id).from] = true;
            for (const PushdownTarget& target : automaton().rule(id).targets)
                isShown[target.state] = true;
        }
        Step step{say("%1 has %2.", what, sizePhrase(automaton()))};
        for (const StateId state : automaton().states().ids()) {
            if (!isShown[state])
                step.produced.push_back({{}, state, Side::Product});
        }
        observer_->conclude(std::move(step));
    }
    return std::move(made_);
}

PushdownAutomaton skeletonOf(const PushdownAutomaton& automaton, std::optional<StoreShape> shape)
{
    PushdownAutomaton copy(shape.value_or(automaton.shape()));
    copy.addSymbols(automaton.alphabet());
    copy.addStoreSymbols(automaton.storeAlphabet());
    for (const StateId state : automaton.states().ids()) {
        copy.addState(automaton.states()[state]);
        if (automaton.isInitial(state))
            copy.markInitial(state);
    }
    return copy;
}

PushdownAutomaton withoutRules(const PushdownAutomaton& automaton)
{
    PushdownAutomaton copy = skeletonOf(automaton);
    copy.setAcceptance(automaton.acceptance());
    copy.setFirstStore(automaton.firstStore());
    for (const StateId state : automaton.states().ids()) {
        if (automaton.isFinal(state))
            copy.markFinal(state);
    }
    return copy;
}

} // namespace espalier
