#pragma once

#include "engine/base/pair_map.h"
#include "engine/rewriting/terms.h"

namespace espalier::rewriting {

struct GroundRule {
    TermId left;
    TermId right;
};

/// A ground term rewriting system, as a value.
class System {
public:
    /// The alphabet, and exactly the subterms of the rules.
    const Terms& terms() const { return terms_; }
    const Alphabet& alphabet() const { return terms_.alphabet(); }
    SymbolId addSymbol(std::string_view name, std::size_t arity) { return terms_.addSymbol(name, arity); }

    /// The trees must have no holes. Adding a rule that is there already returns its id.
    RuleId addRule(const Tree& left, const Tree& right);
    RuleId findRule(TermId left, TermId right) const { return index_.find(left, right); }

    std::size_t ruleCount() const { return rules_.size(); }
    IdRange<RuleId> ruleIds() const { return IdRange<RuleId>(rules_.size()); }
    const GroundRule& rule(RuleId id) const { return rules_[id]; }
    /// For each term, the rules that have it on this side.
    Buckets<TermId, RuleId> rulesBy(TermId GroundRule::*side) const;

    /// "g(b) → h(b)".
    Sentence phrase(RuleId id, std::size_t mostNames = 16) const;

private:
    Terms terms_;
    IdVector<RuleId, GroundRule> rules_;
    PairMap<TermId, TermId, RuleId> index_;
};

/// The relations of Viswanathan's definition 32: one step, zero or more disjoint steps at once, and zero or more
/// steps in a row.
enum class Rewrite : std::uint8_t { Step, Parallel, Steps };

} // namespace espalier::rewriting
