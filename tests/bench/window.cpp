// Measurements of the window's main thread.

#include "tests/bench/measure.h"
#include "tests/driver/driver.h"
#include "tests/reference/finite.h"
#include "views/editors/text_view.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QPlainTextEdit>
#include <QTableView>
#include <QTest>

namespace espalier::bench {
namespace {

using testing::Driver;

double millisecondsOf(const QElapsedTimer& timer)
{
    return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

/// 40 states and 200 rules, nearly all binary and with a box of their own.
std::string randomDocument()
{
    std::mt19937 random(1);
    const auto state = [&] { return "q" + std::to_string(reference::below(random, 40)); };
    std::string text = "bottom-up Random {\n  final: q0\n  otherwise: q1\n";
    for (int rule = 0; rule < 200; ++rule) {
        text += rule < 8 ? "  a" : rule < 30 ? "  g(" : "  f(";
        if (rule >= 30)
            text += state() + ", ";
        if (rule >= 8)
            text += state() + ")";
        text += " -> " + state() + "\n";
    }
    return text + "}\ntree t = f(f(g(a), f(a, a)), f(f(a, g(f(a, a))), g(f(g(a), a))))\n";
}

/// Times `action(n)` with the repaint that follows it, and reports the 90th percentile.
void measureRepaints(Driver& user, const QString& title, const std::function<void(int)>& action)
{
    std::vector<double> times;
    for (int round = 0; round < 31; ++round) {
        user.settle();
        QTest::qWait(15);
        QElapsedTimer timer;
        timer.start();
        action(round);
        QApplication::sendPostedEvents();
        times.push_back(millisecondsOf(timer));
    }
    report(QString("200 rules: %1 (median %2 ms)").arg(title).arg(quantile(times), 0, 'f', 1), quantile(times, 0.9),
           "ms", 16);
}

} // namespace

void measureEditsAndSteps()
{
    Driver user(randomDocument());
    Playback& playback = user.playback();
    measureRepaints(user, "a step", [&](int round) {
        playback.goTo(1 + static_cast<std::size_t>(round) % playback.performance()->lastStep());
    });
    playback.goTo(0);
    measureRepaints(user, "drawing a rule", [&](int round) {
        const std::string state = "q" + std::to_string(round);
        user.diagram().edits().addRules({{}, {state, "q39"}, state}, "h", {});
    });
    QAbstractItemModel* table = user.find<QTableView>("ruleList")->model();
    measureRepaints(user, "editing the table",
                    [&](int round) { table->setData(table->index(40 + round, 2), "q" + QString::number(round)); });
    user.showTab("Text");
    auto* editor = user.find<QPlainTextEdit>("textEditor");
    editor->moveCursor(QTextCursor::Start);
    editor->find("  a");
    editor->moveCursor(QTextCursor::Right);
    editor->moveCursor(QTextCursor::Left);
    measureRepaints(user, "typing in the text", [&](int) { editor->insertPlainText("x"); });
}

void measureLargeFile(const QString& path)
{
    Driver user;
    QTest::qWait(500);
    double longestBlock = 0;
    QElapsedTimer sinceTick;
    QTimer ticks;
    QObject::connect(&ticks, &QTimer::timeout, [&] {
        longestBlock = std::max(longestBlock, millisecondsOf(sinceTick));
        sinceTick.restart();
    });
    sinceTick.start();
    ticks.start(1);
    const auto measureBlock = [&](const QString& title, const std::function<void()>& action) {
        longestBlock = 0;
        action();
        user.settle();
        QTest::qWait(100);
        report("  longest block while " + title, longestBlock, "ms", 100);
    };

    measureBlock("opening it", [&] {
        QElapsedTimer timer;
        timer.start();
        user.window().files().open(path);
        while (user.window().files().isBusy())
            QTest::qWait(1);
        user.widget("ruleList")->repaint();
        report(QString("Large file: its table of %1 rules is painted")
                   .arg(user.find<QTableView>("ruleList")->model()->rowCount()),
               millisecondsOf(timer), "ms", 1000);
    });
    auto* table = user.find<QTableView>("ruleList");
    measureBlock("sorting", [&] { table->sortByColumn(1, Qt::AscendingOrder); });
    measureBlock("selecting a rule", [&] { user.click(user.cell(table, 5000, 0)); });
    measureBlock("editing a rule", [&] { table->model()->setData(table->model()->index(5000, 2), "q1"); });
    measureBlock("showing the grid", [&] { user.showTab("Grid"); });
    measureBlock("loading the text", [&] {
        user.showTab("Text");
        while (user.window().findChild<TextView*>()->isLoading())
            QTest::qWait(20);
    });
    measureBlock("playing emptiness", [&] {
        user.click("emptinessButton");
        QTest::qWait(4000);
    });
}

} // namespace espalier::bench
