#include "engine/pushdown/decision/meaning_proofs.h"

#include "engine/pushdown/decision/store_meanings.h"

#include <algorithm>
#include <map>
#include <set>

namespace espalier::pushdown {
namespace {

using Sort = StoreTerm::Sort;

/// A goal accepts with a term, in a call that the context gives.
using Claim = std::pair<TermId, GoalId>;

/// A fact proves a tree with a hole for each claim about a variable that it rests on. This fills the holes, once for
/// each fact and list of trees, so that neither long silent stretches nor repeated subtrees are unfolded.
class WitnessBuilder {
public:
    WitnessBuilder(const Input& input, const StoreMeanings& meanings, Budget& budget)
        : input_(input), terms_(input.terms()), meanings_(meanings), demand_(meanings.demand()), budget_(budget)
    {
        for (const FactId fact : IdRange<FactId>(meanings.facts().size()))
            holes_.push_back(findHoles(fact));
    }

    std::optional<Tree> build()
    {
        const Claim start(terms_.firstStore(), meanings_.acceptedStart());
        tasks_.push_back({CallId(0), {}, {}, {start}, {}});
        while (tasks_.size() > 1 || !tasks_.back().pending.empty()) {
            budget_.spend();
            if (results_.size() > moveLimit || tasks_.size() > mostTasks)
                return std::nullopt;
            if (tasks_.back().pending.empty())
                finishTask();
            else
                settle(tasks_.back().pending.back());
        }
        return pool_.treeAt(tasks_.back().trees.at(start), input_.automaton().alphabet());
    }

private:
    using KeyId = Id<struct WitnessKeyTag>;
    static constexpr std::size_t mostTasks = 1'000'000;

    struct Task {
        CallId call;
        FactId fact;
        KeyId key;
        std::vector<Claim> pending;
        std::map<Claim, NodeId> trees;
    };

    /// The claims of a fact's rule, without those that have nothing left to read.
    std::vector<Claim> premises(FactId fact) const
    {
        std::vector<Claim> claims;
        const InstanceId reason = meanings_.facts()[fact].reason;
        for (std::size_t index = 0; reason && index < demand_.targetsOf(reason).size(); ++index) {
            if (const GoalId goal = demand_.targetsOf(reason)[index]; demand_[goal].node != Input::leafRead)
                claims.emplace_back(terms_.targetsOf(demand_[reason].rule)[index], goal);
        }
        return claims;
    }

    /// A hole of an inner fact, as a claim about a child of the term that it proves.
    Claim below(TermId term, Claim hole) const
    {
        return {terms_[term].children[terms_[hole.first].index], hole.second};
    }

    std::vector<Claim> findHoles(FactId fact) const
    {
        std::vector<Claim> holes;
        std::set<Claim> seen;
        for (std::vector<Claim> pending = premises(fact); !pending.empty();) {
            budget_.spend();
            const auto [term, goal] = pending.back();
            pending.pop_back();
            if (!seen.emplace(term, goal).second)
                continue;
            if (terms_[term].sort == Sort::Variable) {
                holes.emplace_back(term, goal);
                continue;
            }
            for (const Claim& hole : holes_[meanings_.reasonFor(meanings_.facts()[fact].call, term, goal)])
                pending.push_back(below(term, hole));
        }
        return holes;
    }

    void settle(Claim claim)
    {
        Task& task = tasks_.back();
        if (task.trees.contains(claim)) {
            task.pending.pop_back();
            return;
        }
        const FactId fact = meanings_.reasonFor(task.call, claim.first, claim.second);
        std::vector<NodeId> key{NodeId(fact.index())};
        for (const Claim& hole : holes_[fact]) {
            const auto known = task.trees.find(below(claim.first, hole));
            if (known == task.trees.end()) {
                task.pending.push_back(below(claim.first, hole));
                return;
            }
            key.push_back(known->second);
        }
        const auto [id, isNew] = keys_.intern(key);
        if (!isNew) {
            task.trees.emplace(claim, results_[id]);
            return;
        }
        results_.emplace_back();
        Task inner{meanings_.facts()[fact].call, fact, id, premises(fact), {}};
        for (std::size_t hole = 0; hole < holes_[fact].size(); ++hole)
            inner.trees.emplace(holes_[fact][hole], key[hole + 1]);
        tasks_.push_back(std::move(inner));
    }

    void finishTask()
    {
        Task& task = tasks_.back();
        const InstanceId reason = meanings_.facts()[task.fact].reason;
        const RuleId rule = demand_[reason].rule;
        std::vector<NodeId> leaves;
        for (const GoalId goal : demand_.targetsOf(reason))
            leaves.push_back(task.trees[{terms_.targetsOf(rule)[leaves.size()], goal}]);
        results_[task.key] = pool_.addRead(input_.automaton().rule(rule).input, leaves);
        tasks_.pop_back();
    }

    const Input& input_;
    const RuleTerms& terms_;
    const StoreMeanings& meanings_;
    const Demand& demand_;
    Budget& budget_;
    IdVector<FactId, std::vector<Claim>> holes_;
    /// The index of a fact, then the trees for its holes.
    SequenceTable<KeyId, NodeId> keys_;
    IdVector<KeyId, NodeId> results_;
    std::vector<Task> tasks_;
    TermPool pool_;
};

class MeaningSolver final : public Solver {
public:
    MeaningSolver(const Input& input, Budget& budget) : input_(input), budget_(budget), meanings_(input, budget) {}

    Progress advance(std::uint64_t work) override
    {
        const Progress progress = meanings_.advance(work);
        const bool isUndecided = progress == Progress::Open || progress == Progress::TooLarge;
        if (isUndecided && meanings_.demand().isComplete() && !std::exchange(hasEstimated_, true) &&
            !meanings_.demand().mayAccept(budget_))
            return Progress::Rejects;
        return progress;
    }

    std::optional<Tree> witness() const override { return WitnessBuilder(input_, meanings_, budget_).build(); }

    Script script() const override
    {
        /// A call whose variables stand for the children of a term in an outer scope.
        struct Scope {
            CallId call;
            std::size_t outer = 0;
            TermId term = {};
        };
        const RuleTerms& terms = input_.terms();
        const Demand& demand = meanings_.demand();
        Script script{demand[meanings_.acceptedStart()].state, {}};
        std::vector<Scope> scopes{{CallId(0)}};
        std::vector<std::pair<std::size_t, Claim>> pending{{0, {terms.firstStore(), meanings_.acceptedStart()}}};
        while (!pending.empty()) {
            budget_.spend();
            if (script.rules.size() > moveLimit)
                return {script.initial, {}};
            const auto [at, claim] = pending.back();
            const auto [term, goal] = claim;
            pending.pop_back();
            const Scope scope = scopes[at];
            if (input_.accepts(demand[goal].state, demand[goal].node, terms[term].sort == Sort::Empty)) {
                script.rules.emplace_back();
            } else if (terms[term].sort == Sort::Variable) {
                pending.push_back({scope.outer, {terms[scope.term].children[terms[term].index], goal}});
            } else {
                const StoreMeanings::Finding& fact = meanings_.facts()[meanings_.reasonFor(scope.call, term, goal)];
                const RuleId rule = demand[fact.reason].rule;
                script.rules.push_back(rule);
                scopes.push_back(terms.isWhole(term) ? Scope{fact.call, scope.outer, scope.term}
                                                     : Scope{fact.call, at, term});
                for (std::size_t index = terms.targetsOf(rule).size(); index-- > 0;)
                    pending.push_back(
                        {scopes.size() - 1, {terms.targetsOf(rule)[index], demand.targetsOf(fact.reason)[index]}});
            }
        }
        return script;
    }

private:
    const Input& input_;
    Budget& budget_;
    StoreMeanings meanings_;
    bool hasEstimated_ = false;
};

} // namespace

std::unique_ptr<Solver> solveByMeanings(const Input& input, Budget& budget)
{
    return std::make_unique<MeaningSolver>(input, budget);
}

} // namespace espalier::pushdown
