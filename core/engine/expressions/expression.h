#pragma once

#include "engine/base/name_table.h"
#include "engine/trees/alphabet.h"

#include <span>

namespace espalier {

using PortId = Id<struct PortTag>;
using SubexpressionId = Id<struct SubexpressionTag>;

/// The top of a subexpression.
struct Operator {
    enum class Sort : std::uint8_t {
        Empty,
        Port,
        Symbol,
        /// Of two or more operands.
        Union,
        /// `r .$p s`: a tree of r, with each `$p` in it replaced by a tree of s of its own.
        Concatenation,
        /// `r*$p`: the least language that holds `$p` and `r .$p` itself.
        Star,
    };

    Sort sort = Sort::Empty;
    /// Each is none unless the sort has one.
    SymbolId symbol;
    PortId port;

    bool operator==(const Operator&) const = default;
};

/// Brackets and symbols may nest this deep in the text of an expression.
inline constexpr std::size_t deepestExpressionNesting = 100'000;

/// A regular tree expression, as a value. Equal subexpressions are stored once, after their operands.
class Expression {
public:
    /// Adding what is there already returns its id.
    SymbolId addSymbol(std::string_view name, std::size_t arity) { return alphabet_.intern(name, arity); }
    void addSymbols(const Alphabet& alphabet);
    PortId addPort(std::string_view name) { return ports_.intern(name); }
    /// The operands must not point into this expression.
    SubexpressionId add(Operator top, std::span<const SubexpressionId> operands = {});

    const Alphabet& alphabet() const { return alphabet_; }
    const NameTable<PortId>& ports() const { return ports_; }

    std::size_t subexpressionCount() const { return nodes_.size(); }
    IdRange<SubexpressionId> subexpressions() const { return IdRange<SubexpressionId>(nodes_.size()); }
    Operator top(SubexpressionId id) const { return nodes_[id].top; }
    /// Valid until the next `add`.
    std::span<const SubexpressionId> operands(SubexpressionId id) const
    {
        return std::span(operands_).subspan(nodes_[id].firstOperand, nodes_[id].operandCount);
    }
    /// The number of operators when it is written out; saturates.
    std::uint64_t size(SubexpressionId id) const { return nodes_[id].size; }

    /// The whole expression. Without one the language is empty.
    SubexpressionId value() const { return value_; }
    void setValue(SubexpressionId value) { value_ = value; }

private:
    struct Node {
        Operator top;
        std::uint32_t firstOperand = 0;
        std::uint32_t operandCount = 0;
        std::uint64_t size = 1;
    };

    Alphabet alphabet_;
    NameTable<PortId> ports_;
    IdVector<SubexpressionId, Node> nodes_;
    std::vector<SubexpressionId> operands_;
    HashIndex<SubexpressionId> index_;
    SubexpressionId value_;
};

/// The distinct subexpressions of `top`, each after its operands, which is the order a reader adds them in.
std::vector<SubexpressionId> postOrder(const Expression& expression, SubexpressionId top);

/// In traces and listings a subexpression counts both as a rule and as a state.
inline RuleId asRule(SubexpressionId id)
{
    return RuleId(id.index());
}

inline StateId asState(SubexpressionId id)
{
    return StateId(id.index());
}

} // namespace espalier
