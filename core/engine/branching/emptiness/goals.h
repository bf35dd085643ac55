#pragma once

#include "engine/base/budget.h"
#include "engine/branching/branching_automaton.h"

namespace espalier::branching {

/// F(state, leaves): on some tree, a run from the state with an empty stack ends with empty stacks in states
/// that together meet the constraint.
struct Goal {
    StateId state;
    Counts leaves;

    auto operator<=>(const Goal&) const = default;
};

using ProofId = Id<struct ProofTag>;

/// A fact that is used to prove another. It implies that its run ends in `share` and otherwise in starred states.
struct Premise {
    ProofId proof;
    States share = {};
    /// Below a push: the state from which a pop reaches the premise's state.
    StateId popsFrom = {};
};

/// A proved goal, by the first move of its run. Its run uses each state that it stars.
struct Proof {
    Goal fact;
    /// None if the run makes no move.
    RuleId rule = {};
    /// What follows a swap, the two children of a branch, or the leaves that a push counts.
    std::vector<Premise> parts = {};
    /// For a push: the run up to its pops, and the leaves that it does not count.
    Premise inner = {};
    std::vector<Premise> free = {};
};
using Proofs = IdVector<ProofId, Proof>;

/// Whether all that meets `strong` meets `weak`.
bool implies(const Counts& strong, const Counts& weak);
/// The multiset `whole` less `part`.
States without(const States& whole, const States& part);
/// The multiset with one more member.
States with(States states, StateId state);
/// Steps through the multisets within `whole` that have at most `mostSize` members, starting from the empty one.
/// Returns false, and is back at the empty one, after the last.
bool nextShare(States& share, const States& whole, std::size_t mostSize);

/// Goals of one state, in a form that is quick to search for one that implies a constraint or follows from it.
class CountsList {
public:
    using Key = Id<struct CountsKeyTag>;

    void add(const Counts& counts, Key key);
    void clear() { rows_.clear(); }

    enum class Wanted : std::uint8_t { Stronger, Weaker };
    /// The newest key among the last `most` that may be as wanted and that `confirms(key)`, or none.
    template <class Confirms>
    Key find(const Counts& counts, Wanted wanted, std::size_t most, std::uint64_t& work, const Confirms& confirms) const
    {
        const Row own = rowOf(counts, {});
        const std::size_t end = rows_.size() - std::min(rows_.size(), most);
        work += (rows_.size() - end) / 16;
        for (std::size_t index = rows_.size(); index > end; --index) {
            const Row& row = rows_[index - 1];
            if (!(wanted == Wanted::Stronger ? mayImply(row, own) : mayImply(own, row)))
                continue;
            work += 1 + counts.counted.size() / 8;
            if (confirms(row.key))
                return row.key;
        }
        return {};
    }

private:
    /// The states are folded into 64 bits.
    struct Row {
        std::uint64_t counted = 0;
        std::uint64_t starred = 0;
        std::uint32_t size = 0;
        Key key;
    };

    static Row rowOf(const Counts& counts, Key key);
    static bool mayImply(const Row& strong, const Row& weak)
    {
        return (strong.starred & ~weak.starred) == 0 && (weak.counted & ~strong.counted) == 0 &&
               (strong.counted & ~(weak.counted | weak.starred)) == 0 && strong.size >= weak.size;
    }

    std::vector<Row> rows_;
};

/// What the graph of the rules alone says about the runs from a state.
class Outlook {
public:
    Outlook(const Automaton& automaton, Budget& budget);

    /// False if no run from `state` can end a branch in `leaf` with an empty stack.
    bool mayEndIn(StateId state, StateId leaf);
    /// False if its runs have just one leaf.
    bool mayFork(StateId state) const { return mayFork_[state]; }
    /// The states from which a pop reaches it.
    const States& popSources(StateId state) const { return popSources_[state]; }

private:
    Budget& budget_;
    IdVector<StateId, States> next_;
    IdVector<StateId, States> popSources_;
    IdVector<StateId, bool> mayFork_;
    /// Each is empty until it is asked for.
    IdVector<StateId, std::vector<bool>> ends_;
    std::uint64_t bitCount_ = 0;
};

} // namespace espalier::branching
