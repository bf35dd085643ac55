#include "engine/memory/constructions/memory_factor.h"

namespace espalier {

ShapeGuard guardOfMove(const MemoryMove& move)
{
    return !move.test ? ShapeGuard::Always : move.test->isNegated ? ShapeGuard::Different : ShapeGuard::Same;
}

PlainMemoryFactor::PlainMemoryFactor(const MemoryAutomaton& automaton, const MemorySignature& signature, Budget& budget)
    : automaton_(automaton), budget_(budget), index_(automaton),
      symbols_(signature.alphabet.translationTo(automaton.alphabet()))
{
}

std::vector<MemoryFactor::Move> PlainMemoryFactor::moves(SymbolId symbol, std::span<const StateId> children,
                                                         SymbolId top)
{
    std::vector<StateSet> sets;
    for (const StateId& child : children)
        sets.emplace_back(&child, 1);
    std::vector<Move> found;
    for (const RuleId rule : index_.matching(symbols_[symbol], sets, budget_)) {
        const MemoryAutomaton::Entry& entry = automaton_.entryOf(rule);
        if (!top || entry.top == top)
            found.push_back({guardOfMove(*entry.move), automaton_.rule(rule).parent, entry.top});
    }
    return found;
}

} // namespace espalier
