#include "formats/finite/finite_writer.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/language_operations.h"
#include "operations/loading.h"
#include "tests/reference/languages.h"
#include "tests/support/checks.h"

using namespace espalier;

namespace {

constexpr const char* sample = R"(
bottom-up Some {
  final: q
  a -> p
  a -> q
  b -> p
  f(p, q) -> q
}
bottom-up Parity {
  final: even even2
  a -> even
  g(even) -> odd
  g(odd) -> even2
  g(even2) -> odd
}
tree-grammar Chains {
  start: S
  S -> g(g(S)) | a
}
)";

const FiniteAutomaton& automatonIn(const Object& object)
{
    return dynamic_cast<const FiniteBlock&>(object).automaton;
}

/// What must not depend on whether somebody watches.
std::string resultText(const Outcome& outcome)
{
    std::string text = std::string(verdictWord(outcome.verdict)) + outcome.summary.plainText();
    for (const Tree& tree : outcome.trees)
        text += " " + writeTerm(tree);
    if (outcome.product)
        text += writeFiniteBlock(outcome.productName, FiniteBlock(automatonIn(*outcome.product)));
    return text;
}

/// Checks that the steps speak only of what exists, and make each state and rule of the product once, states first.
void checkSteps(const Trace& trace, const Request& request, const Outcome& outcome)
{
    const FiniteAutomaton none;
    const FiniteAutomaton& subject =
        automatonIn(outcome.shownSubject ? *outcome.shownSubject : *request.subject.object);
    const FiniteAutomaton& other = automatonIn(outcome.shownOther ? *outcome.shownOther : *request.other->object);
    const FiniteAutomaton& product = outcome.product ? automatonIn(*outcome.product) : none;
    const Tree* tree = request.tree;
    std::set<StateId> madeStates;
    std::set<RuleId> madeRules;
    QVERIFY(trace.steps().size() >= 2);
    for (const Step& step : trace.steps()) {
        const std::string caption = step.caption.plainText();
        QVERIFY2(caption.ends_with('.') || caption.ends_with('?'), caption.c_str());
        QVERIFY(step.counters.empty() || step.counters.size() == trace.chart().series.size());
        tree = step.tree ? step.tree.get() : tree;
        std::vector<std::vector<Fact>> lists{step.used, step.produced, step.failed};
        for (const Group& group : step.groups)
            lists.push_back(group.members);
        for (const std::vector<Fact>& facts : lists) {
            for (const Fact fact : facts) {
                const auto& owner = fact.side == Side::Subject ? subject : fact.side == Side::Other ? other : product;
                QVERIFY(!fact.state || fact.state.index() < owner.states().size());
                QVERIFY(!fact.node || fact.node.index() < tree->nodeCount());
            }
        }
        QVERIFY(std::ranges::all_of(step.rules, [&](RuleId id) { return id.index() < subject.ruleCount(); }));
        QVERIFY(std::ranges::all_of(step.otherRules, [&](RuleId id) { return id.index() < other.ruleCount(); }));
        for (const Fact fact : step.produced)
            QVERIFY(fact.side != Side::Product || madeStates.insert(fact.state).second);
        for (const RuleId id : step.madeRules) {
            QVERIFY(id.index() < product.ruleCount() && madeRules.insert(id).second);
            QVERIFY(madeStates.contains(product.rule(id).parent));
            QVERIFY(std::ranges::all_of(product.rule(id).children,
                                        [&](StateId child) { return madeStates.contains(child); }));
        }
    }
    QCOMPARE(madeStates.size(), product.states().size());
    QCOMPARE(madeRules.size(), product.ruleCount());
}

void checkProduct(const Request& request, const Outcome& outcome)
{
    for (const Origin& origin : outcome.product->origins) {
        QVERIFY(automatonIn(*outcome.product).states().find(origin.state));
        for (const Origin::Source& source : origin.sources) {
            const DocumentEntry& operand = source.object == request.subject.name ? request.subject : *request.other;
            for (const std::string& state : source.states)
                QVERIFY(automatonIn(*operand.object).states().find(state));
        }
    }
    const ParsedDocument read =
        readDocument(writeFiniteBlock(outcome.productName, dynamic_cast<const FiniteBlock&>(*outcome.product)));
    QVERIFY(!read.firstError());
    QCOMPARE(automatonIn(*read.entries.at(0).object).ruleCount(), automatonIn(*outcome.product).ruleCount());
    QCOMPARE(automatonIn(*read.entries.at(0).object).states().size(), automatonIn(*outcome.product).states().size());
}

} // namespace

class LanguageOperationsTest : public QObject {
    Q_OBJECT

    Outcome watch(std::string_view id, std::string_view subject, std::string_view other = "Some",
                  const std::vector<std::string>& names = {})
    {
        Budget budget;
        const DocumentEntry& entry = *document_.find(subject);
        return perform(
            *findOperation(*entry.object, id),
            {.subject = entry, .budget = budget, .observer = &trace_, .other = document_.find(other), .names = names});
    }

    const ParsedDocument document_ = readDocument(sample);
    Trace trace_;

private slots:
    void watchingChangesNothingAndStepsFitTheProduct_data()
    {
        QTest::addColumn<QString>("id");
        for (const Operation& operation : languageOperations())
            QTest::newRow(std::string(operation.id).c_str()) << QString::fromStdString(std::string(operation.id));
        for (const char* id : {"distinguish", "to-bottom-up", "to-top-down", "complete", "remove-silent"})
            QTest::newRow(id) << id;
    }

    void watchingChangesNothingAndStepsFitTheProduct()
    {
        QFETCH(QString, id);
        const Tree tree = parseTerm("g(f(a, g(g(b))))");
        testing::forEachSeed(300, [&](std::mt19937& random) {
            FiniteAutomaton automaton = reference::randomWideAutomaton(random);
            if (reference::below(random, 15) == 0)
                automaton = reference::inflated(automaton);
            const DocumentEntry subject{"A", std::make_shared<FiniteBlock>(automaton)};
            const DocumentEntry other{"B", std::make_shared<FiniteBlock>(reference::randomAutomaton(random))};
            const Operation& operation = *findOperation(*subject.object, id.toStdString());
            const std::vector<std::string> states{"q0", "q1"};
            const std::vector<std::string> renaming{"b", "a"};
            Budget budget;
            Request request{.subject = subject,
                            .budget = budget,
                            .tree = &tree,
                            .other = &other,
                            .names = operation.input == Operation::Input::SubjectAndRenaming ? renaming : states,
                            .count = 4};
            const Outcome unwatched = perform(operation, request);
            if (unwatched.isRefusal)
                return;
            QVERIFY(unwatched.verdict != Verdict::Unknown &&
                    (!unwatched.product || unwatched.product->origins.empty()));
            Trace trace;
            request.observer = &trace;
            const Outcome watched = perform(operation, request);
            COMPARE_TEXT(resultText(watched), resultText(unwatched));
            checkSteps(trace, request, watched);
            if (watched.product)
                checkProduct(request, watched);
        });
    }

    void subsetsAppearUnderReadableNames()
    {
        const Outcome outcome = watch("determinise", "Some");
        COMPARE_TEXT(trace_.steps()[2].caption.plainText(), "b leads to the new subset {p}.");
        QVERIFY(!trace_.steps()[2].rules.empty());
        COMPARE_TEXT(outcome.product->origins.at(1).state, "{p}");
        COMPARE_TEXT(outcome.product->origins.at(1).sources.at(0).object, "Some");
        QVERIFY(automatonIn(*watch("intersection", "Some", "Parity").product).states().find("(q,even)"));
    }

    void minimisationShowsBlocksOfTheOperandOrOfItsSubsets()
    {
        const Outcome outcome = watch("minimise", "Parity");
        QVERIFY(!outcome.shownSubject);
        QCOMPARE(trace_.steps()[1].groups.size(), 2U);
        QVERIFY(automatonIn(*outcome.product).states().find("{even,even2}"));
        QVERIFY(watch("minimise", "Some").shownSubject);
        QVERIFY(trace_.steps()[2].caption.plainText().find("splits") != std::string::npos);
    }

    void otherKindsAreShownAsTheirAutomata()
    {
        const Outcome outcome = watch("equivalence", "Parity", "Chains");
        QCOMPARE(outcome.verdict, Verdict::Yes);
        QVERIFY(!outcome.shownSubject && outcome.shownOther);
        QVERIFY(watch("universality", "Chains").shownSubject);
    }

    void unknownNamesAreRefused()
    {
        QVERIFY(watch("distinguish", "Some", "Some", {"p", "r"}).isRefusal);
        QVERIFY(watch("projection", "Some", "Some", {"c", "a"}).isRefusal);
        QVERIFY(watch("projection", "Some", "Some", {"a"}).isRefusal);
        QVERIFY(watch("projection", "Some", "Some", {"a", "b", "a", "c"}).isRefusal);
    }
};

QTEST_APPLESS_MAIN(LanguageOperationsTest)
#include "language_operations_test.moc"
