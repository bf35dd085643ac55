#include "formats/document/unfinished.h"
#include "formats/text/files.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"

#include <QLineEdit>
#include <QTableView>

using namespace espalier;
using namespace espalier::testing;

namespace {

/// The texts of the nodes with these outlines, with blanks between.
QString textsOf(const Canvas& canvas, std::initializer_list<Picture::Outline> outlines)
{
    QStringList texts;
    for (const Picture::Node& node : canvas.picture().nodes) {
        if (std::ranges::count(outlines, node.outline) > 0)
            texts << node.text.plainText();
    }
    return texts.join(' ');
}

QString shownOnTape(Driver& user)
{
    using Outline = Picture::Outline;
    return textsOf(*user.find<Canvas>("tapeCanvas"), {Outline::Cell, Outline::Round, Outline::DoubleRound});
}

void toLastStep(Driver& user)
{
    user.settle();
    user.playback().goTo(SIZE_MAX);
}

void typeWord(Driver& user, const QString& word)
{
    user.click("termField");
    user.press(Qt::Key_A, Qt::ControlModifier);
    user.type(word);
    toLastStep(user);
}

bool contains(const std::string& text, std::string_view part)
{
    return text.find(part) != std::string::npos;
}

} // namespace

class WordsAndGamesWindowTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void anArenaIsDrawnAndSolved()
    {
        Driver user("game G {\n  alice: u\n  reach:\n  u -> u\n  at: (0, 0) u\n}\n");
        user.doubleClick(user.state("u") + QPoint(170, 0));
        user.enter("w");
        QCOMPARE(gapsOf(*user.workspace().subject().object).size(), 1U);
        QVERIFY(user.label("verdict").contains("has no move"));
        user.drag(user.rim("w"), user.state("u"));
        user.drag(user.rim("u"), user.state("w"));
        user.chooseAt(user.state("w"), "Bob wants to reach it");
        toLastStep(user);
        QCOMPARE(user.label("verdict"), "Alice wins from u. Bob wins from w.");
        user.chooseAt(user.state("u"), "Bob's position");
        toLastStep(user);
        QCOMPARE(user.label("verdict"), "Bob wins from every position.");
        for (const char* line : {"alice: w\n", "bob: u\n", "reach: w\n", "u -> u | w\n", "w -> u\n"})
            QVERIFY2(contains(user.text(), line), user.text().c_str());
    }

    void theStrategyBeatsTheUser()
    {
        Driver user(exampleText("reachability-game"));
        user.window().studio().director.start({"play-game"});
        for (const char* position : {"v0", "v3", "v2"}) {
            toLastStep(user);
            user.click(user.state(position));
        }
        toLastStep(user);
        QCOMPARE(user.label("verdict"), "Bob wins: goal is a target.");
    }

    void aPushdownAutomatonIsDrawnAndStepped()
    {
        Driver user(
            "word-pushdown P {\n  initial: p\n  final: q\n  p[a] -> p[A]\n  at: (0, 0) p\n  at: (200, 0) q\n}\n");
        user.drag(user.rim("p"), user.state("q"));
        user.enter("a, A; BA");
        QVERIFY2(contains(user.text(), "p[a, A] -> q[BA]"), user.text().c_str());
        typeWord(user, "aa");
        QVERIFY(user.label("verdict").contains("Accepted"));
        user.playback().goTo(3);
        QCOMPARE(shownOnTape(user), "a a p A A Z q B A Z");

        const auto* tape = user.find<Canvas>("tapeCanvas");
        user.click(user.at(*tape, tape->picture().nodes.at(1).box.center()));
        QCOMPARE(user.playback().step(), 2U);
        QCOMPARE(shownOnTape(user), "a a p A Z");
    }

    void aCounterexampleIsAWord()
    {
        Driver user(exampleText("word-minimisation"));
        user.choose("Ask", "Equivalence");
        toLastStep(user);
        user.click("witnessButton");
        user.settle();
        QCOMPARE(user.find<QLineEdit>("termField")->text(), "0");

        user.click("newTest");
        user.enter("11");
        QVERIFY2(contains(user.text(), "accepts: 11\n"), user.text().c_str());
        QCOMPARE(user.find<QTableView>("testList")->model()->index(2, 1).data().toString(), "11");
    }

    void aJflapFileOpensAndIsRepaired()
    {
        const QTemporaryDir folder;
        writeFileAtomically(folder.filePath("commas.jff").toStdString(), R"(<structure><type>fa</type><automaton>
            <state id="0" name="p"><x>50</x><y>60</y><initial/></state>
            <state id="1" name="q"><x>220</x><y>60</y><final/></state>
            <transition><from>0</from><to>1</to><read>a,b</read></transition></automaton></structure>)");
        Driver user;
        user.expectFileDialog(folder.filePath("commas.jff"));
        user.choose("File", "Open");
        user.settle();
        QVERIFY(contains(user.text(), "at: (220, 60) q"));
        typeWord(user, "b");
        QVERIFY(user.label("verdict").contains("Rejected"));
        user.showTab("Problems");
        user.click("repairButton");
        QVERIFY(QTest::qWaitFor([&] { return contains(user.text(), "p[b] -> q"); }));
        toLastStep(user);
        QVERIFY(user.label("verdict").contains("Accepted"));
    }
};

QTEST_MAIN(WordsAndGamesWindowTest)
#include "words_and_games_window_test.moc"
