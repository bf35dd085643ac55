#include "formats/expressions/expression_block.h"
#include "formats/grammars/grammar_block.h"
#include "formats/graph/graph_editor.h"
#include "formats/text/term.h"
#include "formats/walking/walking_block.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/reference/expressions.h"
#include "tests/reference/walking.h"

#include <QTest>

using namespace espalier;

/// The text of grammars, expressions and walking automata.
class RegularKindsTest : public QObject {
    Q_OBJECT

    template <class Read> static std::shared_ptr<const Read> read(const std::string& text)
    {
        const ParsedDocument document = readDocument(text);
        requireValid(document, text);
        return document.entries.at(0).as<Read>();
    }

private slots:
    void writtenBlocksReadBackTheSame()
    {
        for (unsigned seed = 0; seed < 200; ++seed) {
            std::mt19937 random(seed);
            const GrammarBlock grammar(reference::randomGrammar(random));
            const auto readGrammar = read<GrammarBlock>(writeGrammarBlock("A", grammar));
            QCOMPARE(readGrammar->grammar.ruleCount(), grammar.grammar.ruleCount());
            QCOMPARE(reference::derivedTrees(readGrammar->grammar, 5), reference::derivedTrees(grammar.grammar, 5));

            ExpressionBlock expression;
            expression.expression = reference::randomExpression(random);
            const std::string text = writeExpressionBlock("A", expression);
            const auto readExpression = read<ExpressionBlock>(text);
            QCOMPARE(writeExpressionBlock("A", *readExpression), text);
            QCOMPARE(reference::denotedTrees(readExpression->expression, 4),
                     reference::denotedTrees(expression.expression, 4));

            WalkingBlock walking;
            walking.setWalker(reference::randomWalker(random));
            const auto readWalking = read<WalkingBlock>(writeWalkingBlock("A", walking));
            QCOMPARE(readWalking->walker().states().size(), walking.walker().states().size());
            for (const RuleId rule : walking.walker().ruleIds()) {
                const NamedRule named = namedRule(walking.automaton, rule);
                QVERIFY(readWalking->walker().rule(rule).instruction == walking.walker().rule(rule).instruction);
                QVERIFY(namedRule(readWalking->automaton, rule) == named);
                QVERIFY(walking.parseRule(walking.ruleText(named)) == named);
                QVERIFY(walking.parseLabels(*named.symbol) == std::vector{named.symbol});
            }
        }
    }

    void meanings_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QByteArray>("accepted");
        QTest::addColumn<QByteArray>("rejected");
        const auto row = [](const char* name, const QByteArray& text, const QByteArray& accepted,
                            const QByteArray& rejected) { QTest::newRow(name) << text << accepted << rejected; };
        row("one name, two arities", "tree-grammar A {\nS -> S(S, a) |\n b()\nstart: S\n}", "S(b, a)", "S");
        row("start term", "tree-grammar A {\nstart: f(S, S)\nS → a | b\n}", "f(a, b)", "a");
        row("declared nonterminal", "tree-grammar A {\nnonterminals: N/0\nstart: S\nS -> g(N) | a\n}", "a", "g(N)");
        row("field names", "tree-grammar A {\nstart: start\nstart -> alphabet\n}", "alphabet", "start");
        row("empty word", "word-grammar A {\nstart: S\nS -> l S r | ε\n}", "S(l, S(ε), r)", "S(l, ε, r)");
        row("empty right side", "word-grammar A {\nalphabet: a/0\nstart: S\nS -> | a\n}", "S(ε)", "S");
        row("star before concatenation", "expression A { value: g($1) .$1 g($2)*$2 .$2 a }", "g(g(g(a)))", "a");
        row("concatenation before union", "expression A { value: g($1) | f($1, $1) .$1 a }", "f(a, a)", "g(a)");
        row("to the left", "expression A { value: f($1, $2) .$1 a .$2 b }", "f(a, b)", "f(a, a)");
        row("uneven star", "expression A { value: f($x, $x)*$x .\n$x (a | b) }", "f(a, f(b, a))", "f(a)");
        row("port unused", "expression A { value: (a | g($1)) .$1 {} }", "a", "g(a)");
        row("quoted star", "walking A {\nalphabet: \"*\"/0 a/0\ninitial: q\nfinal: p\nq[\"*\"/0, root] -> p[stay]\n}",
            "\"*\"", "a");
        row("no alphabet", "walking A {\ninitial: q\nfinal: p\nq[*, *] -> p[stay]\nr[a/0, 0] -> r[up]\n}", "a", "b");
    }

    void meanings()
    {
        QFETCH(QByteArray, text);
        QFETCH(QByteArray, accepted);
        QFETCH(QByteArray, rejected);
        const auto block = read<Block>(text.toStdString());
        Budget budget;
        const auto written = read<Block>(findConversion(*block, block->kind())->write(*block, "A", budget));
        for (const auto& object : {block, written}) {
            const Acceptor accepts = kindOf(*object)->makeAcceptor(*object);
            QVERIFY(accepts(parseTerm(accepted.toStdString()), budget));
            QVERIFY(!accepts(parseTerm(rejected.toStdString()), budget));
        }
    }

    void errorsAreInPlace_data()
    {
        QTest::addColumn<QString>("kind");
        QTest::addColumn<QString>("body");
        QTest::addColumn<QString>("error");
        const auto row = [](const char* kind, const char* body, const char* error) {
            QTest::newRow(error) << kind << body << error;
        };
        row("tree-grammar", "S -> f(S, c)\nalphabet: f/2", "2:11: expected a symbol of the alphabet, but found 'c/0'");
        row("tree-grammar", "S => a", "2:3: expected '->'");
        row("tree-grammar", "K(x, x) -> x", "2:6: expected a new parameter");
        row("tree-grammar", "K(g(x)) -> x", "2:4: expected ',' or ')'");
        row("tree-grammar", "start: a\nstart: b", "3:8: expected one 'start'");
        row("word-grammar", "S -> f(a)", "2:7: expected a symbol or a nonterminal");
        row("word-grammar", "ε -> a", "2:1: expected a nonterminal");
        row("word-grammar", "alphabet: a/0\nS -> a b", "3:8: expected a symbol of the alphabet");
        row("expression", "value: a* | b", "2:11: expected a port");
        row("expression", "value: (a, b)", "2:10: expected an operator or ')'");
        row("expression", "alphabet: g/1\nvalue: g($1, $1)", "3:8: expected a symbol of the alphabet, but found 'g/2'");
        row("expression", "a -> q", "2:1: expected a field");
        row("walking", "q[f, *] -> q[up]", "2:4: expected '/'");
        row("walking", "q[*, left] -> q[up]", "2:6: expected 'root'");
        row("walking", "q[*, *] -> q[down]", "2:18: expected a child number");
        row("walking", "alphabet: a/0\nq[b/0, *] -> q[up]", "3:3: expected a symbol of the alphabet");
    }

    void errorsAreInPlace()
    {
        QFETCH(QString, kind);
        QFETCH(QString, body);
        QFETCH(QString, error);
        const ParsedDocument document = readDocument((kind + " A {\n" + body + "\n}\n").toStdString());
        QVERIFY(document.firstError());
        const std::string message = document.firstError()->format("file");
        QVERIFY2(message.starts_with("file:" + error.toStdString()), message.c_str());
    }

    void parametersHideConstantsAndAreKept()
    {
        const std::string text = "tree-grammar A {\n  alphabet: a/0 f/2\n  start: K(a)\n"
                                 "  K(a) -> f(a, K(K(a)))\n  K(y) -> f(y, a)\n}";
        const auto block = read<GrammarBlock>(text);
        QCOMPARE(block->grammar.rule(RuleId(0)).right[1].sort, TermItem::Sort::Parameter);
        QCOMPARE(block->grammar.rule(RuleId(1)).right[2].sort, TermItem::Sort::Terminal);
        QCOMPARE(writeGrammarBlock("A", *block), text);
    }

    void nestingHasALimit()
    {
        const auto nested = [](std::size_t depth) {
            return readDocument("expression A { value: " + std::string(depth, '(') + "a" + std::string(depth, ')') +
                                " }");
        };
        QVERIFY(!nested(deepestExpressionNesting).firstError());
        QVERIFY(nested(deepestExpressionNesting + 1).firstError()->message.starts_with("expected brackets nested at"));
    }

    void labelsAreReadLeniently()
    {
        const auto block = read<WalkingBlock>("walking A { alphabet: a/0 f/2 A/1 A/2 up/0 }");
        const auto tidied = [&](const char* text) { return block->labelsText(block->parseLabels(text)); };
        QCOMPARE(tidied("f 0 up; [a/0, root] -> [stay];"), "f/2, 0: up; a/0, root: stay");
        QCOMPARE(tidied("Down 1"), "*, *: down 1");
        QCOMPARE(tidied("up/0: ↑"), "up/0, *: up");
        QCOMPARE(tidied(""), "*, *: stay");
        QVERIFY_THROWS_EXCEPTION(SyntaxError, tidied("A: up"));
        QVERIFY_THROWS_EXCEPTION(SyntaxError, tidied("f, 0: sideways"));
    }

    void theGraphEditorEditsWalkingAutomata()
    {
        const std::string text = "walking A {\n  alphabet: a/0\n  initial: q\n  q[a/0, *] -> p[stay] # why\n}";
        GraphEditor editor(text, read<GraphBlock>(text));
        editor.renameState("p", "done");
        editor.setFlag({"done"}, StateFlag::Final);
        editor.addRules(std::vector<NamedRule>{{"g/1, root: down 0", {"q"}, "r"}});
        editor.changeRules(std::vector<RuleChange>{{{"a/0, *: stay", {"q"}, "done"}, {{"*/0, 0: up", {"q"}, "done"}}}});
        editor.removeStates({"r"});
        QCOMPARE(editor.text(),
                 "walking A {\n  alphabet: a/0 g/1\n  initial: q\n  final: done\n  q[*/0, 0] -> done[up] # why\n}");
        QVERIFY_THROWS_EXCEPTION(EditError, editor.addRules(std::vector<NamedRule>{{"up", {"q", "q"}, "q"}}));
    }
};

QTEST_APPLESS_MAIN(RegularKindsTest)
#include "regular_kinds_test.moc"
