#include "engine/expressions/expression_automaton.h"

#include "engine/expressions/expression_phrases.h"
#include "engine/finite/phrases.h"

namespace espalier {
namespace {

using Sort = Operator::Sort;

class Translator {
public:
    Translator(const Expression& expression, Budget& budget, Observer* observer)
        : expression_(expression), budget_(budget), observer_(observer), automaton_(result_.automaton),
          fillings_(expression.ports().size()), openStates_(expression.ports().size()),
          constantStates_(expression.alphabet().size())
    {
        for (const SymbolId symbol : expression.alphabet().ids())
            automaton_.addSymbol(expression.alphabet()[symbol].name, expression.alphabet()[symbol].arity);
    }

    ExpressionAutomaton translate()
    {
        if (observer_)
            observer_->begin(say("Each subexpression gets a state, and a port is the state of what fills it."), {});
        if (expression_.value())
            path_.push_back({expression_.value()});
        while (!path_.empty())
            advance();
        if (!states_.empty())
            automaton_.markRootState(states_.back());
        if (observer_)
            observer_->conclude(conclusion());
        return std::move(result_);
    }

private:
    struct Frame {
        SubexpressionId id;
        std::size_t operandsDone = 0;
    };

    void advance()
    {
        budget_.spend();
        const auto [id, done] = path_.back();
        const Operator top = expression_.top(id);
        const std::span<const SubexpressionId> operands = expression_.operands(id);
        if (done == operands.size()) {
            path_.pop_back();
            finish(id);
            return;
        }
        ++path_.back().operandsDone;
        path_.push_back({operands[top.sort == Sort::Concatenation ? 1 - done : done]});
        if (top.sort == Sort::Star)
            fill(id, addState(id));
        else if (top.sort == Sort::Concatenation && done == 1)
            fill(id, states_.back());
    }

    /// Lets `state` stand for the port of a star or a concatenation, until that is finished.
    void fill(SubexpressionId id, StateId state)
    {
        const Operator top = expression_.top(id);
        fillings_[top.port].push_back(state);
        if (!isWatching(observer_))
            return;
        Step step = stepAbout(id, state);
        step.caption << say(top.sort == Sort::Star ? "In %1 the port %2 stands for %3, a fresh state for the star."
                                                   : "In %1 the port %2 stands for %3, the state of what fills it.",
                            expressionPhrase(expression_, expression_.operands(id)[0]),
                            portPhrase(expression_, top.port), statePhrase(automaton_, state));
        observer_->step(std::move(step));
    }

    /// Replaces the states of the operands by the state of the subexpression.
    void finish(SubexpressionId id)
    {
        const Operator top = expression_.top(id);
        const std::span<const StateId> last = std::span(states_).last(expression_.operands(id).size());
        const std::vector<StateId> operands(last.begin(), last.end());
        states_.resize(states_.size() - operands.size());
        const std::size_t firstMade = automaton_.ruleCount();
        states_.push_back(build(id, operands));

        const bool isKnownConstant = top.sort == Sort::Symbol && firstMade == automaton_.ruleCount();
        if (top.sort != Sort::Port && !isKnownConstant && isWatching(observer_))
            observer_->step(finishingStep(id, firstMade));
    }

    StateId build(SubexpressionId id, std::span<const StateId> operands)
    {
        const Operator top = expression_.top(id);
        if (top.sort == Sort::Port)
            return stateOfPort(id);
        if (top.sort == Sort::Concatenation) {
            fillings_[top.port].pop_back();
            return operands[1];
        }
        if (top.sort == Sort::Star) {
            std::vector<StateId>& fillings = fillings_[top.port];
            const StateId star = fillings.back();
            fillings.pop_back();
            addSilentRule(operands[0], star);
            if (fillings.empty())
                noteOpen(top.port);
            else
                addSilentRule(fillings.back(), star);
            return star;
        }
        // No rule ever leads into the state of a constant, so all its occurrences can share one.
        const bool isConstant = top.sort == Sort::Symbol && operands.empty();
        if (isConstant && constantStates_[top.symbol])
            return constantStates_[top.symbol];
        const StateId state = addState(id);
        if (isConstant)
            constantStates_[top.symbol] = state;
        if (top.sort == Sort::Symbol) {
            automaton_.addRule({top.symbol, operands, state});
        } else {
            for (const StateId operand : operands)
                addSilentRule(operand, state);
        }
        return state;
    }

    StateId stateOfPort(SubexpressionId id)
    {
        const PortId port = expression_.top(id).port;
        if (!fillings_[port].empty())
            return fillings_[port].back();
        noteOpen(port);
        if (openStates_[port].state)
            return openStates_[port].state;
        const StateId state = openStates_[port].state = addState(id);
        if (isWatching(observer_)) {
            Step step = stepAbout(id, state);
            step.caption << say("Nothing fills %1 here, so no tree reaches its state %2.",
                                portPhrase(expression_, port), statePhrase(automaton_, state));
            observer_->step(std::move(step));
        }
        return state;
    }

    void noteOpen(PortId port)
    {
        if (!std::exchange(openStates_[port].isNoted, true))
            result_.openPorts.push_back(port);
    }

    StateId addState(SubexpressionId source)
    {
        result_.sources.push_back(source);
        return automaton_.addState("q" + std::to_string(result_.sources.size()));
    }

    void addSilentRule(StateId from, StateId to)
    {
        if (from != to)
            automaton_.addRule({{}, std::span(&from, 1), to});
    }

    static Step stepAbout(SubexpressionId id, StateId state)
    {
        return {.rules = {asRule(id)}, .produced = {{{}, state, Side::Product}}};
    }

    Step finishingStep(SubexpressionId id, std::size_t firstMade) const
    {
        Step step = stepAbout(id, states_.back());
        for (std::size_t index = firstMade; index < automaton_.ruleCount(); ++index)
            step.madeRules.emplace_back(index);
        step.caption << say("%1 has the state %2", expressionPhrase(expression_, id),
                            statePhrase(automaton_, states_.back()));
        if (!step.madeRules.empty())
            step.caption = say("%1, by %2", step.caption, rulesPhrase(automaton_, step.madeRules));
        step.caption =
            say(expression_.top(id).sort == Sort::Empty ? "%1, which no tree reaches." : "%1.", step.caption);
        return step;
    }

    Step conclusion() const
    {
        if (states_.empty())
            return {.caption = say("The expression has no value, so the automaton has no state.")};
        return {.caption =
                    say("The state of the whole expression, %1, is final.", statePhrase(automaton_, states_.back())),
                .used = {{{}, states_.back(), Side::Product}}};
    }

    struct OpenPort {
        /// A state without rules.
        StateId state;
        bool isNoted = false;
    };

    const Expression& expression_;
    Budget& budget_;
    Observer* observer_;
    ExpressionAutomaton result_;
    FiniteAutomaton& automaton_;
    std::vector<Frame> path_;
    /// The states of the finished subexpressions whose parents are on the path.
    std::vector<StateId> states_;
    /// For each port, the states that the stars and concatenations on the path give it; the innermost is last.
    IdVector<PortId, std::vector<StateId>> fillings_;
    IdVector<PortId, OpenPort> openStates_;
    IdVector<SymbolId, StateId> constantStates_;
};

} // namespace

ExpressionAutomaton automatonOfExpression(const Expression& expression, Budget& budget, Observer* observer)
{
    return Translator(expression, budget, observer).translate();
}

} // namespace espalier
