#include "engine/branching/membership/membership.h"

#include "engine/branching/membership/frontier_search.h"
#include "engine/branching/membership/stack_search.h"

namespace espalier::branching {
namespace {

constexpr std::uint64_t workInTurn = 256;

enum class Method : std::uint8_t { Frontiers, LowStacks, TopsOfStacks };

struct Contestant {
    Method method = Method::Frontiers;
    /// Null before each start. A search of stacks starts again with a greater height when it ends unsure.
    std::unique_ptr<ItemSearch> search = {};
    std::size_t height = 1;
    std::uint64_t work = 0;
};

std::optional<bool> takeTurn(Contestant& contestant, Threads& threads, Tallies& tallies, Budget& budget)
{
    using Overflow = StackSearch::Overflow;
    const bool forgets = contestant.method == Method::TopsOfStacks;
    if (!contestant.search && contestant.method == Method::Frontiers)
        contestant.search = std::make_unique<FrontierSearch>(threads, tallies, budget);
    else if (!contestant.search)
        contestant.search = std::make_unique<StackSearch>(threads, tallies, budget, contestant.height,
                                                          forgets ? Overflow::Forget : Overflow::Refuse);
    const std::uint64_t before = contestant.search->work();
    const ItemSearch::Status status = contestant.search->advance(before + workInTurn);
    // Forgetting can only reject, and so gets a smaller share.
    contestant.work += (1 + contestant.search->work() - before) * (forgets ? 2 : 1);
    if (status == ItemSearch::Status::Going)
        return std::nullopt;

    const bool isAccepted = status == ItemSearch::Status::Accepts;
    const auto* stacks = dynamic_cast<const StackSearch*>(contestant.search.get());
    if (!stacks || !stacks->hasOverflowed() || isAccepted != forgets)
        return isAccepted;
    contestant.search.reset();
    contestant.height += 1 + contestant.height / 3;
    return std::nullopt;
}

} // namespace

Membership::Membership(const Automaton& automaton, const Tree& tree, Budget& budget)
    : budget_(budget), threads_(automaton, tree, budget), tallies_(automaton, budget)
{
}

std::optional<bool> Membership::decide(std::uint64_t mostWork)
{
    std::vector<Contestant> contestants;
    for (const Method method : {Method::Frontiers, Method::LowStacks, Method::TopsOfStacks})
        contestants.push_back({method});
    for (;;) {
        const auto next = std::ranges::min_element(contestants, {}, &Contestant::work);
        if (next->work >= mostWork)
            return std::nullopt;
        try {
            if (const std::optional<bool> verdict = takeTurn(*next, threads_, tallies_, budget_)) {
                winner_ = std::move(next->search);
                return verdict;
            }
        } catch (const BudgetExceeded&) {
            // A search that has outgrown its memory leaves the field to the others.
            budget_.check();
            contestants.erase(next);
            if (contestants.empty())
                throw;
        }
    }
}

bool accepts(const Automaton& automaton, const Tree& tree, Budget& budget)
{
    return Membership(automaton, tree, budget).decide() == true;
}

} // namespace espalier::branching
