#include "engine/rewriting/conjunctions.h"

#include "engine/finite/constructions/construction.h"
#include "engine/finite/enumeration.h"
#include "engine/finite/inclusion/inclusion.h"
#include "engine/rewriting/term_states.h"
#include "engine/trace/counts.h"

#include <algorithm>
#include <functional>
#include <tuple>

namespace espalier::rewriting {
namespace {

using logic::VariableId;

bool has(const Tracks& tracks, VariableId track)
{
    return std::ranges::find(tracks, track) != tracks.end();
}

Tracks tracksOf(std::span<const Literal> literals)
{
    Tracks tracks;
    for (const Literal& literal : literals) {
        for (const VariableId track : literal.relation->tracks) {
            if (!has(tracks, track))
                tracks.push_back(track);
        }
    }
    return tracks;
}

Tracks without(Tracks tracks, VariableId track)
{
    std::erase(tracks, track);
    return tracks;
}

std::vector<Literal> literalsWith(std::span<const Literal> literals, VariableId track)
{
    std::vector<Literal> found;
    std::ranges::copy_if(literals, std::back_inserter(found),
                         [&](const Literal& literal) { return literal.relation->hasTrack(track); });
    return found;
}

/// The literals with `connective` between them. With `isFlipped`, their negations.
Sentence textOf(std::span<const Literal> literals, std::string_view connective, bool isFlipped = false)
{
    constexpr std::size_t mostPhrases = 48;
    Sentence text(literals.size() > 1 ? "(" : "");
    for (const Literal& literal : literals) {
        text << (&literal == literals.data() ? "" : connective);
        if (text.phrases().size() + literal.text.phrases().size() > mostPhrases) {
            text << "…";
            break;
        }
        text << (literal.isNegated != isFlipped ? "¬" : "") << literal.text;
    }
    return text << (literals.size() > 1 ? ")" : "");
}

VariableId cheapestHidden(const Conjunction& conjunction, Budget& budget)
{
    using Cost = std::tuple<std::size_t, bool, double, VariableId>;
    std::vector<Cost> costs;
    for (const VariableId variable : conjunction.hidden) {
        budget.spend(conjunction.literals.size());
        const std::vector<Literal> literals = literalsWith(conjunction.literals, variable);
        double rules = 1;
        for (const Literal& literal : literals)
            rules *= static_cast<double>(literal.relation->automaton.ruleCount());
        costs.emplace_back(tracksOf(literals).size(), std::ranges::any_of(literals, &Literal::isNegated), rules,
                           variable);
    }
    return std::get<VariableId>(std::ranges::min(costs));
}

} // namespace

ConjunctionSolver::ConjunctionSolver(const BinaryCoding& coding, const IdVector<VariableId, std::string>& names,
                                     Budget& budget, Observer* observer)
    : coding_(coding), names_(names), budget_(budget), observer_(observer)
{
}

Literal ConjunctionSolver::literalOf(Relation relation, Sentence text)
{
    const FiniteAutomaton& automaton = relation.automaton;
    if (isWatching(observer_))
        observer_->step(
            {.caption = say("The automaton for %1 has %2.", text, sizePhrase(automaton)),
             .counters = {static_cast<double>(automaton.states().size()), static_cast<double>(automaton.ruleCount())},
             .findings = {Sentence() << text << ": " << counted::states(automaton.states().size())}});
    return {std::make_shared<Relation>(std::move(relation)), false, std::move(text)};
}

Literal ConjunctionSolver::truthOf(bool holds, const Sentence& finding)
{
    if (isWatching(observer_))
        observer_->step({.caption = Sentence() << finding << ".", .findings = {finding}});
    return {nullptr, !holds, {}};
}

Relation ConjunctionSolver::valueRelation(VariableId variable, const Tree& code) const
{
    Terms terms;
    const TermId term = terms.add(code);
    return {{variable}, automatonOfTerm(terms, term)};
}

Relation ConjunctionSolver::widened(Relation relation, const Tracks& tracks)
{
    for (const VariableId track : tracks) {
        if (!relation.hasTrack(track))
            relation = joined(relation, domainOf(track), budget_);
    }
    return projected(relation, tracks, coding_.system().alphabet(), budget_);
}

Relation ConjunctionSolver::productOf(std::span<const Literal> literals, const Tracks& tracks)
{
    std::vector<const Relation*> factors;
    for (const Literal& literal : literals) {
        if (!literal.isNegated)
            factors.push_back(literal.relation.get());
    }
    std::ranges::stable_sort(factors, {}, [](const Relation* factor) { return factor->automaton.ruleCount(); });
    Relation product = factors.empty() ? domainOf(tracks.front()) : *factors.front();
    for (std::size_t index = 1; index < factors.size(); ++index)
        product = joined(product, *factors[index], budget_);
    return widened(std::move(product), tracks);
}

std::optional<Relation> ConjunctionSolver::exclusionOf(std::span<const Literal> literals, const Tracks& tracks)
{
    std::optional<Relation> excluded;
    for (const Literal& literal : literals) {
        if (!literal.isNegated)
            continue;
        Relation more = widened(*literal.relation, tracks);
        excluded = excluded ? united(*excluded, more, budget_) : std::move(more);
    }
    return excluded;
}

// Nothing else speaks of these variables, so one tuple will do, and antichains find it sooner than a difference.
bool ConjunctionSolver::hasSolution(std::span<const Literal> literals, const Tracks& tracks,
                                    std::vector<Eliminated>* record)
{
    const Relation product = productOf(literals, tracks);
    std::optional<Tree> tuple;
    if (const std::optional<Relation> excluded = exclusionOf(literals, tracks))
        tuple = decideInclusion({product.automaton, ""}, {excluded->automaton, ""}, budget_).counterexample;
    else if (!product.isEmpty())
        tuple = smallestTrees(product.automaton, 1, budget_).at(0);
    Terms terms = coding_.system().terms();
    for (std::size_t track = 0; record && tuple && track < tracks.size(); ++track) {
        const TermId value = termOnTrack(*tuple, track, terms);
        record->push_back({tracks[track], {{tracks[track]}, automatonOfTerm(terms, value)}});
    }
    return tuple.has_value();
}

void ConjunctionSolver::eliminate(VariableId variable, Conjunction& conjunction, std::vector<Eliminated>* record)
{
    const std::vector<Literal> literals = literalsWith(conjunction.literals, variable);
    std::erase_if(conjunction.literals, [&](const Literal& literal) { return literal.relation->hasTrack(variable); });
    const Tracks tracks = literals.empty() ? Tracks{variable} : tracksOf(literals);
    const auto isOnlyHere = [&](VariableId track) {
        return has(conjunction.hidden, track) && literalsWith(conjunction.literals, track).empty();
    };
    if (std::ranges::all_of(tracks, isOnlyHere)) {
        std::erase_if(conjunction.hidden, [&](VariableId hidden) { return has(tracks, hidden); });
        const bool holds = hasSolution(literals, tracks, record);
        if (!literals.empty())
            conjunction.literals.push_back(
                truthOf(holds, say(holds ? "%1 has a solution" : "%1 has no solution", textOf(literals, " ∧ "))));
        return;
    }
    std::erase(conjunction.hidden, variable);
    Relation constraint = productOf(literals, tracks);
    if (const std::optional<Relation> excluded = exclusionOf(literals, tracks))
        constraint = subtracted(constraint, *excluded, budget_);
    conjunction.literals.push_back(
        literalOf(projected(constraint, without(tracks, variable), coding_.system().alphabet(), budget_),
                  Sentence("∃") << Name{names_[variable]} << " " << textOf(literals, " ∧ ")));
    if (record)
        record->push_back({variable, std::move(constraint)});
}

Literal ConjunctionSolver::solve(Conjunction conjunction, std::vector<Eliminated>* record)
{
    std::vector<Literal>& literals = conjunction.literals;
    for (;;) {
        if (std::ranges::any_of(literals, &Literal::isFalse))
            return {nullptr, true, {}};
        std::erase_if(literals, std::mem_fn(&Literal::isTrue));
        if (conjunction.hidden.empty())
            break;
        eliminate(cheapestHidden(conjunction, budget_), conjunction, record);
    }
    if (literals.size() <= 1)
        return literals.empty() ? Literal() : literals.front();

    const Tracks tracks = tracksOf(literals);
    std::optional<Relation> excluded = exclusionOf(literals, tracks);
    if (excluded && std::ranges::all_of(literals, &Literal::isNegated)) {
        Literal any = literalOf(std::move(*excluded), textOf(literals, " ∨ ", true));
        any.isNegated = true;
        return any;
    }
    Relation product = productOf(literals, tracks);
    return literalOf(excluded ? subtracted(product, *excluded, budget_) : std::move(product), textOf(literals, " ∧ "));
}

std::optional<std::map<VariableId, Tree>> ConjunctionSolver::satisfy(Conjunction conjunction)
{
    std::vector<Eliminated> record;
    if (solve(std::move(conjunction), &record).isFalse())
        return std::nullopt;
    Terms terms = coding_.system().terms();
    std::map<VariableId, TermId> codes;
    std::map<VariableId, Tree> values;
    for (; !record.empty(); record.pop_back()) {
        auto& [variable, constraint] = record.back();
        for (const VariableId other : without(constraint.tracks, variable))
            constraint = projected(joined(constraint, valueRelation(other, terms.tree(codes.at(other))), budget_),
                                   without(constraint.tracks, other), terms.alphabet(), budget_);
        codes[variable] = termOnTrack(smallestTrees(constraint.automaton, 1, budget_).at(0), 0, terms);
        values[variable] = coding_.decode(terms, codes[variable]);
    }
    return values;
}

} // namespace espalier::rewriting
