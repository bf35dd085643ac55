#include "engine/branching/membership/frontier_search.h"

#include "engine/base/saturating.h"

namespace espalier::branching {
namespace {

constexpr SizeLimit bunchLimit{saturated - 1, translatable("branches")};

} // namespace

FrontierSearch::FrontierSearch(Threads& threads, Tallies& tallies, Budget& budget)
    : ItemSearch(threads, tallies, budget), power_(powerOf(threads.automaton()))
{
}

FrontierSearch::FrontierId FrontierSearch::intern(std::span<const Bunch> bunches)
{
    const auto [frontier, isNew] = frontiers_.intern(bunches);
    spend(1 + bunches.size() / 8, isNew ? 1 + bunches.size() / 2 : 0);
    return frontier;
}

FrontierSearch::FrontierId FrontierSearch::frontierOf(ThreadId thread)
{
    const Bunch bunch{thread};
    return intern({&bunch, 1});
}

FrontierSearch::FrontierId FrontierSearch::joined(FrontierId left, FrontierId right)
{
    scratch_.clear();
    const auto add = [&](const Bunch& bunch) {
        if (scratch_.empty() || scratch_.back().thread != bunch.thread) {
            scratch_.push_back(bunch);
        } else if (power_ != Power::Plain) {
            scratch_.back().size = saturatingSum(scratch_.back().size, bunch.size);
            bunchLimit.check(scratch_.back().size);
        }
    };
    std::span<const Bunch> rest = frontiers_[right];
    for (const Bunch& bunch : frontiers_[left]) {
        for (; power_ != Power::Ordered && !rest.empty() && rest[0].thread < bunch.thread; rest = rest.subspan(1))
            add(rest[0]);
        add(bunch);
    }
    std::ranges::for_each(rest, add);
    return intern(scratch_);
}

FrontierSearch::FrontierId FrontierSearch::half(FrontierId frontier, int part)
{
    const std::span<const Bunch> whole = frontiers_[frontier];
    if (whole.size() == 1) {
        scratch_.assign(1, {whole[0].thread, part == 0 ? whole[0].size / 2 : whole[0].size - whole[0].size / 2});
    } else {
        const auto taken = part == 0 ? whole.first(whole.size() / 2) : whole.subspan(whole.size() / 2);
        scratch_.assign(taken.begin(), taken.end());
    }
    return intern(scratch_);
}

void FrontierSearch::expand(CellId cell)
{
    const auto [frontier, entry] = cells_[cell];
    if (frontiers_[frontier].size() > 1 || frontiers_[frontier][0].size > 1) {
        follow(cellOf(half(frontier, 0), entry), {cell});
        return;
    }
    const ThreadId thread = frontiers_[frontier][0].thread;
    if (!entry && threads().mayEnd(thread)) {
        give({cell, values_.intern({}, intern({}))});
        return;
    }
    for (const RuleId id : automaton().rulesFrom(threads().state(thread))) {
        spend(1);
        const Transition& rule = automaton().rule(id);
        const ThreadId next = threads().after(thread, rule);
        if (!next)
            continue;
        if (rule.action != Action::Pop)
            follow(cellOf(frontierOf(next), rule.action == Action::Push ? rule.entry : entry), {cell, id});
        else if (const TallyId tally = entry ? tallies().ofPop(entry, id) : TallyId())
            give({cell, values_.intern(tally, frontierOf(next)), id});
    }
}

// A link without a rule joins the halves of a frontier, as a branch joins its children.
void FrontierSearch::pass(const Link& link, ItemId id)
{
    const auto [frontier, entry] = cells_[link.target];
    const ValueId value = item(id).value;
    const auto [tally, reached] = values_[value];
    const Action action = link.rule ? automaton().rule(link.rule).action : Action::Branch;
    if (action == Action::Swap) {
        give({link.target, value, link.rule, id});
    } else if (action == Action::Push) {
        if (link.first)
            give({link.target, value, link.rule, link.first, id});
        else if (tallies().isMet(tally))
            follow(cellOf(reached, entry), {link.target, link.rule, id});
    } else if (!link.first) {
        const FrontierId second =
            link.rule ? frontierOf(threads().rightAfter(frontiers_[frontier][0].thread, automaton().rule(link.rule)))
                      : half(frontier, 1);
        follow(cellOf(second, entry), {link.target, link.rule, id});
    } else {
        const auto [firstTally, firstReached] = values_[item(link.first).value];
        const TallyId sum = entry ? tallies().join(firstTally, tally) : TallyId();
        if (sum || !entry)
            give({link.target, values_.intern(sum, joined(firstReached, reached)), link.rule, link.first, id});
    }
}

FrontierSearch::Heads FrontierSearch::splitOff(Heads& heads, FrontierId firstHalf)
{
    auto middle = heads.begin();
    if (power_ == Power::Plain) {
        middle = std::ranges::upper_bound(heads, frontiers_[firstHalf].back().thread, {}, &Heads::value_type::first);
    } else {
        for (const Bunch& bunch : frontiers_[firstHalf])
            middle += static_cast<std::ptrdiff_t>(bunch.size);
    }
    Heads second(middle, heads.end());
    heads.erase(middle, heads.end());
    return second;
}

FrontierSearch::Heads FrontierSearch::headsAfter(const Heads& heads, const Transition& rule, std::size_t child)
{
    Heads next;
    for (const auto& [thread, node] : heads) {
        const NodeId at = rule.action == Action::Branch ? threads().tree().children(node)[child] : node;
        next.emplace_back(threads().at(child == 0 ? rule.to : rule.right, at), at);
    }
    // Several heads at once are equal threads, which may come in any order.
    std::ranges::sort(next);
    return next;
}

void FrontierSearch::replay(ItemId root, NodeId node, Run& run)
{
    // An item moves the heads on top of `results`. A task without an item joins the two topmost.
    struct Task {
        ItemId item;
        /// If there are any, they go on top first.
        Heads heads = {};
    };
    std::vector<Task> tasks{{root, {{threads().at(run.start, node), node}}}};
    std::vector<Heads> results;
    std::uint64_t moveCount = 0;
    while (!tasks.empty()) {
        Task task = std::move(tasks.back());
        tasks.pop_back();
        if (!task.heads.empty())
            results.push_back(std::move(task.heads));
        budget().spend(1 + results.back().size());
        if (!task.item) {
            const Heads right = std::move(results.back());
            results.pop_back();
            Heads& left = results.back();
            const auto middle = left.insert(left.end(), right.begin(), right.end());
            if (power_ != Power::Ordered)
                std::inplace_merge(left.begin(), middle, left.end());
            continue;
        }
        const Item done = item(task.item);
        Heads& heads = results.back();
        if (!done.rule && !done.first) {
            heads.clear();
        } else if (!done.rule) {
            tasks.emplace_back();
            tasks.push_back({done.second, splitOff(heads, cells_[item(done.first).cell].first)});
        } else {
            moveLimit.check(moveCount += heads.size());
            for (const auto& head : heads)
                run.moves[head.second].push_back(done.rule);
            const Transition& rule = automaton().rule(done.rule);
            if (rule.action == Action::Branch) {
                tasks.emplace_back();
                tasks.push_back({done.second, headsAfter(heads, rule, 1)});
            } else if (rule.action == Action::Push) {
                tasks.push_back({done.second});
            }
            heads = headsAfter(heads, rule, 0);
        }
        if (done.first)
            tasks.push_back({done.first});
    }
}

} // namespace espalier::branching
