#include "engine/rewriting/shortest_sequence.h"

#include "engine/base/saturating.h"
#include "engine/base/size_limit.h"
#include "engine/rewriting/distances.h"
#include "engine/rewriting/term_relation.h"

#include <algorithm>

namespace espalier::rewriting {
namespace {

constexpr SizeLimit pairLimit{10'000'000, translatable("pairs of subterms")};
constexpr std::size_t mostListedNodes = 5'000'000;

/// Extends the distances to the pairs at equal positions of the two terms, and spells a sequence out.
class SequenceSearch {
public:
    SequenceSearch(const System& system, const Terms& terms, Budget& budget)
        : system_(system), terms_(terms), budget_(budget), distances_(system, terms, budget)
    {
    }

    std::optional<Sequence> run(TermPair ends)
    {
        planOuterPairs(ends);
        const std::optional<std::uint64_t> length = lengthOf(ends);
        return length ? std::optional(Sequence{*length, movesOf(ends)}) : std::nullopt;
    }

private:
    using PlanId = Id<struct PlanTag>;
    /// For two terms that are no subterms of rules.
    struct Plan {
        std::optional<std::uint64_t> length;
        /// The subterm of a rule that the sequence passes through, or none if the root stays.
        TermId via;
    };
    struct Task {
        enum class Sort : std::uint8_t { Whole, BelowRoots, Rule };

        Sort sort = Sort::Whole;
        TermPair pair;
        RuleId rule;
        /// The length and the last entry of the position.
        std::size_t depth = 0;
        std::uint32_t childNumber = 0;
    };

    bool isOuter(TermPair pair) const
    {
        return pair.left != pair.right && !distances_.isOwn(pair.left) && !distances_.isOwn(pair.right);
    }

    std::optional<std::uint64_t> lengthOf(TermPair pair) const
    {
        if (pair.left == pair.right)
            return 0;
        if (isOuter(pair))
            return plans_[planIds_.find(pair.left, pair.right)].length;
        const Distances::Route* route = distances_.find(pair.left, pair.right);
        return route ? std::optional(route->length) : std::nullopt;
    }

    /// Empty if the symbols differ.
    std::vector<TermPair> childPairs(TermPair pair) const
    {
        std::vector<TermPair> pairs;
        if (terms_.symbol(pair.left) == terms_.symbol(pair.right)) {
            for (const TermId left : terms_.children(pair.left))
                pairs.push_back({left, terms_.children(pair.right)[pairs.size()]});
        }
        return pairs;
    }

    void planOuterPairs(TermPair ends)
    {
        const auto needsPlan = [&](TermPair pair) { return isOuter(pair) && !planIds_.find(pair.left, pair.right); };
        std::vector<TermPair> open{ends};
        while (!open.empty()) {
            const TermPair pair = open.back();
            if (!needsPlan(pair)) {
                open.pop_back();
                continue;
            }
            const std::vector<TermPair> children = childPairs(pair);
            const std::size_t openBefore = open.size();
            std::ranges::copy_if(children, std::back_inserter(open), needsPlan);
            if (open.size() > openBefore)
                continue;
            plans_.push_back(planFor(pair, children));
            pairLimit.check(plans_.size());
            planIds_.at(pair.left, pair.right) = PlanId(plans_.size() - 1);
        }
    }

    Plan planFor(TermPair pair, std::span<const TermPair> children) const
    {
        budget_.spend(1 + children.size() + distances_.ownReducts(pair.left).size());
        const auto sum = [](std::optional<std::uint64_t> first, std::optional<std::uint64_t> second) {
            return first && second ? std::optional(saturatingSum(*first, *second)) : std::nullopt;
        };
        Plan best;
        if (!children.empty())
            best.length = 0;
        for (const TermPair child : children)
            best.length = sum(best.length, lengthOf(child));
        for (const TermId via : distances_.ownReducts(pair.left)) {
            const auto length = sum(lengthOf({pair.left, via}), lengthOf({via, pair.right}));
            if (length && (!best.length || *length < *best.length))
                best = {length, via};
        }
        return best;
    }

    /// Pushes the parts of a task, the last one first.
    void expand(const Task& task, std::vector<Task>& tasks) const
    {
        const auto push = [&](Task::Sort sort, TermPair pair, RuleId rule = {}) {
            tasks.push_back({sort, pair, rule, task.depth, task.childNumber});
        };
        const auto [from, to] = task.pair;
        if (task.sort == Task::Sort::BelowRoots) {
            const std::vector<TermPair> children = childPairs(task.pair);
            for (auto number = static_cast<std::uint32_t>(children.size()); number-- > 0;)
                tasks.push_back({Task::Sort::Whole, children[number], {}, task.depth + 1, number});
        } else if (const TermId via = isOuter(task.pair) ? plans_[planIds_.find(from, to)].via : TermId()) {
            push(Task::Sort::Whole, {via, to});
            push(Task::Sort::Whole, {from, via});
        } else if (const RuleId rule = isOuter(task.pair) ? RuleId() : distances_.find(from, to)->lastRule) {
            push(Task::Sort::BelowRoots, {system_.rule(rule).right, to});
            push(Task::Sort::Rule, {}, rule);
            push(Task::Sort::Whole, {from, system_.rule(rule).left});
        } else {
            push(Task::Sort::BelowRoots, task.pair);
        }
    }

    std::vector<Move> movesOf(TermPair ends) const
    {
        std::vector<Move> moves;
        std::size_t listed = 0;
        Position position;
        std::vector<Task> tasks{{Task::Sort::Whole, ends}};
        while (!tasks.empty() && moves.size() < Sequence::mostMoves && listed < mostListedNodes) {
            budget_.spend();
            const Task task = tasks.back();
            tasks.pop_back();
            position.resize(task.depth);
            if (task.depth > 0)
                position.back() = task.childNumber;
            if (task.sort == Task::Sort::Rule) {
                moves.push_back({position, task.rule});
                listed += position.size();
            } else if (task.pair.left != task.pair.right) {
                expand(task, tasks);
            }
        }
        return moves;
    }

    const System& system_;
    const Terms& terms_;
    Budget& budget_;
    Distances distances_;
    IdVector<PlanId, Plan> plans_;
    PairMap<TermId, TermId, PlanId> planIds_;
};

} // namespace

std::optional<Sequence> shortestSequence(const System& system, const Tree& from, const Tree& to, Budget& budget)
{
    Terms terms = system.terms();
    const TermPair ends{terms.add(from), terms.add(to)};
    return SequenceSearch(system, terms, budget).run(ends);
}

std::vector<Tree> termsAlong(const System& system, const Tree& from, const Sequence& sequence, Budget& budget)
{
    if (sequence.moves.size() < sequence.length)
        return {};
    Terms terms = system.terms();
    TermId term = terms.add(from);
    std::vector<Tree> trees{from};
    std::uint64_t listed = 0;
    for (const Move& move : sequence.moves) {
        term = terms.replaced(term, move.position, system.rule(move.rule).right);
        listed = saturatingSum(listed, terms.size(term));
        if (listed > mostListedNodes)
            return {};
        trees.push_back(terms.tree(term));
        budget.spend(trees.back().nodeCount());
    }
    return trees;
}

} // namespace espalier::rewriting
