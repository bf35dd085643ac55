#include "engine/logic/explanation.h"

#include "engine/logic/formula_text.h"
#include "engine/logic/value_phrases.h"

namespace espalier::logic {
namespace {

class Explanation {
public:
    Explanation(Solver& solver, const Tree& tree, Budget& budget, Observer& observer)
        : solver_(solver), formula_(solver.formula()), tree_(tree), ancestry_(tree), budget_(budget),
          observer_(observer)
    {
    }

    Sentence run(bool value)
    {
        const Definition& main = formula_.main();
        try {
            const Values none(main.variables.size());
            if (main.freeVariables.empty())
                explain(formula_.whole(), value, none);
            else
                choose(formula_.whole(), formula_.whole(), value, none, main.freeVariables);
        } catch (const AllowanceUsedUp&) {
            observer_.step({say("Finding the remaining witnesses would take long, so they are not shown.")});
        }
        return std::move(firstWitnesses_);
    }

private:
    /// Steps and evaluations, each of which may read the whole tree.
    static constexpr std::size_t mostSteps = 60;
    static constexpr std::size_t mostNodesRead = 3'000'000;

    std::optional<Values> solve(Subformula at, bool wanted, const Values& values, std::span<const VariableId> unknowns)
    {
        nodesRead_ += tree_.nodeCount();
        if (nodesRead_ > mostNodesRead)
            throw AllowanceUsedUp();
        return solver_.solve(at, wanted, values, unknowns, tree_, budget_);
    }

    void explain(Subformula at, bool value, const Values& values)
    {
        if (stepCount_ >= mostSteps)
            return;
        const Part& part = formula_[at];
        const auto operand = [&](std::size_t index) { return Subformula{at.definition, part.operands[index]}; };
        if (part.isQuantifier()) {
            explainQuantifier(at, value, values);
        } else if (part.operands.empty()) {
            explainAtom(at, value, values);
        } else if (part.connective == Connective::Not) {
            explain(operand(0), !value, values);
        } else if (part.connective == Connective::Iff) {
            const bool left = solve(operand(0), true, values, {}).has_value();
            explain(operand(0), left, values);
            explain(operand(1), left == value, values);
        } else {
            const bool needsAll = (part.connective == Connective::And) == value;
            for (std::size_t index = 0; index < part.operands.size(); ++index) {
                const bool wanted = value != (part.connective == Connective::Implies && index == 0);
                const bool suffices =
                    !needsAll && (index + 1 == part.operands.size() || solve(operand(index), wanted, values, {}));
                if (needsAll || suffices)
                    explain(operand(index), wanted, values);
                if (suffices)
                    break;
            }
        }
    }

    void explainQuantifier(Subformula at, bool value, const Values& values)
    {
        const Definition& definition = formula_.definitions[at.definition];
        const Connective quantifier = formula_[at].connective;
        const bool hasWitness = (quantifier == Connective::Exists) == value;
        // Sets are found together, and nodes one by one, which takes fewer states.
        std::vector<VariableId> block;
        Subformula body = at;
        do {
            block.push_back(formula_[body].variable);
            body.part = formula_[body].operands[0];
        } while (formula_[body].connective == quantifier &&
                 (!hasWitness || (definition.isSet[block[0]] && definition.isSet[formula_[body].variable])));
        if (hasWitness) {
            choose(at, body, value, values, block);
            return;
        }
        const Sentence variables =
            Sentence().list(block, 4, [&](VariableId variable) { return Name{definition.variables[variable]}; });
        report(at, say(value ? "Every choice of %1 makes %2 true." : "No choice of %1 makes %2 true.", variables,
                       subformulaPhrase(formula_, body)));
    }

    void choose(Subformula at, Subformula body, bool value, const Values& values, std::span<const VariableId> variables)
    {
        const Definition& definition = formula_.definitions[at.definition];
        const std::optional<Values> found = solve(body, value, values, variables);
        for (const VariableId variable : variables)
            remarkOn(overlay_, definition.variables[variable], *found.value()[variable.index()], groupCount_++);
        const Sentence chosen = valuesPhrase(definition, variables, *found, ancestry_);
        if (stepCount_ == leadingChoices_ && leadingChoices_ < 4)
            firstWitnesses_ << (leadingChoices_++ > 0 ? ", " : "") << chosen;
        report(at, say(value ? "Choosing %1 makes %2 true." : "Choosing %1 makes %2 false.", chosen,
                       subformulaPhrase(formula_, body)));
        explain(body, value, *found);
    }

    void explainAtom(Subformula at, bool value, const Values& values)
    {
        const Definition& definition = formula_.definitions[at.definition];
        if (formula_[at].connective != Connective::Atom)
            return;
        const TreeAtom& atom = definition.atoms[formula_[at].atom];
        std::vector<Fact> used;
        const Sentence text = subformulaPhrase(formula_, at);
        Sentence caption = atom.arguments.empty() ? say(value ? "%1 is true." : "%1 is false.", text)
                                                  : say(value ? "%1 is true for %2." : "%1 is false for %2.", text,
                                                        valuesPhrase(definition, atom.arguments, values, ancestry_));
        for (const VariableId argument : atom.arguments) {
            if (!definition.isSet[argument])
                used.push_back({values[argument.index()]->at(0), {}});
        }
        report(at, std::move(caption), std::move(used));
        if (atom.relation != Relation::Call)
            return;
        const Definition& callee = formula_.definitions[atom.callee];
        Values passed(callee.variables.size());
        for (std::size_t index = 0; index < atom.arguments.size(); ++index)
            passed[index] = values[atom.arguments[index].index()];
        explain({atom.callee, callee.root()}, value, passed);
    }

    void report(Subformula at, Sentence caption, std::vector<Fact> used = {})
    {
        Step step;
        step.caption = std::move(caption);
        step.rules = {formula_.ruleOf(at)};
        step.used = std::move(used);
        if (std::exchange(shownRemarks_, overlay_.remarks.size()) != overlay_.remarks.size())
            step.overlay = std::make_shared<Overlay>(overlay_);
        observer_.step(std::move(step));
        ++stepCount_;
    }

    Solver& solver_;
    const Formula& formula_;
    const Tree& tree_;
    Ancestry ancestry_;
    Budget& budget_;
    Observer& observer_;
    Overlay overlay_;
    std::size_t shownRemarks_ = 0;
    std::size_t groupCount_ = 0;
    std::size_t stepCount_ = 0;
    std::size_t nodesRead_ = 0;
    std::size_t leadingChoices_ = 0;
    Sentence firstWitnesses_;
};

} // namespace

Sentence explainValue(Solver& solver, const Tree& tree, bool value, Budget& budget, Observer& observer)
{
    return Explanation(solver, tree, budget, observer).run(value);
}

} // namespace espalier::logic
