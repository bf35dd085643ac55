#include "formats/expressions/expression_block.h"
#include "formats/finite/finite_block.h"
#include "formats/grammars/grammar_block.h"
#include "formats/text/term.h"
#include "formats/walking/walking_block.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/reference/expressions.h"
#include "tests/reference/walking.h"

#include <QTest>

using namespace espalier;

/// The table's entries for grammars, expressions and walking automata, as the window and the command line use them.
class TranslationsTest : public QObject {
    Q_OBJECT

    /// What a view of a block can point at.
    struct Shown {
        explicit Shown(const Object& object)
        {
            if (const auto* graph = dynamic_cast<const GraphBlock*>(&object)) {
                for (const StateId state : graph->automaton.states().ids())
                    states.push_back(graph->automaton.states()[state]);
                for (const RuleId rule : graph->automaton.ruleIds())
                    rules.insert(rule);
                return;
            }
            const Listing listing = kindOf(object)->list(object);
            states = listing.stateNames;
            for (const Listing::Line& line : listing.lines)
                rules.insert(line.rule);
            rules.erase(RuleId());
        }

        bool has(const std::string& state) const { return std::ranges::count(states, state) == 1; }

        std::vector<std::string> states;
        std::set<RuleId> rules;
    };

    static DocumentEntry read(const std::string& text)
    {
        const ParsedDocument document = readDocument(text);
        requireValid(document, text);
        return document.entries.at(0);
    }

    static std::string textOf(const Object& object)
    {
        Budget budget;
        return findConversion(object, object.kind())->write(object, "A", budget);
    }

    static std::vector<DocumentEntry> subjects(unsigned seed)
    {
        std::mt19937 random(seed);
        ExpressionBlock expression;
        expression.expression = reference::randomExpression(random);
        WalkingBlock walking;
        walking.setWalker(reference::randomWalker(random));
        return {read(textOf(FiniteBlock(reference::randomAutomaton(random)))),
                read(textOf(GrammarBlock(reference::randomGrammar(random)))), read(textOf(expression)),
                read(textOf(walking)),
                read("word-grammar A {\nstart: S\nS -> a S B | ε | U\nU -> U\nB -> " +
                     std::string(seed % 2 == 0 ? "b" : "B") + "\n}")};
    }

    static std::vector<bool> answers(const Object& object, const Alphabet& alphabet)
    {
        Budget budget;
        const Acceptor accepts = kindOf(object)->makeAcceptor(object);
        std::vector<bool> all;
        for (const Tree& tree : reference::allTrees(alphabet, 5))
            all.push_back(accepts(tree, budget));
        return all;
    }

    static void checkTrace(const Trace& trace, const Shown& subject, const Outcome& outcome, std::size_t nodeCount)
    {
        const Shown product = outcome.product ? Shown(*outcome.product) : subject;
        std::multiset<RuleId> made;
        std::set<StateId> madeStates;
        QVERIFY(trace.steps().size() >= 2);
        for (const Step& step : trace.steps()) {
            QVERIFY(!step.caption.isEmpty());
            QVERIFY(step.counters.empty() || step.counters.size() == trace.chart().series.size());
            nodeCount = step.tree ? step.tree->nodeCount() : nodeCount;
            made.insert(step.madeRules.begin(), step.madeRules.end());
            for (const RuleId rule : step.rules)
                QVERIFY(subject.rules.contains(rule) || subject.states.at(rule.index()).starts_with('$'));
            for (const std::vector<Fact>& facts : {step.used, step.produced, step.failed, step.retracted}) {
                for (const Fact fact : facts) {
                    QVERIFY(!fact.node || fact.node.index() < nodeCount);
                    QVERIFY(fact.side == Side::Subject || outcome.product);
                    const Shown& side = fact.side == Side::Product ? product : subject;
                    QVERIFY(!fact.state || fact.state.index() < side.states.size());
                }
            }
            for (const Fact fact : step.produced) {
                if (fact.side == Side::Product)
                    madeStates.insert(fact.state);
            }
        }
        if (!outcome.product)
            return;
        QCOMPARE(madeStates.size(), product.states.size());
        for (const RuleId rule : product.rules)
            QCOMPARE(made.count(rule), 1U);
        const DocumentEntry added = read(textOf(*outcome.product));
        for (const Origin& origin : added.as<Block>()->origins) {
            QVERIFY(Shown(*added.object).has(origin.state));
            for (const std::string& source : origin.sources.at(0).states)
                QVERIFY(subject.has(source));
        }
    }

    static void checkOperation(const Operation& operation, const DocumentEntry& entry, const Tree& tree)
    {
        Budget budget;
        Trace trace;
        const std::vector<std::size_t> picks{1, 0, 0};
        Request request{.subject = entry, .budget = budget, .tree = &tree, .picks = picks};
        const Outcome plain = perform(operation, request);
        request.observer = &trace;
        const Outcome watched = perform(operation, request);
        QVERIFY(plain.verdict != Verdict::Unknown);
        QCOMPARE(watched.verdict, plain.verdict);
        QVERIFY(!watched.summary.isEmpty());
        checkTrace(trace, Shown(watched.shownSubject ? *watched.shownSubject : *entry.object), watched,
                   tree.nodeCount());

        const Kind& kind = *kindOf(*entry.object);
        if (operation.id == "run")
            QCOMPARE(plain.verdict == Verdict::Yes, kind.makeAcceptor(*entry.object)(tree, budget));
        for (const Tree& witness : plain.trees)
            QVERIFY(kind.makeAcceptor(*entry.object)(witness, budget));
        if (!plain.product)
            return;
        QVERIFY(plain.product->origins.empty());
        const Alphabet& alphabet = kind.alphabet(*entry.object);
        const DocumentEntry added = read(textOf(*plain.product));
        QVERIFY(answers(*added.object, alphabet) == answers(*watched.product, alphabet));
        if (operation.id != "yield-grammar") {
            QVERIFY(answers(*added.object, alphabet) == answers(*entry.object, alphabet));
            QCOMPARE(kindOf(*added.object)->alphabet(*added.object).size(), alphabet.size());
        }
    }

private slots:
    void watchedAndUnwatchedOperationsAgree()
    {
        const std::vector<Tree> trees = reference::allTrees(reference::smallAlphabet(), 4);
        for (unsigned seed = 0; seed < 60; ++seed) {
            for (const DocumentEntry& entry : subjects(seed)) {
                for (const char* id :
                     {"run", "derive", "loops", "yield", "emptiness", "finiteness", "smallest-trees", "reachable",
                      "productive", "determinism", "reduce-grammar", "normalize", "to-automaton", "derivation-trees",
                      "to-grammar", "to-expression", "yield-grammar", "to-pushdown", "to-restricted"}) {
                    if (const Operation* operation = findOperation(*entry.object, id))
                        checkOperation(*operation, entry, trees[seed % trees.size()]);
                    QVERIFY2(!QTest::currentTestFailed(), (id + (" on " + textOf(*entry.object))).c_str());
                }
            }
        }
    }

    void conversionsKeepTheLanguage()
    {
        for (unsigned seed = 0; seed < 30; ++seed) {
            for (const DocumentEntry& entry : subjects(seed)) {
                const Alphabet& alphabet = kindOf(*entry.object)->alphabet(*entry.object);
                for (const char* target : {"bottom-up", "top-down", "tree-grammar", "expression"}) {
                    Budget budget;
                    const DocumentEntry made =
                        read(findConversion(*entry.object, target)->write(*entry.object, "B", budget));
                    QCOMPARE(made.object->kind(), target);
                    QVERIFY(answers(*made.object, alphabet) == answers(*entry.object, alphabet));
                }
            }
        }
    }

    void startersHaveNoDoubtsAndEmptyBlocksNoTrees()
    {
        for (const Kind& kind : allKinds()) {
            const std::string head = std::string(kind.syntax.keyword) + " A {\n";
            Budget budget;
            QVERIFY(kind.starter.empty() || !kind.doubts ||
                    kind.doubts(*read(head + std::string(kind.starter) + "\n}").object, budget).empty());
        }
        for (const std::string keyword : {"bottom-up", "top-down", "tree-grammar", "word-grammar", "expression",
                                          "walking", "pushdown", "restricted-pushdown"}) {
            Budget budget;
            const DocumentEntry empty = read(keyword + " A {\n}");
            const Kind& kind = *kindOf(*empty.object);
            QVERIFY(!kind.describe(*empty.object).empty());
            QCOMPARE(kind.operations.at(0).id, "run");
            QCOMPARE(perform(*findOperation(*empty.object, "emptiness"), {empty, budget}).verdict, Verdict::Yes);
            for (const char* id : {"run", "derive", "normalize", "reduce-grammar", "to-automaton", "to-expression",
                                   "to-pushdown", "to-restricted", "switch-acceptance", "simplify-leaves"}) {
                if (const Operation* operation = findOperation(*empty.object, id))
                    checkOperation(*operation, empty, parseTerm("a"));
            }
        }
    }

    void theYieldIsAFigureForTheCommandLine()
    {
        const DocumentEntry entry = read("word-grammar A { start: S }");
        const Tree tree = parseTerm("S(l, S(ε), r, S(ε))");
        Budget budget;
        const Outcome outcome = perform(*findOperation(*entry.object, "yield"), {entry, budget, nullptr, &tree});
        QCOMPARE(outcome.figures.at(0).value, "l r");
    }

    void grammarsWithParametersDoWhatNeedsNoRegularLanguage()
    {
        const DocumentEntry entry = read("tree-grammar A {\nstart: K(a)\nK(x) -> f(x, K(h(x))) | g(x)\n}");
        for (const char* id : {"run", "derive", "emptiness", "to-pushdown", "to-restricted"}) {
            for (const char* term : {"f(a, g(h(a)))", "f(a, g(a))"})
                checkOperation(*findOperation(*entry.object, id), entry, parseTerm(term));
        }
        for (const char* id : {"normalize", "productive", "minimise", "complement", "equivalence", "to-expression"}) {
            QVERIFY2(!findOperation(*entry.object, id), id);
            QVERIFY2(whyUnavailable(*entry.object, id).find("parameters") != std::string::npos, id);
        }
        QVERIFY(!isRegular(*entry.object));
        QCOMPARE(kindOf(*entry.object)->list(*entry.object).lines.at(1).text.plainText(), "K(x) → f(x, K(h(x)))");
    }
};

QTEST_APPLESS_MAIN(TranslationsTest)
#include "translations_test.moc"
