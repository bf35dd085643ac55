#include "formats/document/document_edits.h"
#include "formats/grammars/grammar_block.h"
#include "formats/pushdown/pushdown_block.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/reference/pushdown.h"
#include "tests/support/checks.h"

using namespace espalier;
using testing::forEachSeed;
using testing::repeated;

namespace {

DocumentEntry entryOf(const std::string& text)
{
    const ParsedDocument document = readDocument(text);
    requireValid(document, text);
    return document.entries.at(0);
}

DocumentEntry restricted(const std::string& rules)
{
    return entryOf("restricted-pushdown P {\ninitial: q\nstore: Z\n" + rules + "\n}");
}

DocumentEntry converted(const Object& object, std::string_view kind)
{
    Budget budget;
    return entryOf(findConversion(object, kind)->write(object, "A", budget));
}

bool accepts(const DocumentEntry& entry, const Tree& tree)
{
    Budget budget;
    return kindOf(*entry.object)->makeAcceptor(*entry.object)(tree, budget);
}

std::vector<bool> answers(const DocumentEntry& entry)
{
    static const std::vector<Tree> trees = reference::allTrees(reference::smallAlphabet(), 4);
    Budget budget;
    const Acceptor acceptor = kindOf(*entry.object)->makeAcceptor(*entry.object);
    std::vector<bool> all;
    std::ranges::transform(trees, std::back_inserter(all), [&](const Tree& tree) { return acceptor(tree, budget); });
    return all;
}

Outcome ask(const DocumentEntry& entry, std::string_view id, const DocumentEntry* other = nullptr)
{
    Budget budget;
    Trace trace;
    const Operation* operation =
        other ? findOperation(*entry.object, *other->object, id) : findOperation(*entry.object, id);
    return perform(*operation, {.subject = entry, .budget = budget, .observer = &trace, .other = other});
}

std::string verdictOn(const DocumentEntry& entry, const char* term)
{
    Budget budget;
    Trace trace;
    const Tree tree = parseTerm(term);
    return perform(*findOperation(*entry.object, "run"), {entry, budget, &trace, &tree}).summary.plainText();
}

/// The rule that a label makes on lines from q to these states.
std::string drawn(const GraphBlock& block, std::string_view label, std::vector<std::string> children)
{
    return block.ruleText(block.completed({block.parseLabels(label).at(0), std::move(children), "q"}, nullptr));
}

} // namespace

/// The pushdown kinds and grammars with parameters, from their text to their operations.
class PushdownKindsTest : public QObject {
    Q_OBJECT

private slots:
    void textAndLabelsComeBackTheSame()
    {
        forEachSeed(150, [](std::mt19937& random) {
            const PushdownBlock made(reference::randomPushdown(random));
            const std::string text = writePushdownBlock("A", made);
            const auto block = entryOf(text).as<PushdownBlock>();
            QCOMPARE(block->machine().ruleCount(), made.machine().ruleCount());
            for (const RuleId id : block->automaton.ruleIds()) {
                NamedRule rule = namedRule(block->automaton, id);
                QVERIFY(rule == namedRule(made.automaton, id) && rule == block->parseRule(block->ruleText(rule)));
                std::vector<std::string> values;
                std::ranges::transform(block->labelParts(rule), std::back_inserter(values), &LabelPart::value);
                const auto typed = block->parseLabels(block->labelOfParts(rule, values)).at(0);
                QVERIFY(block->completed({typed, rule.children, rule.parent}, nullptr) == rule);
            }
        });
    }

    void labelsAreCompletedOrRefused()
    {
        const auto block = entryOf("pushdown P {\nalphabet: a/0 f/2\nstore: G(C)\n}").as<GraphBlock>();
        COMPARE_TEXT(drawn(*block, "", {"p"}), "q[G(x)] => p[G(x)]");
        COMPARE_TEXT(drawn(*block, "a, C", {}), "q[C] -> a");
        COMPARE_TEXT(drawn(*block, "a, G / x", {"p"}), "q[G(x)] -> a then p[x]");
        COMPARE_TEXT(drawn(*block, "f, G(y) / y, G(G(y))", {"p"}), "q[G(y)] -> f(p[y], p[G(G(y))])");
        COMPARE_TEXT(drawn(*block, "f(a, ?), C / \\epsilon", {"q", "p"}), "q[C] -> f(a, p[C])");
        QVERIFY_THROWS_EXCEPTION(EditError, drawn(*block, "ε, C", {"p", "r"}));
        QVERIFY_THROWS_EXCEPTION(SyntaxError, drawn(*block, "f, G(H(x))", {"p"}));

        const NamedRule before = block->parseRule("q[G(x)] -> f(p[x], r[C])");
        const auto reshaped = [&](std::vector<std::string> children) {
            return block->ruleText(block->completed({before.symbol, std::move(children), "q"}, &before));
        };
        COMPARE_TEXT(reshaped({"r", "p"}), "q[G(x)] -> f(r[C], p[x])");
        COMPARE_TEXT(reshaped({"s", "r"}), "q[G(x)] -> f(s[x], r[C])");
        COMPARE_TEXT(reshaped({"p", "r", "s"}), "q[G(x)] -> f(p[x], r[C], s[G(x)])");
    }

    void faultsAreNamedWhereTheyAre()
    {
        for (const auto& [line, column] : std::vector<std::pair<std::string, std::size_t>>{{"q -> a", 3},
                                                                                           {"q[] -> a", 3},
                                                                                           {"q[G(x, x)] -> a", 8},
                                                                                           {"q[G(H(x))] -> a", 6},
                                                                                           {"q[C] -> p[C]", 9},
                                                                                           {"q[C] => p[A B]", 13},
                                                                                           {"q[C] -> a p[]", 11},
                                                                                           {"q[C] -> f(b, p[C])", 9},
                                                                                           {"accept: final", 9}}) {
            const ParsedDocument document = readDocument("pushdown P {\nalphabet: a/0 b/0\n" + line + "\n}");
            QVERIFY2(document.firstError() && document.firstError()->line == 3, line.c_str());
            QCOMPARE(document.firstError()->column, column);
        }
    }

    void everyChainKeepsTheLanguage()
    {
        forEachSeed(25, [](std::mt19937& random) {
            for (const DocumentEntry& entry :
                 {entryOf(writePushdownBlock("A", PushdownBlock(reference::randomPushdown(random)))),
                  converted(GrammarBlock(reference::randomContextFreeGrammar(random)), "tree-grammar"),
                  converted(GrammarBlock(reference::randomGrammar(random)), "bottom-up")}) {
                const std::vector<bool> expected = answers(entry);
                for (const char* kind : {"pushdown", "restricted-pushdown", "tree-grammar"}) {
                    const DocumentEntry made = converted(*entry.object, kind);
                    QVERIFY(made.object->kind() == kind && answers(made) == expected);
                }
                for (const char* id : {"remove-extended", "switch-acceptance", "simplify-leaves", "to-grammar",
                                       "to-pushdown", "to-restricted"}) {
                    if (const auto made = findOperation(*entry.object, id) ? ask(entry, id).product : nullptr)
                        QVERIFY2(answers(converted(*made, made->kind())) == expected, id);
                }
            }
        });
    }

    void pairsWorkInEitherOrder()
    {
        forEachSeed(40, [](std::mt19937& random) {
            const DocumentEntry machine =
                entryOf(writePushdownBlock("A", PushdownBlock(reference::randomPushdown(random))));
            const DocumentEntry grammar =
                converted(GrammarBlock(reference::randomContextFreeGrammar(random)), "tree-grammar");
            const DocumentEntry finite = converted(GrammarBlock(reference::randomGrammar(random)), "top-down");
            const auto check = [](const DocumentEntry& first, const DocumentEntry& second, const char* id,
                                  auto combine) {
                std::vector<bool> expected;
                std::ranges::transform(answers(first), answers(second), std::back_inserter(expected), combine);
                const auto made = ask(first, id, &second).product;
                QVERIFY2(answers(converted(*made, made->kind())) == expected, id);
            };
            check(machine, grammar, "union", std::logical_or());
            for (const DocumentEntry& own : {machine, grammar}) {
                check(own, finite, "intersection", std::logical_and());
                check(finite, own, "intersection", std::logical_and());
                check(finite, own, "union", std::logical_or());
                check(own, finite, "difference", std::greater());
                const Outcome included = ask(own, "inclusion", &finite);
                if (included.verdict == Verdict::No)
                    QVERIFY(accepts(own, included.trees.at(0)) && !accepts(finite, included.trees.at(0)));
                else
                    QVERIFY(std::ranges::equal(answers(own), answers(finite), std::less_equal()));
                QVERIFY(!findOperation(*finite.object, *own.object, "inclusion"));
                QVERIFY(whyUnavailable(*finite.object, *own.object, "inclusion").find("undecidable") !=
                        std::string::npos);
                QVERIFY(!findOperation(*own.object, *machine.object, "intersection"));
            }
        });
    }

    void rejectionsSayWhereAndWhy()
    {
        const DocumentEntry entry = restricted("q[Z] -> f(q[A Z], q[])\nq[A] -> a\nq[A] -> g(q[])\nq[Z] -> b");
        const std::string lead = "Rejected: no run accepts, and this one fails at ";
        COMPARE_TEXT(verdictOn(entry, "g(b)"), lead + "the root, as no rule reads g in q with Z on top.");
        COMPARE_TEXT(verdictOn(entry, "f(g(b), b)"), lead + "node 1, as the stack is empty before b is read.");
        COMPARE_TEXT(verdictOn(entry, "f(a, b)"),
                     lead + "node 0, as the leaf is read, but no silent rules from q remove the stack Z.");
        COMPARE_TEXT(verdictOn(entryOf("tree-grammar G {\nstart: K(a)\nK(x) -> f(x, K(h(x))) | g(x)\n}"), "f(a, g(a))"),
                     "No derivation: this one has h/1 at node 1.0, where the tree has a/0.");
    }

    void determinismAndRealTimeFollowThePaper()
    {
        const auto holds = [](const char* id, const char* rules) {
            return ask(restricted(rules), id).verdict == Verdict::Yes;
        };
        QVERIFY(holds("determinism", "q[Z] -> a\nq[Z] -> b\nq[A] => q[]"));
        QVERIFY(!holds("determinism", "q[Z] -> a\nq[Z] => q[]"));
        QVERIFY(!holds("determinism", "q[Z] -> b\nq[Z] -> a\nq[Z] -> a then p[]"));
        QVERIFY(!holds("determinism", "initial: p"));
        QVERIFY(holds("real-time", "q[Z] -> a") && !holds("real-time", "q[Z] => q[]"));
    }

    void deepTreesAndHugeWitnesses()
    {
        const DocumentEntry chains = restricted("q[Z] => q[N Z]\nq[N] => q[N N]\nq[N] -> f(l[N], r[N])\n"
                                                "l[N] -> g(l[])\nr[N] -> h(r[])\nl[Z] -> a\nr[Z] -> a");
        const auto chain = [](const char* symbol, std::size_t length) {
            return repeated(symbol, length) + "a" + repeated(")", length);
        };
        QVERIFY(accepts(chains, parseTerm("f(" + chain("g(", 20'000) + ", " + chain("h(", 20'000) + ")")));
        QVERIFY(!accepts(chains, parseTerm("f(" + chain("g(", 20'000) + ", " + chain("h(", 20'001) + ")")));

        // The only tree has 2^64 leaves, and takes 2^40 silent moves to start.
        std::string grammar = "tree-grammar G {\nstart: W40(D6(a))\nD0(x) -> f(x, x)\nW0(x) -> x\n";
        for (int level = 1; level <= 40; ++level) {
            for (const char* name : {"D", "W"})
                grammar += QString("%1%2(x) -> %1%3(%1%3(x))\n").arg(name).arg(level).arg(level - 1).toStdString();
        }
        const DocumentEntry entry = entryOf(grammar + "}");
        const Outcome outcome = ask(entry, "emptiness");
        QCOMPARE(outcome.trees.at(0).nodeCount(), 65U);
        QVERIFY(accepts(entry, outcome.trees[0]));
    }
};

QTEST_APPLESS_MAIN(PushdownKindsTest)
#include "pushdown_kinds_test.moc"
