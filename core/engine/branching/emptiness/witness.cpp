#include "engine/branching/emptiness/witness.h"

#include "engine/base/sequence_table.h"
#include "engine/base/size_limit.h"

#include <array>

namespace espalier::branching {
namespace {

constexpr SizeLimit graftLimit{60'000'000, translatable("subtrees to put the witness together")};

/// The subtrees that hang from the leaves of a run, by the state of the leaf.
struct Grafts {
    /// Each is used once.
    std::multimap<StateId, NodeId> counted;
    std::map<StateId, NodeId> starred;
};

/// A job is a proof with a subtree for each state that its fact counts or stars. Its result is the tree of the
/// proof's run with those subtrees in place of the leaves.
class WitnessBuilder {
public:
    WitnessBuilder(const Automaton& automaton, const Proofs& proofs, Budget& budget)
        : automaton_(automaton), proofs_(proofs), budget_(budget)
    {
    }

    Tree build(ProofId proof)
    {
        const Counts& leaves = proofs_[proof].fact.leaves;
        pending_.push_back(
            jobOf(proof, std::vector(leaves.counted.size() + leaves.starred.size(), tree_.add(leafName))));
        while (!pending_.empty()) {
            const JobId job = pending_.back();
            const NodeId result = results_[job] ? results_[job] : attempt(job);
            results_[job] = result;
            if (result)
                pending_.pop_back();
        }
        return std::move(tree_);
    }

private:
    using JobId = Id<struct JobTag>;

    JobId jobOf(ProofId proof, std::vector<NodeId> subtrees)
    {
        subtrees.emplace_back(proof.index());
        budget_.spend(subtrees.size());
        const auto [job, isNew] = jobs_.intern(subtrees);
        if (isNew) {
            results_.emplace_back();
            graftLimit.check(graftCount_ += 8 + subtrees.size());
        }
        return job;
    }

    /// The premise's tree, for which it takes its share of the grafts. None if that is now pending.
    NodeId treeOf(const Premise& premise, Grafts& grafts)
    {
        const Counts& leaves = proofs_[premise.proof].fact.leaves;
        std::vector<NodeId> subtrees;
        auto shared = premise.share.begin();
        for (const StateId state : leaves.counted) {
            const bool isShared = shared != premise.share.end() && *shared == state;
            subtrees.push_back(isShared ? grafts.counted.extract(state).mapped() : grafts.starred.at(state));
            shared += isShared ? 1 : 0;
        }
        for (const StateId state : leaves.starred)
            subtrees.push_back(grafts.starred.at(state));
        const JobId job = jobOf(premise.proof, std::move(subtrees));
        if (!results_[job])
            pending_.push_back(job);
        return results_[job];
    }

    /// None if it has to wait for other jobs.
    NodeId attempt(JobId job)
    {
        const Proof& proof = proofs_[ProofId(jobs_[job].back().index())];
        if (!proof.rule)
            return jobs_[job][0];
        Grafts grafts;
        std::size_t next = 0;
        for (const StateId state : proof.fact.leaves.counted)
            grafts.counted.emplace(state, jobs_[job][next++]);
        for (const StateId state : proof.fact.leaves.starred)
            grafts.starred.emplace(state, jobs_[job][next++]);

        const Transition& rule = automaton_.rule(proof.rule);
        const std::size_t pendingBefore = pending_.size();
        if (rule.action == Action::Swap)
            return treeOf(proof.parts[0], grafts);
        if (rule.action == Action::Branch) {
            const std::array children{treeOf(proof.parts[0], grafts), treeOf(proof.parts[1], grafts)};
            if (pending_.size() > pendingBefore)
                return {};
            NodeId& node = nodes_[{rule.symbol, children}];
            return node = node ? node : tree_.add(automaton_.alphabet()[rule.symbol].name, children);
        }
        Grafts afterPops;
        for (const Premise& leaf : proof.parts)
            afterPops.counted.emplace(leaf.popsFrom, treeOf(leaf, grafts));
        for (const Premise& leaf : proof.free)
            afterPops.starred.emplace(leaf.popsFrom, treeOf(leaf, grafts));
        return pending_.size() > pendingBefore ? NodeId() : treeOf(proof.inner, afterPops);
    }

    const Automaton& automaton_;
    const Proofs& proofs_;
    Budget& budget_;
    /// A run uses all that its fact counts or stars, so every node that is made ends up below the root.
    Tree tree_;
    std::map<std::pair<SymbolId, std::array<NodeId, 2>>, NodeId> nodes_;
    /// The subtrees, and then the number of the proof.
    SequenceTable<JobId, NodeId> jobs_;
    IdVector<JobId, NodeId> results_;
    std::vector<JobId> pending_;
    std::uint64_t graftCount_ = 0;
};

} // namespace

Tree witnessOf(const Automaton& automaton, const Proofs& proofs, ProofId proof, Budget& budget)
{
    return WitnessBuilder(automaton, proofs, budget).build(proof);
}

} // namespace espalier::branching
