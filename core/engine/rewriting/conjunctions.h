#pragma once

#include "engine/rewriting/binary_coding.h"
#include "engine/rewriting/relations.h"
#include "engine/trace/trace.h"

#include <map>
#include <optional>

namespace espalier::rewriting {

/// A relation or its complement, which is not worked out until it must be.
struct Literal {
    /// Null stands for "true".
    std::shared_ptr<const Relation> relation;
    bool isNegated = false;
    /// The formula of the relation, for captions.
    Sentence text;

    bool isFalse() const { return relation ? !isNegated && relation->isEmpty() : isNegated; }
    bool isTrue() const { return relation ? isNegated && relation->isEmpty() : !isNegated; }
};

/// "There are values for the hidden variables such that all the literals hold."
struct Conjunction {
    Tracks hidden;
    std::vector<Literal> literals;
};

/// Solves conjunctions over a domain that has some term. Hidden variables go one at a time, cheapest first, each
/// from the product of only the literals that have it. Reports a step for each relation that it makes.
class ConjunctionSolver {
public:
    /// All must outlive this. `names` has every variable.
    ConjunctionSolver(const BinaryCoding& coding, const IdVector<logic::VariableId, std::string>& names, Budget& budget,
                      Observer* observer);

    /// Reports the relation.
    Literal literalOf(Relation relation, Sentence text);
    /// "True" or "false". Reports the finding.
    Literal truthOf(bool holds, const Sentence& finding);
    /// The variable is this term, which is coded.
    Relation valueRelation(logic::VariableId variable, const Tree& code) const;
    Relation domainOf(logic::VariableId variable) const { return {{variable}, coding_.domain()}; }

    Literal solve(Conjunction conjunction) { return solve(std::move(conjunction), nullptr); }
    /// For a conjunction without free variables: terms for all hidden ones, or nothing if it is false.
    std::optional<std::map<logic::VariableId, Tree>> satisfy(Conjunction conjunction);

private:
    /// A hidden variable, and what it had to satisfy together with later ones.
    struct Eliminated {
        logic::VariableId variable;
        Relation constraint;
    };

    Literal solve(Conjunction conjunction, std::vector<Eliminated>* record);
    bool hasSolution(std::span<const Literal> literals, const Tracks& tracks, std::vector<Eliminated>* record);
    void eliminate(logic::VariableId variable, Conjunction& conjunction, std::vector<Eliminated>* record);
    /// The product of the positive literals over these tracks, which must include theirs.
    Relation productOf(std::span<const Literal> literals, const Tracks& tracks);
    /// The union of the relations of the negated literals over these tracks; nothing if there are none.
    std::optional<Relation> exclusionOf(std::span<const Literal> literals, const Tracks& tracks);
    Relation widened(Relation relation, const Tracks& tracks);

    const BinaryCoding& coding_;
    const IdVector<logic::VariableId, std::string>& names_;
    Budget& budget_;
    Observer* observer_;
};

} // namespace espalier::rewriting
