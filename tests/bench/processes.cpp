// Measurements of whole processes.

#include "formats/text/files.h"
#include "tests/bench/measure.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QProcess>
#include <QTemporaryDir>
#include <sys/resource.h>

namespace espalier::bench {
namespace {

constexpr int repeats = 5;

/// Milliseconds from starting the program until it prints `expected`, or with `toExit` until it ends.
double timeOf(const QString& program, const QStringList& arguments, const QByteArray& expected, bool toExit)
{
    QElapsedTimer timer;
    timer.start();
    QProcess process;
    process.start(program, arguments);
    toExit ? process.waitForFinished(-1) : process.waitForReadyRead(-1);
    const double elapsed = static_cast<double>(timer.nsecsElapsed()) / 1e6;
    process.waitForFinished(-1);
    if (process.readAllStandardOutput().trimmed() != expected)
        throw std::runtime_error(program.toStdString() + " did not print " + expected.toStdString());
    return elapsed;
}

} // namespace

void measureStartUp()
{
    std::vector<double> times(repeats);
    for (double& time : times)
        time = timeOf(QCoreApplication::applicationFilePath(), {"--start-up"}, "usable", false);
    report("Process start to a painted, active window", quantile(times), "ms", 500);
}

void measureMillionNodeRuns()
{
    const QTemporaryDir folder;
    const QString automaton = folder.filePath("parity.espalier");
    const QString trees = folder.filePath("tree.txt");
    writeFileAtomically(automaton.toStdString(), "bottom-up Parity {\n final: p q\n a -> p\n g(p) -> q\n g(q) -> p\n"
                                                 " f(p, p) -> q\n f(p, q) -> p\n f(q, p) -> p\n f(q, q) -> q\n}\n");
    std::string full = "a";
    for (int height = 0; height < 19; ++height)
        full = std::string("f(").append(full).append(", ").append(full).append(")");
    std::string deep;
    for (int depth = 0; depth < 1'000'000; ++depth)
        deep += "g(";
    deep.append("a").append(1'000'000, ')');

    for (const auto& [title, term] : {std::pair("Run on a full tree of 1,048,575 nodes", &full),
                                      std::pair("Run on a tree 1,000,000 deep", &deep)}) {
        writeFileAtomically(trees.toStdString(), *term);
        std::vector<double> times(repeats);
        for (double& time : times)
            time = timeOf(QCoreApplication::applicationDirPath() + "/../bin/espalier-cli",
                          {"accepts", automaton, "--trees", trees}, "yes", true);
        report(title, quantile(times), "ms", 1000);
    }
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    report("Peak memory of those runs", static_cast<double>(usage.ru_maxrss) / 1024, "MB", 200);
}

} // namespace espalier::bench
