#include "formats/text/term.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "views/kinds/rewriting/rewrite_rules_canvas.h"

#include <QDialog>
#include <QLineEdit>

using namespace espalier;
using namespace espalier::testing;

namespace {

const std::string twoRules = "rewriting R {\n  alphabet: a/0 b/0 g/1 f/2\n  f(a, g(b)) -> b # first\n  b -> a\n}\n";

RewriteRulesCanvas& rulesOf(Driver& user)
{
    for (auto* canvas : user.window().findChildren<RewriteRulesCanvas*>()) {
        if (canvas->isVisible())
            return *canvas;
    }
    throw std::runtime_error("the rules are not shown");
}

/// A position starts with 0 for the left side and 1 for the right. The empty one is the arrow.
QPoint inRule(Driver& user, std::size_t card, const Position& position)
{
    const RewriteRulesScene& scene = rulesOf(user).scene();
    return user.at(rulesOf(user), scene.centreOf({card, nodeAt(scene.cards().at(card).pair, position)}));
}

bool hasLine(Driver& user, const std::string& line)
{
    return user.text().find("  " + line + "\n") != std::string::npos;
}

void toLastStep(Driver& user)
{
    user.settle();
    user.playback().goTo(SIZE_MAX);
    QCoreApplication::processEvents(); // New buttons show only then.
}

void clickShownNode(Driver& user, const Position& position)
{
    toLastStep(user);
    user.click(user.at(user.tree(), user.tree().centreOf(nodeAt(*user.tree().scene().tree(), position))));
    toLastStep(user);
}

std::string shownTerm(Driver& user)
{
    return writeTerm(*user.tree().scene().tree());
}

void askWith(Driver& user, const QString& menu, const QString& entry, const QStringList& texts)
{
    user.expectDialog([texts](QWidget& dialog) {
        const auto fields = dialog.findChildren<QLineEdit*>();
        for (qsizetype index = 0; index < texts.size(); ++index)
            fields.at(index)->setText(texts[index]);
        static_cast<QDialog&>(dialog).accept();
    });
    user.choose(menu, entry);
    toLastStep(user);
}

} // namespace

class RewritingWindowTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void aRuleIsGrownFromEmptySlots()
    {
        Driver user(twoRules);
        user.click(inRule(user, 2, {0}));
        user.choose("g(·)");
        user.click(inRule(user, 2, {0, 0}));
        user.choose("a");
        COMPARE_TEXT(user.text(), twoRules);
        user.type("c");
        user.press(Qt::Key_Return);
        QVERIFY(hasLine(user, "g(a) -> c") && hasLine(user, "alphabet: a/0 b/0 g/1 f/2 c/0"));
        QCOMPARE(rulesOf(user).scene().cards().size(), 4U);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        COMPARE_TEXT(user.text(), twoRules);
    }

    void subtreesAreSwappedCopiedAndTyped()
    {
        Driver user(twoRules);
        user.drag(inRule(user, 0, {0, 1}), inRule(user, 0, {1}));
        QVERIFY(hasLine(user, "f(a, b) -> g(b) # first"));
        user.drag(inRule(user, 0, {1}), inRule(user, 1, {1}));
        QVERIFY(hasLine(user, "f(a, b) -> g(b) # first") && hasLine(user, "b -> g(b)"));
        user.doubleClick(inRule(user, 1, {1, 0}));
        user.enter("f(a, a)");
        QVERIFY(hasLine(user, "b -> g(f(a, a))"));
        user.chooseAt(inRule(user, 1, {}), "Swap the sides");
        QVERIFY(hasLine(user, "g(f(a, a)) -> b"));
        user.doubleClick(inRule(user, 2, {}));
        user.enter("a -> b");
        QVERIFY(hasLine(user, "a -> b"));
        user.chooseAt(inRule(user, 1, {}), "Delete the rule");
        QVERIFY(!hasLine(user, "g(f(a, a)) -> b") && hasLine(user, "a -> b"));
    }

    void anUnfinishedChangeLeavesTheRuleAsItWas()
    {
        Driver user(twoRules);
        user.click(inRule(user, 0, {0, 1}));
        user.press(Qt::Key_Delete);
        QVERIFY(rulesOf(user).scene().cards()[0].isDraft);
        COMPARE_TEXT(user.text(), twoRules);
        user.press(Qt::Key_Escape);
        QVERIFY(!rulesOf(user).scene().cards()[0].isDraft);
        user.doubleClick(inRule(user, 1, {}));
        user.enter("b -> f(a");
        COMPARE_TEXT(user.text(), twoRules);
    }

    void aClickRewritesARedex()
    {
        Driver user(exampleText("ground-rewriting"));
        const std::string text = user.text();
        QCOMPARE(std::ranges::count(user.tree().picture().nodes, Mark::Offered,
                                    [](const auto& node) { return node.look.mark; }),
                 3);
        clickShownNode(user, {1});
        COMPARE_TEXT(shownTerm(user), "f(a, g(b), g(b))");
        clickShownNode(user, {2});
        COMPARE_TEXT(shownTerm(user), "f(a, g(b), h(b))");
        user.click("unpickButton");
        toLastStep(user);
        user.click(inRule(user, 0, {}));
        toLastStep(user);
        COMPARE_TEXT(shownTerm(user), "f(a, h(b), g(b))");
        COMPARE_TEXT(user.text(), text);
    }

    void markedRedexesAreRewrittenAtOnce()
    {
        Driver user(exampleText("ground-rewriting"));
        user.choose("Run", "Rewrite in parallel steps");
        clickShownNode(user, {1});
        clickShownNode(user, {2});
        COMPARE_TEXT(shownTerm(user), "f(a, h(g(b)), g(b))");
        user.click("choiceButton");
        toLastStep(user);
        COMPARE_TEXT(shownTerm(user), "f(a, g(b), h(b))");
    }

    void questionsShowTheirWitnesses()
    {
        Driver user(exampleText("ground-rewriting"));
        askWith(user, "Run", "Shortest rewrite sequence…", {"h(h(g(b)))", "h(b)"});
        COMPARE_TEXT(shownTerm(user), "h(b)");
        QVERIFY(user.label("caption").contains("in 3 steps"));
        user.choose("Ask", "Confluent?");
        toLastStep(user);
        COMPARE_TEXT(shownTerm(user), "h(g(b))");
        QCOMPARE(user.playback().performance()->outcome.trees.size(), 3U);
        askWith(user, "Ask", "Decide a sentence…", {"exists t. step(t, g(b))"});
        COMPARE_TEXT(shownTerm(user), "h(g(b))");
    }
};

QTEST_MAIN(RewritingWindowTest)
#include "rewriting_window_test.moc"
