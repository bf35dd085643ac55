#include "formats/text/files.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/formats/summary.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

#include <QTemporaryDir>

using namespace espalier;
using namespace espalier::testing;

namespace {

const std::string sample = R"(tree Pair = f(a, a)
tree a = f(a, f(a, a))
bottom-up Even {
  final: even
  a -> odd
  f(odd, odd) -> even
  f(even, even) -> even
  otherwise: odd
}
top-down Dead {
  initial: q
  q -> g(q)
}
from-the-future Later {}
)";

std::string selected(const std::string& text, const std::string& operand)
{
    try {
        return selectObject(readDocument(text), OperandName(operand)).name;
    } catch (const InputError& error) {
        return error.what();
    }
}

/// The verdict and the trees that an operation gives for an object of the sample.
std::string answer(const char* object, const char* id, const char* term = "a", Observer* observer = nullptr)
{
    const ParsedDocument document = readDocument(sample);
    const DocumentEntry& subject = *document.find(object);
    const Tree tree = parseTerm(term);
    Budget budget;
    const Outcome outcome =
        perform(*findOperation(*subject.object, id),
                {.subject = subject, .budget = budget, .observer = observer, .tree = &tree, .count = 1});
    std::string text(verdictWord(outcome.verdict));
    for (const Tree& found : outcome.trees)
        text += " " + writeTerm(found);
    return text;
}

} // namespace

class LoadingTest : public QObject {
    Q_OBJECT

private slots:
    void anOperandIsTheFirstAutomatonOrANamedObject()
    {
        COMPARE_TEXT(selected(sample, "f"), "Even");
        COMPARE_TEXT(selected(sample, "f#Dead"), "Dead");
        COMPARE_TEXT(selected(sample, "f#even"), "f: there is no object 'even'; did you mean 'Even'?");
        COMPARE_TEXT(selected("tree \u00E9 = a", "f#e\u0301"), "\u00E9");
        COMPARE_TEXT(selected("tree t = a", "f"), "f: there is no automaton in this file");
    }

    void bothPathsAndNamesMayHoldTheSeparator()
    {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("sheet#1").toStdString();
        writeFileAtomically(path, sample);
        QVERIFY(!OperandName(path).object);
        const OperandName operand(path + "#A#2");
        COMPARE_TEXT(operand.path, path);
        COMPARE_TEXT(operand.object.value_or(""), "A#2");
        QCOMPARE(loadFile(path).document.entries.size(), 5U);
        QVERIFY(messagesOf(loadFile(path + "x").document).starts_with("f: cannot read: "));
    }

    void aConstantHidesATreeOfItsName()
    {
        const ParsedDocument document = readDocument(sample);
        COMPARE_TEXT(writeTerm(*findNamedTree(document, *document.find("Even"), "Pair")), "f(a, a)");
        QVERIFY(!findNamedTree(document, *document.find("Even"), "a"));
        QVERIFY(findNamedTree(document, *document.find("Dead"), "a"));
    }

    void anImportBecomesADocumentWithItsNotes()
    {
        const ParsedDocument document =
            asDocument(loadBytes("Ops a:0\nVars x\nAutomaton T Final States q Transitions a->q"));
        COMPARE_TEXT(document.text, "espalier 1\n\nbottom-up T {\n  alphabet: a/0\n  final: q\n  a -> q\n}\n");
        COMPARE_TEXT(messagesOf(document), "f: note: skipped the section 'Vars' (line 2 of the imported file)");
    }

    void answersAreTheSameWatchedOrNot()
    {
        Trace trace;
        for (Observer* observer : std::array<Observer*, 2>{nullptr, &trace}) {
            for (const char* run : {"run", "accepting-run", "steered-run"}) {
                COMPARE_TEXT(answer("Even", run, "f(a, f(a, f(a, a)))", observer), "yes");
                COMPARE_TEXT(answer("Even", run, "f(a, f(a, a))", observer), "no");
                COMPARE_TEXT(answer("Dead", run, "g(?)", observer), "no");
            }
            COMPARE_TEXT(answer("Even", "emptiness", "a", observer), "no f(a, a)");
            COMPARE_TEXT(answer("Even", "finiteness", "a", observer), "no");
            COMPARE_TEXT(answer("Even", "smallest-trees", "a", observer), " f(a, a)");
            COMPARE_TEXT(answer("Dead", "finiteness", "a", observer), "yes");
            COMPARE_TEXT(answer("Dead", "emptiness", "a", observer), "yes");
        }
        COMPARE_TEXT(trace.steps().back().caption.plainText(), "Empty: no initial state is in the fixpoint.");
    }

    void aCancelledOperationIsUnknown()
    {
        const ParsedDocument document = readDocument(sample);
        const DocumentEntry& subject = *document.find("Even");
        Budget budget;
        budget.cancel();
        const Outcome outcome = perform(*findOperation(*subject.object, "smallest-trees"),
                                        {.subject = subject, .budget = budget, .count = 100'000});
        QVERIFY(outcome.verdict == Verdict::Unknown);
        COMPARE_TEXT(outcome.summary.plainText(), "cancelled");
    }

    void objectsWithoutOperationsSayWhy()
    {
        const ParsedDocument document = readDocument(sample);
        QVERIFY(!findOperation(*document.find("Pair")->object, "emptiness"));
        COMPARE_TEXT(whyUnavailable(*document.find("Pair")->object), "it is a tree, not an automaton");
        COMPARE_TEXT(whyUnavailable(*document.find("Later")->object),
                     "this version does not know the kind 'from-the-future'");
    }

    void conversionsKeepTheLanguage()
    {
        forEachSeed(200, [](std::mt19937& random) {
            const FiniteBlock block(withAwkwardNames(reference::randomAutomaton(random), random));
            for (const char* target : {"bottom-up", "top-down", "timbuk", "vtf"}) {
                Budget budget;
                const LoadedFile file = loadBytes(findConversion(block, target)->write(block, "A", budget));
                COMPARE_TEXT(messagesOf(file.document), "");
                const Object& converted = *file.document.entries.at(0).object;
                const Acceptor accepts = kindOf(converted)->makeAcceptor(converted);
                for (const Tree& tree : reference::allTrees(block.automaton.alphabet(), 5))
                    QCOMPARE(accepts(tree, budget), reference::accepts(block.automaton, tree));
            }
        });
    }
};

QTEST_APPLESS_MAIN(LoadingTest)
#include "loading_test.moc"
