#include "engine/memory/runs/memory_relations.h"

#include "engine/base/size_limit.h"

#include <algorithm>

namespace espalier {

MemoryRelations::MemoryRelations(const MemoryAutomaton& automaton, MemorySets& sets, Budget& budget)
    : automaton_(automaton), sets_(sets), budget_(budget), index_(automaton.relations),
      padding_(sets.push(MemoryAutomaton::bottom))
{
}

bool MemoryRelations::holds(std::string_view relation, MemorySetId left, MemorySetId right)
{
    constexpr SizeLimit pairLimit{10'000'000, translatable("pairs of memories")};
    std::vector<Pair> pending{{left, right}};
    while (!pending.empty()) {
        budget_.spend();
        pairLimit.check(statesOf_.size());
        const Pair pair = pending.back();
        if (!statesOf_.find(pair.first, pair.second)) {
            const std::vector<Pair> below = pairsBelow(pair);
            const std::size_t before = pending.size();
            std::ranges::copy_if(below, std::back_inserter(pending),
                                 [&](Pair part) { return !statesOf_.find(part.first, part.second); });
            if (pending.size() > before)
                continue;
            const StatesId states = statesAbove(pair, below);
            statesOf_.at(pair.first, pair.second) = states;
        }
        pending.pop_back();
    }
    return contains(stateSets_[statesOf_.find(left, right)], automaton_.relations.states().find(relation));
}

std::vector<MemoryRelations::Pair> MemoryRelations::pairsBelow(Pair pair) const
{
    const auto left = sets_.parts(sets_.root(pair.first));
    const auto right = sets_.parts(sets_.root(pair.second));
    std::vector<Pair> below;
    for (std::size_t part = 0; part < std::max(left.size(), right.size()); ++part)
        below.emplace_back(part < left.size() ? left[part] : padding_, part < right.size() ? right[part] : padding_);
    return below;
}

MemoryRelations::StatesId MemoryRelations::statesAbove(Pair pair, std::span<const Pair> below)
{
    const auto nameOf = [&](MemorySetId memory) {
        return automaton_.memoryAlphabet()[sets_.symbol(sets_.root(memory))].name;
    };
    const SymbolId symbol =
        automaton_.relations.alphabet().find(pairSymbolName(nameOf(pair.first), nameOf(pair.second)), below.size());
    std::vector<StateSet> children;
    for (const Pair& part : below)
        children.push_back(stateSets_[statesOf_.find(part.first, part.second)]);
    std::vector<StateId> states;
    for (const RuleGroup group : index_.matching(symbol, children)) {
        for (const RuleId rule : group)
            states.push_back(automaton_.relations.rule(rule).parent);
    }
    index_.close(states, RuleIndex::Towards::Parents);
    return stateSets_.intern(states).first;
}

} // namespace espalier
