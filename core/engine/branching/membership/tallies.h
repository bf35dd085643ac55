#pragma once

#include "engine/base/budget.h"
#include "engine/base/pair_map.h"
#include "engine/base/sequence_table.h"
#include "engine/branching/branching_automaton.h"

#include <optional>

namespace espalier::branching {

using TallyId = Id<struct TallyTag>;

/// What some neighbouring pops contribute to the entry that they pop. For a count constraint that is how often
/// each counted state was reached, up to the number wanted. For a regular expression it is the pairs of its
/// positions that those states lead between. A tally that no further pops can set right is none.
class Tallies {
public:
    Tallies(const Automaton& automaton, Budget& budget);

    TallyId ofPop(EntryId entry, RuleId pop);
    /// The pops of `left` and then those of `right`, which are tallies of one entry.
    TallyId join(TallyId left, TallyId right);
    /// Whether the entry is content if these are all its pops.
    bool isMet(TallyId tally) const { return isMet_[tally]; }
    /// Whether `better` is met with any further pops with which `worse` is. They are tallies of one entry. It may
    /// miss such a pair.
    bool covers(TallyId better, TallyId worse);

private:
    using Number = Id<struct NumberTag>;
    using Numbers = std::vector<Number>;

    /// Glushkov's automaton. Position 0 is the start, and the others are the states as they are written.
    struct Positions {
        States states{StateId()};
        std::vector<std::vector<bool>> follows;
        std::vector<bool> isLast;
    };
    struct Quota {
        StateId state;
        std::size_t wanted = 0;
        bool isExact = false;
    };
    struct Demand {
        std::vector<Quota> quotas;
        std::optional<Positions> positions;
    };

    static Positions positionsOf(const Pattern& pattern, Budget& budget);
    const Demand& demandOf(EntryId entry);
    std::optional<Numbers> sum(const Demand& demand, std::span<const Number> left, std::span<const Number> right);
    TallyId intern(EntryId entry, Numbers numbers);

    const Automaton& automaton_;
    Budget& budget_;
    IdVector<EntryId, std::optional<Demand>> demands_;
    /// The entry, and then a count for each quota or the pairs of positions in order.
    SequenceTable<TallyId, Number> tallies_;
    IdVector<TallyId, bool> isMet_;
    std::size_t numberCount_ = 0;
    /// In these two, tally 0 stands for none.
    PairMap<EntryId, RuleId, TallyId> pops_;
    PairMap<TallyId, TallyId, TallyId> joins_;
};

} // namespace espalier::branching
