#include "engine/logic/plan.h"

#include <algorithm>
#include <set>

namespace espalier::logic {
namespace {

using Variables = std::vector<std::uint32_t>;

bool mentions(const Claim& claim, std::uint32_t variable)
{
    return std::ranges::binary_search(claim.variables, variable);
}

void sortWithoutRepeats(Variables& variables)
{
    std::ranges::sort(variables);
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
}

/// The variables of the conjuncts that mention `variable`.
Variables neighboursOf(std::uint32_t variable, std::span<const Claim> conjuncts, Budget& budget)
{
    Variables neighbours;
    for (const Claim& conjunct : conjuncts) {
        if (mentions(conjunct, variable))
            neighbours.insert(neighbours.end(), conjunct.variables.begin(), conjunct.variables.end());
    }
    budget.spend(conjuncts.size() + neighbours.size());
    sortWithoutRepeats(neighbours);
    return neighbours;
}

} // namespace

Claim Plan::add(Task task, Variables variables)
{
    // Operations on diagrams recurse once for each variable.
    constexpr SizeLimit variableLimit{2000, translatable("variables in one subformula")};
    variableLimit.check(variables.size());
    task.variableCount = variables.size();
    const auto [entry, isNew] = ids_.emplace(std::move(task), tasks_.size());
    if (isNew) {
        tasks_.push_back(&entry->first);
        origins_.push_back(current_);
    }
    return {entry->second, false, std::move(variables)};
}

Claim Plan::constant(bool value)
{
    return {add({}, {}).task, !value};
}

Claim Plan::combine(Task::Sort sort, std::vector<Claim> operands, Variables nodeVariables)
{
    Variables all;
    for (const Claim& operand : operands)
        all.insert(all.end(), operand.variables.begin(), operand.variables.end());
    std::erase(all, hiddenVariable);
    sortWithoutRepeats(all);
    for (Claim& operand : operands) {
        for (std::uint32_t& variable : operand.variables) {
            if (variable != hiddenVariable)
                variable = static_cast<std::uint32_t>(std::ranges::lower_bound(all, variable) - all.begin());
        }
    }
    return add({.sort = sort, .operands = std::move(operands), .nodeVariables = std::move(nodeVariables)},
               std::move(all));
}

std::vector<Claim> Plan::conjunctsOf(const Claim& claim) const
{
    if (claim.isNegated || tasks_[claim.task]->sort != Task::Sort::And)
        return {claim};
    std::vector<Claim> conjuncts = tasks_[claim.task]->operands;
    for (Claim& conjunct : conjuncts) {
        for (std::uint32_t& variable : conjunct.variables)
            variable = claim.variables[variable];
    }
    return conjuncts;
}

Claim Plan::conjunction(const std::vector<Claim>& claims)
{
    std::set<Claim> seen{constant(true)};
    std::vector<Claim> conjuncts;
    for (const Claim& claim : claims) {
        for (Claim& conjunct : conjunctsOf(claim)) {
            if (seen.contains(!conjunct))
                return constant(false);
            if (seen.insert(conjunct).second)
                conjuncts.push_back(std::move(conjunct));
        }
    }
    if (conjuncts.size() < 2)
        return conjuncts.empty() ? constant(true) : conjuncts[0];
    putConnectedFirst(conjuncts);
    return combine(Task::Sort::And, std::move(conjuncts));
}

// Each node variable that is tied to no other doubles a product. Otherwise the author's order stays.
void Plan::putConnectedFirst(std::vector<Claim>& conjuncts) const
{
    constexpr std::size_t mostCandidates = 100;
    std::set<std::uint32_t> met;
    const auto distance = [&](const Claim& claim) {
        bool hasOld = false;
        bool hasNew = false;
        for (const std::uint32_t variable : claim.variables) {
            if (!isSet(variable))
                (met.contains(variable) ? hasOld : hasNew) = true;
        }
        return !hasNew ? 0 : hasOld ? 1 : 2;
    };
    for (std::span rest = conjuncts; !rest.empty(); rest = rest.subspan(1)) {
        if (distance(rest[0]) > 0) {
            const auto nearest =
                std::ranges::min_element(rest.first(std::min(rest.size(), mostCandidates)), {}, distance);
            std::rotate(rest.begin(), nearest, nearest + 1);
        }
        met.insert(rest[0].variables.begin(), rest[0].variables.end());
    }
}

Claim Plan::exists(Variables variables, Claim body, Budget& budget)
{
    budget.spend(1 + variables.size());
    std::erase_if(variables, [&](std::uint32_t variable) { return !mentions(body, variable); });
    if (variables.empty())
        return body;
    if (tasks_[body.task]->sort != Task::Sort::And) {
        for (; !variables.empty(); variables.pop_back())
            body = project(variables.back(), std::move(body));
        return body;
    }
    if (!body.isNegated)
        return existsInConjunction(std::move(variables), conjunctsOf(body), budget);
    std::vector<Claim> cases = conjunctsOf(!body);
    for (Claim& negated : cases)
        negated = !exists(variables, !negated, budget);
    return !conjunction(cases);
}

Claim Plan::existsInConjunction(Variables variables, std::vector<Claim> conjuncts, Budget& budget)
{
    while (!variables.empty()) {
        std::uint32_t chosen = 0;
        std::optional<Variables> together;
        for (const std::uint32_t variable : variables) {
            Variables neighbours = neighboursOf(variable, conjuncts, budget);
            if (!together || neighbours.size() <= together->size()) {
                chosen = variable;
                together = std::move(neighbours);
            }
        }
        std::erase(variables, chosen);
        // What else is said of the same variables, such as that sets are disjoint, keeps the subsets few.
        const auto isTaken = [&](const Claim& conjunct) {
            return mentions(conjunct, chosen) || (isSet(chosen) && !conjunct.variables.empty() &&
                                                  std::ranges::includes(*together, conjunct.variables));
        };
        const auto first = std::ranges::find_if(conjuncts, isTaken);
        if (first == conjuncts.end())
            continue;
        const auto others = std::stable_partition(first, conjuncts.end(), isTaken);
        *first = others - first == 1 ? exists({chosen}, *first, budget) : project(chosen, conjunction({first, others}));
        conjuncts.erase(first + 1, others);
    }
    return conjunction(conjuncts);
}

Claim Plan::project(std::uint32_t variable, Claim body)
{
    if (!mentions(body, variable))
        return body;
    Variables nodes;
    for (std::uint32_t index = 0; index < body.variables.size(); ++index) {
        if (!isSet(body.variables[index]))
            nodes.push_back(index);
    }
    std::ranges::replace(body.variables, variable, hiddenVariable);
    return combine(isSet(variable) ? Task::Sort::SomeSet : Task::Sort::SomeNode, {std::move(body)}, std::move(nodes));
}

} // namespace espalier::logic
