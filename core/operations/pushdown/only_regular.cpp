#include "operations/pushdown/pushdown_operations.h"

#include <algorithm>
#include <initializer_list>

namespace espalier::pushdown {

std::string whyOnlyRegular(std::string_view id, std::string_view things)
{
    const auto isOneOf = [&](std::initializer_list<std::string_view> ids) {
        return std::ranges::find(ids, id) != ids.end();
    };
    if (isOneOf({"universality", "equivalence"}))
        return i18n("%1 is undecidable for %2", i18n(id), things);
    if (id == "complement")
        return i18n("the languages of %1 are not closed under complement", things);
    if (isOneOf({"bottom-up", "top-down", "timbuk", "vtf", "expression", "to-automaton", "to-expression", "determinise",
                 "determinise-top-down", "minimise"}))
        return i18n("the languages of %1 need not be regular", things);
    if (isOneOf({"word-grammar", "yield-grammar"}))
        return i18n("the yields of %1 are indexed languages, which need not be context-free", things);
    if (isOneOf(
            {"finiteness", "smallest-trees", "pumping", "counting", "random-trees", "trim", "reduce", "projection"}))
        return i18n("it needs a regular language, and is not available for %1", things);
    return {};
}

} // namespace espalier::pushdown
