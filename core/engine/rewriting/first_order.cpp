#include "engine/rewriting/first_order.h"

#include "engine/rewriting/conjunctions.h"
#include "engine/rewriting/letters.h"
#include "engine/rewriting/pair_automata.h"
#include "engine/rewriting/saturation.h"

#include <algorithm>
#include <array>

namespace espalier::rewriting {
namespace {

using logic::Connective;
using logic::Part;
using logic::PartId;
using logic::VariableId;

/// What a subformula means. It stays unsolved for as long as possible, which gives the solver the most choice.
struct Meaning {
    Conjunction conjunction;
    bool isNegated = false;
};

Meaning negated(Meaning meaning)
{
    meaning.isNegated = !meaning.isNegated;
    return meaning;
}

Meaning meaningOf(Literal literal)
{
    return {{{}, {std::move(literal)}}};
}

/// The variables of the leading quantifiers of one sort, looking through negations.
Tracks leadingVariables(const logic::Skeleton& skeleton)
{
    Tracks variables;
    bool isFlipped = false;
    std::optional<bool> areExistential;
    for (const Part* part = &skeleton.parts[skeleton.root()];
         part->isQuantifier() || part->connective == Connective::Not; part = &skeleton.parts[part->operands.front()]) {
        if (!part->isQuantifier()) {
            isFlipped = !isFlipped;
            continue;
        }
        const bool isExistential = (part->connective == Connective::Exists) != isFlipped;
        if (std::exchange(areExistential, isExistential) == !isExistential)
            break;
        variables.push_back(part->variable);
    }
    return variables;
}

class Decider {
public:
    Decider(const System& system, const Claim& claim, Budget& budget, Observer* observer)
        : claim_(claim), budget_(budget), coding_(system), names_(claim.skeleton.variables),
          solver_(coding_, names_, budget, observer)
    {
        for (const SymbolId symbol : system.alphabet().ids())
            hasTerms_ = hasTerms_ || system.alphabet()[symbol].arity == 0;
    }

    Decision run()
    {
        for (const Part& part : claim_.skeleton.parts)
            meanings_.push_back(hasTerms_ ? evaluate(part) : evaluateWithoutTerms(part));
        const Meaning& whole = meanings_.back();
        const auto values = solver_.satisfy(whole.conjunction);
        Decision decision{values.has_value() != whole.isNegated, {}};
        for (const VariableId variable : leadingVariables(claim_.skeleton)) {
            if (values && hasTerms_)
                decision.witnesses.push_back({names_[variable], values->at(variable)});
        }
        return decision;
    }

private:
    Meaning take(PartId operand) { return std::move(meanings_[operand]); }

    Conjunction asConjunction(Meaning meaning)
    {
        if (!meaning.isNegated)
            return std::move(meaning.conjunction);
        Literal literal = solver_.solve(std::move(meaning.conjunction));
        literal.isNegated = !literal.isNegated;
        return {{}, {std::move(literal)}};
    }

    void conjoin(Meaning& all, Meaning more)
    {
        Conjunction part = asConjunction(std::move(more));
        std::ranges::copy(part.hidden, std::back_inserter(all.conjunction.hidden));
        std::ranges::move(part.literals, std::back_inserter(all.conjunction.literals));
    }

    Meaning implication(Meaning premise, Meaning conclusion)
    {
        Meaning failure;
        conjoin(failure, std::move(premise));
        conjoin(failure, negated(std::move(conclusion)));
        return negated(std::move(failure));
    }

    Meaning solved(Meaning meaning)
    {
        return {{{}, {solver_.solve(std::move(meaning.conjunction))}}, meaning.isNegated};
    }

    Meaning evaluate(const Part& part)
    {
        budget_.spend();
        const bool isDual = part.connective == Connective::Or || part.connective == Connective::Forall;
        Meaning all;
        switch (part.connective) {
        case Connective::Atom:
            all = evaluate(claim_.atoms[part.atom]);
            return claim_.atoms[part.atom].isNegated ? negated(std::move(all)) : std::move(all);
        case Connective::True:
            return all;
        case Connective::False:
            return negated(std::move(all));
        case Connective::Not:
            return negated(take(part.operands[0]));
        case Connective::Implies:
            return implication(take(part.operands[0]), take(part.operands[1]));
        case Connective::Iff: {
            const Meaning left = solved(take(part.operands[0]));
            const Meaning right = solved(take(part.operands[1]));
            conjoin(all, implication(left, right));
            conjoin(all, implication(right, left));
            return all;
        }
        case Connective::And:
        case Connective::Or:
        case Connective::Exists:
        case Connective::Forall:
            break;
        }
        for (const PartId operand : part.operands)
            conjoin(all, isDual ? negated(take(operand)) : take(operand));
        if (part.isQuantifier())
            all.conjunction.hidden.push_back(part.variable);
        all.isNegated = isDual;
        return all;
    }

    /// Over an alphabet without constants, a quantifier's body does not matter, and every atom is in one.
    Meaning evaluateWithoutTerms(const Part& part)
    {
        if (part.isQuantifier() || part.connective == Connective::Atom)
            return {{}, part.connective == Connective::Exists};
        return evaluate(part);
    }

    Sentence textOf(const Atom& atom) const
    {
        constexpr std::array<std::string_view, 3> words{"step(", "parallel(", "steps("};
        const auto phrase = [&](const Argument& argument) {
            return argument.variable ? Sentence() << Name{names_[argument.variable]} : treePhrase(argument.term, 8);
        };
        return Sentence(atom.rewrite ? words.at(static_cast<std::size_t>(*atom.rewrite)) : "(")
               << phrase(atom.left) << (atom.rewrite ? ", " : " = ") << phrase(atom.right) << ")";
    }

    VariableId freshVariable()
    {
        names_.emplace_back();
        return VariableId(names_.size() - 1);
    }

    Meaning evaluate(const Atom& atom)
    {
        const VariableId left = atom.left.variable ? atom.left.variable : freshVariable();
        const bool isRepeated = atom.right.variable == left;
        const VariableId right = atom.right.variable && !isRepeated ? atom.right.variable : freshVariable();
        const auto valueOf = [&](VariableId variable, const Argument& argument) {
            return solver_.valueRelation(variable, coding_.encode(argument.term));
        };

        Relation relation;
        if (atom.rewrite == Rewrite::Steps && !atom.left.variable) {
            relation = closureOf(valueOf(right, atom.left), Lineage::Descendants);
        } else if (atom.rewrite == Rewrite::Steps && !atom.right.variable) {
            return meaningOf(solver_.literalOf(closureOf(valueOf(left, atom.right), Lineage::Ancestors), textOf(atom)));
        } else {
            relation = pairsOf(atom.rewrite, {left, right});
            if (!atom.left.variable)
                relation = keeping(right, relation, valueOf(left, atom.left));
        }
        if (isRepeated) {
            relation = keeping(left, relation, pairsOf(std::nullopt, {left, right}));
        } else if (!atom.right.variable && atom.left.variable) {
            relation = keeping(left, relation, valueOf(right, atom.right));
        } else if (!atom.right.variable) {
            const bool holds = !joined(relation, valueOf(right, atom.right), budget_).isEmpty();
            return meaningOf(solver_.truthOf(holds, say(holds ? "%1 is true" : "%1 is false", textOf(atom))));
        }
        return meaningOf(solver_.literalOf(std::move(relation), textOf(atom)));
    }

    Relation keeping(VariableId kept, const Relation& relation, const Relation& condition)
    {
        return projected(joined(relation, condition, budget_), {kept}, coding_.system().alphabet(), budget_);
    }

    Relation closureOf(const Relation& start, Lineage lineage)
    {
        return relationOf(start.tracks, closeLanguage(coding_.system(), start.automaton, lineage, budget_), budget_);
    }

    Relation pairsOf(std::optional<Rewrite> rewrite, const Tracks& tracks)
    {
        if (!pairs_.contains(rewrite)) {
            // Equality is a parallel step without rules.
            System bare;
            for (const SymbolId symbol : coding_.system().alphabet().ids())
                bare.addSymbol(coding_.system().alphabet()[symbol].name, coding_.system().alphabet()[symbol].arity);
            const PairNamer namer = [](SymbolId left, SymbolId right) { return letterName(std::array{left, right}); };
            Relation pairs = relationOf(
                tracks,
                pairAutomaton(rewrite ? coding_.system() : bare, rewrite.value_or(Rewrite::Parallel), namer, budget_),
                budget_);
            if (coding_.hasJunk())
                pairs = joined(pairs, solver_.domainOf(tracks.front()), budget_);
            pairs_.emplace(rewrite, std::move(pairs.automaton));
        }
        return {tracks, pairs_.at(rewrite)};
    }

    const Claim& claim_;
    Budget& budget_;
    BinaryCoding coding_;
    IdVector<VariableId, std::string> names_;
    ConjunctionSolver solver_;
    bool hasTerms_ = false;
    IdVector<PartId, Meaning> meanings_;
    std::map<std::optional<Rewrite>, FiniteAutomaton> pairs_;
};

} // namespace

Decision decide(const System& system, const Claim& claim, Budget& budget, Observer* observer)
{
    if (observer)
        observer->begin(
            say("Each subformula gets an automaton that reads the values of its free variables, laid over each other."),
            {i18n("automaton"), i18n("size"), {i18n("states"), i18n("rules")}, 1});
    return Decider(system, claim, budget, observer).run();
}

} // namespace espalier::rewriting
