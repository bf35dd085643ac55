#pragma once

#include "engine/base/budget.h"
#include "engine/pushdown/decision/rule_terms.h"

#include <set>

namespace espalier::pushdown {

using UsageId = Id<struct UsageTag>;

/// For each store term and state that a run may meet together, the states in which a branch may come to each
/// variable of that term. Polynomial.
class PopStates {
public:
    /// The position of a variable, and a state.
    using Pop = std::pair<std::uint32_t, StateId>;
    struct Usage {
        TermId term;
        StateId state;
        std::set<Pop> pops = {};
    };

    /// The terms must outlive this.
    PopStates(const RuleTerms& terms, Budget& budget);

    IdRange<UsageId> ids() const { return IdRange<UsageId>(usages_.size()); }
    std::size_t size() const { return usages_.size(); }
    const Usage& operator[](UsageId id) const { return usages_[id]; }
    /// None if no run meets them together.
    UsageId find(TermId term, StateId state) const { return ids_.find(term, state); }

private:
    UsageId meet(TermId term, StateId state);
    /// The pops so far of a usage that `reader` depends on.
    std::set<Pop> consult(UsageId reader, TermId term, StateId state);
    void update(UsageId id);

    const RuleTerms& terms_;
    Budget& budget_;
    IdVector<UsageId, Usage> usages_;
    IdVector<UsageId, std::set<UsageId>> readers_;
    PairMap<TermId, StateId, UsageId> ids_;
    std::set<UsageId> stale_;
    std::uint64_t size_ = 0;
};

} // namespace espalier::pushdown
