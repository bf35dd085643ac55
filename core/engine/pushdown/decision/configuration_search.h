#pragma once

#include "engine/pushdown/decision/input.h"
#include "engine/pushdown/decision/solver.h"

namespace espalier::pushdown {

/// Tries all runs breadth first, meeting each (state, subtree, store) once. It is linear for a deterministic
/// automaton and finds short runs, but cannot reject if silent rules grow the store without end.
class ConfigurationSearch final : public Solver {
public:
    ConfigurationSearch(const Input& input, Budget& budget);

    Progress advance(std::uint64_t work) override;
    Script script() const override;
    std::optional<Tree> witness() const override;

    /// A branch that fails, from the root down.
    struct Failure {
        struct Fork {
            RuleId rule;
            /// The target that the branch follows.
            std::size_t failing = 0;
            /// For each target the script of a run that accepts, or nothing.
            std::vector<std::vector<RuleId>> accepted;
        };
        StateId initial;
        std::vector<Fork> path;
    };
    /// The failure so far that reads the most nodes. The input must be a rejected tree, and a state initial.
    Failure furthestFailure() const;

private:
    using ConfigurationId = Id<struct ConfigurationTag>;
    using MoveId = Id<struct MoveTag>;
    using TargetId = Id<struct TargetTag>;

    struct Configuration {
        StateId state;
        NodeId node;
        NodeId store;
        bool isAccepted = false;
        /// The move by which it accepts; none if it accepts as it is.
        MoveId proof = {};
        /// Its moves end where those of the next configuration begin.
        std::uint32_t firstMove = 0;
        TargetId firstWaiting = {};
    };
    struct Move {
        ConfigurationId from;
        RuleId rule;
        std::uint32_t firstTarget = 0;
        std::uint32_t missing = 0;
    };
    struct Target {
        ConfigurationId configuration;
        MoveId move;
        TargetId nextWaiting;
    };

    NodeId makeStore(TermView term, NodeId replaced);
    ConfigurationId reach(StateId state, NodeId node, NodeId store);
    void expand(ConfigurationId id);
    void prove(MoveId first);
    std::span<const Target> targetsOf(MoveId move) const;
    /// The moves of a configuration that has been expanded, as the first and the one past the last.
    std::pair<std::size_t, std::size_t> movesOf(ConfigurationId id) const;
    std::vector<RuleId> scriptFrom(ConfigurationId start) const;

    const Input& input_;
    Budget& budget_;
    TermPool stores_;
    NodeId emptyStore_;
    IdVector<ConfigurationId, Configuration> configurations_;
    HashIndex<ConfigurationId> index_;
    IdVector<MoveId, Move> moves_;
    IdVector<TargetId, Target> targets_;
    /// The first configurations are those that runs start with.
    std::size_t startCount_ = 0;
    std::size_t expandedCount_ = 0;
    ConfigurationId acceptedStart_;
    std::uint64_t work_ = 0;
    std::vector<NodeId> rests_;
    std::vector<NodeId> scratch_;
};

} // namespace espalier::pushdown
