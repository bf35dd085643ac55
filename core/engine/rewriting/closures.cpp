#include "engine/rewriting/closures.h"

#include <algorithm>

namespace espalier::rewriting {
namespace {

/// Calls `relate(pair)`, which must add the pair, for unrelated terms with one symbol whose children are related,
/// until there are none.
template <class Relate>
void closeUnderSymbols(const Terms& terms, TermRelation& relation, Budget& budget, const Relate& relate)
{
    const Buckets<TermId, TermUse> uses = usesOfTerms(terms);
    const auto isRelated = [&](TermId left, TermId right) { return relation.has(left, right); };
    for (auto pairs = relation.takeNew(); !pairs.empty(); pairs = relation.takeNew()) {
        budget.spend(pairs.size() + terms.count() / bitsInWord);
        for (const TermUse& left : uses[pairs.front().left]) {
            for (const TermPair& pair : pairs) {
                budget.spend(1 + uses[pair.right].size());
                for (const TermUse& right : uses[pair.right]) {
                    if (left.position == right.position && terms.symbol(left.parent) == terms.symbol(right.parent) &&
                        !relation.has(left.parent, right.parent) &&
                        std::ranges::equal(terms.children(left.parent), terms.children(right.parent), isRelated))
                        relate(TermPair{left.parent, right.parent});
                }
            }
        }
    }
}

} // namespace

TermRelation rewriteClosure(const System& system, Budget& budget)
{
    const Terms& terms = system.terms();
    TermRelation rewrites(terms.count());
    for (const TermId term : terms.ids()) {
        TermSet alone(terms.count());
        alone.add(term);
        rewrites.addProduct(alone, alone, term, budget);
    }
    const auto relate = [&](TermPair pair) {
        rewrites.addProduct(rewrites.leftsOf(pair.left), rewrites.rightsOf(pair.right), pair.right, budget);
    };
    for (const RuleId id : system.ruleIds())
        relate({system.rule(id).left, system.rule(id).right});
    closeUnderSymbols(terms, rewrites, budget, relate);
    return rewrites;
}

// After their last steps at the root, two joinable terms are subterms with one symbol and joinable children.
Joinability::Joinability(const System& system, const TermRelation& rewrites, Budget& budget)
    : rewrites_(rewrites), joinable_(system.terms().count())
{
    const auto relate = [&](TermPair pair) {
        meetings_.push_back(pair);
        joinable_.addProduct(rewrites.leftsOf(pair.left), rewrites.leftsOf(pair.right), pair.right, budget);
    };
    for (const TermId term : system.terms().ids()) {
        if (!joinable_.has(term, term))
            relate({term, term});
    }
    closeUnderSymbols(system.terms(), joinable_, budget, relate);
}

/// The first one, so that the children's meetings are earlier still.
TermPair Joinability::meetingOf(TermPair pair, Budget& budget) const
{
    budget.spend(meetings_.size());
    return *std::ranges::find_if(meetings_, [&](TermPair meeting) {
        return rewrites_.has(pair.left, meeting.left) && rewrites_.has(pair.right, meeting.right);
    });
}

TermId Joinability::join(TermPair pair, Terms& terms, Budget& budget)
{
    const auto known = [&](TermId left, TermId right) {
        if (rewrites_.has(left, right))
            return right;
        return rewrites_.has(right, left) ? left : joins_.find(left, right);
    };
    std::vector<TermPair> open{pair};
    std::vector<TermId> children;
    while (!open.empty()) {
        const TermPair next = open.back();
        if (known(next.left, next.right)) {
            open.pop_back();
            continue;
        }
        const TermPair meeting = meetingOf(next, budget);
        const auto lefts = terms.children(meeting.left);
        const auto rights = terms.children(meeting.right);
        children.clear();
        for (std::size_t position = 0; position < lefts.size(); ++position) {
            if (const TermId child = known(lefts[position], rights[position]))
                children.push_back(child);
            else
                open.push_back({lefts[position], rights[position]});
        }
        if (children.size() == lefts.size())
            joins_.at(next.left, next.right) = terms.make(terms.symbol(meeting.left), children);
    }
    return known(pair.left, pair.right);
}

} // namespace espalier::rewriting
