#include "engine/branching/to_restricted.h"

#include "engine/finite/constructions/construction.h"

#include <array>

namespace espalier::branching {

PushdownAutomaton toRestricted(const Automaton& stack, Budget& budget)
{
    // States and input symbols keep their ids, and a store symbol has that of its entry.
    PushdownAutomaton result(StoreShape::Word);
    result.addSymbols(stack.alphabet());
    for (const EntryId entry : stack.entryIds())
        result.addStoreSymbol(std::get<std::string>(stack.entry(entry)));
    std::string marker = "Z";
    while (result.storeAlphabet().find(marker, 1))
        marker += '\'';
    const SymbolId bottom = result.addStoreSymbol(marker);
    result.setFirstStore(result.word(std::array{bottom}));

    for (const StateId state : stack.states().ids()) {
        result.addState(stack.states()[state]);
        if (stack.isInitial(state))
            result.markInitial(state);
        if (stack.isFinal(state))
            result.addRule(
                {state, bottom, result.reading(result.addSymbol(leafName, 0)), {{state, result.dropping()}}});
    }
    for (const RuleId id : stack.ruleIds()) {
        const Transition& rule = stack.rule(id);
        const SymbolId own(rule.entry.index());
        if (rule.action == Action::Pop) {
            result.addRule({rule.from, own, {}, {{rule.to, result.dropping()}}});
            continue;
        }
        for (const SymbolId top : result.storeAlphabet().ids()) {
            budget.spend(8);
            ruleLimit.check(result.ruleCount());
            const Term kept = result.keeping(top);
            if (rule.action == Action::Branch)
                result.addRule({rule.from, top, result.reading(rule.symbol), {{rule.to, kept}, {rule.right, kept}}});
            else
                result.addRule({rule.from, top, {}, {{rule.to, own ? result.word(std::array{own, top}) : kept}}});
        }
    }
    return result;
}

} // namespace espalier::branching
