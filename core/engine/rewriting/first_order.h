#pragma once

#include "engine/base/budget.h"
#include "engine/logic/skeleton.h"
#include "engine/rewriting/system.h"
#include "engine/trace/trace.h"

#include <optional>

namespace espalier::rewriting {

/// A bound variable or, if that is none, a ground term over the system's alphabet.
struct Argument {
    logic::VariableId variable;
    Tree term;
};

struct Atom {
    /// Nothing for equality.
    std::optional<Rewrite> rewrite;
    Argument left;
    Argument right;
    bool isNegated = false;
};

/// A first-order sentence about a rewriting system. Its variables range over the terms of the system's alphabet.
struct Claim {
    logic::Skeleton skeleton;
    std::vector<Atom> atoms;
};

struct Decision {
    struct Witness {
        std::string variable;
        /// It shares subtrees.
        Tree term;
    };

    bool holds = false;
    /// Values for the leading quantifiers of one sort, if they show the verdict: examples for a true `exists`, and
    /// counterexamples for a false `forall`. A negation in front swaps the two.
    std::vector<Witness> witnesses;
};

/// Decides a sentence by automata on overlaps of tuples (Viswanathan, theorem 37). Each alternation of quantifiers
/// can cost an exponential. Reports a step for each automaton, but no conclusion.
Decision decide(const System& system, const Claim& claim, Budget& budget, Observer* observer = nullptr);

} // namespace espalier::rewriting
