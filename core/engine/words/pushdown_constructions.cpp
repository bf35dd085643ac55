#include "engine/finite/constructions/construction.h"
#include "engine/words/context_free.h"
#include "engine/words/word_phrases.h"

#include <algorithm>

namespace espalier::words {
namespace {

/// Adds the states and moves of `source`, and returns the id of its first state.
std::size_t addCopy(Automaton& target, const Automaton& source)
{
    const std::size_t offset = target.states().size();
    target.declare(source.letters());
    for (const StateId state : source.states().ids())
        target.addFreshState(source.states()[state]);
    for (const RuleId id : source.moveIds()) {
        const Move& move = source.move(id);
        target.addMove({StateId(offset + move.from.index()), move.label, StateId(offset + move.to.index())});
    }
    return offset;
}

/// None if the deterministic automaton gets stuck.
StateId stateAfter(const Automaton& finite, StateId state, WordView word)
{
    for (; state && !word.empty(); word.remove_prefix(1)) {
        const std::span<const RuleId> moves = finite.movesFrom(state);
        const auto move = std::ranges::find_if(moves, [&](RuleId id) { return finite.move(id).label.fits(word); });
        state = move == moves.end() ? StateId() : finite.move(*move).to;
    }
    return state;
}

} // namespace

Automaton pushdownOfCfg(const Cfg& grammar, Observer* observer)
{
    const Word letters = grammar.letters();
    const std::string bottom(firstStackSymbol);
    std::set<std::string> taken{bottom};
    const auto newSymbol = [&](const std::string& name) { return *taken.insert(freshStackSymbol(taken, name)).first; };
    std::map<Letter, std::string> letterSymbols;
    for (const Letter letter : letters)
        letterSymbols[letter] = newSymbol(toUtf8(letter));
    IdVector<StateId, std::string> variableSymbols;
    for (const StateId variable : grammar.variables().ids())
        variableSymbols.push_back(newSymbol(grammar.variables()[variable]));

    Automaton made(Storage::Stack);
    const StateId start = made.addState("q0");
    const StateId work = made.addState("q1");
    const StateId done = made.addState("q2");
    made.markInitial(start);
    made.markFinal(done);
    if (observer)
        observer->begin(say("The stack holds what is still to be derived, with its leftmost symbol on top."), {});
    const auto add = [&](Move move, const char* pattern, RuleId rule = {}) {
        Step step{.used = {{{}, move.from, Side::Product}},
                  .produced = {{{}, move.from, Side::Product}, {{}, move.to, Side::Product}}};
        step.madeRules = {made.addMove(std::move(move))};
        if (!isWatching(observer))
            return;
        const Sentence label = labelPhrase(made, step.madeRules[0]);
        step.caption = rule ? say(pattern, label, rulePhrase(grammar, rule)) : say(pattern, label);
        step.rules.assign(rule ? 1 : 0, rule);
        observer->step(std::move(step));
    };
    if (grammar.start)
        add({start, {{}, 0, {bottom}, {variableSymbols[grammar.start], bottom}}, work},
            translatable("%1 puts the start on the stack."));
    for (const RuleId id : grammar.ruleIds()) {
        Label label{{}, 0, {variableSymbols[grammar.rule(id).left]}};
        for (const Cfg::Item& item : grammar.rule(id).right) {
            if (item.variable)
                label.push.push_back(variableSymbols[item.variable]);
            for (const Letter letter : item.text)
                label.push.push_back(letterSymbols[letter]);
        }
        add({work, std::move(label), work}, translatable("%1 applies %2."), id);
    }
    for (const auto& [letter, symbol] : letterSymbols)
        add({work, {Word(1, letter), 0, {symbol}}, work}, translatable("%1 matches a letter of the input."));
    add({work, {{}, 0, {bottom}}, done}, translatable("%1 accepts when nothing is left to derive."));
    if (observer)
        observer->conclude({say("The automaton has %1.", sizePhrase(made))});
    return made;
}

Automaton acceptingBy(Acceptance acceptance, const Automaton& automaton)
{
    if (automaton.acceptance() == acceptance)
        return automaton;
    // A marker below the stack shows when it is empty, or keeps it from being so.
    std::set<std::string> symbols = automaton.stackSymbols();
    const std::string marker = *symbols.insert(freshStackSymbol(symbols, "⊥")).first;
    const std::string first(firstStackSymbol);
    Automaton made(Storage::Stack);
    made.setAcceptance(acceptance);
    addCopy(made, automaton);
    const StateId start = made.addFreshState("start");
    const StateId end = made.addFreshState("end");
    made.markInitial(start);
    for (const StateId state : automaton.initialStates())
        made.addMove({start, {{}, 0, {first}, {first, marker}}, state});
    if (acceptance == Acceptance::FinalState) {
        made.markFinal(end);
        for (const RuleId id : automaton.moveIds()) {
            if (automaton.move(id).label.push.empty())
                made.addMove({automaton.move(id).to, {{}, 0, {marker}}, end});
        }
        return made;
    }
    for (const StateId state : automaton.finalStates())
        made.addMove({state, {}, end});
    for (const std::string& symbol : symbols)
        made.addMove({end, {{}, 0, {symbol}}, end});
    return made;
}

Automaton unitePushdowns(const Automaton& first, const Automaton& second)
{
    Automaton made(Storage::Stack);
    for (const Automaton* operand : {&first, &second}) {
        const std::size_t offset = addCopy(made, *operand);
        for (const StateId state : operand->initialStates())
            made.markInitial(StateId(offset + state.index()));
        for (const StateId state : operand->finalStates())
            made.markFinal(StateId(offset + state.index()));
    }
    return made;
}

Automaton intersectWithFinite(const Automaton& pushdown, const Automaton& finite, Budget& budget)
{
    Automaton made(Storage::Stack);
    made.declare(pushdown.letters() + finite.letters());
    std::map<std::pair<StateId, StateId>, StateId> ids;
    std::vector<std::pair<StateId, StateId>> pairs;
    const auto stateOf = [&](StateId left, StateId right) {
        StateId& state = ids[{left, right}];
        if (!state) {
            state = made.addFreshState("(" + pushdown.states()[left] + "," + finite.states()[right] + ")");
            pairs.emplace_back(left, right);
            if (pushdown.isFinal(left) && finite.isFinal(right))
                made.markFinal(state);
        }
        return state;
    };
    for (const StateId right : finite.initialStates()) {
        for (const StateId left : pushdown.initialStates())
            made.markInitial(stateOf(left, right));
    }
    for (std::size_t next = 0; next < pairs.size(); ++next) {
        const auto [left, right] = pairs[next];
        for (const RuleId id : pushdown.movesFrom(left)) {
            const Move& move = pushdown.move(id);
            for (const Word& read : move.label.readings()) {
                budget.spend();
                if (const StateId after = stateAfter(finite, right, read))
                    made.addMove({StateId(next), {read, 0, move.label.pop, move.label.push}, stateOf(move.to, after)});
            }
            ruleLimit.check(made.moveCount());
        }
    }
    return made;
}

} // namespace espalier::words
