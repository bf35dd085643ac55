#include "engine/pushdown/pushdown_decider.h"

#include "engine/pushdown/decision/configuration_search.h"
#include "engine/pushdown/decision/meaning_proofs.h"
#include "engine/pushdown/decision/word_summaries.h"

#include <algorithm>

namespace espalier {
namespace {

using namespace pushdown;
using Method = PushdownDecider::Method;

constexpr std::uint64_t workPerNode = 40;

/// Enough for the search to follow a few runs to their end, so that the run that is shown is one that it found.
std::uint64_t headStart(const Input& input)
{
    constexpr std::uint64_t leastWork = 4000;
    return leastWork + workPerNode * input.size();
}

/// The solver that found the input accepted, or null if it is rejected.
std::unique_ptr<Solver> solve(const Input& input, Method method, std::uint64_t firstTurn, Budget& budget)
{
    constexpr std::uint64_t longestTurn = 1U << 20U;
    std::vector<std::unique_ptr<Solver>> solvers;
    if (method == Method::Best && !input.forks()) {
        solvers.push_back(summariseWords(input, budget));
    } else {
        if (method != Method::Meanings)
            solvers.push_back(std::make_unique<ConfigurationSearch>(input, budget));
        if (method != Method::Configurations)
            solvers.push_back(solveByMeanings(input, budget));
    }
    for (std::uint64_t work = firstTurn;; work = std::min(2 * work, longestTurn)) {
        for (std::unique_ptr<Solver>& solver : solvers) {
            const Progress progress = solver->advance(work);
            if (progress == Progress::Accepts)
                return std::move(solver);
            if (progress == Progress::Rejects)
                return nullptr;
            if (progress == Progress::TooLarge)
                solver.reset();
        }
        std::erase(solvers, nullptr);
        if (solvers.empty())
            factLimit.refuse();
    }
}

/// Appends the moves that a script makes from `node`.
void appendMoves(const PushdownAutomaton& automaton, std::span<const RuleId> script, const Tree& tree, NodeId node,
                 std::vector<PushdownMove>& moves)
{
    std::vector<NodeId> pending{node};
    for (const RuleId rule : script) {
        const NodeId here = pending.back();
        pending.pop_back();
        if (!rule)
            continue;
        moves.push_back({here, rule});
        if (const auto nodes = targetNodes(automaton, rule, tree, here))
            pending.insert(pending.end(), nodes->rbegin(), nodes->rend());
    }
}

} // namespace

PushdownDecider::PushdownDecider(const PushdownAutomaton& automaton, Method method)
    : terms_(std::make_shared<RuleTerms>(automaton)), method_(method)
{
}

bool PushdownDecider::accepts(const Tree& tree, Budget& budget) const
{
    // No run is shown, so the search needs no head start, which would be most of the work on a small tree.
    const Input input(*terms_, tree, budget);
    return solve(input, method_, 1 + workPerNode / 4 * input.size(), budget) != nullptr;
}

std::optional<PushdownRun> PushdownDecider::acceptingRun(const Tree& tree, Budget& budget) const
{
    const Input input(*terms_, tree, budget);
    const std::unique_ptr<Solver> solver = solve(input, method_, headStart(input), budget);
    if (!solver)
        return std::nullopt;
    const Script script = solver->script();
    PushdownRun run{script.initial, {}};
    appendMoves(terms_->automaton(), script.rules, tree, tree.root(), run.moves);
    return run;
}

PushdownDecider::Attempt PushdownDecider::furthestAttempt(const Tree& tree, Budget& budget) const
{
    constexpr std::uint64_t moreWork = 100'000;
    const PushdownAutomaton& automaton = terms_->automaton();
    const Input input(*terms_, tree, budget);
    ConfigurationSearch search(input, budget);
    const bool isComplete = search.advance(moreWork + headStart(input)) == Progress::Rejects;
    const ConfigurationSearch::Failure failure = search.furthestFailure();
    Attempt attempt{{failure.initial, {}}, tree.root(), isComplete};
    for (const ConfigurationSearch::Failure::Fork& fork : failure.path) {
        attempt.run.moves.push_back({attempt.failsAt, fork.rule});
        if (const auto nodes = targetNodes(automaton, fork.rule, tree, attempt.failsAt)) {
            for (std::size_t target = 0; target < nodes->size(); ++target)
                appendMoves(automaton, fork.accepted[target], tree, (*nodes)[target], attempt.run.moves);
            attempt.failsAt = (*nodes)[fork.failing];
        }
    }
    return attempt;
}

PushdownEmptiness PushdownDecider::emptiness(Budget& budget) const
{
    const Input anyTree(*terms_);
    const std::unique_ptr<Solver> solver = solve(anyTree, method_, headStart(anyTree), budget);
    return {!solver, solver ? solver->witness() : std::nullopt};
}

} // namespace espalier
