#pragma once

#include "engine/rewriting/system.h"
#include "engine/rewriting/term_relation.h"

namespace espalier::rewriting {

// Relations between the n subterms of a system's rules, each in time O(n³) for bounded arities.

/// Which subterm rewrites to which in zero or more steps: the least preorder that holds the rules and relates two
/// terms with one symbol when it relates their children.
TermRelation rewriteClosure(const System& system, Budget& budget);

/// Which subterms rewrite to a common term, which need not be a subterm.
class Joinability {
public:
    /// `rewrites` is the system's closure, and must outlive this.
    Joinability(const System& system, const TermRelation& rewrites, Budget& budget);

    const TermRelation& relation() const { return joinable_; }
    /// A common reduct of two joinable subterms. `terms` must extend the system's.
    TermId join(TermPair pair, Terms& terms, Budget& budget);

private:
    TermPair meetingOf(TermPair pair, Budget& budget) const;

    const TermRelation& rewrites_;
    TermRelation joinable_;
    /// Pairs with one symbol whose children were known to be joinable, in the order they were found.
    std::vector<TermPair> meetings_;
    PairMap<TermId, TermId, TermId> joins_;
};

} // namespace espalier::rewriting
