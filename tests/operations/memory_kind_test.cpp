#include "formats/graph/graph_editor.h"
#include "formats/memory/memory_completion.h"
#include "formats/text/files.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/reference/memory.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::testing;

namespace {

DocumentEntry entryOf(const std::string& text)
{
    const ParsedDocument document = readDocument(text);
    requireValid(document, "text");
    return document.entries.at(0);
}

DocumentEntry automatonOf(const std::string& body)
{
    return entryOf("memory M {\n" + body + "\n}");
}

DocumentEntry example(const std::string& name)
{
    return entryOf(readFile(qgetenv("ESPALIER_SOURCE").toStdString() + "/resources/examples/" + name + ".espalier"));
}

Outcome ask(std::string_view id, const DocumentEntry& subject, const DocumentEntry* other = nullptr)
{
    Budget budget;
    const Operation* operation =
        other ? findOperation(*subject.object, *other->object, id) : findOperation(*subject.object, id);
    if (!operation)
        throw std::runtime_error(whyUnavailable(*subject.object, id));
    return perform(*operation, {.subject = subject, .budget = budget, .other = other});
}

bool accepts(const DocumentEntry& subject, const Tree& tree)
{
    Budget budget;
    return kindOf(*subject.object)->makeAcceptor(*subject.object)(tree, budget);
}

std::string errorOf(const std::string& body)
{
    const ParsedDocument document = readDocument("memory M {\n" + body + "\n}");
    const Diagnostic* error = document.firstError();
    return error ? std::to_string(error->line) + ":" + std::to_string(error->column) + " " + error->message : "";
}

std::string ruleFor(const DocumentEntry& entry, const std::string& label, std::vector<std::string> children)
{
    const auto block = entry.as<MemoryBlock>();
    return block->ruleText(block->completed({block->parseLabels(label).at(0), std::move(children), "r"}, nullptr));
}

/// A plain binary tree, and its encoding for an automaton of the gallery.
struct Shape {
    std::string term;
    std::set<int> depths;
    bool isRed = false;
    bool hasRedBelowRed = false;
};

/// All trees with up to `mostForks` forks. `forks` gives the text before the children; it is red if it has one bracket.
std::vector<Shape> allShapes(const std::vector<std::string>& leaves, const std::vector<std::string>& forks,
                             std::size_t mostForks)
{
    std::vector<std::vector<Shape>> bySize(mostForks + 1);
    for (const std::string& leaf : leaves)
        bySize[0].push_back({leaf, {0}});
    const auto join = [](const std::string& fork, const Shape& left, const Shape& right) {
        const bool isRed = std::ranges::count(fork, '(') == 1;
        Shape shape{fork + left.term + ", " + right.term + (isRed ? ")" : "))"), {}, isRed};
        for (const Shape* child : {&left, &right}) {
            shape.hasRedBelowRed = shape.hasRedBelowRed || child->hasRedBelowRed || (isRed && child->isRed);
            for (const int depth : child->depths)
                shape.depths.insert(depth + (isRed ? 0 : 1));
        }
        return shape;
    };
    std::vector<Shape> all = bySize[0];
    for (std::size_t size = 1; size <= mostForks; ++size) {
        for (std::size_t leftSize = 0; leftSize < size; ++leftSize) {
            for (const Shape& left : bySize[leftSize]) {
                for (const Shape& right : bySize[size - 1 - leftSize]) {
                    for (const std::string& fork : forks)
                        all.push_back(bySize[size].emplace_back(join(fork, left, right)));
                }
            }
        }
    }
    return all;
}

} // namespace

class MemoryKindTest : public QObject {
    Q_OBJECT

private slots:
    void theGalleryAcceptsBalancedTreesPowerlistsAndRedBlackTrees()
    {
        const DocumentEntry balanced = example("41-balanced-trees");
        for (const Shape& shape : allShapes({"a"}, {"node(same("}, 8))
            QCOMPARE(accepts(balanced, parseTerm(shape.term)), shape.depths.size() == 1);
        const DocumentEntry powerlists = example("42-powerlists");
        for (const Shape& shape : allShapes({"0", "s(0)"}, {"tie(same("}, 5)) {
            const auto length = std::ranges::count(shape.term, '0');
            QCOMPARE(accepts(powerlists, parseTerm(shape.term)), length == 1 << *shape.depths.rbegin());
        }
        const DocumentEntry redBlack = example("43-red-black-trees");
        for (const Shape& shape : allShapes({"nil"}, {"red(", "black(aux("}, 6))
            QCOMPARE(accepts(redBlack, parseTerm(shape.term)),
                     shape.depths.size() == 1 && !shape.isRed && !shape.hasRedBelowRed);

        // Nor do they accept a tree that encodes none.
        for (const auto& [entry, shapes] : {std::pair(balanced, allShapes({"a"}, {"node(same("}, 3)),
                                            std::pair(powerlists, allShapes({"0", "s(0)", "s(s(0))", "s(s(s(0)))",
                                                                             "s(s(s(s(0))))", "s(s(s(s(s(0)))))"},
                                                                            {"tie(same("}, 1)),
                                            std::pair(redBlack, allShapes({"nil"}, {"red(", "black(aux("}, 3))}) {
            for (const Tree& tree : reference::allTrees(entry.as<MemoryBlock>()->alphabet(), 6))
                QVERIFY(!accepts(entry, tree) || std::ranges::count(shapes, writeTerm(tree), &Shape::term) == 1);
        }
    }

    void whatIsWrittenReadsBack()
    {
        forEachSeed(200, [](std::mt19937& random) {
            MemoryBlock block;
            block.setMachine(reference::randomMemoryAutomaton(random, reference::randomCategories(random),
                                                              static_cast<MemoryClass>(random() % 5), 4));
            const auto again = entryOf(writeMemoryBlock("M", block)).as<MemoryBlock>();
            QCOMPARE(again->machine().ruleCount(), block.machine().ruleCount());
            QCOMPARE(again->machine().relations.ruleCount(), block.machine().relations.ruleCount());
            for (const RuleId id : block.machine().ruleIds()) {
                const NamedRule rule = namedRule(block.automaton, id);
                QVERIFY(again->machine().entryOf(id).label == block.machine().entryOf(id).label);
                QVERIFY(namedRule(again->automaton, id) == rule && block.completed(rule, nullptr) == rule);
                QVERIFY(block.parseRule(block.ruleText(rule)) == rule);
                std::vector<std::string> values;
                for (const LabelPart& part : block.labelParts(rule))
                    values.push_back(part.value);
                if (!values.empty())
                    COMPARE_TEXT(
                        *block.completed({block.labelOfParts(rule, values), rule.children, rule.parent}, nullptr)
                             .symbol,
                        *rule.symbol);
            }
        });
    }

    void errorsSayWhereAndWhat()
    {
        QVERIFY(errorOf("f(p[u]) -> q[v]").starts_with("2:14 expected a variable of the left side"));
        QVERIFY(errorOf("f(p, q) -> r").starts_with("2:4 expected '['"));
        QVERIFY(errorOf("f(p[u], q[v]) -> r[u] if u R v").starts_with("2:28 expected '=', '!='"));
        QVERIFY(errorOf("f(p[u], q[v]) -> r[u] if u = w").starts_with("2:30 expected a variable"));
        QVERIFY(errorOf("category: f/1 int2").ends_with("INT2 needs 2 children, but f has 1"));
        QVERIFY(errorOf("category: f/2 pusg").ends_with("did you mean 'push'?"));
        QVERIFY(errorOf("alphabet: a/0\nb -> q[]").starts_with("3:1 expected a symbol of the alphabet"));
        COMPARE_TEXT(errorOf("f(p[" + repeated("h(", 100'000) + "u" + repeated(")", 100'000) + "]) -> q[u]"), "");
    }

    void theClassIsWorkedOut()
    {
        const auto classOf = [](const std::string& body) {
            return automatonOf(body).as<MemoryBlock>()->visibility().automatonClass;
        };
        QCOMPARE(classOf("f(p[], q[w]) -> r[]\nf(p[h(x, y)], q[w]) -> r[y]\nf(p[k(x)], q[w]) -> r[]"),
                 MemoryClass::Plain);
        QCOMPARE(classOf("f(p[u], q[v]) -> r[v] if v ~ u\nf(p[u], q[v]) -> r[v] if u !~ v"), MemoryClass::ShapeTests);
        QCOMPARE(classOf("f(p[u], q[v]) -> r[v] if u ~ v\nf(p[u], q[v]) -> r[v] if u ≠ v"), MemoryClass::EqualityTests);
        for (const char* body : {"f(p[u], q[v]) -> r[h(v, u)]", "f(p[u], q[u]) -> r[u]", "f(p[u]) -> r[]",
                                 "f(p[u], q[v]) -> r[h(u, v)] if u ~ v", "f(p[h(u)]) -> r[u]\nf(p[k(u, v)]) -> r[v]"})
            QCOMPARE(classOf(body), MemoryClass::General);
        COMPARE_TEXT(ask("visibility", automatonOf("f(p[x]) -> p[h(x)]\nf(p[y]) -> q[y]")).summary.plainText(),
                     "Not visibly: f(p[y]) → q[y] is INT1, but f(p[x]) → p[h(x)] is PUSH.");
    }

    void aCategoryCompletesNewRules()
    {
        const DocumentEntry entry = automatonOf("category: f/2 push\ncategory: g/2 pop21\ncategory: t/3 int1 2 ~ 3");
        COMPARE_TEXT(ruleFor(entry, "f k", {"p", "q"}), "f(p[u], q[v]) -> r[k(u, v)]");
        COMPARE_TEXT(ruleFor(entry, "g k", {"p", "q"}), "g(p[u], q[k(v, w)]) -> r[v]");
        COMPARE_TEXT(ruleFor(entry, "g ⊥", {"p", "q"}), "g(p[u], q[]) -> r[]");
        COMPARE_TEXT(ruleFor(entry, "t", {"p", "q", "p"}), "t(p[u], q[v], p[w]) -> r[u] if v ~ w");
        COMPARE_TEXT(ruleFor(entry, "t !~", {"p", "q", "p"}), "t(p[u], q[v], p[w]) -> r[u] if v !~ w");
        COMPARE_TEXT(ruleFor(entry, "+ [x] -> [h(x, x)]", {"p"}), "\"+\"(p[u]) -> r[h(u, u)]");
        QVERIFY_THROWS_EXCEPTION(EditError, ruleFor(entry, "f ~", {"p", "q"}));
        QVERIFY_THROWS_EXCEPTION(EditError, ruleFor(entry, "x: int2", {"p"}));
    }

    void settingACategoryRewritesTheRules()
    {
        const std::string text = "memory M {\n  f(p[u], q[v]) -> r[k(u, v)] # note\n}";
        GraphEditor editor(text, entryOf(text).as<GraphBlock>());
        setMemoryCategory(editor, {"f", 2}, MemoryCategory{MemoryMove::Kind::Pop, 0, 1});
        COMPARE_TEXT(editor.text(), "memory M {\n  category: f/2 pop12\n  f(p[k(u, v)], q[w]) -> r[v] # note\n}");
    }

    void operationsSayWhyTheyCannot()
    {
        const DocumentEntry brothers = example("45-equal-brothers");
        QVERIFY(whyUnavailable(*brothers.object, "universality").starts_with("universality is undecidable"));
        QVERIFY(!findOperation(*brothers.object, "complement") && findOperation(*brothers.object, "union"));
        const DocumentEntry pushing = automatonOf("f(p[u]) -> p[h(u)]");
        const DocumentEntry keeping = automatonOf("f(p[u]) -> p[u]");
        const Outcome clash = ask("intersection", pushing, &keeping);
        QVERIFY(clash.isRefusal && clash.summary.plainText().ends_with("f/1 is PUSH in M and INT1 in M"));
    }

    void regularLanguagesCanBeOperands()
    {
        const DocumentEntry balanced = example("41-balanced-trees");
        const DocumentEntry forks = entryOf("tree-grammar G {\nstart: S\nS -> a | node(same(S, S))\n}");
        QCOMPARE(ask("inclusion", balanced, &forks).verdict, Verdict::Yes);
        const Outcome wider = ask("inclusion", forks, &balanced);
        QVERIFY(accepts(forks, wider.trees.at(0)) && !accepts(balanced, wider.trees[0]));
    }

    void inclusionReasonsAboutShapes()
    {
        // The test cannot fail, as both memories have one h.
        const std::string common = "final: f\na -> z[]\ng(z[u]) -> p[h(u)]\nt(p[u], p[v]) -> f[u]";
        const DocumentEntry untested = automatonOf(common);
        const DocumentEntry tested = automatonOf(common + " if u ~ v");
        QCOMPARE(ask("equivalence", untested, &tested).verdict, Verdict::Yes);
    }

    void choicesAtEveryPushDoNotMultiply()
    {
        const DocumentEntry entry = automatonOf("final: f\na -> p[]\ng(p[u]) -> p[h(u)]\ng(p[u]) -> p[k(u)]\n"
                                                "b -> q[]\ng(q[u]) -> q[k(u)]\nt(p[u], q[v]) -> f[u] if u = v");
        const auto chain = [](std::size_t length, const char* leaf) {
            return repeated("g(", length) + leaf + repeated(")", length);
        };
        QVERIFY(accepts(entry, parseTerm("t(" + chain(100'000, "a") + ", " + chain(100'000, "b") + ")")));
        QVERIFY(!accepts(entry, parseTerm("t(" + chain(100'000, "a") + ", " + chain(99'999, "b") + ")")));
    }

    void aWitnessMayBeExponentiallyLarge()
    {
        std::string body = "final: q60\na -> q0[]\n";
        for (int level = 0; level < 60; ++level) {
            body += QString("f(q%1[u], q%1[v]) -> p%1[h(u, v)]\nt(p%1[u], p%1[v]) -> q%2[u] if u = v\n")
                        .arg(level)
                        .arg(level + 1)
                        .toStdString();
        }
        const DocumentEntry entry = automatonOf(body);
        QVERIFY(accepts(entry, ask("emptiness", entry).trees.at(0)));
    }
};

QTEST_APPLESS_MAIN(MemoryKindTest)
#include "memory_kind_test.moc"
