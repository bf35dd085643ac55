#include "engine/words/mirror.h"

#include "engine/finite/constructions/construction.h"
#include "engine/finite/plain_rules.h"

#include <algorithm>
#include <tuple>

namespace espalier::words {

bool hasLongMoves(const Automaton& automaton)
{
    for (const RuleId move : automaton.moveIds()) {
        if (automaton.move(move).label.read.size() > 1)
            return true;
    }
    return false;
}

Automaton splitLongMoves(const Automaton& automaton)
{
    Automaton split = automaton.withoutMoves();
    IdVector<StateId, std::size_t> added(automaton.states().size());
    for (const RuleId id : automaton.moveIds()) {
        Move rest = automaton.move(id);
        const StateId source = rest.from;
        const Word read = rest.label.read;
        for (std::size_t index = 0; index + 1 < read.size(); ++index) {
            const StateId next =
                split.addFreshState(automaton.states()[source] + "." + std::to_string(++added[source]));
            split.addMove({std::exchange(rest.from, next), {Word(1, read[index])}, next});
            rest.label.read = read.back();
        }
        split.addMove(std::move(rest));
    }
    return split;
}

Mirror mirrorOf(const Automaton& automaton, Budget& budget)
{
    Mirror mirror;
    FiniteAutomaton& made = mirror.automaton;
    for (const Letter letter : automaton.letters())
        made.addSymbol(toUtf8(letter), 1);
    const SymbolId leaf = made.addSymbol(endOfWord, 0);
    for (const StateId state : automaton.states().ids()) {
        made.addState(automaton.states()[state]);
        if (automaton.isFinal(state))
            made.markRootState(state);
        if (automaton.isInitial(state))
            made.addRule({leaf, {}, state});
    }
    mirror.moves.resize(made.ruleCount());
    for (const RuleId id : automaton.moveIds()) {
        const Move& move = automaton.move(id);
        for (const Word& read : move.label.readings()) {
            budget.spend();
            made.addRule(
                {read.empty() ? SymbolId() : made.addSymbol(toUtf8(read), 1), std::span(&move.from, 1), move.to});
        }
        ruleLimit.check(made.ruleCount());
        mirror.moves.resize(made.ruleCount(), id);
    }
    return mirror;
}

Automaton automatonOfMirror(const FiniteAutomaton& mirror, Budget& budget)
{
    constexpr std::size_t shortestRange = 5;
    const FiniteAutomaton plain = spellOutOtherwise(mirror, Direction::BottomUp, budget);
    Automaton made;
    for (const StateId state : plain.states().ids()) {
        made.addState(plain.states()[state]);
        if (plain.isRootState(state))
            made.markFinal(state);
    }
    IdVector<SymbolId, Letter> letters;
    for (const SymbolId symbol : plain.alphabet().ids()) {
        letters.push_back(fromUtf8(plain.alphabet()[symbol].name).at(0));
        if (plain.alphabet()[symbol].arity == 1)
            made.declare(Word(1, letters.back()));
    }
    // The letter 0 marks a silent move.
    std::vector<std::tuple<StateId, StateId, Letter>> arrows;
    for (const RuleId id : plain.ruleIds()) {
        if (const Rule rule = plain.rule(id); rule.children.empty())
            made.markInitial(rule.parent);
        else
            arrows.emplace_back(rule.children[0], rule.parent, rule.symbol ? letters[rule.symbol] : 0);
    }
    std::ranges::sort(arrows);
    for (std::size_t index = 0; index < arrows.size();) {
        budget.spend();
        const auto [from, to, first] = arrows[index];
        Letter length = 1;
        while (index + length < arrows.size() && arrows[index + length] == std::tuple(from, to, Letter{first + length}))
            ++length;
        const bool isRange = length >= shortestRange;
        made.addMove({from, isRange ? Label::range(first, first + length - 1) : Label{Word(first ? 1 : 0, first)}, to});
        index += isRange ? length : 1;
    }
    return made;
}

Word wordOfMirror(const Tree& tree)
{
    Word word = wordOf(tree).value_or(Word());
    std::ranges::reverse(word);
    return word;
}

} // namespace espalier::words
