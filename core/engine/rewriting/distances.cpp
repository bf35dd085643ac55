#include "engine/rewriting/distances.h"

#include "engine/base/saturating.h"
#include "engine/base/size_limit.h"

namespace espalier::rewriting {
namespace {

constexpr SizeLimit routeLimit{10'000'000, translatable("pairs of subterms")};

} // namespace

Distances::Distances(const System& system, const Terms& terms, Budget& budget)
    : system_(system), terms_(terms), budget_(budget), uses_(usesOfTerms(terms)),
      rulesWithRight_(system.rulesBy(&GroundRule::right)), arrivals_(system.terms().count()),
      legs_(system.terms().count()), ownReducts_(terms.count())
{
    for (const TermId term : system.terms().ids()) {
        if (terms.children(term).empty())
            addInner(term, term, 0);
    }
    while (!queue_.empty()) {
        const RouteId id = queue_.top().second;
        queue_.pop();
        if (!routes_[id].isShortest)
            settle(id);
    }
}

const Distances::Route* Distances::find(TermId from, TermId to) const
{
    const RouteId id = ids_.find(from, to);
    return id && routes_[id].isShortest ? &routes_[id] : nullptr;
}

void Distances::offer(TermId from, TermId to, std::uint64_t length, RuleId lastRule)
{
    budget_.spend();
    RouteId& id = ids_.at(from, to);
    if (id && routes_[id].length <= length)
        return;
    if (!id) {
        id = RouteId(routes_.size());
        routes_.emplace_back();
        routeLimit.check(routes_.size());
    }
    routes_[id] = {from, to, length, lastRule};
    queue_.emplace(length, id);
}

void Distances::settle(RouteId id)
{
    routes_[id].isShortest = true;
    const Route route = routes_[id];
    if (isOwn(route.to)) {
        ownReducts_[route.from].push_back(route.to);
        (isOwn(route.from) ? arrivals_[route.to].own : arrivals_[route.to].other).push_back(id);
        const auto extend = [&](const std::vector<Leg>& legs) {
            for (const Leg& leg : legs)
                offer(route.from, leg.to, saturatingSum(route.length, leg.length), leg.rule);
        };
        extend(legs_[route.to].own);
        if (isOwn(route.from))
            extend(legs_[route.to].other);
    }
    relateParents(route.from, route.to);
}

void Distances::relateParents(TermId from, TermId to)
{
    for (const TermUse& left : uses_[from]) {
        for (const TermUse& right : uses_[to]) {
            // Uses in subterms of rules come first.
            if (!isOwn(left.parent) && !isOwn(right.parent))
                break;
            budget_.spend();
            if (left.position != right.position || terms_.symbol(left.parent) != terms_.symbol(right.parent))
                continue;
            if (const auto length = lengthBelowRoots(left.parent, right.parent))
                addInner(left.parent, right.parent, *length);
        }
    }
}

std::optional<std::uint64_t> Distances::lengthBelowRoots(TermId from, TermId to) const
{
    std::uint64_t length = 0;
    for (std::size_t position = 0; position < terms_.children(from).size(); ++position) {
        budget_.spend();
        const Route* route = find(terms_.children(from)[position], terms_.children(to)[position]);
        if (!route)
            return std::nullopt;
        length = saturatingSum(length, route->length);
    }
    return length;
}

void Distances::addInner(TermId from, TermId to, std::uint64_t length)
{
    offer(from, to, length, {});
    if (!isOwn(from))
        return;
    for (const RuleId rule : rulesWithRight_[from]) {
        const TermId left = system_.rule(rule).left;
        const Leg leg{rule, to, saturatingSum(length, 1)};
        (isOwn(to) ? legs_[left].own : legs_[left].other).push_back(leg);
        const auto extend = [&](const std::vector<RouteId>& arrivals) {
            for (const RouteId id : arrivals)
                offer(routes_[id].from, to, saturatingSum(routes_[id].length, leg.length), rule);
        };
        extend(arrivals_[left].own);
        if (isOwn(to))
            extend(arrivals_[left].other);
    }
}

} // namespace espalier::rewriting
