#include "engine/expressions/state_elimination.h"

#include "engine/expressions/equation_system.h"
#include "engine/expressions/expression_phrases.h"
#include "engine/finite/phrases.h"
#include "engine/finite/plain_rules.h"

#include <algorithm>

namespace espalier {
namespace {

/// What a step needs to know of one elimination.
struct Elimination {
    StateId state;
    SubexpressionId solution;
    std::vector<StateId> users;
    /// After it: the number of subexpressions in the pool, and of operators in the system.
    std::size_t poolSize = 0;
    std::uint64_t systemSize = 0;
};

class Eliminator {
public:
    Eliminator(const FiniteAutomaton& automaton, Budget& budget)
        : automaton_(automaton), algebra_(pool_, budget),
          equations_(equationsOf(spellOutOtherwise(automaton, automaton.direction(), budget), algebra_, budget)),
          system_(equations_, pool_, budget)
    {
        pool_.addSymbols(automaton.alphabet());
        for (const StateId state : automaton.states().ids())
            pool_.addPort(automaton.states()[state]);
    }

    MadeExpression eliminateAll(Observer* observer)
    {
        while (const StateId state = system_.cheapest())
            eliminate(state);
        pool_.setValue(algebra_.merged(system_.side(system_.goal())).expression);
        MadeExpression made = extractValue();
        if (nestingDepths(made.expression).back() > deepestExpressionNesting)
            throw BudgetExceeded(
                i18n("the expression would nest more than %1 brackets deep", deepestExpressionNesting));
        if (observer)
            report(*observer);
        return made;
    }

private:
    void eliminate(StateId state)
    {
        const RightSide solution = algebra_.solve(portOf(state), system_.take(state));
        std::vector<StateId> users(system_.users(state).begin(), system_.users(state).end());
        for (const StateId user : users)
            system_.put(user, algebra_.substitute(system_.take(user), portOf(state), solution));
        const SubexpressionId whole = algebra_.merged(solution).expression;
        eliminations_.push_back({state, whole, std::move(users), pool_.subexpressionCount(), system_.size()});
    }

    /// Copies the value out of the pool, without what only served on the way.
    MadeExpression extractValue()
    {
        MadeExpression made;
        made.expression.addSymbols(pool_.alphabet());
        copies_.resize(pool_.subexpressionCount());
        for (const SubexpressionId id : postOrder(pool_, pool_.value())) {
            Operator top = pool_.top(id);
            if (top.port)
                top.port = made.expression.addPort(pool_.ports()[top.port]);
            std::vector<SubexpressionId> operands;
            for (const SubexpressionId operand : pool_.operands(id))
                operands.push_back(copies_[operand]);
            copies_[id] = made.expression.add(top, operands);
        }
        made.expression.setValue(copies_[pool_.value()]);
        made.sources.resize(made.expression.subexpressionCount());
        for (const Elimination& elimination : eliminations_) {
            if (const SubexpressionId copy = copies_[elimination.solution])
                made.sources[copy].push_back(elimination.state);
        }
        return made;
    }

    /// Lets `step` make the parts of the value among the pool's subexpressions from `begin` to `end`.
    void reveal(Step& step, std::size_t begin, std::size_t end) const
    {
        for (std::size_t index = begin; index < end; ++index) {
            if (const SubexpressionId copy = copies_[SubexpressionId(index)]) {
                step.madeRules.push_back(asRule(copy));
                step.produced.push_back({{}, asState(copy), Side::Product});
            }
        }
    }

    Step stepOf(const Elimination& elimination) const
    {
        Step step;
        step.rules = equations_.rules[elimination.state];
        std::erase_if(step.rules, [&](RuleId rule) { return rule.index() >= automaton_.ruleCount(); });
        std::vector<StateId> users = elimination.users;
        const bool isInGoal = std::erase(users, system_.goal()) > 0;
        for (const StateId user : users)
            step.used.push_back({{}, user});
        step.produced.push_back({{}, elimination.state});
        step.counters = {static_cast<double>(elimination.systemSize)};
        Sentence places = users.empty() ? say("the result")
                                        : say(plural(users.size(), "the equation of %1", "the equations of %1"),
                                              setPhrase(automaton_, users));
        if (!users.empty() && isInGoal)
            places = say("%1 and the result", places);
        step.caption =
            say("Eliminating %1 puts %2 for %3 into %4.", statePhrase(automaton_, elimination.state),
                expressionPhrase(pool_, elimination.solution), portPhrase(pool_, portOf(elimination.state)), places);
        return step;
    }

    void report(Observer& observer) const
    {
        observer.begin(say("Each state gets a port and an equation from its rules, and is then eliminated."),
                       {i18n("states eliminated"), i18n("operators"), {i18n("in all equations")}, 1});
        Step dropped;
        std::vector<StateId> useless;
        for (const StateId state : automaton_.states().ids()) {
            if (equations_.sides[state].empty()) {
                useless.push_back(state);
                dropped.failed.push_back({{}, state});
            }
        }
        dropped.caption << say("No accepting run has %1, which needs no equation.", setPhrase(automaton_, useless));
        if (!useless.empty())
            observer.step(std::move(dropped));

        std::size_t revealed = 0;
        for (const Elimination& elimination : eliminations_) {
            if (!observer.wantsSteps())
                break;
            Step step = stepOf(elimination);
            reveal(step, std::exchange(revealed, elimination.poolSize), elimination.poolSize);
            observer.step(std::move(step));
        }
        Step last;
        reveal(last, revealed, copies_.size());
        last.caption << say("The expression is %1.", expressionPhrase(pool_, pool_.value()));
        observer.conclude(std::move(last));
    }

    const FiniteAutomaton& automaton_;
    Expression pool_;
    EquationAlgebra algebra_;
    const StateEquations equations_;
    EquationSystem system_;
    std::vector<Elimination> eliminations_;
    /// From the pool to the result; none for what the value does not use.
    IdVector<SubexpressionId, SubexpressionId> copies_;
};

} // namespace

MadeExpression expressionOfAutomaton(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    return Eliminator(automaton, budget).eliminateAll(observer);
}

} // namespace espalier
