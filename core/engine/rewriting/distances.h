#pragma once

#include "engine/base/budget.h"
#include "engine/rewriting/system.h"

#include <optional>
#include <queue>

namespace espalier::rewriting {

/// The lengths of shortest rewrite sequences between terms of which at least one is a subterm of a rule.
class Distances {
public:
    struct Route {
        TermId from;
        TermId to;
        /// Saturates.
        std::uint64_t length = 0;
        /// The last rule that it applies at the root, or none.
        RuleId lastRule;
        bool isShortest = false;
    };

    /// `terms` extends the system's. All must outlive this.
    Distances(const System& system, const Terms& terms, Budget& budget);

    bool isOwn(TermId term) const { return term.index() < system_.terms().count(); }
    /// Null if there is no sequence.
    const Route* find(TermId from, TermId to) const;
    /// The subterms of rules that `from` rewrites to.
    const std::vector<TermId>& ownReducts(TermId from) const { return ownReducts_[from]; }

private:
    using RouteId = Id<struct RouteTag>;
    /// A step at the root by a rule, and then steps below the root.
    struct Leg {
        RuleId rule;
        TermId to;
        std::uint64_t length = 0;
    };
    /// Lists are kept apart by whether their terms are own, as two other terms are never paired.
    template <class Item> struct Lists {
        std::vector<Item> own;
        std::vector<Item> other;
    };

    void offer(TermId from, TermId to, std::uint64_t length, RuleId lastRule);
    void settle(RouteId id);
    void relateParents(TermId from, TermId to);
    std::optional<std::uint64_t> lengthBelowRoots(TermId from, TermId to) const;
    void addInner(TermId from, TermId to, std::uint64_t length);

    const System& system_;
    const Terms& terms_;
    Budget& budget_;
    Buckets<TermId, TermUse> uses_;
    Buckets<TermId, RuleId> rulesWithRight_;
    IdVector<RouteId, Route> routes_;
    PairMap<TermId, TermId, RouteId> ids_;
    using Entry = std::pair<std::uint64_t, RouteId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
    /// For each subterm of a rule: the shortest routes to it, and the legs from it.
    IdVector<TermId, Lists<RouteId>> arrivals_;
    IdVector<TermId, Lists<Leg>> legs_;
    IdVector<TermId, std::vector<TermId>> ownReducts_;
};

} // namespace espalier::rewriting
