#include "engine/logic/construction_steps.h"

#include "engine/logic/formula_text.h"

#include <algorithm>
#include <set>

namespace espalier::logic {
namespace {

std::vector<Subformula> subformulasOf(const Formula& formula, Subformula at)
{
    const Part& part = formula[at];
    std::vector<Subformula> below;
    below.reserve(part.operands.size());
    for (const PartId operand : part.operands)
        below.push_back({at.definition, operand});
    if (part.connective == Connective::Atom) {
        if (const TreeAtom& atom = formula.definitions[at.definition].atoms[part.atom]; atom.relation == Relation::Call)
            below.push_back({atom.callee, formula.definitions[atom.callee].root()});
    }
    return below;
}

std::set<Subformula> outermostSubformulas(const Formula& formula)
{
    constexpr std::size_t most = 300;
    std::vector<Subformula> queue{formula.whole()};
    std::set<Subformula> chosen{formula.whole()};
    for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const Subformula below : subformulasOf(formula, queue[next])) {
            if (chosen.size() < most && chosen.insert(below).second)
                queue.push_back(below);
        }
    }
    return chosen;
}

void appendInnermostFirst(const Formula& formula, Subformula at, std::set<Subformula>& left,
                          std::vector<Subformula>& order)
{
    if (left.erase(at) == 0)
        return;
    for (const Subformula below : subformulasOf(formula, at))
        appendInnermostFirst(formula, below, left, order);
    order.push_back(at);
}

Sentence methodOf(const Formula& formula, Subformula at)
{
    const Definition& definition = formula.definitions[at.definition];
    const Part& part = formula[at];
    if (part.isQuantifier())
        return Sentence(part.connective == Connective::Exists ? "Projecting away " : "Complementing, projecting away ")
               << Name{definition.variables[part.variable]}
               << (part.connective == Connective::Exists ? " and determinising gives " : " and complementing gives ");
    if (part.connective == Connective::Not)
        return Sentence("Complementing gives ");
    if (!part.operands.empty())
        return Sentence("A product gives ");
    return Sentence(subformulasOf(formula, at).empty() ? "A basic automaton has " : "The definition gives ");
}

} // namespace

std::vector<ShownSubformula> traceSubformulas(Solver& solver, Budget& budget, Observer& observer)
{
    const Formula& formula = solver.formula();
    std::set<Subformula> left = outermostSubformulas(formula);
    std::vector<Subformula> order;
    appendInnermostFirst(formula, formula.whole(), left, order);

    constexpr std::size_t mostOnLinearScale = 200;
    bool isLarge = false;
    std::vector<std::optional<Solver::Glimpse>> glimpses;
    for (const Subformula at : order) {
        const auto& glimpse = glimpses.emplace_back(solver.glimpse(at, budget));
        isLarge = isLarge || (glimpse && std::max(glimpse->stateCount, glimpse->diagramNodeCount) > mostOnLinearScale);
    }
    observer.begin(
        Sentence("Each subformula gets a minimal automaton, which reads trees with its free variables marked."),
        {"Subformula", "Size", {"states", "BDD nodes"}, 1, isLarge});
    std::vector<ShownSubformula> shown;
    for (const Subformula at : order) {
        std::optional<Solver::Glimpse>& glimpse = glimpses[shown.size()];
        Step step;
        step.rules = {formula.ruleOf(at)};
        if (glimpse) {
            step.caption << methodOf(formula, at) << countPhrase(glimpse->stateCount, "state") << " for "
                         << subformulaPhrase(formula, at) << ".";
            step.counters = {static_cast<double>(glimpse->stateCount), static_cast<double>(glimpse->diagramNodeCount)};
        } else {
            step.caption << "The automaton of " << subformulaPhrase(formula, at)
                         << " by itself would take long to build, and is left out.";
        }
        observer.step(std::move(step));
        shown.push_back({at, shown.size() + 1, glimpse ? std::move(glimpse->automaton) : std::nullopt});
    }
    return shown;
}

} // namespace espalier::logic
