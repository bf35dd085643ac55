#include "engine/branching/emptiness/emptiness.h"
#include "formats/branching/branching_block.h"
#include "formats/document/document_edits.h"
#include "formats/graph/graph_editor.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/reference/branching.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

using namespace espalier;
using branching::BranchingBlock;
using branching::Model;
using branching::Power;
using reference::Soundness;
using testing::forEachSeed;
using testing::repeated;

namespace {

DocumentEntry read(const std::string& text)
{
    const ParsedDocument document = readDocument(text);
    requireValid(document, text);
    return document.entries.at(0);
}

ParsedDocument example(const std::string& name)
{
    return loadFile(qgetenv("ESPALIER_SOURCE").toStdString() + "/resources/examples/" + name + ".espalier").document;
}

std::string errorOf(const std::string& kind, const std::string& rule)
{
    const ParsedDocument document = readDocument(kind + " A {\n" + rule + "\n}\n");
    const Diagnostic* error = document.firstError();
    return error ? std::to_string(error->column) + ": " + error->message : "";
}

bool accepts(const DocumentEntry& entry, const Tree& tree)
{
    Budget budget;
    return kindOf(*entry.object)->makeAcceptor(*entry.object)(tree, budget);
}

Outcome watch(const DocumentEntry& entry, std::string_view id, Trace& trace, const Tree* tree = nullptr)
{
    Budget budget;
    return perform(*findOperation(*entry.object, id), {entry, budget, &trace, tree});
}

std::string summaryOfRun(const std::string& name, const std::string& term)
{
    const Tree tree = parseTerm(term);
    Trace trace;
    return watch(example(name).entries.at(0), "run", trace, &tree).summary.plainText();
}

/// `control` pushes the steps of a counter program, last step first, from `halt` to `spawn`.
DocumentEntry counterProgram(const std::string& control)
{
    return read("branching A {\ninitial: halt\nfinal: idle x y\n" + control +
                "spawn -> fork(spawn, spawn)\nspawn => idle\nidle => idle pop\nx => x pop\ny => y pop\n"
                "idle => toX pop\nidle => toY pop\nx => fromX pop\ny => fromY pop\n"
                "toX => x\ntoY => y\nfromX => idle\nfromY => idle\n}\n");
}

/// The steps are in the order of execution. One is the state that a single unit passes through, or "x=0" or "y=0".
std::string stepsBetween(const std::string& first, const std::vector<std::string>& steps, const std::string& last)
{
    std::string rules;
    const auto placeAfter = [&](std::size_t count) {
        return count == 0 ? first : count == steps.size() ? last : first + "_" + last + std::to_string(count);
    };
    for (std::size_t index = 0; index < steps.size(); ++index) {
        const std::string& step = steps[index];
        rules += placeAfter(index + 1) + " => " + placeAfter(index) + " push {idle*, " +
                 (step == "x=0"   ? "y*"
                  : step == "y=0" ? "x*"
                                  : step + ", x*, y*") +
                 "}\n";
    }
    return rules;
}

} // namespace

class BranchingKindsTest : public QObject {
    Q_OBJECT

private slots:
    void errorsSayWhereAndWhy()
    {
        COMPARE_TEXT(errorOf("stack", "q -> f(p)"),
                     "9: expected ',' and a second state (trees are binary), but found ')'");
        COMPARE_TEXT(errorOf("stack", "q => p pussh A"),
                     "8: expected 'push' or 'pop', but found 'pussh'; did you mean 'push'?");
        QVERIFY(errorOf("stack", "q => p push {p}").starts_with("13: expected the name of a stack symbol"));
        QVERIFY(errorOf("stack", "q => p pop").starts_with("11: expected a stack symbol"));
        QVERIFY(errorOf("stack", "alphabet: g/2\nq -> f(q, q)").starts_with("6: expected a symbol of the alphabet"));
        QVERIFY(errorOf("branching", "q => p pop A").starts_with("12: expected nothing after 'pop'"));
        QVERIFY(errorOf("branching", "q => p push A").starts_with("13: expected a constraint"));
        QVERIFY(errorOf("branching", "q => p push {p**}").starts_with("16: expected ','"));
        QVERIFY(errorOf("branching", "q => p push (p | *)").starts_with("18: expected the name of a state or '('"));
        QVERIFY(errorOf("branching", "q => p push ()").starts_with("14: "));
        COMPARE_TEXT(errorOf("branching", "pop => push PUSH {pop push*}\npush -> pop(pop, pop)"), "");
        COMPARE_TEXT(errorOf("branching", "q => q push " + repeated("(", 100'000) + "q" + repeated(")", 100'000)), "");
    }

    void writingAndConvertingKeepTheLanguage()
    {
        forEachSeed(60, [](std::mt19937& random) {
            const std::size_t sort = reference::below(random, 5);
            const BranchingBlock block(reference::randomBranching(random, sort == 4 ? Model::Stack : Model::Branching,
                                                                  static_cast<Power>(sort % 4)));
            const DocumentEntry entry = read(writeBranchingBlock("A", block));
            const auto graph = entry.as<BranchingBlock>();
            QCOMPARE(graph->automaton.ruleCount(), block.machine().ruleCount());
            for (const RuleId id : graph->automaton.ruleIds()) {
                const NamedRule rule = namedRule(graph->automaton, id);
                QVERIFY(graph->parseRule(graph->ruleText(rule)) == rule);
                std::vector<std::string> values;
                for (const LabelPart& part : graph->labelParts(rule))
                    values.push_back(part.value);
                const auto labels = graph->parseLabels(graph->labelOfParts(rule, values));
                QVERIFY(graph->completed({labels.at(0), rule.children, rule.parent}, nullptr) == rule);
            }
            for (const char* kind : {"stack", "branching", "restricted-pushdown", "pushdown"}) {
                const Conversion* conversion = findConversion(*graph, kind);
                QCOMPARE(conversion != nullptr,
                         kind == std::string("branching") || powerOf(block.machine()) == Power::Plain);
                Budget budget;
                const DocumentEntry made = conversion ? read(conversion->write(*graph, "B", budget)) : entry;
                for (const Tree& tree : reference::allTrees(block.alphabet(), 5))
                    QCOMPARE(accepts(made, tree), reference::acceptsByRuns(block.machine(), tree));
            }
        });
    }

    void labelsFitTheirChildrenAndRenamingReachesConstraints()
    {
        const std::string text = "branching A {\n  q => p push {r*, p, r*}\n  q => p push (p r+)\n}";
        const auto graph = read(text).as<BranchingBlock>();
        const auto typed = [&](const std::string& label, std::vector<std::string> children) {
            return graph->ruleText({graph->parseLabels(label).back(), std::move(children), "q"});
        };
        COMPARE_TEXT(typed("pop; \\wedge", {"p"}), "q -> ∧(p, p)");
        COMPARE_TEXT(typed("f(r, p)", {"p"}), "q -> f(r, p)");
        COMPARE_TEXT(typed("f", {"p", "p", "r"}), "q -> f(p, r)");
        COMPARE_TEXT(typed("\"pop\"", {"p"}), "q -> pop(p, p)");
        COMPARE_TEXT(typed("pop", {"p", "p"}), "q => p pop");
        QVERIFY_THROWS_EXCEPTION(EditError, typed("pop", {"p", "r"}));
        QVERIFY_THROWS_EXCEPTION(EditError, typed("f", {}));
        COMPARE_TEXT(graph->labelWithStates("push {p, r*}", {{"r", "a"}}), "push {p, a*}");
        GraphEditor editor(text, graph);
        editor.renameState("r", "s");
        COMPARE_TEXT(editor.text(), "branching A {\n  q => p push {s*, p, s*}\n  q => p push (p s+)\n}");
    }

    void rejectionsNameThePushOrThePlace()
    {
        const std::string start = "Rejected: no run accepts. In this one, ";
        const std::string good = "\"[\"(\"]₁\"(⊥, ⊥), \"]₁\"(⊥, ⊥))";
        COMPARE_TEXT(summaryOfRun("31-counted-brackets",
                                  "\"[\"(\"]₁\"(" + good + ", \"[\"(\"]₁\"(⊥, ⊥), \"]₂\"(⊥, ⊥))), \"]₁\"(⊥, ⊥))"),
                     start + "the push of {one, one, two*} at node 0.1 fails, as its pops reach one: 1 of exactly 2.");
        COMPARE_TEXT(summaryOfRun("34-pops-in-order", "\"[\"(\"]₂\"(⊥, ⊥), \"]₁\"(⊥, ⊥))"),
                     start +
                         "the push of (one+ two+) at the root fails, as its pops spell two one, which does not match.");
        COMPARE_TEXT(
            summaryOfRun("30-matched-brackets", "\"[\"(\"]\"(⊥, ⊥), ⊥)"),
            start + "it is stuck at node 1, where the branch ends and the push of B at the root has not been popped.");
        COMPARE_TEXT(summaryOfRun("30-matched-brackets", "\"]\"(⊥, ⊥)"),
                     start + "it is stuck at the root, where q finds no way to read ] with an empty stack.");
        COMPARE_TEXT(summaryOfRun("30-matched-brackets", "a"),
                     start + "it is stuck at the root, where a/0 is not in the alphabet.");
    }

    void largeTreesAreDecided()
    {
        forEachSeed(3, [](std::mt19937& random) {
            for (const Soundness soundness : {Soundness::Sound, Soundness::Spoilt}) {
                const bool isDeep = reference::below(random, 2) == 0;
                const auto isRight = [&](const std::string& name, const Tree& tree) {
                    Trace trace;
                    return (watch(example(name).entries.at(0), "run", trace, &tree).verdict == Verdict::Yes) ==
                           (soundness == Soundness::Sound);
                };
                QVERIFY(
                    isRight("30-matched-brackets", reference::bracketTree(random, 1000, isDeep, "]", "]", soundness)));
                QVERIFY(isRight("31-counted-brackets",
                                reference::bracketTree(random, 1000, isDeep, "]₁", "]₂", soundness)));
                QVERIFY(isRight("32-one-branch-agrees", reference::figureFourTree(random, 1000, soundness)));
            }
        });
    }

    void counterProgramsHaltOrNot()
    {
        const auto decide = [](const std::string& control) {
            Budget budget;
            return decideEmptiness(counterProgram(control).as<BranchingBlock>()->machine(), budget, nullptr, 3'000'000);
        };
        // x := 3; y := 2x; x := 2y.
        const std::string twice = stepsBetween("spawn", {"toX", "toX", "toX"}, "a") +
                                  stepsBetween("a", {"fromX", "toY", "toY"}, "a") + stepsBetween("a", {"x=0"}, "b") +
                                  stepsBetween("b", {"fromY", "toX", "toX"}, "b") + stepsBetween("b", {"y=0"}, "halt");
        const branching::Emptiness halting = decide(twice);
        QVERIFY(halting.witness && accepts(counterProgram(twice), *halting.witness));
        std::mt19937 random(1);
        const Alphabet alphabet = halting.witness->alphabet();
        QVERIFY(accepts(counterProgram(twice), reference::randomBinaryTree(random, alphabet, 11)));
        QVERIFY(!accepts(counterProgram(twice), reference::randomBinaryTree(random, alphabet, 10)));

        // y is never zero again. The goals count ever more of x, but their blurred counts stop growing.
        const branching::Emptiness stuck =
            decide(stepsBetween("spawn", {"toY"}, "a") + stepsBetween("a", {"toX"}, "a") + "b => a\n" +
                   stepsBetween("b", {"fromX"}, "b") + stepsBetween("b", {"y=0", "x=0"}, "halt"));
        QVERIFY(stuck.isEmpty == true);
        QVERIFY(stuck.summary.plainText().starts_with("Empty: no run accepts, even if every count above"));
        // x stays odd, which no bound on the counts shows.
        const branching::Emptiness odd =
            decide(stepsBetween("spawn", {"toX"}, "a") + stepsBetween("a", {"toX", "toX"}, "a") + "b => a\n" +
                   stepsBetween("b", {"fromX", "fromX"}, "b") + stepsBetween("b", {"x=0"}, "halt"));
        QVERIFY(!odd.isEmpty);
        QVERIFY(odd.summary.plainText().starts_with("emptiness is undecidable with exact counts"));
    }

    void theProofUsesThePapersRules()
    {
        Trace trace;
        const Outcome outcome = watch(read("branching A {\ninitial: s\nfinal: e\ns => t push {a, b}\nt -> f(u, u)\n"
                                           "u => a pop\nu => b pop\na => e\nb -> g(e, e)\n}"),
                                      "emptiness", trace);
        COMPARE_TEXT(writeTerm(outcome.trees.at(0)), "f(⊥, g(⊥, ⊥))");
        COMPARE_TEXT(writeTerm(*trace.steps().back().tree),
                     "\"COMPOSE: F(s, {e*})\"(\"SUMMARIZE: F(s, {a, b})\"(\"BRANCH: F(t, {u, u})\"), "
                     "\"SWAP: F(a, {e*})\", \"BRANCH: F(b, {e*})\")");
    }

    void witnessesMayBeHugeAndStacksHigh()
    {
        std::string text = "stack A {\ninitial: q0\nfinal: r\nr => s pop X\ns -> f(r, r)\nq80 => r\n";
        for (int level = 0; level < 80; ++level)
            text += "q" + std::to_string(level) + " => q" + std::to_string(level + 1) + " push X\n";
        const DocumentEntry full = read(text + "}");
        Trace trace;
        const Tree witness = watch(full, "emptiness", trace).trees.at(0);
        QCOMPARE(witness.nodeCount(), 81U);
        QVERIFY(accepts(full, witness));

        // It guesses a height, which must be a positive multiple of 7 and of 11, or of 7 and not of 7.
        const auto guessing = [](int otherPeriod, int otherRest) {
            std::string rules = "stack A {\ninitial: s\nfinal: a0 b" + std::to_string(otherRest) +
                                "\ns => t push X\nt => t push X\nt -> f(a0, b0)\n";
            for (const auto& [name, period] : {std::pair("a", 7), {"b", otherPeriod}}) {
                for (int rest = 0; rest < period; ++rest)
                    rules +=
                        name + std::to_string(rest) + " => " + name + std::to_string((rest + 1) % period) + " pop X\n";
            }
            return read(rules + "}");
        };
        QVERIFY(accepts(guessing(11, 0), parseTerm("f(⊥, ⊥)")));
        QVERIFY(!accepts(guessing(7, 1), parseTerm("f(⊥, ⊥)")));
        QVERIFY(watch(guessing(11, 0), "emptiness", trace).verdict == Verdict::No);
        QVERIFY(watch(guessing(7, 1), "emptiness", trace).verdict == Verdict::Yes);
    }

    void undecidableQuestionsGiveTheirReason()
    {
        const DocumentEntry counted = example("31-counted-brackets").entries.at(0);
        COMPARE_TEXT(whyUnavailable(*counted.object, "inclusion"),
                     "inclusion is undecidable for branching pushdown automata");
        COMPARE_TEXT(whyUnavailable(*counted.object, "to-stack"),
                     "the constraint {one, one, two*} counts its pops, which a stack symbol cannot do");
        QVERIFY(findSearch(*counted.object, counted.object.get(), "inclusion"));
    }
};

QTEST_APPLESS_MAIN(BranchingKindsTest)
#include "branching_kinds_test.moc"
