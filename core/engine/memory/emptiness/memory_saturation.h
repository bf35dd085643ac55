#pragma once

#include "engine/base/buckets.h"
#include "engine/memory/emptiness/memory_conditions.h"
#include "engine/memory/growing_bits.h"
#include "engine/memory/memory_automaton.h"

#include <deque>
#include <set>

namespace espalier {

/// A memory symbol with a condition for each of its parts.
using MemoryFormId = Id<struct MemoryFormTag>;
using MemoryClauseId = Id<struct MemoryClauseTag>;
using MemoryLinkId = Id<struct MemoryLinkTag>;

/// `owner(h(u, v)) ← C(u), D(v)`, where C and D are known to be inhabited, with the reason for it.
struct MemoryClause {
    MemoryConditionId owner;
    MemoryFormId form;
    /// For a state: the push that gives it, or the pop that finds nothing under the clause `first`.
    RuleId rule = {};
    /// For a state: the link that brings it.
    MemoryLinkId link = {};
    /// For a conjunction: the clauses of its rest and, unless that is a negation, of its last atom.
    MemoryClauseId first = {};
    MemoryClauseId second = {};
    /// A later clause of its owner says more, so nothing further is derived from this one.
    bool isCovered = false;
};

/// `q ← source`, for the parent q of an INT or a POP.
struct MemoryLink {
    MemoryConditionId source;
    RuleId rule;
    /// For a pop: the clause that it meets.
    MemoryClauseId popped = {};
    /// For a test that keeps neither side: what its first side must satisfy.
    MemoryConditionId guard = {};
    /// How many clauses came before it.
    std::size_t age = 0;
};

/// The children that a tested INT compares, with the one that it keeps first if that is among them.
std::pair<std::size_t, std::size_t> testedChildren(const MemoryMove& move);
/// The atom that a negative test needs.
MemoryAtom::Kind negationFor(const MemoryTest& test);

/// Works out each state's memories, as the clauses of a finite tree automaton over conditions (after lemma 1 of
/// Comon-Lundh, Jacquemard and Perrin). Without tests the only conditions are the states, and it is polynomial.
/// Conjunctions are worked on only once a clause needs them, and a clause that another covers is dropped.
///
/// Each rule must have a move, and no test may be by a relation. The automaton and the budget must outlive it.
class MemorySaturation {
public:
    /// Only the rules to the `wanted` states count.
    MemorySaturation(const MemoryAutomaton& automaton, const IdVector<StateId, bool>& wanted, Budget& budget);

    /// Does a small piece of work; false if none is left.
    bool advance();
    /// The units of budget spent so far.
    std::uint64_t work() const { return work_; }

    const MemoryAutomaton& automaton() const { return automaton_; }
    MemoryConditions& conditions() { return conditions_; }
    const MemoryConditions& conditions() const { return conditions_; }
    MemorySets& sets() { return sets_; }

    /// The first final state to get a memory, or none.
    StateId finalState() const { return finalState_; }
    std::size_t inhabitedStateCount() const { return inhabitedStateCount_; }
    bool isInhabited(MemoryConditionId condition) const { return !clausesOf(condition).empty(); }
    /// Oldest first.
    std::span<const MemoryClauseId> clausesOf(MemoryConditionId condition) const;
    /// The memory that the oldest clauses give an inhabited condition.
    MemorySetId sample(MemoryConditionId condition) const { return nodes_[condition.index()].sample; }

    /// In the order they were found.
    const IdVector<MemoryClauseId, MemoryClause>& clauses() const { return clauses_; }
    const IdVector<MemoryLinkId, MemoryLink>& links() const { return links_; }
    SymbolId symbol(MemoryFormId form) const { return SymbolId(forms_[form][0].index()); }
    /// Valid until the next `advance`.
    std::span<const MemoryConditionId> parts(MemoryFormId form) const { return forms_[form].subspan(1); }

private:
    /// Something to do for a tested rule.
    struct Errand {
        enum class Kind : std::uint8_t {
            Begin,
            /// For a negative test: admit the memories that differ from the sibling's sample.
            AdmitOthers,
            /// The sibling has a memory that differs from its sample, so admit all.
            AdmitAll,
            /// The test, which keeps neither side, can pass.
            Pass
        };
        Kind kind = Kind::Begin;
        RuleId rule;
        MemoryConditionId guard = {};
    };

    struct Node {
        std::vector<MemoryClauseId> clauses;
        /// Those that no other covers, apart by whether all their parts are states alone.
        std::vector<MemoryClauseId> plain;
        std::vector<MemoryClauseId> compound;
        MemorySetId sample;
        /// The forms that were offered to it.
        GrowingBits seen;
        /// How many clauses, and their forms, have gone along its links and met its pops.
        std::size_t sentCount = 0;
        GrowingBits sent;
        std::vector<std::pair<MemoryLinkId, StateId>> links;
        std::map<SymbolId, std::vector<RuleId>> pops;
        /// The conjunctions that are made from it.
        std::vector<MemoryConditionId> dependants;
        /// What waits for it to be inhabited.
        std::vector<MemoryClause> waitingClauses;
        std::vector<Errand> waitingErrands;
        /// For a conjunction that is worked on: its two halves, and how many of their clauses it has combined.
        MemoryConditionId rest;
        MemoryConditionId last;
        std::size_t restCount = 0;
        std::size_t lastCount = 0;
        bool isQueued = false;
    };

    Node& node(MemoryConditionId condition);
    void spend(std::uint64_t units);
    void enqueue(MemoryConditionId condition);
    MemoryFormId formOf(SymbolId symbol, std::span<const MemoryConditionId> parts);
    void offer(const MemoryClause& clause);
    void admit(const MemoryClause& clause);
    bool isPlain(MemoryFormId form) const;
    bool covers(MemoryFormId general, MemoryFormId special) const;
    bool isCovered(const MemoryClause& clause);
    void send(MemoryConditionId condition);
    void wake(MemoryConditionId condition);
    void addLink(MemoryLink link);
    void copyAlong(MemoryLinkId link, StateId target, SparseBits forms);
    void enable(RuleId id);
    void pop(RuleId rule, MemoryClauseId clause);

    // Tests and conjunctions, in memory_saturation_tests.cpp.
    void run(const Errand& errand);
    void establish(RuleId rule, MemoryConditionId tested);
    void await(MemoryConditionId condition, const Errand& errand);
    void activate(MemoryConditionId condition);
    void combineSome(MemoryConditionId condition);
    void combine(MemoryConditionId condition, MemoryClauseId first, MemoryClauseId second);
    void exclude(MemoryConditionId condition, MemoryClauseId first);

    const MemoryAutomaton& automaton_;
    Budget& budget_;
    MemorySets sets_;
    MemoryConditions conditions_;
    /// The symbol's index, and then the parts.
    SequenceTable<MemoryFormId, MemoryConditionId> forms_;
    /// A deque, so that references outlast new conditions.
    std::deque<Node> nodes_;
    IdVector<MemoryClauseId, MemoryClause> clauses_;
    IdVector<MemoryLinkId, MemoryLink> links_;
    PairMap<MemoryConditionId, StateId, MemoryLinkId> linkIndex_;
    /// The child state, top, part and parent of each pop so far.
    std::set<std::tuple<StateId, SymbolId, std::size_t, StateId>> popIndex_;
    Buckets<StateId, RuleId> rulesAbove_;
    /// For each rule, how many of its children have no memory yet.
    IdVector<RuleId, std::size_t> missing_;
    std::deque<MemoryConditionId> queue_;
    /// They wait until the queue is empty, so that general clauses come before those they would cover.
    std::deque<Errand> errands_;
    StateId finalState_;
    std::size_t inhabitedStateCount_ = 0;
    std::uint64_t offerCount_ = 0;
    std::uint64_t work_ = 0;
};

} // namespace espalier
