#include "engine/logic/plan.h"

#include <algorithm>

namespace espalier::logic {
namespace {

Test testOf(Relation relation)
{
    static const std::map<Relation, Test> tests{{Relation::Label, Test::Label}, {Relation::Child, Test::Child},
                                                {Relation::Root, Test::Root},   {Relation::Leaf, Test::Leaf},
                                                {Relation::Above, Test::Above}, {Relation::AboveOrAt, Test::AboveOrAt},
                                                {Relation::Equal, Test::Equal}, {Relation::Unequal, Test::Equal},
                                                {Relation::In, Test::In},       {Relation::Subset, Test::Subset}};
    return tests.at(relation);
}

std::vector<std::uint32_t> indicesOf(std::span<const VariableId> variables)
{
    std::vector<std::uint32_t> indices;
    for (const VariableId variable : variables)
        indices.push_back(variable.index());
    return indices;
}

} // namespace

Claim Plan::claimOf(Subformula at, Budget& budget)
{
    if (const auto known = claims_.find(at); known != claims_.end())
        return known->second;
    budget.spend();
    const Subformula outer = std::exchange(current_, at);
    Claim claim = translate(at, budget);
    current_ = outer;
    return claims_.emplace(at, std::move(claim)).first->second;
}

Claim Plan::translate(Subformula at, Budget& budget)
{
    const Definition& definition = formula_.definitions[at.definition];
    const Part& part = formula_[at];
    if (part.isQuantifier()) {
        std::vector<std::uint32_t> block;
        for (; formula_[at].connective == part.connective; at.part = formula_[at].operands[0])
            block.push_back(formula_[at].variable.index());
        const Claim body = claimOf(at, budget);
        return part.connective == Connective::Exists ? exists(block, body, budget) : !exists(block, !body, budget);
    }
    std::vector<Claim> operands;
    operands.reserve(part.operands.size());
    for (const PartId operand : part.operands)
        operands.push_back(claimOf({at.definition, operand}, budget));
    switch (part.connective) {
    case Connective::Atom:
        return translateAtom(definition.atoms[part.atom], budget);
    case Connective::Not:
        return !operands[0];
    case Connective::And:
        return conjunction(operands);
    case Connective::Or:
        std::ranges::transform(operands, operands.begin(), &Claim::operator!);
        return !conjunction(operands);
    case Connective::Implies:
        return !conjunction({operands[0], !operands[1]});
    case Connective::Iff:
        return combine(Task::Sort::Iff, std::move(operands));
    default:
        return constant(part.connective == Connective::True);
    }
}

Claim Plan::translateAtom(const TreeAtom& atom, Budget& budget)
{
    std::vector<std::uint32_t> arguments = indicesOf(atom.arguments);
    if (atom.relation == Relation::Call) {
        // Parameters are the first variables of a definition.
        Claim body = claimOf({atom.callee, formula_.definitions[atom.callee].root()}, budget);
        for (std::uint32_t& variable : body.variables)
            variable = arguments[variable];
        const bool isNegated = std::exchange(body.isNegated, false);
        const Claim call = combine(Task::Sort::Rename, {body});
        return isNegated ? !call : call;
    }
    const Test test = testOf(atom.relation);
    const bool isSwapped = arguments.front() > arguments.back();
    std::ranges::sort(arguments);
    Claim claim;
    if (arguments.size() == 2 && arguments[0] == arguments[1])
        claim = constant(test != Test::Child && test != Test::Above);
    else if (test == Test::Equal && isSet(arguments[0]))
        claim = add({.atom = {Test::SameSet}}, arguments);
    else
        claim = add({.atom = {test, isSwapped && test != Test::Equal, atom.name, atom.childNumber}}, arguments);
    return atom.relation == Relation::Unequal ? !claim : claim;
}

Claim Plan::closure(bool wanted, Budget& budget)
{
    const Claim body = claimOf(formula_.whole(), budget);
    current_ = formula_.whole();
    return exists(indicesOf(formula_.main().freeVariables), wanted ? body : !body, budget);
}

Claim Plan::openClosure(bool wanted, Budget& budget)
{
    return withSingleNodes(opened(formula_.whole(), wanted, budget), formula_.whole(),
                           indicesOf(formula_.main().freeVariables));
}

Claim Plan::opened(Subformula at, bool wanted, Budget& budget)
{
    const Part& part = formula_[at];
    const auto operand = [&](std::size_t index, bool value) {
        return opened({at.definition, part.operands[index]}, value, budget);
    };
    if (part.connective == Connective::Not)
        return operand(0, !wanted);
    if (part.connective == (wanted ? Connective::Exists : Connective::Forall)) {
        const std::uint32_t variable = part.variable.index();
        return withSingleNodes(operand(0, wanted), at, {&variable, 1});
    }
    if (part.connective != Connective::And && part.connective != Connective::Or &&
        part.connective != Connective::Implies)
        return wanted ? claimOf(at, budget) : !claimOf(at, budget);

    const bool needsAll = (part.connective == Connective::And) == wanted;
    std::vector<Claim> operands;
    for (std::size_t index = 0; index < part.operands.size(); ++index) {
        const Claim claim = operand(index, wanted != (part.connective == Connective::Implies && index == 0));
        operands.push_back(needsAll ? claim : !claim);
    }
    current_ = at;
    return needsAll ? conjunction(operands) : !conjunction(operands);
}

Claim Plan::withSingleNodes(Claim claim, Subformula at, std::span<const std::uint32_t> variables)
{
    current_ = at;
    std::vector<Claim> conjuncts{std::move(claim)};
    for (const std::uint32_t variable : variables) {
        if (!isSet(variable) && std::ranges::binary_search(conjuncts[0].variables, variable))
            conjuncts.push_back(add({.atom = {Test::Singleton}}, {variable}));
    }
    return conjunction(conjuncts);
}

bool Plan::isSet(std::uint32_t variable) const
{
    return formula_.definitions[current_.definition].isSet[VariableId(variable)];
}

} // namespace espalier::logic
