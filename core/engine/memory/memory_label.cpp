#include "engine/memory/memory_label.h"

#include <algorithm>

namespace espalier {
namespace {

MemoryTerm variableTerm(std::size_t variable)
{
    return {{{}, variable}};
}

/// `top` above the variables from `first` on.
MemoryTerm flatTerm(const Symbol& top, std::size_t first)
{
    MemoryTerm term{{top}};
    for (std::size_t part = 0; part < top.arity; ++part)
        term.push_back({{}, first + part});
    return term;
}

/// The only move that the label can be.
MemoryMove guessMove(const MemoryLabel& label)
{
    const MemoryTermPart& result = label.result.front();
    const auto popped = std::ranges::find_if(label.patterns, [](const MemoryTerm& term) { return !term[0].variable; });
    if (popped != label.patterns.end()) {
        const auto child = static_cast<std::size_t>(popped - label.patterns.begin());
        const Symbol& top = popped->front().symbol;
        const bool keepsPart = result.variable && *result.variable >= child;
        return {MemoryMove::Kind::Pop, child, keepsPart ? *result.variable - child : top.arity, top};
    }
    if (result.variable)
        return {.kind = MemoryMove::Kind::Keep, .child = *result.variable, .test = label.test};
    return {.top = result.symbol};
}

} // namespace

const Symbol& emptyMemory()
{
    static const Symbol bottom{"⊥", 0};
    return bottom;
}

std::size_t MemoryLabel::variableCount() const
{
    std::size_t count = 0;
    for (const MemoryTerm& pattern : patterns) {
        for (const MemoryTermPart& part : pattern)
            count = part.variable ? std::max(count, *part.variable + 1) : count;
    }
    return count;
}

MemoryLabel labelOfMove(const Symbol& symbol, const MemoryMove& move)
{
    MemoryLabel label{symbol, {}, {}, move.test};
    std::size_t next = 0;
    for (std::size_t child = 0; child < symbol.arity; ++child) {
        const bool isPopped = move.kind == MemoryMove::Kind::Pop && child == move.child;
        label.patterns.push_back(isPopped ? flatTerm(move.top, next) : variableTerm(next));
        next += isPopped ? move.top.arity : 1;
    }
    if (move.kind == MemoryMove::Kind::Push)
        label.result = flatTerm(move.top, 0);
    else if (move.popsNothing())
        label.result = {{emptyMemory()}};
    else
        label.result = variableTerm(move.child + (move.kind == MemoryMove::Kind::Pop ? move.part : 0));
    return label;
}

std::optional<MemoryMove> moveOfLabel(const MemoryLabel& label)
{
    const MemoryMove move = guessMove(label);
    if ((move.kind == MemoryMove::Kind::Push && move.top.arity != label.symbol.arity) ||
        (move.test && move.test->left == move.test->right) || labelOfMove(label.symbol, move) != label)
        return std::nullopt;
    return move;
}

} // namespace espalier
