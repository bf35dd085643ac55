// Times `espalier-cli grade` on a class of 300.

#include "formats/text/files.h"
#include "tests/bench/measure.h"

#include <QCoreApplication>
#include <QProcess>
#include <QTemporaryDir>
#include <random>

namespace espalier::bench {
namespace {

constexpr int classSize = 300;

/// Sums and products modulo seven, computed modulo `modulus`, with `slips` rules that go to a random state.
std::string arithmetic(unsigned modulus, unsigned slips, std::mt19937& random)
{
    const auto state = [](std::size_t value) { return "q" + std::to_string(value); };
    std::vector<std::pair<std::string, std::size_t>> rules{{"zero", 0}, {"one", 1}};
    std::string text = "bottom-up A {\nfinal:";
    for (unsigned left = 0; left < modulus; ++left) {
        text += left % 7 == 0 ? " " + state(left) : "";
        for (unsigned right = 0; right < modulus; ++right) {
            const std::string children = "(" + state(left) + ", " + state(right) + ")";
            rules.emplace_back("plus" + children, (left + right) % modulus);
            rules.emplace_back("times" + children, left * right % modulus);
        }
    }
    for (; slips > 0; --slips)
        rules[random() % rules.size()].second = random() % modulus;
    for (const auto& [left, parent] : rules)
        text.append("\n").append(left).append(" -> ").append(state(parent));
    return text + "\n}\n";
}

/// The trees f(gⁿ(a), hⁿ(a)), but with `slip` in place of h(y).
std::string twinChains(const std::string& slip)
{
    return "tree-grammar A {\nstart: K(a, a)\nK(x, y) -> f(x, y) | K(g(x), " + slip + ")\n}\n";
}

/// `submission(n)` must be right if n is even, and else mostly wrong. Every fiftieth is cut off in the middle.
void measureClass(const QString& title, const std::string& reference, const std::function<std::string(int)>& submission)
{
    const QTemporaryDir folder;
    writeFileAtomically(folder.filePath("reference").toStdString(), reference);
    QStringList arguments{"grade", folder.filePath("reference")};
    for (int number = 0; number < classSize; ++number) {
        const std::string text = submission(number);
        arguments << folder.filePath(QString::number(number));
        writeFileAtomically(arguments.back().toStdString(), number % 50 == 49 ? text.substr(0, text.size() / 2) : text);
    }
    std::vector<double> times(3);
    for (double& time : times) {
        QProcess process;
        time = millisecondsOf([&] {
            process.start(QCoreApplication::applicationDirPath() + "/../bin/espalier-cli", arguments);
            process.waitForFinished(-1);
        });
        const QByteArray csv = process.readAllStandardOutput();
        if (csv.count('\n') != classSize + 1 || csv.contains(",unknown,") || csv.count(",error,") != classSize / 50 ||
            csv.count(",equivalent,") + csv.count(",agrees-up-to-size,") < classSize / 2 ||
            csv.count(",different,") < classSize / 3)
            throw std::runtime_error("grading gave other verdicts than expected");
    }
    report(title, quantile(times), "ms", 5000);
}

void measureGrading()
{
    std::mt19937 random(1);
    measureClass("Grade 300 automata of 7 or 14 states", arithmetic(7, 0, random),
                 [&](int number) { return arithmetic(number % 4 < 2 ? 7 : 14, number % 2 == 0 ? 0 : 2, random); });
    measureClass("Grade 300 context-free tree grammars, by small trees", twinChains("h(y)"),
                 [](int number) { return twinChains(number % 2 == 0 ? "h(y)" : "h(h(y))"); });
}

const Suite suite("grading", measureGrading);

} // namespace
} // namespace espalier::bench
