#include "engine/teaching/tree_enumerator.h"
#include "formats/finite/finite_block.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "operations/teaching/searches.h"
#include "operations/teaching/time_slice.h"
#include "operations/teaching/tree_search.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

#include <set>

using namespace espalier;
using namespace espalier::teaching;
using namespace espalier::testing;

namespace {

DocumentEntry read(const std::string& text)
{
    const ParsedDocument document = readDocument(text);
    requireValid(document, "test");
    return document.entries.at(0);
}

/// Performs a search whether or not its question could be decided.
Outcome searchFor(std::string_view question, const DocumentEntry& first, const DocumentEntry& second)
{
    const std::vector<Operation> searches = searchOperations();
    Budget budget;
    return perform(*std::ranges::find(searches, question, &Operation::standsInFor),
                   {.subject = first, .budget = budget, .other = &second});
}

bool refutes(std::string_view question, bool first, bool second)
{
    if (question == "universality")
        return !first;
    if (question == "disjointness")
        return first && second;
    return question == "inclusion" ? first && !second : first != second;
}

} // namespace

class SearchesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { setSearchSeconds(0.02); }

    void theEnumeratorGivesEveryTreeOnceBySize()
    {
        forEachSeed(60, [](std::mt19937& random) {
            constexpr std::size_t mostNodes = 7;
            Alphabet alphabet;
            for (std::size_t count = reference::below(random, 5); count > 0; --count)
                alphabet.intern("s" + std::to_string(count % 3),
                                reference::below(random, 2) * reference::below(random, 5));
            std::multiset<std::string> expected;
            for (const Tree& tree : reference::allTrees(alphabet, mostNodes))
                expected.insert(writeTerm(tree));
            std::multiset<std::string> found;
            TreeEnumerator trees(alphabet);
            Budget budget;
            for (std::size_t size = 0; trees.advance(budget, mostNodes); size = trees.size()) {
                QVERIFY(trees.size() >= size);
                QCOMPARE(trees.tree().nodeCount(), trees.size());
                found.insert(writeTerm(trees.tree()));
            }
            QVERIFY(found == expected);
            QCOMPARE(trees.isExhausted(), !TreeEnumerator(trees).advance(budget));
        });
    }

    void theSizeForANumberOfTreesCoversWholeSizes()
    {
        Alphabet alphabet;
        alphabet.intern("a", 0);
        alphabet.intern("f", 2);
        Budget budget;
        // There are 1, 1, 2 and 5 trees with 1, 3, 5 and 7 nodes.
        QCOMPARE(sizeWithAtMost(8, 100, alphabet, budget), 5U);
        QCOMPARE(sizeWithAtMost(9, 100, alphabet, budget), 7U);
        QCOMPARE(sizeWithAtMost(1000, 6, alphabet, budget), 5U);
    }

    void searchesNeverContradictTheDecision()
    {
        std::map<Verdict, int> counts;
        forEachSeed(60, [&](std::mt19937& random) {
            const auto first = std::make_shared<FiniteBlock>(reference::randomAutomaton(random));
            const auto second = std::make_shared<FiniteBlock>(reference::randomAutomaton(random));
            const DocumentEntry a{"A", first};
            const DocumentEntry b{"B", second};
            for (const std::string_view question : {"inclusion", "equivalence", "universality", "disjointness"}) {
                Budget budget;
                const Outcome decided =
                    perform(*findOperation(*first, question), {.subject = a, .budget = budget, .other = &b});
                const Outcome searched = searchFor(question, a, b);
                ++counts[searched.verdict];
                QVERIFY(searched.verdict == Verdict::Unknown || searched.verdict == decided.verdict);
                for (const Outcome* outcome : {&decided, &searched}) {
                    QCOMPARE(outcome->trees.size(), outcome->verdict == Verdict::No ? 1U : 0U);
                    for (const Tree& tree : outcome->trees)
                        QVERIFY(refutes(question, reference::accepts(first->automaton, tree),
                                        reference::accepts(second->automaton, tree)));
                }
            }
        });
        QVERIFY(counts[Verdict::Yes] > 0 && counts[Verdict::No] > 0 && counts[Verdict::Unknown] > 0);
    }

    void anOpenSearchSaysHowFarItWent()
    {
        const DocumentEntry a = read("bottom-up A {\nfinal: q\na -> q\nf(q, q) -> q\n}");
        const DocumentEntry b = read("tree-grammar B {\nstart: S\nS -> f(S, S) | a\n}");
        setSearchSeconds(0.3);
        const Outcome outcome = searchFor("equivalence", a, b);
        setSearchSeconds(0.02);
        QCOMPARE(outcome.verdict, Verdict::Unknown);
        QVERIFY(QString::fromStdString(outcome.summary.plainText()).contains("including all trees of up to"));
    }

    void variationsReachBeyondEnumeration()
    {
        // Only a comb of 41 nodes is wanted, and there are 6 billion trees of that size.
        Alphabet alphabet;
        alphabet.intern("a", 0);
        alphabet.intern("f", 2);
        TreeSearch search(alphabet, [](const Tree& tree, Budget&) {
            for (const NodeId node : tree.nodes()) {
                if (tree.name(node) == "f" && tree.name(tree.children(node)[0]) == "f")
                    return TreeSearch::Fit::Far;
            }
            return tree.nodeCount() == 41 ? TreeSearch::Fit::Wanted : TreeSearch::Fit::Close;
        });
        Budget budget;
        search.enumerate(20, budget);
        search.vary(5000, budget);
        QVERIFY(search.found());
        QVERIFY(!search.isSmallest());
        QCOMPARE(search.clearedSize(), 8U);
    }

    void decidedQuestionsHaveNoSearch()
    {
        const DocumentEntry a = read("bottom-up A {\nfinal: q\na -> q\n}");
        const DocumentEntry b = read("tree-grammar B {\nstart: S\nS -> a\n}");
        for (const std::string_view question : {"inclusion", "equivalence", "disjointness"})
            QVERIFY(!findSearch(*a.object, b.object.get(), question));
        QVERIFY(!findSearch(*a.object, nullptr, "universality"));
        QVERIFY(!findSearch(*b.object, nullptr, "universality"));
    }

    void aSliceEndsWithItsTimeOrWithTheOuterBudget()
    {
        Budget outer;
        const auto spin = [](Budget& budget) {
            for (;;)
                budget.spend();
        };
        COMPARE_TEXT(*runWithin(0.01, outer, spin), "the time limit ran out");
        QVERIFY(!runWithin(1000, outer, [](Budget&) {}));
        COMPARE_TEXT(*runWithin(1000, outer,
                                [&](Budget& budget) {
                                    outer.cancel();
                                    spin(budget);
                                }),
                     "cancelled");
    }
};

QTEST_APPLESS_MAIN(SearchesTest)
#include "searches_test.moc"
