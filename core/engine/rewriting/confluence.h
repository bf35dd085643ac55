#pragma once

#include "engine/base/budget.h"
#include "engine/rewriting/system.h"
#include "engine/trace/trace.h"

#include <optional>

namespace espalier::rewriting {

/// `top` rewrites to `left` and to `right`, which rewrite to no common term. The trees share subtrees.
struct Peak {
    Tree top;
    Tree left;
    Tree right;
};

/// Nothing if the system is confluent. Polynomial in the size of the rules, whatever the arities.
///
/// Call a term stable if it rewrites to no subterm of a rule, so that its root symbol stays. Call f(c₁, …, cₙ) the
/// shape of a term whose children are convertible to the classes cᵢ of subterms. The system is confluent exactly when
///  1. joinability of subterms is transitive, so that it is convertibility;
///  2. if a stable term has the shape of a subterm, its whole class rewrites to subterms of that shape; and
///  3. no class has two such shapes.
/// For sufficiency take convertible terms and induct on their nodes outside subterms of rules: a term that is not
/// stable rewrites to a subterm, and in each remaining case both terms get one symbol and convertible children.
///
/// Reports a step for each condition that holds, after the caller's introduction.
std::optional<Peak> findUnjoinablePeak(const System& system, Budget& budget, Observer* observer = nullptr);

} // namespace espalier::rewriting
