#include "formats/document/parser.h"
#include "formats/finite/finite_writer.h"
#include "formats/text/term.h"
#include "tests/formats/summary.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::testing;

namespace {

ParsedDocument parse(std::string text, const ParsedDocument* previous = nullptr)
{
    const std::array kinds{finiteSyntax(Direction::BottomUp), finiteSyntax(Direction::TopDown)};
    return parseDocument(std::move(text), kinds, previous);
}

std::string errors(std::string text)
{
    return messagesOf(parse(std::move(text)));
}

/// The errors of a bottom-up block with `statement` on line 2.
std::string statementErrors(const std::string& statement)
{
    return errors("bottom-up A {\n" + statement + "\n}\n");
}

/// All that a reading found, as text.
std::string described(const ParsedDocument& document)
{
    std::string text = messagesOf(document);
    for (const DocumentEntry& entry : document.entries) {
        text += "\n" + std::to_string(entry.span.begin) + "-" + std::to_string(entry.span.end) + " ";
        text += entry.nameSpan.of(document.text);
        if (const auto block = entry.as<FiniteBlock>())
            text += writeFiniteBlock(entry.name, *block) + std::to_string(block->statements.size());
        else if (const auto tree = entry.as<TreeObject>())
            text += writeTerm(tree->tree);
    }
    return text;
}

const std::string sample = R"(# heading
espalier 1

bottom-up Even {  # why
  f(q1,
    q1) → q0
  final: q0, "q 2"
  a() -> q1
  alphabet: a/0
  alphabet: f/2 unused/1
  q0 ⇒ "q 2"
  states: lonely
  otherwise: sink
  about: "One" "two"
  rejects: a
  accepts: f(a, a)
  from: q0 = A(p, q) B(r)
  note: (1, -2) "A # note"
  at: (-10, 20) q0
  at: (3, 4) (q1, q1) -> q0
}
tree Pair = f(a, ?)
future-kind Later {
  x => { "}" # }
  }
}
top-down Down
{
  initial: r
  r -> f(p, p)
  r => p
}
)";

} // namespace

class ParserTest : public QObject {
    Q_OBJECT

private slots:
    void readsEveryFieldInAnyOrder()
    {
        const ParsedDocument document = parse(sample);
        QVERIFY(!document.firstError());
        QCOMPARE(document.entries.size(), 4U);
        COMPARE_TEXT(writeFiniteBlock("Even", *document.find("Even")->as<FiniteBlock>()), R"(bottom-up Even {
  about: "One" "two"
  alphabet: f/2 a/0 unused/1
  states: lonely
  final: q0 "q 2"
  otherwise: sink
  f(q1, q1) -> q0
  a -> q1
  q0 => "q 2"
  rejects: a
  accepts: f(a, a)
  from: q0 = A(p, q) B(r)
  note: (1, -2) "A # note"
  at: (-10, 20) q0
  at: (3, 4) (q1, q1) -> q0
})");
        COMPARE_TEXT(writeTerm(document.find("Pair")->as<TreeObject>()->tree), "f(a, ?)");
        const Summary down(document.find("Down")->as<FiniteBlock>()->automaton);
        QVERIFY(down.rules == (std::set<NamedRule>{{"f", {"p", "p"}, "r"}, {std::nullopt, {"p"}, "r"}}));
    }

    void keepsABlockOfAnUnknownKind()
    {
        const ParsedDocument document = parse(sample);
        COMPARE_TEXT(document.find("Later")->span.of(sample), "future-kind Later {\n  x => { \"}\" # }\n  }\n}");
        COMPARE_TEXT(messagesOf(document),
                     "f:23:1: note: this version does not know the kind 'future-kind' and keeps it as written");
        QVERIFY(errors("bottomup A {}").ends_with("; did you mean 'bottom-up'?"));
    }

    void noNameIsReserved()
    {
        const ParsedDocument document = parse("top-down tree {\ninitial: initial\ninitial -> at(tree, states)\n"
                                              "tree => states\nstates -> espalier\n}\ntree espalier = tree");
        COMPARE_TEXT(messagesOf(document), "");
        QCOMPARE(document.find("tree")->as<FiniteBlock>()->automaton.ruleCount(), 3U);
        QVERIFY(document.find("espalier")->as<TreeObject>());
    }

    void errorsInStatementsSayWhereAndWhat()
    {
        const std::vector<std::pair<std::string, std::string>> cases{
            {"é q", "f:2:3: expected '->' or '=>', but found 'q'"},
            {"f(p q) -> r", "f:2:5: expected ',' or ')', but found 'q'"},
            {"f(p) => q", "f:2:6: expected '->', but found '=>'"},
            {"a ->", "f:2:5: expected a state, but the line ends"},
            {"a -> q b -> q", "f:2:8: expected the end of the line, but found 'b'"},
            {"q -> f(p)", "f:2:7: expected the end of the rule (a bottom-up rule is 'f(p, r) -> q'), but found '('"},
            {"+(p) -> q", "f:2:1: expected a rule or a field, but found '+'; put such a name in double quotes"},
            {"\"a -> q", "f:2:1: expected a closing quote before the end of the line"},
            {"alphabet: f", "f:2:12: expected '/' and an arity, as in f/2, but the line ends"},
            {"alphabet: f/99999999999999999999",
             "f:2:13: expected an arity of at most 1000000, but found '99999999999999999999'"},
            {"a(q) -> q\nalphabet: a/0", "f:2:1: expected a symbol of the alphabet, but found 'a/1'"},
            {"otherwise: p\notherwise: q", "f:3:12: expected one 'otherwise', but this is the second"},
            {"accepts: f(?)", "f:2:10: expected a whole tree, but this one has an empty slot '?'"},
            {"finals: q", "f:2:1: expected a field of this kind (alphabet, states, final, otherwise), but found "
                          "'finals'; did you mean 'final'?"}};
        for (const auto& [statement, message] : cases)
            COMPARE_TEXT(statementErrors(statement), message);
    }

    void errorsOutsideBlocksSayWhereAndWhat()
    {
        COMPARE_TEXT(errors("espalier 2\nanything ("),
                     "f:1:10: this document has format version 2, but this Espalier reads up to version 1");
        COMPARE_TEXT(errors("tree \u00E9 = a\ntree e\u0301 = b"),
                     "f:2:6: expected a new name, but there is already an object 'é'");
        COMPARE_TEXT(errors("bottom-up A {\n  a -> q\ntree t = a"), "f:1:13: expected a '}' to close this block");
        COMPARE_TEXT(errors("tree t a"), "f:1:8: expected '=' and a term, but found 'a'");
    }

    void reportsSeveralErrorsButNotThousands()
    {
        COMPARE_TEXT(statementErrors("a q\nb -> q\n) -> q"), "f:2:3: expected '->' or '=>', but found 'q'\n"
                                                             "f:4:1: expected a rule or a field, but found ')'");
        QCOMPARE(parse("bottom-up A {\n" + repeated("a q\n", 5000) + "}").diagnostics.size(), 50U);
    }

    void sharesUnchangedObjectsWithThePreviousReading()
    {
        const ParsedDocument before = parse(sample);
        std::string text = "# moved\n" + sample;
        const ParsedDocument after = parse(text.replace(text.find("r => p"), 6, "p => r"), &before);
        QVERIFY(after.find("Even")->object == before.find("Even")->object);
        QVERIFY(after.find("Down")->object != before.find("Down")->object);
    }

    void anyDamageReadsTheSameWithAndWithoutThePreviousReading()
    {
        const ParsedDocument before = parse(sample);
        forEachSeed(4000, [&](std::mt19937& random) {
            std::string text = sample;
            for (std::size_t count = 1 + reference::below(random, 3); count > 0; --count)
                text.replace(reference::below(random, text.size() + 1), reference::below(random, 4),
                             reference::below(random, 4) == 0 ? "\n" : awkwardName(random));
            const ParsedDocument fresh = parse(text);
            COMPARE_TEXT(described(parse(text, &before)), described(fresh));
            for (const Diagnostic& diagnostic : fresh.diagnostics)
                QVERIFY(diagnostic.line > 0 && diagnostic.column > 0);
        });
    }

    void writtenBlocksReadBackWithAwkwardNames()
    {
        forEachSeed(2000, [](std::mt19937& random) {
            FiniteBlock block(withAwkwardNames(reference::randomAutomaton(random), random));
            const std::string name = awkwardName(random);
            block.about = name + "\n\n" + awkwardName(random);
            block.placements[{name, std::vector<std::string>()}] = {-1, 1};
            const ParsedDocument document = parse(writeFiniteBlock(name, block));
            COMPARE_TEXT(messagesOf(document), "");
            const auto read = document.find(name)->as<FiniteBlock>();
            QVERIFY(Summary(read->automaton) == Summary(block.automaton));
            QVERIFY(symbolsOf(read->automaton) == symbolsOf(block.automaton));
            QVERIFY(read->placements == block.placements);
            COMPARE_TEXT(read->about, block.about);
        });
    }
};

QTEST_APPLESS_MAIN(ParserTest)
#include "parser_test.moc"
