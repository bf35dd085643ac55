#pragma once

#include "engine/pushdown/decision/demand.h"
#include "engine/pushdown/decision/solver.h"

#include <queue>

namespace espalier::pushdown {

using CallId = Id<struct CallTag>;
using FactId = Id<struct MeaningFactTag>;

/// A store means the set of goals that accept with it, so a store symbol is a monotone function on such sets.
/// This is their least fixpoint, for the arguments that arise. It always ends, as there are finitely many sets.
class StoreMeanings {
public:
    using SetId = Id<struct GoalSetTag>;
    using CellId = Id<struct CellTag>;

    /// A store symbol over the meanings of its children. Call 0 stands for no symbol, and owns the first store.
    struct Call {
        SymbolId symbol;
        /// The call and the term of its rules that first needed it. Together these spell a store that it fits.
        CallId maker;
        TermId madeFor;
        std::uint32_t firstCell = 0;
        std::vector<GoalId> goals = {};
        std::vector<CellId> readers = {};
        /// Whether the first store still depends on it. Other calls are not worked on.
        bool isLive = false;
    };
    /// A goal is in the meaning of a call, by a rule or, with none, as it is.
    struct Finding {
        CallId call;
        GoalId goal;
        InstanceId reason;
    };

    StoreMeanings(const Input& input, Budget& budget);

    /// As Solver::advance.
    Progress advance(std::uint64_t work);

    const Demand& demand() const { return demand_; }
    const IdVector<CallId, Call>& calls() const { return calls_; }
    const IdVector<FactId, Finding>& facts() const { return facts_; }
    /// None unless the input is accepted.
    GoalId acceptedStart() const { return acceptedStart_; }
    /// The first fact that showed the goal to accept with a term of the call's rules, which has a symbol on top.
    /// Whatever that fact asks of the term's children was shown before, so following reasons ends.
    FactId reasonFor(CallId call, TermId term, GoalId goal) const;

private:
    using LinkId = Id<struct LinkTag>;

    /// A term in a call. It reads the call of its symbol over what its children are known to mean.
    struct Cell {
        CallId owner;
        CallId reads = {};
        LinkId lastLink = {};
        bool isStale = false;
        bool isQueued = false;
    };
    struct Link {
        CallId call;
        std::size_t factsBefore = 0;
        LinkId previous;
    };

    CellId cellOf(CallId call, TermId term) const;
    TermId termOf(CellId cell) const;
    std::span<const GoalId> argument(CallId call, std::size_t position) const;
    std::span<const GoalId> meaning(CallId call, TermId term) const;
    bool holds(CallId call, TermId term, GoalId goal) const;

    void open(SymbolId symbol, CallId maker, TermId madeFor);
    void addFact(CallId call, GoalId goal, InstanceId reason);
    void announce(Finding fact);
    void arrive(CallId call, TermId term, GoalId goal);
    void markParentsStale(CallId call, TermId term);
    void markStale(CellId cell);
    void refresh(CellId cell);
    void revive(CallId first);

    const Input& input_;
    const RuleTerms& terms_;
    Budget& budget_;
    Demand demand_;
    SequenceTable<SetId, GoalId> sets_;
    /// For each call the index of its symbol, then its arguments.
    SequenceTable<CallId, SetId> keys_;
    IdVector<CallId, Call> calls_;
    IdVector<CellId, Cell> cells_;
    IdVector<LinkId, Link> links_;
    IdVector<FactId, Finding> facts_;
    PairMap<CallId, GoalId, FactId> factOf_;
    std::size_t announcedCount_ = 0;
    /// The newest call first and its innermost terms first, so that an argument settles before it is used.
    std::priority_queue<std::pair<CallId, std::int64_t>> stale_;
    std::vector<CallId> live_;
    std::size_t nextSweep_ = 0;
    std::size_t goalsInSets_ = 0;
    GoalId acceptedStart_;
    std::uint64_t work_ = 0;
};

} // namespace espalier::pushdown
