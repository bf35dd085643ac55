#include "engine/memory/constructions/memory_antichains.h"

#include "engine/finite/constructions/trimming.h"
#include "engine/memory/digit_counter.h"

#include <algorithm>

namespace espalier {
namespace {

using Kind = MemoryMove::Kind;

bool hasTests(const MemoryAutomaton& automaton)
{
    return classifyMemory(automaton).automatonClass != MemoryClass::Plain;
}

} // namespace

MemoryAntichains::MemoryAntichains(const MemoryAutomaton& first, const MemoryAutomaton& second, Budget& budget)
    : first_(first), second_(second), budget_(budget), index_(second),
      symbols_(first.alphabet().translationTo(second.alphabet())), isUseful_(usefulStates(second.control(), budget)),
      poppedParts_(first.memoryAlphabet().size()), hasTests_(hasTests(first) || hasTests(second)),
      pairsAt_(first.states().size()), stretchesAt_(first.states().size())
{
    const IdVector<StateId, bool> isWanted = usefulStates(first.control(), budget);
    places_ = Buckets<StateId, std::pair<RuleId, std::size_t>>(first.states().size(), [&](const auto& put) {
        for (const RuleId id : first.ruleIds()) {
            const MemoryRule rule = first.rule(id);
            for (std::size_t child = 0; isWanted[rule.parent] && child < rule.children.size(); ++child)
                put(rule.children[child], std::pair(id, child));
        }
    });
    for (const MemoryLabelId label : first.labelIds()) {
        if (const MemoryAutomaton::Entry& entry = first.entry(label); entry.move->kind == Kind::Pop)
            poppedParts_[entry.top].insert(entry.move->part);
    }
    for (const RuleId id : first.ruleIds()) {
        if (first.rule(id).children.empty() && isWanted[first.rule(id).parent])
            apply({id});
    }
}

const MemoryAntichains::Pair* MemoryAntichains::search(const std::function<void(const Pair&)>& visit)
{
    for (std::size_t next = 0; next < stretches_.size() || !newCalls_.empty();) {
        if (!newCalls_.empty()) {
            takeCall(*newCalls_.front());
            newCalls_.pop_front();
            continue;
        }
        Stretch& stretch = stretches_[next++];
        if (stretch.isCovered)
            continue;
        std::vector<Pair*>& rivals = pairsAt_[stretch.state];
        budget_.spend(1 + rivals.size());
        const bool isLeaf = stretch.start->isLeaf;
        const auto isSmaller = [&](const Pair* one) {
            return one->isLeaf == isLeaf && std::ranges::includes(stretch.others, one->others);
        };
        if (std::ranges::none_of(rivals, isSmaller)) {
            std::erase_if(rivals, [&](const Pair* one) {
                return one->isLeaf == isLeaf && std::ranges::includes(one->others, stretch.others);
            });
            pairs_.push_back(
                {stretch.state, stretch.others, recipes_.plug(stretch.recipe, stretch.start->recipe), isLeaf});
            const Pair& pair = *rivals.emplace_back(&pairs_.back());
            visit(pair);
            if (first_.isFinal(pair.state) &&
                std::ranges::none_of(pair.others, [&](StateId other) { return second_.isFinal(other); }))
                return &pair;
            take(pair);
        }
        take(stretch);
    }
    return nullptr;
}

bool MemoryAntichains::isMain(RuleId rule, std::size_t child) const
{
    const MemoryAutomaton::Entry& entry = first_.entryOf(rule);
    if (entry.move->kind != Kind::Push)
        return child == entry.move->child;
    return child == entry.label.symbol.arity || poppedParts_[entry.top].contains(child);
}

void MemoryAntichains::take(Stretch& stretch)
{
    stretchesAt_[stretch.state].push_back(&stretch);
    stretch.start->taken.push_back(&stretch);
    for (const auto& [rule, child] : places_[stretch.state]) {
        if (isMain(rule, child))
            apply({rule, child, &stretch});
    }
}

void MemoryAntichains::take(const Pair& pair)
{
    for (const auto& [rule, side] : places_[pair.state]) {
        const auto children = first_.rule(rule).children;
        budget_.spend(children.size());
        if (isMain(rule, children.size()))
            apply({rule, children.size(), nullptr, &pair, side});
        for (std::size_t main = 0; main < children.size(); ++main) {
            if (main == side || !isMain(rule, main))
                continue;
            for (const Stretch* stretch : stretchesAt_[children[main]])
                apply({rule, main, stretch, &pair, side});
        }
    }
}

void MemoryAntichains::takeCall(Start& start)
{
    const Call& call = *start.calls[start.callCount++];
    for (const Stretch* stretch : start.taken) {
        budget_.spend(1 + places_[stretch->state].size());
        for (const auto& [rule, child] : places_[stretch->state]) {
            const MemoryAutomaton::Entry& entry = first_.entryOf(rule);
            if (entry.move->kind == Kind::Pop && entry.move->child == child && entry.top == call.top &&
                entry.move->part == call.part)
                apply({.rule = rule, .main = child, .stretch = stretch, .call = &call});
        }
    }
}

void MemoryAntichains::apply(const Use& use)
{
    const MemoryAutomaton::Entry& entry = first_.entryOf(use.rule);
    const auto children = first_.rule(use.rule).children;
    budget_.spend(1 + children.size());
    if (use.stretch && use.stretch->isCovered)
        return;
    const auto isFixed = [&](std::size_t child) { return child == use.main || (use.pair && child == use.side); };
    std::vector<std::size_t> counts;
    for (std::size_t child = 0; child < children.size(); ++child)
        counts.push_back(isFixed(child) ? 1 : pairsAt_[children[child]].size());
    std::vector<const Pair*> sides(children.size());
    std::vector<StateSet> sets(children.size());
    forEachDigits(counts, [&](std::span<const std::size_t> picks) {
        budget_.spend(1 + children.size());
        for (std::size_t child = 0; child < children.size(); ++child) {
            sides[child] = isFixed(child) ? use.pair : pairsAt_[children[child]][picks[child]];
            sets[child] = child == use.main ? use.stretch->others : sides[child]->others;
        }
        std::vector<RuleId> rules = index_.matching(symbols_[entry.symbol], sets, budget_);
        std::erase_if(rules, [&](RuleId rule) { return !isUseful_[second_.rule(rule).parent]; });
        if (entry.move->kind == Kind::Push) {
            push(use, sides, rules);
        } else if (entry.move->kind == Kind::Keep) {
            for (const ShapeGuard outcome : outcomesOf(use, sides, rules))
                keep(use, sides, rules, outcome);
        } else if (use.call) {
            pop(use, sides, rules, *use.call);
        } else {
            const Start& start = *use.stretch->start;
            budget_.spend(start.callCount);
            for (std::size_t at = 0; at < start.callCount; ++at) {
                if (start.calls[at]->top == entry.top && start.calls[at]->part == entry.move->part)
                    pop(use, sides, rules, *start.calls[at]);
            }
        }
        return true;
    });
}

} // namespace espalier
