#include "tests/reference/formulas.h"

#include <algorithm>
#include <array>
#include <bit>

namespace espalier::reference {
namespace {

using namespace logic;

NodeId nodeOf(std::uint32_t mark)
{
    return NodeId(static_cast<std::size_t>(std::countr_zero(mark)));
}

bool isAbove(const Tree& tree, NodeId upper, NodeId lower)
{
    return std::ranges::any_of(tree.children(upper),
                               [&](NodeId child) { return child == lower || isAbove(tree, child, lower); });
}

bool isAtomTrue(const Formula& formula, const TreeAtom& atom, const Tree& tree, const Marks& marks)
{
    if (atom.relation == Relation::Call) {
        const Definition& callee = formula.definitions[atom.callee];
        Marks passed(callee.variables.size());
        for (std::size_t index = 0; index < atom.arguments.size(); ++index)
            passed[callee.freeVariables[index].index()] = marks[atom.arguments[index].index()];
        return isTrue(formula, {atom.callee, callee.root()}, tree, passed);
    }
    const std::uint32_t first = marks[atom.arguments.front().index()];
    const std::uint32_t last = marks[atom.arguments.back().index()];
    switch (atom.relation) {
    case Relation::Label:
        return tree.name(nodeOf(first)) == atom.name;
    case Relation::Child:
        for (std::size_t number = 0; const NodeId child : tree.children(nodeOf(first))) {
            if (child == nodeOf(last))
                return atom.childNumber.value_or(number) == number;
            ++number;
        }
        return false;
    case Relation::Root:
        return nodeOf(first) == tree.root();
    case Relation::Leaf:
        return tree.children(nodeOf(first)).empty();
    case Relation::Above:
    case Relation::AboveOrAt:
        return first == last ? atom.relation == Relation::AboveOrAt : isAbove(tree, nodeOf(first), nodeOf(last));
    case Relation::Equal:
    case Relation::Unequal:
        return (first == last) == (atom.relation == Relation::Equal);
    default:
        return (first & ~last) == 0;
    }
}

bool someValuesGive(bool value, const Formula& formula, Subformula at, std::span<const VariableId> variables,
                    const Tree& tree, Marks marks)
{
    if (variables.empty())
        return isTrue(formula, at, tree, marks) == value;
    const bool isSet = formula.definitions[at.definition].isSet[variables[0]];
    for (std::uint32_t mark = isSet ? 0 : 1; mark < 1U << tree.nodeCount(); mark = isSet ? mark + 1 : 2 * mark) {
        marks[variables[0].index()] = mark;
        if (someValuesGive(value, formula, at, variables.subspan(1), tree, marks))
            return true;
    }
    return false;
}

class FormulaDice {
public:
    explicit FormulaDice(std::mt19937& random) : random_(random) {}

    std::string block()
    {
        constexpr std::array alphabets{"a/0 b/0 g/1 f/2", "a/0 f/2 g/2 b/2", "a/0 b/0 f/1 g/1",
                                       "a/0 a/1 a/2 b/0 f/3 g/0", "a/0 b/0 f/0 g/0"};
        std::string text = "formula F {\n alphabet: " + std::string(alphabets[below(random_, 9) / 2]) + "\n";
        if (below(random_, 3) == 0) {
            text += " define p(x, y, X): " + formula(2, {{"x", "y"}, {"X"}}) + "\n";
            canCall_ = true;
        }
        Scope free;
        if (below(random_, 4) == 0)
            free = {{"u"}, {"U"}};
        return text + " holds: " + formula(3 + below(random_, 4), free) + "\n}\n";
    }

private:
    struct Scope {
        std::vector<std::string> nodes;
        std::vector<std::string> sets;
    };

    std::string any(const std::vector<std::string>& names) { return names[below(random_, names.size())]; }

    std::string formula(std::size_t depth, Scope scope)
    {
        const std::size_t roll = below(random_, 10);
        if (scope.nodes.empty() || (depth > 0 && roll < 4 && scope.nodes.size() < 4)) {
            const bool isSet = scope.sets.size() < 2 && below(random_, 3) == 0;
            const std::string name = isSet ? any({"X", "Y", "Z"}) : any({"x", "y", "z", "w", "v"});
            (isSet ? scope.sets : scope.nodes).push_back(name);
            const std::string quantifier = any({"exists ", "forall "}) + name + ". ";
            return "(" + quantifier + formula(depth - std::min<std::size_t>(depth, 1), scope) + ")";
        }
        if (depth == 0)
            return atom(scope);
        if (roll == 4)
            return "!" + formula(depth - 1, scope);
        std::string text = "(" + formula(depth - 1, scope);
        text += any({" & ", " & ", " | ", " -> ", " <-> "});
        return text + formula(depth / 2, scope) + ")";
    }

    std::string atom(const Scope& scope)
    {
        const std::string x = any(scope.nodes);
        std::string y = any(scope.nodes);
        y = x == y ? any(scope.nodes) : y;
        const std::string label = any({"a", "b", "f", "g"});
        std::vector<std::string> atoms{"label(" + x + ", " + label + ")", "label(" + y + ", " + label + ")"};
        atoms.push_back(any({"root(" + x + ")", "leaf(" + x + ")", "leaf(" + y + ")", "true"}));
        atoms.push_back("child(" + x + ", " + y + any({")", ")", ", 0)", ", 1)", ", 2)"}));
        atoms.push_back(x + any({" < ", " < ", " <= ", " = ", " != "}) + y);
        if (!scope.sets.empty()) {
            const std::string set = any(scope.sets);
            const std::string relation = any({" subset ", " = ", " != "});
            atoms.insert(atoms.end(), {x + " in " + set, y + " in " + set, set + relation + any(scope.sets)});
            if (canCall_)
                atoms.insert(atoms.end(), 3, "p(" + x + ", " + y + ", " + set + ")");
        }
        return any(atoms);
    }

    std::mt19937& random_;
    bool canCall_ = false;
};

} // namespace

bool isTrue(const Formula& formula, Subformula at, const Tree& tree, Marks marks)
{
    const Part& part = formula[at];
    const auto holds = [&](PartId operand) { return isTrue(formula, {at.definition, operand}, tree, marks); };
    switch (part.connective) {
    case Connective::Atom:
        return isAtomTrue(formula, formula.definitions[at.definition].atoms[part.atom], tree, marks);
    case Connective::Not:
        return !holds(part.operands[0]);
    case Connective::And:
        return std::ranges::all_of(part.operands, holds);
    case Connective::Or:
        return std::ranges::any_of(part.operands, holds);
    case Connective::Implies:
        return !holds(part.operands[0]) || holds(part.operands[1]);
    case Connective::Iff:
        return holds(part.operands[0]) == holds(part.operands[1]);
    case Connective::Exists:
    case Connective::Forall: {
        const bool wanted = part.connective == Connective::Exists;
        return someValuesGive(wanted, formula, {at.definition, part.operands[0]}, {&part.variable, 1}, tree,
                              std::move(marks)) == wanted;
    }
    default:
        return part.connective == Connective::True;
    }
}

bool canBe(bool value, const Formula& formula, const Tree& tree)
{
    return someValuesGive(value, formula, formula.whole(), formula.main().freeVariables, tree,
                          Marks(formula.main().variables.size()));
}

std::string randomFormulaText(std::mt19937& random)
{
    return FormulaDice(random).block();
}

} // namespace espalier::reference
