#include "engine/expressions/expression_automaton.h"
#include "engine/expressions/expression_phrases.h"
#include "engine/expressions/state_elimination.h"
#include "tests/reference/expressions.h"

#include <QTest>

using namespace espalier;

class ExpressionTest : public QObject {
    Q_OBJECT

    /// g(g(...(a))) with a state for each level.
    static FiniteAutomaton chain(std::size_t length)
    {
        FiniteAutomaton automaton;
        StateId state = automaton.addState("0");
        automaton.addRule({automaton.addSymbol("a", 0), {}, state});
        for (std::size_t level = 1; level <= length; ++level) {
            const StateId child = std::exchange(state, automaton.addState(std::to_string(level)));
            automaton.addRule({automaton.addSymbol("g", 1), std::span(&child, 1), state});
        }
        automaton.markRootState(state);
        return automaton;
    }

private slots:
    void automataHaveTheDenotedTrees()
    {
        std::size_t emptyCount = 0;
        for (unsigned seed = 0; seed < 400; ++seed) {
            std::mt19937 random(seed);
            const Expression expression = reference::randomExpression(random);
            const std::set<std::string> trees = reference::denotedTrees(expression, 5);
            emptyCount += trees.empty() ? 1 : 0;
            Budget budget;
            Trace trace;
            const FiniteAutomaton automaton =
                automatonOfExpression(expression, budget, seed % 2 == 0 ? &trace : nullptr).automaton;
            QVERIFY2(reference::acceptedTrees(automaton, 5) == trees,
                     expressionPhrase(expression, expression.value(), SIZE_MAX).plainText().c_str());
        }
        QVERIFY(emptyCount > 20 && emptyCount < 200);
    }

    void eliminationKeepsTheLanguage()
    {
        for (unsigned seed = 0; seed < 400; ++seed) {
            std::mt19937 random(seed);
            const FiniteAutomaton automaton = reference::randomAutomaton(random);
            Budget budget;
            Trace trace;
            const Expression made =
                expressionOfAutomaton(automaton, budget, seed % 2 == 0 ? &trace : nullptr).expression;
            const ExpressionAutomaton back = automatonOfExpression(made, budget);
            const QByteArray where = "seed " + QByteArray::number(seed);
            QVERIFY2(reference::denotedTrees(made, 4) == reference::acceptedTrees(automaton, 4), where);
            QVERIFY2(reference::acceptedTrees(back.automaton, 6) == reference::acceptedTrees(automaton, 6), where);
            QVERIFY2(back.openPorts.empty(), where);
        }
    }

    void statesUsedOnceNeedNoPort()
    {
        Budget budget;
        const Expression made = expressionOfAutomaton(chain(3), budget).expression;
        QCOMPARE(expressionPhrase(made, made.value()).plainText(), "g(g(g(a)))");
    }

    void longChainsNeedNoRecursion()
    {
        Budget budget;
        const Expression made = expressionOfAutomaton(chain(30'000), budget).expression;
        QCOMPARE(made.size(made.value()), 30'001U);
        QCOMPARE(automatonOfExpression(made, budget).automaton.ruleCount(), 30'001U);
    }

    void anExponentialExpressionStopsAtTheLimit()
    {
        // Every step of a complete graph has a symbol of its own.
        FiniteAutomaton automaton = chain(30);
        for (const StateId from : automaton.states().ids()) {
            for (const StateId to : automaton.states().ids()) {
                const SymbolId symbol = automaton.addSymbol("h" + std::to_string(automaton.ruleCount()), 1);
                automaton.addRule({symbol, std::span(&from, 1), to});
            }
        }
        Budget budget;
        QVERIFY_THROWS_EXCEPTION(BudgetExceeded, expressionOfAutomaton(automaton, budget));
    }
};

QTEST_APPLESS_MAIN(ExpressionTest)
#include "expression_test.moc"
