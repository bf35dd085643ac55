// espalier-bench [LARGE_TIMBUK_FILE | --only SUITE]: measures the product against its targets.
// docs/speed.md has the method.

#include "tests/bench/measure.h"
#include "tests/driver/driver.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QFileInfo>
#include <QProcess>
#include <cstdio>

namespace espalier::bench {
namespace {

bool hasMissed = false;

std::map<QString, void (*)()>& suites()
{
    static std::map<QString, void (*)()> all;
    return all;
}

} // namespace

Suite::Suite(const char* name, void (*measure)())
{
    suites()[name] = measure;
}

double millisecondsOf(const std::function<void()>& work)
{
    QElapsedTimer timer;
    timer.start();
    work();
    return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

void report(const QString& what, double value, const char* unit, double target)
{
    hasMissed = hasMissed || value > target;
    std::printf("| %-62s | %7.1f %s | %5.0f %s |%s\n", qPrintable(what), value, unit, target, unit,
                value > target ? " missed" : "");
    std::fflush(stdout);
}

bool allTargetsMet()
{
    return !hasMissed;
}

double quantile(std::vector<double> values, double part)
{
    std::ranges::sort(values);
    return values.at(static_cast<std::size_t>(part * static_cast<double>(values.size() - 1)));
}

} // namespace espalier::bench

int main(int argc, char** argv)
{
    using namespace espalier;
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    testing::isolateFromDesktop();
    const QString argument =
        QApplication::arguments().value(1, QApplication::applicationDirPath() + "/../../../shared/corpus/artmc/A2003");
    int suiteStatus = 0;
    try {
        if (argument == "--start-up") {
            testing::Driver user;
            user.window().repaint();
            std::puts("usable");
            std::fflush(stdout);
            return 0;
        }
        std::printf("| %-62s | %10s | %8s |\n|---|---|---|\n", qPrintable("Platform " + QApplication::platformName()),
                    "Measured", "Target");
        if (argument == "--only") {
            const auto suite = bench::suites().find(QApplication::arguments().value(2));
            if (suite == bench::suites().end())
                throw std::runtime_error("there is no suite of that name");
            suite->second();
            return bench::allTargetsMet() ? 0 : 1;
        }
        bench::measureMillionNodeRuns();
        bench::measureStartUp();
        bench::measureEditsAndSteps();
        if (QFileInfo::exists(argument))
            bench::measureLargeFile(argument);
        else
            std::puts("Skipped the large file: give the path of a Timbuk file such as ARTMC's A2003.");
        // Each in a process of its own, so that the memory of one does not count for the next.
        std::fflush(stdout);
        for (const auto& [name, measure] : bench::suites())
            suiteStatus = std::max(suiteStatus,
                                   std::abs(QProcess::execute(QApplication::applicationFilePath(), {"--only", name})));
    } catch (const std::exception& error) {
        std::fprintf(stderr, "espalier-bench: %s\n", error.what());
        return 2;
    }
    return std::max(suiteStatus, bench::allTargetsMet() ? 0 : 1);
}
