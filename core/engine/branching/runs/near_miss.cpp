#include "engine/branching/runs/near_miss.h"

#include "engine/branching/membership/membership.h"
#include "engine/branching/membership/stack_search.h"

#include <set>

namespace espalier::branching {
namespace {

constexpr std::size_t mostSingledOut = 12;
constexpr std::size_t mostSilentConfigurations = 200;

/// What each search may spend. The verdict is known already, so an explanation must not cost much more.
std::uint64_t allowanceFor(const Tree& tree)
{
    return 100'000 + 100 * std::uint64_t{tree.nodeCount()};
}

enum class Leniency : std::uint8_t { AnyNumbers, AnyStates };

/// Loosens one constraint, or all if `only` is none.
Automaton loosened(Automaton automaton, Leniency leniency, EntryId only = {})
{
    if (automaton.model() == Model::Stack)
        return automaton;
    States targets;
    for (const RuleId id : automaton.ruleIds()) {
        if (automaton.rule(id).action == Action::Pop)
            targets.push_back(automaton.rule(id).to);
    }
    targets = asSet(std::move(targets));
    for (const EntryId entry : automaton.entryIds()) {
        if (!only || entry == only)
            automaton.replaceEntry(
                entry, Counts{{}, leniency == Leniency::AnyNumbers ? statesOf(automaton.entry(entry)) : targets});
    }
    return automaton;
}

std::optional<Run> runBreakingConstraints(const Automaton& automaton, const Tree& tree, Budget& budget)
{
    const auto runOf = [&](Leniency leniency, EntryId only) -> std::optional<Run> {
        const Automaton loose = loosened(automaton, leniency, only);
        Membership membership(loose, tree, budget);
        return membership.decide(allowanceFor(tree)) == true ? std::optional(membership.run()) : std::nullopt;
    };
    std::optional<Run> loosest = runOf(Leniency::AnyStates, {});
    if (!loosest)
        return std::nullopt;
    for (const Leniency leniency : {Leniency::AnyNumbers, Leniency::AnyStates}) {
        for (const EntryId entry : IdRange<EntryId>(std::min(automaton.entryCount(), mostSingledOut))) {
            if (std::optional<Run> run = runOf(leniency, entry))
                return run;
        }
    }
    std::optional<Run> miscounting = runOf(Leniency::AnyNumbers, {});
    return miscounting ? miscounting : loosest;
}

/// Goes down the tree by the branches that leave most to be accepted, and always into a child that is not.
class Descent {
public:
    Descent(const Automaton& automaton, const Tree& tree, Budget& budget)
        : automaton_(automaton), tree_(tree), budget_(budget), threads_(automaton, tree, budget),
          tallies_(automaton, budget), search_(threads_, tallies_, budget, tree.nodeCount() + automaton.states().size(),
                                               StackSearch::Overflow::Refuse)
    {
    }

    Run run()
    {
        const std::vector<ThreadId> starts = threads_.starts();
        Run made{starts.empty() ? automaton_.initialStates()[0] : threads_.state(starts[0]),
                 IdVector<NodeId, std::vector<RuleId>>(tree_.nodeCount())};
        Configuration at{made.start, StackSearch::emptyStack};
        for (NodeId node = tree_.root();;) {
            const std::vector<Configuration> reached = silentlyFrom(at);
            const auto children = tree_.children(node);
            const auto [index, branch] = children.empty() ? bestEnd(reached) : bestBranch(reached, node);
            std::vector<RuleId>& moves = made.moves[node];
            for (std::size_t step = index; step > 0; step = reached[step].before)
                moves.insert(moves.begin(), reached[step].rule);
            if (!branch)
                return made;
            moves.push_back(branch);
            const Transition& rule = automaton_.rule(branch);
            const StackId stack = reached[index].stack;
            const bool goesRight = accepts(rule.to, children[0], stack);
            if (goesRight)
                search_.addMoves(threads_.at(rule.to, children[0]), stack, children[0], made);
            at = {goesRight ? rule.right : rule.to, stack};
            node = children[goesRight ? 1 : 0];
        }
    }

private:
    using StackId = StackSearch::StackId;
    struct Configuration {
        StateId state;
        StackId stack;
        RuleId rule = {};
        std::size_t before = 0;
    };
    /// One of the configurations reached, and the branch to take from it or none.
    using Way = std::pair<std::size_t, RuleId>;

    bool accepts(StateId state, NodeId node, StackId stack)
    {
        return search_.accepts(threads_.at(state, node), stack, allowanceFor(tree_));
    }

    std::vector<Configuration> silentlyFrom(Configuration start)
    {
        std::vector<Configuration> reached{start};
        std::set<std::pair<StateId, StackId>> seen{{start.state, start.stack}};
        for (std::size_t next = 0; next < reached.size() && reached.size() < mostSilentConfigurations; ++next) {
            for (const RuleId id : automaton_.rulesFrom(reached[next].state)) {
                budget_.spend();
                const Transition& rule = automaton_.rule(id);
                const StackId stack =
                    rule.action == Action::Branch ? StackId() : search_.after(reached[next].stack, id);
                if (stack && seen.emplace(rule.to, stack).second)
                    reached.push_back({rule.to, stack, id, next});
            }
        }
        return reached;
    }

    /// The final state with the lowest stack, or else any state with the lowest.
    Way bestEnd(const std::vector<Configuration>& reached) const
    {
        const auto best = std::ranges::min_element(reached, {}, [&](const Configuration& at) {
            return std::pair(!automaton_.isFinal(at.state), search_.height(at.stack));
        });
        return {static_cast<std::size_t>(best - reached.begin()), {}};
    }

    Way bestBranch(const std::vector<Configuration>& reached, NodeId node)
    {
        const auto children = tree_.children(node);
        const SymbolId symbol = automaton_.alphabet().find(tree_.name(node), children.size());
        Way best;
        int bestScore = -1;
        for (std::size_t index = 0; symbol && index < reached.size(); ++index) {
            const auto score = [&](StateId state, NodeId child) {
                return accepts(state, child, reached[index].stack) ? 3 : threads_.at(state, child) ? 1 : 0;
            };
            for (const RuleId id : automaton_.rulesFrom(reached[index].state)) {
                const Transition& rule = automaton_.rule(id);
                if (rule.symbol != symbol)
                    continue;
                if (const int sum = score(rule.to, children[0]) + score(rule.right, children[1]); sum > bestScore) {
                    best = {index, id};
                    bestScore = sum;
                }
            }
        }
        return best;
    }

    const Automaton& automaton_;
    const Tree& tree_;
    Budget& budget_;
    Threads threads_;
    Tallies tallies_;
    StackSearch search_;
};

} // namespace

Run findNearMiss(const Automaton& automaton, const Tree& tree, Budget& budget)
{
    if (automaton.model() == Model::Branching) {
        if (std::optional<Run> run = runBreakingConstraints(automaton, tree, budget))
            return std::move(*run);
    }
    const Automaton loose = loosened(automaton, Leniency::AnyNumbers);
    return Descent(loose, tree, budget).run();
}

} // namespace espalier::branching
