#pragma once

#include "engine/memory/memory_automaton.h"

namespace espalier {

/// From the class with the most operations to that with the fewest. All but the last are visibly.
enum class MemoryClass : std::uint8_t { Plain, ShapeTests, EqualityTests, RelationTests, General };

/// Nothing for a symbol that has no rule of any category, and no declared one.
using MemoryCategories = IdVector<SymbolId, std::optional<MemoryCategory>>;

/// A rule that keeps an automaton from being visibly.
struct VisibilityFault {
    RuleId rule;
    /// The earlier rule for its symbol that it disagrees with; none if it has no category at all.
    RuleId rival;
};

struct Visibility {
    MemoryClass automatonClass = MemoryClass::Plain;
    /// What a symbol's first rules say, with its declared category where that agrees.
    MemoryCategories categories;
    /// For each label that breaks visibility, its first rule.
    std::vector<VisibilityFault> faults;
    /// Each rule on its own has a category and no relation, so saturation applies, visibly or not.
    bool hasDecidableEmptiness = true;

    bool isVisibly() const { return faults.empty(); }
    /// Under determinisation and the Boolean operations.
    bool isClosed() const { return automatonClass <= MemoryClass::ShapeTests; }
};

/// Linear in the automaton.
Visibility classifyMemory(const MemoryAutomaton& automaton);

MemoryCategory categoryOfMove(const MemoryMove& move);
/// The category that the rules of both have, if there is one.
std::optional<MemoryCategory> commonCategory(const MemoryCategory& first, const MemoryCategory& second);
/// INT0 for a constant, and else INT1.
MemoryCategory defaultCategory(const Symbol& symbol);
/// The untested move of this category that pushes or pops `top`.
MemoryMove moveOfCategory(const MemoryCategory& category, const Symbol& top);

/// Two rules with one left side and tests that do not exclude each other; nothing if the automaton is
/// deterministic. Patterns count as one if they agree wherever both have a symbol.
std::optional<std::pair<RuleId, RuleId>> findRivalRules(const MemoryAutomaton& automaton);

} // namespace espalier
