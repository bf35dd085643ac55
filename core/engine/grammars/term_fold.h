#pragma once

#include "engine/grammars/grammar.h"

#include <algorithm>

namespace espalier {

/// The value of a term that is not empty, where `combine(item, values of its children)` gives that of a node.
/// Nodes are seen from the last to the first. `stack` is scratch space, for callers that fold many terms.
template <class Value, class Combine> Value foldTerm(TermView term, std::vector<Value>& stack, const Combine& combine)
{
    stack.clear();
    for (std::size_t at = term.size(); at-- > 0;) {
        const std::span<Value> children = std::span(stack).last(term[at].arity);
        std::ranges::reverse(children);
        Value value = combine(term[at], std::span<const Value>(children));
        stack.resize(stack.size() - children.size());
        stack.push_back(std::move(value));
    }
    return std::move(stack.back());
}

inline TermItem parameterItem(std::size_t position)
{
    return {TermItem::Sort::Parameter, static_cast<std::uint32_t>(position), 0};
}

/// The subterms of the root's children.
inline std::vector<TermView> argumentsOf(TermView term)
{
    std::vector<TermView> arguments;
    for (TermView rest = term.subspan(1); arguments.size() < term[0].arity;) {
        arguments.push_back(firstSubterm(rest));
        rest = rest.subspan(arguments.back().size());
    }
    return arguments;
}

} // namespace espalier
