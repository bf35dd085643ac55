#include "engine/words/simple_pushdown.h"

#include "engine/finite/constructions/construction.h"

namespace espalier::words {

SimplePushdown::SimplePushdown(const Automaton& automaton, Budget& budget)
    : states(automaton.states()), initial(automaton.initialStates())
{
    const std::set<std::string> used = automaton.stackSymbols();
    for (const std::string& symbol : used)
        symbols.intern(symbol);
    const SymbolId bottom = symbols.intern(freshStackSymbol(used, "⊥"));
    firstStack = {symbols.find(firstStackSymbol), bottom};
    end = addFreshState("end");

    for (const RuleId id : automaton.moveIds()) {
        for (const Word& read : automaton.move(id).label.readings()) {
            budget.spend(symbols.size());
            addMove(automaton, id, read);
            ruleLimit.check(rules.size());
        }
    }
    for (const SymbolId top : symbols.ids()) {
        budget.spend(states.size());
        for (const StateId state : automaton.states().ids()) {
            if (automaton.acceptance() == Acceptance::FinalState ? automaton.isFinal(state) : top == bottom)
                rules.push_back({state, 0, top, {}, end, {}});
        }
        rules.push_back({end, 0, top, {}, end, {}});
        ruleLimit.check(rules.size());
    }
}

StateId SimplePushdown::addFreshState(std::string name)
{
    while (states.find(name))
        name += '\'';
    return states.intern(name);
}

void SimplePushdown::addMove(const Automaton& automaton, RuleId id, WordView read)
{
    const Move& move = automaton.move(id);
    const StackWord& pop = move.label.pop;
    const std::size_t length = std::max({read.size(), pop.size(), std::size_t{1}});
    // The pops come last. The parts before them put back what they find.
    const std::size_t firstPop = length - pop.size();
    StateId from = move.from;
    for (std::size_t part = 0; part < length; ++part) {
        const bool isLast = part + 1 == length;
        Rule rule{from, part < read.size() ? read[part] : 0, {}, {}, move.to, isLast ? id : RuleId()};
        if (isLast) {
            for (const std::string& symbol : move.label.push)
                rule.push.push_back(symbols.find(symbol));
        } else {
            from = rule.to = addFreshState(automaton.states()[move.from] + "." + std::to_string(states.size()));
        }
        const auto addFor = [&](SymbolId top) {
            rules.push_back(rule);
            rules.back().top = top;
            if (part < firstPop)
                rules.back().push.push_back(top);
        };
        if (!pop.empty()) {
            addFor(symbols.find(pop[part < firstPop ? 0 : part - firstPop]));
            continue;
        }
        for (const SymbolId top : symbols.ids())
            addFor(top);
    }
}

} // namespace espalier::words
