#include "engine/grammars/automaton_grammar.h"
#include "engine/grammars/derivation.h"
#include "engine/grammars/fixpoints.h"
#include "engine/grammars/grammar_automaton.h"
#include "engine/grammars/normalisation.h"
#include "engine/grammars/reduction.h"
#include "engine/grammars/steered_derivation.h"
#include "engine/grammars/yield.h"
#include "tests/reference/grammars.h"

#include <QTest>

using namespace espalier;

class GrammarTest : public QObject {
    Q_OBJECT

    static constexpr std::size_t mostNodes = 6;

    template <class Check> static void forEachSeed(const Check& check)
    {
        for (unsigned seed = 0; seed < 300 && !QTest::currentTestFailed(); ++seed) {
            std::mt19937 random(seed);
            Budget budget;
            check(random, budget);
            if (QTest::currentTestFailed())
                qWarning("seed %u", seed);
        }
    }

    static bool isReduced(const Grammar& grammar, Budget& budget)
    {
        return missingFrom(findProductive(grammar, budget)).empty() &&
               missingFrom(findReachable(grammar, budget)).empty();
    }

private slots:
    void constructionsKeepTheLanguage()
    {
        forEachSeed([](std::mt19937& random, Budget& budget) {
            const Grammar grammar = reference::randomGrammar(random);
            const std::set<std::string> trees = reference::derivedTrees(grammar, mostNodes);
            for (const Direction direction : {Direction::BottomUp, Direction::TopDown})
                QCOMPARE(reference::acceptedTrees(automatonOfGrammar(grammar, direction, budget).automaton, mostNodes),
                         trees);
            const bool isEmpty = !isOver(grammar.start(), findProductive(grammar, budget));
            QVERIFY(!isEmpty || trees.empty());
            const Grammar reduced = reduceGrammar(grammar, budget).grammar;
            const Grammar normal = normaliseGrammar(grammar, budget).grammar;
            for (const Grammar& made : {reduced, normal}) {
                QCOMPARE(reference::derivedTrees(made, mostNodes), trees);
                QCOMPARE(made.alphabet().size(), grammar.alphabet().size());
                QVERIFY(isEmpty ? made.ruleCount() == 0 : isReduced(made, budget));
            }
            QVERIFY(hasNormalRules(normal));
        });
    }

    void fixpointsAgreeWithTheirDefinitions()
    {
        forEachSeed([](std::mt19937& random, Budget& budget) {
            const Grammar grammar = reference::randomGrammar(random);
            NonterminalSet productive(grammar.nonterminalCount(), false);
            NonterminalSet reachable = productive;
            for (const StateId nonterminal : nonterminalsIn(grammar.start()))
                reachable[nonterminal] = true;
            for (std::size_t round = 0; round < grammar.nonterminalCount(); ++round) {
                for (const RuleId id : grammar.ruleIds()) {
                    const Production& rule = grammar.rule(id);
                    productive[rule.left] = productive[rule.left] || isOver(rule.right, productive);
                    for (const StateId nonterminal : nonterminalsIn(rule.right))
                        reachable[nonterminal] = reachable[nonterminal] || reachable[rule.left];
                }
            }
            QVERIFY(findProductive(grammar, budget) == productive);
            QVERIFY(findReachable(grammar, budget) == reachable);
        });
    }

    void derivationsEndInTheTreeAndCanBeSteeredTheSameWay()
    {
        const std::vector<Tree> candidates = reference::allTrees(reference::smallAlphabet(), 5);
        forEachSeed([&](std::mt19937& random, Budget& budget) {
            const Grammar grammar = reference::randomGrammar(random);
            const std::set<std::string> trees = reference::derivedTrees(grammar, 5);
            for (const Tree& tree : candidates) {
                Trace trace;
                const bool exists = trees.contains(reference::spelling(tree));
                QCOMPARE(deriveTree(grammar, tree, budget).exists, exists);
                QCOMPARE(deriveTree(grammar, tree, budget, &trace).exists, exists);
                if (!exists) {
                    QCOMPARE(trace.steps().back().failed.size(), 1U);
                    continue;
                }
                std::vector<std::size_t> picks;
                for (const Step& step : std::span(trace.steps()).subspan(2, trace.steps().size() - 3)) {
                    const std::vector<Choice> choices = steerDerivation(grammar, picks, budget).choices;
                    picks.push_back(std::ranges::find(choices, step.rules.at(0), &Choice::rule) - choices.begin());
                }
                const SteeredDerivation steered = steerDerivation(grammar, picks, budget);
                QVERIFY(steered.tree && steered.choices.empty());
                QCOMPARE(steered.stepsBeforePick.size(), picks.size());
                QCOMPARE(reference::spelling(*steered.tree), reference::spelling(tree));
                QCOMPARE(reference::spelling(*trace.steps().rbegin()[1].tree), reference::spelling(tree));
            }
        });
    }

    void automataGiveGrammarsOfTheirTreesAndYields()
    {
        forEachSeed([](std::mt19937& random, Budget& budget) {
            const FiniteAutomaton automaton = reference::randomAutomaton(random);
            const Grammar ofTrees = grammarOfAutomaton(automaton, Notation::Trees, budget).grammar;
            QCOMPARE(reference::derivedTrees(ofTrees, 5), reference::acceptedTrees(automaton, 5));
            const Grammar ofYields = grammarOfAutomaton(automaton, Notation::Words, budget).grammar;
            const std::set<std::string> words = reference::shortYields(ofYields, 4);
            QCOMPARE(words, reference::shortYields(ofTrees, 4));
            for (const Tree& tree : reference::allTrees(automaton.alphabet(), 5)) {
                std::string word = yieldOf(tree, budget).plainText();
                std::erase(word, ' ');
                QVERIFY(words.contains(word) || !reference::accepts(automaton, tree));
            }
        });
    }

    void yieldSkipsTheEmptyWord()
    {
        Tree tree;
        tree.add("S", std::vector{tree.add("l"), tree.add(emptyWord), tree.add("r")});
        Budget budget;
        Trace trace;
        QCOMPARE(yieldOf(tree, budget, &trace).plainText(), "l r");
        for (std::size_t leaf = 0; leaf < 3; ++leaf)
            QCOMPARE(trace.steps()[1 + leaf].produced.at(0).node, NodeId(leaf));
    }

    void aDerivationTooLongToShowStillEndsInTheTree()
    {
        Grammar grammar;
        const StateId start = grammar.addNonterminal("S");
        grammar.setStart({grammar.item(start)});
        grammar.addRule({start, {}, {grammar.item(grammar.addTerminal("g", 1)), grammar.item(start)}});
        grammar.addRule({start, {}, {grammar.item(grammar.addTerminal("a", 0))}});
        Tree tree;
        tree.add("a");
        while (tree.nodeCount() < 100'000)
            tree.add("g", std::vector{tree.root()});
        Budget budget;
        Trace trace;
        QVERIFY(deriveTree(grammar, tree, budget, &trace).exists);
        QCOMPARE(trace.steps().back().tree->nodeCount(), tree.nodeCount());
    }
};

QTEST_APPLESS_MAIN(GrammarTest)
#include "grammar_test.moc"
