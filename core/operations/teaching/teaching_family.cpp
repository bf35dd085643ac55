#include "operations/families.h"
#include "operations/kinds.h"
#include "operations/teaching/searches.h"

#include <algorithm>
#include <map>
#include <utility>

namespace espalier {
namespace {

using WhyNot = decltype(Kind::whyNot);

/// Each kind's own reasons, by its keyword. Filled in once, while the table is made.
std::map<std::string_view, WhyNot>& ownReasons()
{
    static std::map<std::string_view, WhyNot> reasons;
    return reasons;
}

/// Keeps a kind's reasons away from the operations that are added here, of which it knows nothing.
std::string whyNot(const Object& object, std::string_view id)
{
    if (id == "search-universality")
        return findOperation(object, "universality") ? i18n("universality can be decided here, without a search") : "";
    if (id == "search-inclusion" || id == "search-equivalence" || id == "search-intersection" || id == "disjointness")
        return {};
    return ownReasons().at(object.kind())(object, id);
}

bool lists(const Kind& kind, std::string_view id)
{
    return std::ranges::find(kind.operations, id, &Operation::id) != kind.operations.end();
}

} // namespace

void addTeaching(std::vector<Kind>& kinds)
{
    for (Kind& kind : kinds) {
        if (!kind.makeAcceptor || !kind.alphabet)
            continue;
        kind.operations.push_back(teaching::disjointnessOperation());
        // A kind that is always regular needs none: with another operand, that operand's kind brings the search.
        if (kind.toFinite && !kind.whyNot)
            continue;
        for (const Operation& search : teaching::searchOperations()) {
            if (search.takes || kind.whyNot || !lists(kind, search.standsInFor))
                kind.operations.push_back(search);
        }
        if (kind.whyNot)
            ownReasons()[kind.syntax.keyword] = std::exchange(kind.whyNot, whyNot);
    }
}

} // namespace espalier
