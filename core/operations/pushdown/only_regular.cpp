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
        return std::string(id) + " is undecidable for " + std::string(things);
    if (id == "complement")
        return "the languages of " + std::string(things) + " are not closed under complement";
    if (isOneOf({"bottom-up", "top-down", "timbuk", "vtf", "expression", "to-automaton", "to-expression", "determinise",
                 "determinise-top-down", "minimise"}))
        return "the languages of " + std::string(things) + " need not be regular";
    if (isOneOf({"word-grammar", "yield-grammar"}))
        return "the yields of " + std::string(things) + " are indexed languages, which need not be context-free";
    if (isOneOf(
            {"finiteness", "smallest-trees", "pumping", "counting", "random-trees", "trim", "reduce", "projection"}))
        return "it needs a regular language, and is not available for " + std::string(things);
    return {};
}

} // namespace espalier::pushdown
