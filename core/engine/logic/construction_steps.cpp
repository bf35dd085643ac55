#include "engine/logic/construction_steps.h"

#include "engine/logic/formula_text.h"
#include "engine/trace/counts.h"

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

Sentence methodCaption(const Formula& formula, Subformula at, std::size_t stateCount)
{
    const Definition& definition = formula.definitions[at.definition];
    const Part& part = formula[at];
    const Sentence states = counted::states(stateCount);
    const Sentence text = subformulaPhrase(formula, at);
    if (part.isQuantifier())
        return say(part.connective == Connective::Exists
                       ? "Projecting away %1 and determinising gives %2 for %3."
                       : "Complementing, projecting away %1 and complementing gives %2 for %3.",
                   Name{definition.variables[part.variable]}, states, text);
    if (part.connective == Connective::Not)
        return say("Complementing gives %1 for %2.", states, text);
    if (!part.operands.empty())
        return say("A product gives %1 for %2.", states, text);
    return say(subformulasOf(formula, at).empty() ? "A basic automaton has %1 for %2."
                                                  : "The definition gives %1 for %2.",
               states, text);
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
    observer.begin(say("Each subformula gets a minimal automaton, which reads trees with its free variables marked."),
                   {i18n("Subformula"), i18n("Size"), {i18n("states"), i18n("BDD nodes")}, 1, isLarge});
    std::vector<ShownSubformula> shown;
    for (const Subformula at : order) {
        std::optional<Solver::Glimpse>& glimpse = glimpses[shown.size()];
        Step step;
        step.rules = {formula.ruleOf(at)};
        if (glimpse) {
            step.caption = methodCaption(formula, at, glimpse->stateCount);
            step.counters = {static_cast<double>(glimpse->stateCount), static_cast<double>(glimpse->diagramNodeCount)};
        } else {
            step.caption << say("The automaton of %1 by itself would take long to build, and is left out.",
                                subformulaPhrase(formula, at));
        }
        observer.step(std::move(step));
        shown.push_back({at, shown.size() + 1, glimpse ? std::move(glimpse->automaton) : std::nullopt});
    }
    return shown;
}

} // namespace espalier::logic
