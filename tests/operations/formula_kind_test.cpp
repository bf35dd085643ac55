#include "engine/logic/formula_text.h"
#include "engine/trace/overlay.h"
#include "formats/finite/finite_block.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "tests/reference/formulas.h"
#include "tests/support/checks.h"
#include "tests/support/formula_text.h"

using namespace espalier;
using namespace espalier::testing;

namespace {

std::string shown(const std::string& text)
{
    const auto block = formulaEntry(text).as<FormulaBlock>();
    return subformulaPhrase(block->formula, block->formula.whole(), 10'000).plainText();
}

std::string errorsIn(const std::string& text)
{
    std::string errors;
    for (const Diagnostic& diagnostic : readDocument(text).diagnostics)
        errors += diagnostic.format("").substr(1) + "\n";
    return errors;
}

struct Asked {
    Trace trace;
    Outcome outcome;

    Asked(const std::string& text, std::string_view id, const std::string& term = "a",
          const std::vector<std::size_t>& picks = {}, double seconds = 600)
    {
        const DocumentEntry entry = formulaEntry(text);
        const Tree tree = parseTerm(term);
        Budget budget;
        budget.limitSeconds(seconds);
        outcome = perform(*findOperation(*entry.object, id),
                          {.subject = entry, .budget = budget, .observer = &trace, .tree = &tree, .picks = picks});
        for (const Step& step : trace.steps()) {
            if (step.overlay)
                marks.clear();
            for (const Overlay::Remark& remark : step.overlay ? step.overlay->remarks : std::vector<Overlay::Remark>())
                marks += remark.text.plainText() + "@" + std::to_string(remark.node.index()) + " ";
        }
    }

    /// At the last step, with the nodes by their ids.
    std::string marks;
};

} // namespace

class FormulaKindTest : public QObject {
    Q_OBJECT

private slots:
    void readsPrecedenceAndScope()
    {
        COMPARE_TEXT(shown(formulaText("((!leaf(x) & root(x)) | true) -> (false -> x<y) <-> x<=y")),
                     "¬leaf(x) ∧ root(x) ∨ true → false → x < y ↔ x ≤ y");
        COMPARE_TEXT(shown(formulaText("(true -> false) -> !(true | false) & (true | false)")),
                     "(true → false) → ¬(true ∨ false) ∧ (true ∨ false)");
        COMPARE_TEXT(shown(formulaText("(!exists x. leaf(x)) | FORALL X, y. y In X")), "¬(∃x. leaf(x)) ∨ ∀X, y. y ∈ X");
        COMPARE_TEXT(shown(formulaText("∃x,Γ.x∈Γ∧\n¬label(x,\"∧\")↔Γ≠Γ", "\"∧\"/0")),
                     "∃x, Γ. x ∈ Γ ∧ ¬label(x, ∧) ↔ Γ ≠ Γ");
        COMPARE_TEXT(shown(formulaText("exists exists, in. exists in X & true = in")),
                     "∃exists, in. exists ∈ X ∧ true = in");
        QCOMPARE(Asked(formulaText("exists x. leaf(x) & exists x. !leaf(x)"), "run", "g(a)").outcome.verdict,
                 Verdict::Yes);
        QCOMPARE(Asked("formula F {\n holds: q\n define q: exists x. leaf(x)\n define leaf(x): leaf(x) & label(x, b)\n"
                       " alphabet: a/0 b/0 }",
                       "run")
                     .outcome.verdict,
                 Verdict::No);
    }

    void namesEachFaultOnceAndInPlace()
    {
        const auto check = [](const std::string& holds, const std::string& start) {
            const std::string errors = errorsIn(formulaText(holds));
            QVERIFY2(errors.starts_with(start) && std::ranges::count(errors, '\n') == 1, errors.c_str());
        };
        check("label(x, zz) &\n leaf(x)", "3:19: expected a label of the alphabet");
        check("x in y", "3:15: expected a set");
        check("X < y", "3:10: expected a node");
        check("exist x. true", "3:10: expected a formula, but found 'exist'; did you mean 'exists'?");
        check("chld(x, y)", "3:10: expected label, child, root, leaf or a defined name");
        check("child(x, y, -1)", "3:22: expected a child number");
        check("(true", "3:15: expected '&', '|', '->', '<->' or ')'");
        check("true => false", "3:15: expected '&', '|', '->', '<->' or the end");
        check("true\n  holds: false", "4:9: expected one 'holds:'");
        check("p(x)\n  define p(x): leaf(y)", "4:21: expected a parameter or a bound variable");
        check("p(x, x)\n  define p(x): true", "3:13: expected ')', as 'p' takes 1 argument");
        check("p\n  define p: q\n  define q: p", "5:13: expected no recursion");
        QVERIFY(errorsIn("formula F { holds: true }").starts_with("1:1: expected an 'alphabet:'"));
    }

    void limitsNestingButNotLength()
    {
        const std::string deepest = repeated("exists x. (leaf(x) <-> ", 499) + "leaf(x)" + repeated(")", 499);
        QCOMPARE(Asked(formulaText(deepest), "run").outcome.verdict, Verdict::Yes);
        QCOMPARE(Asked(formulaText(repeated("leaf(x) & ", 20'000) + "true"), "run").outcome.verdict, Verdict::Yes);
        std::string calls = "p0";
        for (int index = 0; index < 3000; ++index)
            calls += "\n define p" + std::to_string(index) + ": " +
                     (index < 2999 ? "p" + std::to_string(index + 1) : "true");
        for (const std::string& holds : {repeated("(", 100'000), repeated("!", 1001) + "true", calls,
                                         repeated("true <-> ", 1001) + "true", repeated("true -> ", 100'000) + "true"})
            QVERIFY(errorsIn(formulaText(holds)).find("nests at most 1000 deep") != std::string::npos);
    }

    void writesWhatItReads()
    {
        const auto check = [](const std::string& text) {
            const auto block = formulaEntry(text).as<FormulaBlock>();
            const auto again = formulaEntry(writeFormulaBlock("F", *block)).as<FormulaBlock>();
            QVERIFY2(std::ranges::equal(block->formula.main().parts, again->formula.main().parts,
                                        [](const logic::Part& a, const logic::Part& b) {
                                            return a.connective == b.connective && a.operands == b.operands &&
                                                   a.variable == b.variable;
                                        }),
                     text.c_str());
            COMPARE_TEXT(writeFormulaBlock("F", *again), writeFormulaBlock("F", *block));
        };
        forEachSeed(500, [&](std::mt19937& random) { check(reference::randomFormulaText(random)); });
        check(formulaText(R"(exists "in", "a b". label("in", "a∧b") | label("a b", "+"))", R"("a∧b"/0 "+"/1)"));
    }

    void coloursWitnessesAndCounterexamples()
    {
        const Asked yes(formulaText("exists x. label(x, b) & exists X. forall y. y in X <-> y < x"), "run",
                        "f(a, g(b))");
        COMPARE_TEXT(yes.marks, "x@1 X@2 X@3 ");
        COMPARE_TEXT(yes.outcome.summary.plainText(), "Accepted: the formula is true of this tree, with x = 1.0.");
        const Asked no(formulaText("forall x. leaf(x) -> label(x, b)"), "run", "f(b, a)");
        QCOMPARE(no.outcome.verdict, Verdict::No);
        COMPARE_TEXT(no.marks, "x@1 ");
        QCOMPARE(Asked(formulaText("true"), "run", "h(a)").outcome.verdict, Verdict::No);
        forEachSeed(150, [](std::mt19937& random) {
            const std::string text = reference::randomFormulaText(random);
            QVERIFY(Asked(text, "validity").outcome.verdict != Verdict::Unknown);
            QVERIFY(Asked(text, "satisfiability").outcome.verdict != Verdict::Unknown);
        });
    }

    void tellsValidityFromUniversality()
    {
        const std::string text = formulaText("leaf(x)");
        QCOMPARE(Asked(text, "universality").outcome.verdict, Verdict::Yes);
        COMPARE_TEXT(writeTerm(Asked(text, "validity").outcome.trees.at(0)), "g(a)");
        QCOMPARE(Asked(formulaText("true", "f/2"), "satisfiability").outcome.verdict, Verdict::No);
    }

    void paints()
    {
        const std::string text = formulaText("forall y. y in P <-> y <= x");
        // The picks 0 and 1 take up P and x; the nodes follow.
        QCOMPARE(Asked(text, "paint-variables", "f(a, b)", {4}).outcome.verdict, Verdict::None);
        QCOMPARE(Asked(text, "paint-variables", "f(a, b)", {4, 1, 2}).outcome.verdict, Verdict::No);
        const Asked done(text, "paint-variables", "f(a, b)", {4, 2, 1, 2, 3, 0, 2, 3});
        QCOMPARE(done.outcome.verdict, Verdict::Yes);
        COMPARE_TEXT(done.marks, "P@1 P@2 x@1 ");
        QVERIFY(!findOperation(*formulaEntry(formulaText("true")).object, "paint-variables"));
    }

    void stepsThroughTheSubformulas()
    {
        const Asked asked(formulaText("exists x. !label(x, a)"), "to-automaton");
        std::vector<std::size_t> sizes;
        for (const Byproduct& part : asked.outcome.byproducts) {
            sizes.push_back(dynamic_cast<const FiniteBlock&>(*part.block).automaton.states().size());
            QCOMPARE(asked.trace.steps().at(part.step).counters.at(0), static_cast<double>(sizes.back()));
        }
        QCOMPARE(sizes, (std::vector<std::size_t>{3, 3, 2}));
    }

    void namesTheSubformulaThatBlowsUp()
    {
        std::string holds = "(exists z. leaf(z)) & exists x0. label(x0, g)";
        for (int at = 1; at <= 40; ++at)
            holds += " & exists x" + std::to_string(at) + ". child(x" + std::to_string(at - 1) + ", x" +
                     std::to_string(at) + ")";
        const Asked asked(formulaText(holds + " & label(x40, a)"), "to-automaton", "a", {}, 0.5);
        QCOMPARE(asked.outcome.verdict, Verdict::Unknown);
        const std::string reason = asked.outcome.summary.plainText();
        QVERIFY2(reason.find("at the subformula ") != reason.npos && reason.find("child(x") != reason.npos,
                 reason.c_str());
    }
};

QTEST_APPLESS_MAIN(FormulaKindTest)
#include "formula_kind_test.moc"
