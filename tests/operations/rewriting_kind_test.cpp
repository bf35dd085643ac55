#include "engine/trees/overlap.h"
#include "formats/document/block_editor.h"
#include "formats/rewriting/rewriting_block.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/support/checks.h"

using namespace espalier;
using testing::repeated;

namespace {

const std::string example = "alphabet: a/0 b/0 g/1 h/1 f/3\ng(b) -> h(b)\nh(g(b)) -> g(b)";

ParsedDocument systemOf(const std::string& body)
{
    return readDocument("rewriting R {\n" + body + "\n}\n");
}

Outcome outcomeOf(const std::string& body, std::string_view id, const std::vector<std::string>& texts = {},
                  const std::vector<std::size_t>& picks = {})
{
    const ParsedDocument document = systemOf(body);
    requireValid(document, "R");
    const Operation& operation = *findOperation(*document.entries.at(0).object, id);
    const Tree tree = operation.input == Operation::Input::SubjectAndTree ? parseTerm(texts.at(0)) : Tree();
    Budget budget;
    Trace trace;
    return perform(operation, {document.entries[0], budget, &trace, &tree, nullptr, texts, picks});
}

/// The verdict and the trees, or the reason for a refusal.
std::string answer(const std::string& body, std::string_view id, const std::vector<std::string>& texts = {},
                   const std::vector<std::size_t>& picks = {})
{
    const Outcome outcome = outcomeOf(body, id, texts, picks);
    std::string text(verdictWord(outcome.verdict));
    for (const Tree& tree : outcome.trees)
        text += (text.empty() ? "" : " ") + writeTerm(tree);
    return outcome.isRefusal ? outcome.summary.plainText() : text;
}

/// The rules of a file, or its first error.
std::string imported(const std::string& text)
{
    const LoadedFile file = loadBytes(text);
    if (const Diagnostic* error = file.document.firstError())
        return error->format("");
    const ParsedDocument document = asDocument(file);
    return document.firstError() ? "unreadable" : std::string(document.entries.at(0).span.of(document.text));
}

/// a0 → f(a1, a1), a1 → f(a2, a2), and so on.
std::string doublingRules(int count)
{
    std::string rules;
    for (int index = 0; index < count; ++index)
        rules += QString("a%1 -> f(a%2, a%2)\n").arg(index).arg(index + 1).toStdString();
    return rules;
}

} // namespace

class RewritingKindTest : public QObject {
    Q_OBJECT

private slots:
    void errorsInRulesHaveTheirPlace()
    {
        const auto errorOf = [](const std::string& body) { return systemOf(body).firstError()->format(""); };
        QVERIFY(errorOf("a => b").starts_with(":2:3: expected '->'"));
        QVERIFY(errorOf("a -> f(a, ?)").starts_with(":2:11: expected a symbol (rules are ground"));
        COMPARE_TEXT(errorOf("a -> f(a(), @1=g(a, a), @1)\nalphabet: a/0 g/1 f/3"),
                     ":2:16: expected a symbol of the alphabet, but found 'g/2'");
    }

    void editsKeepCommentsAndTheAlphabet()
    {
        const ParsedDocument document = systemOf("  alphabet: a/0 b/0 # symbols\n  a -> b # first\n  b -> a\n  a -> b");
        BlockEditor editor(std::string(document.entries[0].span.of(document.text)), document.entries[0].as<Block>(),
                           rewritingSyntax());
        setRewriteRule(editor, RuleId(0), parseRuleSides("a -> +(b, c)"));
        removeRewriteRule(editor, RuleId(1));
        COMPARE_TEXT(editor.text(),
                     "rewriting R {\n  alphabet: a/0 b/0 c/0 \"+\"/2 # symbols\n  a -> \"+\"(b, c) # first\n}");
    }

    void readsTheCompetitionsFormats()
    {
        const std::string block = "rewriting R {\n  alphabet: a'/0 \"+\"/2 0/0\n  \"+\"(a', a') -> 0\n  0 -> a'\n}";
        COMPARE_TEXT(imported("(COMMENT 1) see (this))\n(VAR x)(RULES +(a',a'())->0\n0 -> a')(COMMENT :-( )"), block);
        COMPARE_TEXT(
            imported("; @author\n(format TRS)(fun a' 0)(fun + 2)(fun |0| 0)\n(rule (+ a' a') |0|)(rule |0| a')"),
            block);
        COMPARE_TEXT(imported("(SIG (f 1) (a 0)) (RULES)"), "rewriting R {\n  alphabet: f/1 a/0\n}");
        COMPARE_TEXT(imported("(RULES a -> b\n f(x) -> a)\n(VAR y x)"),
                     ":2:4: expected a ground rule, but 'f(x) -> a' has the variable 'x'");
        COMPARE_TEXT(imported("(format TRS)(fun f 1)(rule (f x) x)"),
                     ":1:31: expected a ground rule, but 'f(x) -> x' has the variable 'x'");
        for (const char* text : {"(RULES a ->= b)", "(RULES a -> b | a == b)", "(RULES a -> b)(STRATEGY INNERMOST)",
                                 "(format CTRS oriented)"})
            QVERIFY2(imported(text).find("supported") != std::string::npos, text);
        for (const char* text : {"(RULES a -> f(a", "(VAR x)", "(SIG (f 1)) (RULES f -> f)", "(format TRS)(rule (",
                                 "(COMMENT ( (RULES a -> b)"})
            QVERIFY2(imported(text).starts_with(":1:"), text);
    }

    void overlapsTellAllPairsApart()
    {
        COMPARE_TEXT(answer(example, "overlap", {"f(a, ⊥)", "g(g(b))"}),
                     "\"[f,g]\"(\"[a,g]\"(\"[⊥,b]\"), \"['⊥',⊥]\")");
        const std::vector<std::optional<std::string>> names{std::nullopt, "a", "⊥", "'⊥'", "a,b", "'", "", "]", "a'"};
        for (const auto& left : names) {
            for (const auto& right : names)
                QVERIFY(splitOverlapName(overlapName({left, right})) ==
                        (left || right ? std::optional(OverlapLabel{left, right}) : std::nullopt));
        }
        for (const char* name : {"", "[", "[]", "[a]", "[a,b,c]", "(a,b)", "['a',b]", "['a,b]"})
            QVERIFY2(!splitOverlapName(name), name);
    }

    void picksRewriteRedexesSinglyOrInParallel()
    {
        const std::string term = "f(a, h(g(b)), g(b))";
        QCOMPARE(outcomeOf(example, "run", {term}).choices.size(), 5U);
        COMPARE_TEXT(answer(example, "run", {term}, {1}), "f(a, g(b), g(b))");
        COMPARE_TEXT(answer(example, "run", {term}, {3}), "f(a, g(b), h(b))");
        COMPARE_TEXT(answer(example, "run", {term}, {4}), "f(a, h(h(b)), h(b))");
        QVERIFY(outcomeOf(example, "run", {term}, {4, 0}).choices.empty());
        // Marking the inner redex withdraws the one around it.
        QCOMPARE(outcomeOf(example, "parallel-steps", {term}, {0}).choices.size(), 3U);
        COMPARE_TEXT(answer(example, "parallel-steps", {term}, {0, 2, 0}), "f(a, h(h(b)), h(b))");
        COMPARE_TEXT(answer(example, "parallel-steps", {term}, {0, 2, 1, 0}), "f(a, h(g(b)), h(b))");
    }

    void sentencesGiveWitnessesOrSayWhatIsWrong()
    {
        const auto ask = [](const std::string& sentence) { return answer(example, "decide", {sentence}); };
        COMPARE_TEXT(ask("∃t, u. step(t, u) ∧ t ≠ g(b) ∧ u = g(b)"), "yes h(g(b)) g(b)");
        COMPARE_TEXT(ask("!exists t. !forall u. t = a & u = b -> step(t, u)"), "no a b");
        COMPARE_TEXT(ask("exists t. forall u. !step(t, u) & t != a"), "yes b");
        COMPARE_TEXT(ask("forall t. exists u. steps(t, u) & !step(t, t)"), "yes");
        COMPARE_TEXT(ask("exists a. a = b"), "yes b");
        COMPARE_TEXT(ask("step(a, x)"),
                     "the sentence, column 9: expected a bound variable or a constant of the alphabet, but found 'x'");
        QVERIFY(ask("exists x. step(g(x), a)").ends_with("has the variable 'x' inside"));
        QVERIFY(ask("paralel(a, a)").ends_with("did you mean 'parallel'?"));
        QVERIFY(ask("g(a, a) = a").ends_with("found 'g/2'"));
        COMPARE_TEXT(answer("step(a, a) -> a", "decide", {"exists t. step(a, a) = t & step(t, a)"}), "yes step(a, a)");
    }

    void anAlphabetWithoutConstantsHasNoTerms()
    {
        COMPARE_TEXT(answer("alphabet: g/1", "decide", {"exists t. true"}), "no");
        COMPARE_TEXT(answer("", "decide", {"forall t. step(t, t) & false"}), "yes");
        COMPARE_TEXT(answer("", "confluent") + answer("", "normalizing"), "yesyes");
    }

    void eachConditionOfConfluenceGivesItsPeak()
    {
        COMPARE_TEXT(answer("a -> b\nb -> a\na -> c\nb -> d", "confluent"), "no a c d");
        // In these, convertible subterms can be joined, and the fault is in a term that rewrites to none of them.
        COMPARE_TEXT(answer("g(b) -> b\nb -> a", "confluent"), "no g(b) g(a) b");
        COMPARE_TEXT(answer("b -> a\ng(f(a, b)) -> c", "confluent"), "no g(f(a, b)) g(f(a, a)) c");
        COMPARE_TEXT(answer("f(a) -> g(a)\ng(a) -> f(a)\na -> b", "confluent"), "no g(a) g(b) f(b)");
        COMPARE_TEXT(answer("f(h(a)) -> g(h(a))\ng(h(a)) -> f(h(a))\na -> b", "confluent"),
                     "no g(h(a)) g(h(b)) f(h(b))");
        COMPARE_TEXT(answer("a -> f(a)\na -> b\nf(b) -> b", "confluent"), "yes");
    }

    void wideAndDeepTermsCostLittle()
    {
        const std::string wide = "f(a" + repeated(", a", 39) + ") -> b\na -> c\nc -> a\n";
        COMPARE_TEXT(answer(wide, "confluent"), "yes");
        COMPARE_TEXT(answer(wide, "normalizing"), "no a");
        COMPARE_TEXT(
            answer(wide, "decide", {"forall t, u. step(t, u) -> steps(u, t) | exists v. steps(t, v) & v != t"}), "yes");
        const auto chain = [](const char* leaf) { return repeated("g(", 50000) + leaf + repeated(")", 50000); };
        QCOMPARE(outcomeOf("a -> b\nb -> c", "rewrite-sequence", {chain("a"), chain("c")}).trees.size(), 3U);
        COMPARE_TEXT(answer("g(a) -> a", "normal-forms", {repeated("g(", 2000) + "a" + repeated(")", 2000)}), "yes a");
    }

    void exponentialSequencesAreCountedNotListed()
    {
        std::string goal = "@40=a40";
        for (int index = 39; index >= 0; --index)
            goal = QString("@%1=f(%2, @%3)").arg(index).arg(goal.c_str()).arg(index + 1).toStdString();
        const Outcome outcome = outcomeOf(doublingRules(40), "rewrite-sequence", {"a0", goal});
        QVERIFY(outcome.verdict == Verdict::Yes && outcome.trees.empty());
        QVERIFY(outcome.summary.plainText().ends_with("in 1099511627775 steps, and in no fewer."));
        QCOMPARE(unfoldedSize(outcomeOf(doublingRules(40), "normal-forms", {"a0"}).trees.at(0)), (1ULL << 41U) - 1);
    }

    void descendantsTakeTheirOperandsInEitherOrder()
    {
        const ParsedDocument document =
            readDocument("rewriting R {\n a -> g(a)\n}\nexpression L {\n value: f(a, b)\n}\n");
        for (const std::size_t first : {0U, 1U}) {
            const DocumentEntry& other = document.entries[1 - first];
            Budget budget;
            const Outcome outcome =
                perform(*findOperation(*document.entries[first].object, *other.object, "descendants"),
                        {.subject = document.entries[first], .budget = budget, .other = &other});
            const Acceptor accepts = kindOf(*outcome.product)->makeAcceptor(*outcome.product);
            QVERIFY(accepts(parseTerm("f(g(g(a)), b)"), budget) && !accepts(parseTerm("f(a, g(b))"), budget));
        }
        QVERIFY(!findOperation(*document.entries[0].object, *document.entries[0].object, "descendants"));
    }
};

QTEST_APPLESS_MAIN(RewritingKindTest)
#include "rewriting_kind_test.moc"
