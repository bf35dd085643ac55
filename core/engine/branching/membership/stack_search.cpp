#include "engine/branching/membership/stack_search.h"

namespace espalier::branching {

StackSearch::StackSearch(Threads& threads, Tallies& tallies, Budget& budget, std::size_t mostHeight, Overflow overflow)
    : ItemSearch(threads, tallies, budget), mostHeight_(mostHeight), overflow_(overflow),
      keepsTallies_(powerOf(threads.automaton()) != Power::Plain)
{
    stacks_.intern({}, {});
    stacks_.intern({}, emptyStack);
    lists_.intern({}, {});
}

StackSearch::StackId StackSearch::pushed(EntryId entry, StackId below)
{
    const StackId stack = stacks_.intern(entry, below);
    if (stack.index() == heights_.size()) {
        heights_.push_back(heights_[below] + 1);
        spend(1, 1);
    }
    return stack;
}

StackSearch::StackId StackSearch::withoutLowest(StackId stack)
{
    std::vector<EntryId> kept;
    for (; heights_[stack] > 1; stack = stacks_[stack].second)
        kept.push_back(stacks_[stack].first);
    spend(kept.size());
    for (stack = unknownStack; !kept.empty(); kept.pop_back())
        stack = pushed(kept.back(), stack);
    return stack;
}

StackSearch::StackId StackSearch::after(StackId stack, RuleId id)
{
    const Transition& rule = automaton().rule(id);
    if (rule.action == Action::Pop && stack != unknownStack) {
        const auto [top, below] = stacks_[stack];
        return top && tallies().ofPop(top, id) ? below : StackId();
    }
    if (rule.action != Action::Push)
        return stack;
    if (heights_[stack] < mostHeight_)
        return pushed(rule.entry, stack);
    hasOverflowed_ = true;
    return overflow_ == Overflow::Forget ? pushed(rule.entry, withoutLowest(stack)) : StackId();
}

void StackSearch::expand(CellId cell)
{
    const auto [thread, stack] = cells_[cell];
    if (heights_[stack] == 0 && threads().mayEnd(thread)) {
        give({cell, noTallies});
        return;
    }
    for (const RuleId rule : automaton().rulesFrom(threads().state(thread))) {
        spend(1);
        const ThreadId next = threads().after(thread, automaton().rule(rule));
        if (const StackId nextStack = next ? after(stack, rule) : StackId())
            follow(cellOf(next, nextStack), {cell, rule});
    }
}

void StackSearch::pass(const Link& link, ItemId id)
{
    const auto [thread, stack] = cells_[link.target];
    const Transition& rule = automaton().rule(link.rule);
    ValueId value = item(id).value;
    if (rule.action == Action::Branch) {
        if (!link.first)
            follow(cellOf(threads().rightAfter(thread, rule), stack), {link.target, link.rule, id});
        else if (const ValueId sum = joined(item(link.first).value, value))
            give({link.target, sum, link.rule, link.first, id});
        return;
    }
    if (rule.action == Action::Pop && keepsTallies_ && stack != unknownStack) {
        value = listOf(tallies().ofPop(stacks_[stack].first, link.rule), value);
    } else if (rule.action == Action::Push && value != noTallies) {
        if (!tallies().isMet(lists_[value].first))
            return;
        value = lists_[value].second;
    }
    give({link.target, value, link.rule, id});
}

bool StackSearch::covers(ValueId better, ValueId worse)
{
    for (; better != worse && better != noTallies; better = lists_[better].second, worse = lists_[worse].second) {
        spend(1);
        if (worse == noTallies || !tallies().covers(lists_[better].first, lists_[worse].first))
            return false;
    }
    return true;
}

StackSearch::ValueId StackSearch::listOf(TallyId first, ValueId rest)
{
    const std::size_t count = lists_.size();
    const ValueId list = lists_.intern(first, rest);
    spend(1, lists_.size() - count);
    return list;
}

StackSearch::ValueId StackSearch::joined(ValueId left, ValueId right)
{
    struct Level {
        ValueId left;
        ValueId right;
        TallyId sum;
    };
    std::vector<Level> levels;
    ValueId rest = noTallies;
    for (; left != noTallies && right != noTallies; left = lists_[left].second, right = lists_[right].second) {
        spend(1);
        if (const ValueId known = sums_.find(left, right)) {
            rest = known;
            break;
        }
        const TallyId sum = tallies().join(lists_[left].first, lists_[right].first);
        if (!sum)
            return {};
        levels.push_back({left, right, sum});
    }
    for (; !levels.empty(); levels.pop_back()) {
        rest = listOf(levels.back().sum, rest);
        sums_.at(levels.back().left, levels.back().right) = rest;
        spend(0, 1);
    }
    return rest;
}

bool StackSearch::accepts(ThreadId thread, StackId stack, std::uint64_t until)
{
    if (!thread)
        return false;
    const CellId cell = cellOf(thread, stack);
    while (!anyItem(cell) && work() < until && step()) {
    }
    return static_cast<bool>(anyItem(cell));
}

void StackSearch::addMoves(ThreadId thread, StackId stack, NodeId node, Run& run)
{
    replay(anyItem(cellOf(thread, stack)), node, run);
}

void StackSearch::replay(ItemId root, NodeId top, Run& run)
{
    std::vector<std::pair<ItemId, NodeId>> pending{{root, top}};
    for (std::uint64_t moveCount = 0; !pending.empty(); moveLimit.check(++moveCount)) {
        budget().spend();
        const Item done = item(pending.back().first);
        const NodeId node = pending.back().second;
        pending.pop_back();
        if (!done.rule)
            continue;
        run.moves[node].push_back(done.rule);
        const auto children = threads().tree().children(node);
        if (done.second)
            pending.emplace_back(done.second, children[1]);
        pending.emplace_back(done.first, done.second ? children[0] : node);
    }
}

} // namespace espalier::branching
