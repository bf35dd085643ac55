#include "engine/finite/plain_rules.h"
#include "formats/finite/finite_writer.h"
#include "formats/foreign/timbuk.h"
#include "formats/foreign/vtf.h"
#include "operations/loading.h"
#include "tests/formats/summary.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::testing;

namespace {

/// The automata of a file in the document format, with "; " between lines, or else its error.
std::string imported(std::string text)
{
    const ParsedDocument document = loadBytes(std::move(text)).document;
    if (document.firstError())
        return document.firstError()->format("f");
    QString result;
    for (const DocumentEntry& entry : document.entries)
        result += QString::fromStdString(writeFiniteBlock(entry.name, *entry.as<FiniteBlock>()));
    return result.remove("bottom-up ").replace("{\n  ", "{").replace("\n  ", "; ").remove('\n').toStdString();
}

void checkRoundTrip(std::mt19937& random, decltype(writeTimbuk)* write, FileFormat format)
{
    Budget budget;
    const FiniteAutomaton automaton =
        withPlainRules(withAwkwardNames(reference::randomAutomaton(random), random), budget);
    const std::string name = awkwardName(random);
    const std::string text = write(name, automaton);
    const LoadedFile file = loadBytes(text);
    QVERIFY2(file.format == format && file.document.diagnostics.empty() && file.document.find(name), text.c_str());
    const FiniteAutomaton& read = file.document.find(name)->as<FiniteBlock>()->automaton;
    QVERIFY2(Summary(read) == Summary(automaton) && symbolsOf(read) == symbolsOf(automaton), text.c_str());
}

const std::string specification = R"((* A completion problem. *)
Ops nil:0 zero:0 cons:2 app:2
Vars X Y
TRS R
  app(nil,X) ->
     X
Automaton Lists
States even item:0 list
Final States list
Transitions
  zero -> even   % a constant
  even -> item
  nil -> list  cons(item,list) -> list
Patterns
  cons(zero,_)
Equations E
Rules
  s(s(X))=X
)";

const std::string lists = R"(# parent first
@NTA
%Name Lists
%Root list
%Alphabet nil:0 s:1 spare:3
%Colour blue
even zero
odd s even      # one child needs no brackets
"even" s ( "odd" )
list nil ( )
list cons (even:0 list)
)";

} // namespace

class ForeignTest : public QObject {
    Q_OBJECT

private slots:
    void timbukSectionsOfOtherToolsAreSkippedWithANote()
    {
        COMPARE_TEXT(imported(specification), "Lists {alphabet: zero/0 nil/0 cons/2 app/2; final: list; zero -> even; "
                                              "even => item; nil -> list; cons(item, list) -> list}");
        COMPARE_TEXT(messagesOf(readTimbuk(specification)), "f:3:1: note: skipped the section 'Vars'\n"
                                                            "f:4:1: note: skipped the section 'TRS'\n"
                                                            "f:14:1: note: skipped the section 'Patterns'\n"
                                                            "f:16:1: note: skipped the section 'Equations'");
    }

    void timbukDialectsGiveTheSameAutomaton()
    {
        for (const char* text : {
                 "Ops a:0 g:1\nAutomaton A\nStates q\nFinal States q\nTransitions\na -> q\ng(q) -> q\n",
                 "Ops\nAutomaton A\nStates\nFinal States q:0\nTransitions\na() -> q:0\ng(q:0) -> q",
                 "Final States q .\n\nTransitions .\na -> q.\ng(q) -> q.",
                 "Ops a:2 g:0 Ops a:2 Automaton A States q q Final States q Transitions a->q g (q)->q",
                 "Ops a:0 g:1 Vars x TRS R g(x) -> x Automaton A Final States q Transitions a -> q g(q) -> q Set S a",
                 "Ops a g\nAutomaton A\nFinal States q\nTransitions\na -> q\ng(q) -> q",
                 "# made by a tool\nops: a : 0, g:1\nfinal states: q\ntransitions:\na → q, g(\nq) (* why *) -> q",
                 "% rules first\r\nTransitions\r\na -> q\r\ng(q) -> q\r\nFinal States q\r\n",
             })
            COMPARE_TEXT(imported(text), "A {alphabet: a/0 g/1; final: q; a -> q; g(q) -> q}");
    }

    void aLoneNameIsAStateOnlyIfDeclaredAsOneAndNotAsAConstant()
    {
        COMPARE_TEXT(imported("Ops c:0 States c s Final States q Transitions c -> q s -> q x -> q s() -> q q -> x"),
                     "A {alphabet: c/0 x/0 s/0; states: c; final: q; c -> q; s => q; x -> q; s -> q; q => x}");
        COMPARE_TEXT(imported("Final States a Transitions a -> a"), "A {alphabet: a/0; final: a; a -> a}");
    }

    void timbukNamesMayBeNumbersBracketsOrKeywords()
    {
        COMPARE_TEXT(imported("Final States [1_1|1_2] Transitions [-1,0] -> 123456789012345678901234567890"),
                     "A {alphabet: \"[-1,0]\"/0; final: \"[1_1|1_2]\"; \"[-1,0]\" -> 123456789012345678901234567890}");
        COMPARE_TEXT(imported("Automaton Set\nFinal States Set\nTransitions\nOps -> Set\nOps(Set) -> States"),
                     "Set {alphabet: Ops/0 Ops/1; final: Set; Ops -> Set; Ops(Set) -> States}");
        COMPARE_TEXT(imported("Final States\nset\nTransitions a -> set"), "A {alphabet: a/0; final: set; a -> set}");
    }

    void aFileMayHoldSeveralAutomata()
    {
        COMPARE_TEXT(imported("Ops a:0\nAutomaton X\nTransitions a -> p\nAutomaton X\nTransitions b -> q\n"
                              "Ops c:0\nAutomaton Y\nStates r"),
                     "X {alphabet: a/0; a -> p}X2 {alphabet: b/0 a/0; b -> q}Y {alphabet: c/0; states: r}");
        COMPARE_TEXT(imported("@NTA\np a\n@NFA\n%Initial x\nx a y\n@NTA\nq b"),
                     "A {alphabet: a/0; a -> p}A2 {alphabet: b/0; b -> q}");
    }

    void vtfPutsTheParentFirst()
    {
        COMPARE_TEXT(imported(lists), "Lists {alphabet: zero/0 s/1 nil/0 cons/2 spare/3; final: list; zero -> even; "
                                      "s(even) -> odd; s(odd) -> even; nil -> list; cons(even, list) -> list}");
        COMPARE_TEXT(messagesOf(readVtf(lists)), "f:6:1: note: skipped the key '%Colour'");
    }

    void errorsSayWhereAndWhat()
    {
        const std::vector<std::pair<std::string, std::string>> cases{
            {"Ops a:0", "f:1:8: expected an 'Automaton' section, but the text ends"},
            {"Ops a:0\na -> q", "f:2:1: expected 'Transitions' before the first rule, but found 'a'"},
            {"States q\nf(q) -> q", "f:2:1: expected 'Transitions' before the first rule, but found 'f'"},
            {"States q\nFinal Sates q\nTransitions", "f:2:1: expected 'Final States', but found 'Final Sates q'"},
            {"Transitions\nf(p q) -> q", "f:2:5: expected ',' or ')', but found 'q'"},
            {"Transitions\nf(p)\na -> q", "f:2:5: expected '->', but the line ends"},
            {"Transitions\na ->", "f:2:5: expected a state, but the text ends"},
            {"(* open\nOps", "f:1:1: expected '*)' to close this comment"},
            {"(* shut *) Opps",
             "f:1:12: expected a section such as 'States', 'Final States' or 'Transitions', but found 'Opps'"},
            {"@NFA\n", "f:1:1: expected an '@NTA' section: only tree automata can be read from VTF"},
            {"@NTA\n%Final q", "f:2:1: expected '%Root', but found '%Final'"},
            {"@NTA\nq f (p r", "f:2:9: expected ')' at the end of the rule"},
            {"@NTA\na -> q", "f:2:3: expected a symbol after the parent state, as in 'q f (p r)'"}};
        for (const auto& [text, message] : cases)
            COMPARE_TEXT(imported(text), message);
    }

    void aDocumentMayStartWithAKindNamedLikeATimbukSection()
    {
        const LoadedFile file = loadBytes("automaton Later {\n  x\n}\ntree t = a\n");
        QVERIFY(file.format == FileFormat::Espalier);
        QCOMPARE(file.document.entries.size(), 2U);
        QVERIFY(loadBytes("States p {q}").format == FileFormat::Timbuk);
    }

    void timbukReadsBackWithAwkwardNames()
    {
        forEachSeed(5000, [](std::mt19937& random) { checkRoundTrip(random, writeTimbuk, FileFormat::Timbuk); });
    }

    void vtfReadsBackWithAwkwardNames()
    {
        forEachSeed(5000, [](std::mt19937& random) { checkRoundTrip(random, writeVtf, FileFormat::Vtf); });
    }

    void aDamagedFileGivesAPlacedErrorOrAValidDocument()
    {
        forEachSeed(4000, [](std::mt19937& random) {
            std::string text = reference::below(random, 2) == 0 ? specification : lists;
            for (std::size_t count = 1 + reference::below(random, 3); count > 0; --count)
                text.replace(reference::below(random, text.size() + 1), reference::below(random, 4),
                             awkwardName(random));
            const LoadedFile file = loadBytes(text);
            if (const Diagnostic* error = file.document.firstError())
                QVERIFY2(error->line > 0 && error->message.starts_with("expected "), text.c_str());
            else
                QVERIFY2(!asDocument(file).firstError(), text.c_str());
        });
    }

    void plainTimbukLinesAreReadLikeAnyOthers()
    {
        const std::vector<std::string> lines{"f(p,q) -> r", "f(p, p)->q", "g(q) -> p",  "f(q) -> q",
                                             "a -> p",      "p -> q",     "g(p) -> r.", ":0",
                                             "f(p,",        "",           "Ops(q) -> p"};
        testing::forEachSeed(500, [&](std::mt19937& random) {
            std::vector<std::string> chosen(6);
            std::ranges::generate(chosen, [&] { return lines[random() % lines.size()]; });
            // A blank at its end keeps a line off the fast path.
            const auto readWith = [&](const char* lineEnd) {
                std::string text = "Automaton A\nStates p q\nFinal States r\nTransitions\n";
                for (const std::string& line : chosen)
                    text += line + lineEnd;
                const ParsedDocument read = loadBytes(text).document;
                return read.firstError() ? read.firstError()->format("A")
                                         : writeFiniteBlock("A", *read.entries.at(0).as<FiniteBlock>());
            };
            COMPARE_TEXT(readWith("\n"), readWith(" \n"));
        });
    }
};

QTEST_APPLESS_MAIN(ForeignTest)
#include "foreign_test.moc"
