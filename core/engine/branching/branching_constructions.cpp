#include "engine/branching/branching_constructions.h"

#include "engine/branching/branching_phrases.h"
#include "engine/finite/constructions/construction.h"
#include "engine/trace/counts.h"

namespace espalier::branching {
namespace {

/// Builds an automaton, and reports what has been added since the last step.
class Builder {
public:
    Builder(Model model, Sentence introduction, Budget& budget, Observer* observer)
        : made_{Automaton(model), {}}, budget_(budget), observer_(observer)
    {
        if (observer)
            observer->begin(std::move(introduction), growthChart());
    }

    Automaton& automaton() { return made_.automaton; }

    /// With primes after the name if it is taken.
    StateId addState(std::string name, Fact source)
    {
        for (; automaton().states().find(name); name += '\'')
            budget_.spend();
        made_.sources.push_back(source);
        step_.used.push_back(source);
        step_.produced.push_back({{}, automaton().addState(name), Side::Product});
        return step_.produced.back().state;
    }

    /// Appends the operand's states in order, and adds its alphabet.
    void copyStates(const Automaton& operand, Side side)
    {
        for (const SymbolId symbol : operand.alphabet().ids())
            automaton().addSymbol(operand.alphabet()[symbol].name, operand.alphabet()[symbol].arity);
        for (const StateId state : operand.states().ids()) {
            const StateId copy = addState(operand.states()[state], {{}, state, side});
            if (operand.isInitial(state))
                automaton().markInitial(copy);
            if (operand.isFinal(state))
                automaton().markFinal(copy);
        }
    }

    RuleId addRule(const Transition& rule)
    {
        budget_.spend();
        ruleLimit.check(automaton().ruleCount());
        return step_.madeRules.emplace_back(automaton().addRule(rule));
    }

    /// `describe()` gives the caption. `source` is a rule of the operand on `side`, or none.
    template <class Describe> void endStep(const Describe& describe, RuleId source = {}, Side side = Side::Subject)
    {
        Step step = std::exchange(step_, {});
        if (!isWatching(observer_))
            return;
        step.caption = describe();
        if (source)
            (side == Side::Subject ? step.rules : step.otherRules).push_back(source);
        step.counters = {static_cast<double>(automaton().states().size()),
                         static_cast<double>(automaton().ruleCount())};
        observer_->step(std::move(step));
    }

    void keepRule(const Automaton& operand, RuleId id)
    {
        addRule(operand.rule(id));
        endStep([&] { return say("%1 does not touch the stack, and stays as it is.", rulePhrase(operand, id)); }, id);
    }

    Made finish(std::string_view title)
    {
        if (observer_)
            observer_->conclude({.caption = say("%1 has %2.", title, sizePhrase(automaton()))});
        return std::move(made_);
    }

private:
    Made made_;
    Step step_;
    Budget& budget_;
    Observer* observer_;
};

Sentence statesAreKept()
{
    return say("The states are copied, and the initial and final ones stay so.");
}

StateId shifted(StateId state, std::size_t offset)
{
    return state ? StateId(state.index() + offset) : state;
}

Entry shifted(Entry entry, std::size_t offset)
{
    if (auto* counts = std::get_if<Counts>(&entry)) {
        for (States* states : {&counts->counted, &counts->starred}) {
            for (StateId& state : *states)
                state = shifted(state, offset);
        }
    } else if (auto* pattern = std::get_if<Pattern>(&entry)) {
        for (Pattern::Token& token : pattern->tokens)
            token.state = shifted(token.state, offset);
    }
    return entry;
}

void append(Builder& builder, const Automaton& operand, Side side)
{
    Automaton& result = builder.automaton();
    const std::size_t offset = result.states().size();
    builder.copyStates(operand, side);
    builder.endStep([&] {
        return say(side == Side::Subject
                       ? "The states of the first automaton are copied."
                       : "The states of the second automaton are copied, with a prime where a name is taken.");
    });
    const IdVector<SymbolId, SymbolId> symbols = operand.alphabet().translationTo(result.alphabet());
    for (const RuleId id : operand.ruleIds()) {
        const Transition& rule = operand.rule(id);
        const RuleId copy =
            builder.addRule({rule.action, shifted(rule.from, offset), shifted(rule.to, offset),
                             rule.entry ? result.addEntry(shifted(operand.entry(rule.entry), offset)) : EntryId(),
                             rule.symbol ? symbols[rule.symbol] : SymbolId(), shifted(rule.right, offset)});
        builder.endStep([&] { return say("%1 is copied.", rulePhrase(result, copy)); }, id, side);
    }
}

} // namespace

Sentence sizePhrase(const Automaton& automaton)
{
    return say("%1 and %2", counted::states(automaton.states().size()), counted::rules(automaton.ruleCount()));
}

Made toBranching(const Automaton& stack, Budget& budget, Observer* observer)
{
    Builder builder(Model::Branching,
                    say("A pop will name its symbol in the state that it reaches, and a push will allow only the "
                        "states that name its own symbol."),
                    budget, observer);
    Automaton& result = builder.automaton();
    builder.copyStates(stack, Side::Subject);
    builder.endStep(statesAreKept);

    std::map<std::pair<StateId, EntryId>, StateId> landings;
    IdVector<EntryId, States> landingsOf(stack.entryCount());
    for (const RuleId id : stack.ruleIds()) {
        const Transition& rule = stack.rule(id);
        if (rule.action == Action::Branch || rule.action == Action::Swap)
            builder.keepRule(stack, id);
        if (rule.action != Action::Pop)
            continue;
        StateId& landing = landings[{rule.to, rule.entry}];
        if (!landing) {
            landing = builder.addState(stack.states()[rule.to] + "_" + std::get<std::string>(stack.entry(rule.entry)),
                                       {{}, rule.to});
            landingsOf[rule.entry].push_back(landing);
            builder.addRule({Action::Swap, landing, rule.to});
        }
        builder.addRule({Action::Pop, rule.from, landing});
        const auto describe = [&] {
            return say("%1 becomes a pop to %2, which goes on to %3.", rulePhrase(stack, id),
                       statePhrase(result, landing), statePhrase(stack, rule.to));
        };
        builder.endStep(describe, id);
    }
    for (const RuleId id : stack.ruleIds()) {
        const Transition& rule = stack.rule(id);
        if (rule.action != Action::Push)
            continue;
        budget.spend(landingsOf[rule.entry].size());
        const EntryId constraint = result.addEntry(Counts{{}, landingsOf[rule.entry]});
        builder.addRule({Action::Push, rule.from, rule.to, constraint});
        const auto describe = [&] {
            return say("%1 now pushes %2, which only the pops of %3 meet.", rulePhrase(stack, id),
                       entryPhrase(result, constraint), entryPhrase(stack, rule.entry));
        };
        builder.endStep(describe, id);
    }
    return builder.finish(i18n("The branching automaton"));
}

Made toStack(const Automaton& plain, Budget& budget, Observer* observer)
{
    Builder builder(
        Model::Stack,
        say("A constraint that counts nothing asks the same of every pop, so a stack symbol can stand for it."), budget,
        observer);
    Automaton& result = builder.automaton();
    builder.copyStates(plain, Side::Subject);
    builder.endStep(statesAreKept);

    // A symbol has the id of its constraint.
    IdVector<StateId, std::vector<EntryId>> allowing(plain.states().size());
    for (const EntryId constraint : plain.entryIds()) {
        result.addEntry("G" + std::to_string(constraint.index() + 1));
        for (const StateId state : statesOf(plain.entry(constraint)))
            allowing[state].push_back(constraint);
    }
    for (const RuleId id : plain.ruleIds()) {
        const Transition& rule = plain.rule(id);
        if (rule.action == Action::Branch || rule.action == Action::Swap)
            builder.keepRule(plain, id);
        if (rule.action != Action::Push)
            continue;
        builder.addRule(rule);
        const auto describe = [&] {
            return say("%1 now pushes the symbol %2.", rulePhrase(plain, id), entryPhrase(result, rule.entry));
        };
        builder.endStep(describe, id);
    }
    for (const RuleId id : plain.ruleIds()) {
        const Transition& rule = plain.rule(id);
        if (rule.action != Action::Pop)
            continue;
        for (const EntryId symbol : allowing[rule.to])
            builder.addRule({Action::Pop, rule.from, rule.to, symbol});
        const auto describe = [&] {
            const Sentence caption = rulePhrase(plain, id);
            if (allowing[rule.to].empty())
                return say("%1 is dropped, as no constraint allows %2.", caption, statePhrase(plain, rule.to));
            return say(
                "%1 may pop each symbol whose constraint allows %2: %3.", caption, statePhrase(plain, rule.to),
                Sentence().list(allowing[rule.to], 6, [&](EntryId symbol) { return entryPhrase(result, symbol); }));
        };
        builder.endStep(describe, id);
    }
    return builder.finish(i18n("The stack automaton"));
}

Made unite(const Automaton& subject, const Automaton& other, Budget& budget, Observer* observer)
{
    Builder builder(subject.model(), say("The two automata stand side by side, and a run keeps to one of them."),
                    budget, observer);
    append(builder, subject, Side::Subject);
    append(builder, other, Side::Other);
    return builder.finish(i18n("The union"));
}

} // namespace espalier::branching
