#include "engine/memory/constructions/memory_signature.h"

#include <set>

namespace espalier {

MemorySignature signatureOf(const MemoryOperand& subject, const MemoryOperand* other)
{
    MemorySignature signature;
    MemoryCategories found;
    for (const MemoryOperand* operand : {&subject, other}) {
        if (!operand)
            continue;
        const Alphabet& alphabet = operand->automaton.alphabet();
        for (const SymbolId own : alphabet.ids()) {
            const SymbolId id = signature.alphabet.intern(alphabet[own].name, alphabet[own].arity);
            found.resize(signature.alphabet.size());
            const std::optional<MemoryCategory>& category = operand->visibility.categories[own];
            if (!category)
                continue;
            if (const auto common = found[id] ? commonCategory(*found[id], *category) : category)
                found[id] = common;
            else if (!signature.clash)
                signature.clash = id;
        }
    }
    for (const SymbolId id : signature.alphabet.ids())
        signature.categories.push_back(found[id].value_or(defaultCategory(signature.alphabet[id])));
    return signature;
}

MemoryAutomaton liftToMemory(const FiniteAutomaton& finite, const MemorySignature& signature, Budget& budget)
{
    const auto cellOfArity = [](std::size_t arity) { return arity == 0 ? emptyMemory() : Symbol{"m", arity}; };
    std::set<Symbol> tops{emptyMemory()};
    for (const SymbolId id : signature.alphabet.ids()) {
        if (signature.categories[id].kind == MemoryMove::Kind::Push)
            tops.insert(cellOfArity(signature.alphabet[id].arity));
    }

    MemoryAutomaton lifted;
    lifted.addSymbols(finite.alphabet());
    for (const StateId state : finite.states().ids()) {
        lifted.addState(finite.states()[state]);
        if (finite.isRootState(state))
            lifted.markFinal(state);
    }
    IdVector<SymbolId, std::vector<MemoryLabelId>> labels(finite.alphabet().size());
    for (const RuleId id : finite.ruleIds()) {
        const Rule rule = finite.rule(id);
        if (labels[rule.symbol].empty()) {
            const Symbol& symbol = finite.alphabet()[rule.symbol];
            const SymbolId known = signature.alphabet.find(symbol.name, symbol.arity);
            const MemoryCategory category = known ? signature.categories[known] : defaultCategory(symbol);
            for (const Symbol& top :
                 category.kind == MemoryMove::Kind::Pop ? tops : std::set{cellOfArity(symbol.arity)})
                labels[rule.symbol].push_back(lifted.addLabel(labelOfMove(symbol, moveOfCategory(category, top))));
        }
        budget.spend(labels[rule.symbol].size());
        for (const MemoryLabelId label : labels[rule.symbol])
            lifted.addRule({label, rule.children, rule.parent});
    }
    return lifted;
}

MemoryAutomaton universalOver(const MemorySignature& signature, Budget& budget)
{
    FiniteAutomaton all;
    const StateId state = all.addState("any");
    all.markRootState(state);
    for (const SymbolId id : signature.alphabet.ids()) {
        const Symbol& symbol = signature.alphabet[id];
        all.addRule({all.addSymbol(symbol.name, symbol.arity), std::vector(symbol.arity, state), state});
    }
    return liftToMemory(all, signature, budget);
}

} // namespace espalier
