// What a push, an INT and a pop make of stretches, and which results are kept.

#include "engine/base/size_limit.h"
#include "engine/memory/constructions/memory_antichains.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr SizeLimit storeLimit{100'000'000, translatable("pairs of states in summaries")};
/// What a stretch or a call takes without its relation, in pairs.
constexpr std::size_t overhead = 24;

template <class Item> void makeSet(std::vector<Item>& items)
{
    std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

template <class Relation> auto pairsOf(const Relation& relation, StateId state)
{
    return std::ranges::equal_range(relation, state, {}, &Relation::value_type::first);
}

} // namespace

std::vector<ShapeGuard> MemoryAntichains::outcomesOf(const Use& use, std::span<const Pair* const> sides,
                                                     std::span<const RuleId> rules) const
{
    const MemoryMove& own = *first_.entryOf(use.rule).move;
    const MemoryMove* tested = &own;
    for (auto rule = rules.begin(); !tested->test && rule != rules.end(); ++rule)
        tested = &*second_.entryOf(*rule).move;
    if (!tested->test)
        return {ShapeGuard::Always};
    const auto isLeaf = [&](std::size_t child) {
        return child == use.main ? use.stretch->start->isLeaf : sides[child]->isLeaf;
    };
    const bool left = isLeaf(tested->test->left);
    const bool right = isLeaf(tested->test->right);
    std::vector<ShapeGuard> outcomes;
    if (left == right && guardOfMove(own) != ShapeGuard::Different)
        outcomes.push_back(ShapeGuard::Same);
    if (!(left && right) && guardOfMove(own) != ShapeGuard::Same)
        outcomes.push_back(ShapeGuard::Different);
    return outcomes;
}

TreeRecipeId MemoryAntichains::recipeOf(const Use& use, std::span<const Pair* const> sides, TreeRecipeId main)
{
    std::vector<TreeRecipeId> children(sides.size());
    for (std::size_t child = 0; child < sides.size(); ++child)
        children[child] = child == use.main ? main : sides[child]->recipe;
    return recipes_.node(first_.entryOf(use.rule).label.symbol, std::move(children));
}

void MemoryAntichains::push(const Use& use, std::span<const Pair* const> sides, std::span<const RuleId> rules)
{
    Call call{first_.entryOf(use.rule).top, use.main, use.stretch ? use.stretch->start : nullptr};
    for (const RuleId id : rules) {
        const MemoryRule rule = second_.rule(id);
        if (!use.stretch) {
            call.links.emplace_back(rule.parent, second_.entry(rule.label).top, StateId());
            continue;
        }
        for (const auto& [end, begin] : pairsOf(use.stretch->relation, rule.children[use.main]))
            call.links.emplace_back(rule.parent, second_.entry(rule.label).top, begin);
    }
    offer(first_.rule(use.rule).parent, std::move(call),
          [&] { return recipeOf(use, sides, use.stretch ? use.stretch->recipe : TreeRecipeId()); });
}

void MemoryAntichains::keep(const Use& use, std::span<const Pair* const> sides, std::span<const RuleId> rules,
                            ShapeGuard outcome)
{
    Stretch longer{use.stretch->start, first_.rule(use.rule).parent, {}};
    for (const RuleId id : rules) {
        const MemoryRule rule = second_.rule(id);
        if (const MemoryMove& move = *second_.entry(rule.label).move; move.test && guardOfMove(move) != outcome)
            continue;
        for (const auto& [end, begin] : pairsOf(use.stretch->relation, rule.children[use.main]))
            longer.relation.emplace_back(rule.parent, begin);
    }
    if (Stretch* added = offer(std::move(longer)))
        added->recipe = recipeOf(use, sides, use.stretch->recipe);
}

void MemoryAntichains::pop(const Use& use, std::span<const Pair* const> sides, std::span<const RuleId> rules,
                           const Call& call)
{
    Stretch resumed{call.below, first_.rule(use.rule).parent, {}};
    for (const RuleId id : rules) {
        const MemoryRule rule = second_.rule(id);
        const SymbolId top = second_.entry(rule.label).top;
        for (const auto& [end, begin] : pairsOf(use.stretch->relation, rule.children[use.main])) {
            budget_.spend();
            for (auto link = std::ranges::lower_bound(call.links, std::tuple(begin, top, StateId(0)));
                 link != call.links.end() && std::get<0>(*link) == begin && std::get<1>(*link) == top; ++link)
                resumed.relation.emplace_back(rule.parent, std::get<2>(*link));
        }
    }
    const auto makeRecipe = [&] { return recipeOf(use, sides, recipes_.plug(use.stretch->recipe, call.recipe)); };
    if (call.below) {
        if (Stretch* added = offer(std::move(resumed)))
            added->recipe = makeRecipe();
        return;
    }
    // A pop that finds nothing is as good as a leaf that pushes ⊥.
    Call leaf{MemoryAutomaton::bottom};
    for (const auto& pair : resumed.relation)
        leaf.links.emplace_back(pair.first, MemoryAutomaton::bottom, StateId());
    offer(resumed.state, std::move(leaf), makeRecipe);
}

MemoryAntichains::Stretch* MemoryAntichains::offer(Stretch stretch)
{
    makeSet(stretch.relation);
    std::vector<Stretch*>& rivals = stretch.start->stretches[stretch.state];
    budget_.spend(1 + rivals.size() + stretch.relation.size());
    if (std::ranges::any_of(rivals,
                            [&](Stretch* one) { return std::ranges::includes(stretch.relation, one->relation); }))
        return nullptr;
    std::erase_if(rivals, [&](Stretch* one) {
        one->isCovered = std::ranges::includes(one->relation, stretch.relation);
        return one->isCovered;
    });
    storeLimit.check(storedCount_ += overhead + stretch.relation.size());
    for (const auto& pair : stretch.relation)
        stretch.others.push_back(pair.first);
    makeSet(stretch.others);
    return rivals.emplace_back(&stretches_.emplace_back(std::move(stretch)));
}

void MemoryAntichains::offer(StateId state, Call call, const std::function<TreeRecipeId()>& makeRecipe)
{
    makeSet(call.links);
    std::vector<StateId> others;
    others.reserve(call.links.size());
    for (const auto& link : call.links)
        others.push_back(std::get<0>(link));
    makeSet(others);
    const bool isLeaf = hasTests_ && first_.memoryAlphabet()[call.top].arity == 0;
    Start& start = starts_[{state, isLeaf, others}];
    start.isLeaf = isLeaf;
    budget_.spend(1 + start.calls.size() + call.links.size());
    if (std::ranges::any_of(start.calls, [&](const Call* one) {
            return one->top == call.top && one->part == call.part && one->below == call.below &&
                   std::ranges::includes(call.links, one->links);
        }))
        return;
    storeLimit.check(storedCount_ += overhead + call.links.size());
    call.recipe = makeRecipe();
    if (!start.recipe) {
        start.recipe = call.below ? recipes_.plug(call.recipe, call.below->recipe) : call.recipe;
        Stretch empty{&start, state, {}};
        for (const StateId other : others)
            empty.relation.emplace_back(other, other);
        offer(std::move(empty));
    }
    start.calls.push_back(&calls_.emplace_back(std::move(call)));
    newCalls_.push_back(&start);
}

} // namespace espalier
