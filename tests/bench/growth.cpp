// How reading, running and saving grow at ten times the usual size. Linear growth gives a factor near 10.

#include "formats/text/files.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/bench/measure.h"

#include <QTemporaryDir>

namespace espalier::bench {
namespace {

/// An automaton with a rule for every ten nodes of a comb, which it accepts.
std::string documentWith(std::size_t nodeCount)
{
    const std::size_t ruleCount = nodeCount / 10;
    std::string text = "bottom-up A {\n  final: q0\n  a -> q0\n";
    for (std::size_t rule = 0; rule < ruleCount; ++rule)
        text += "  f(q0, q" + std::to_string(rule) + ") -> q" + std::to_string((rule + 1) % ruleCount) + "\n";
    text += "}\ntree t = ";
    for (std::size_t spine = 0; spine < nodeCount / 2; ++spine)
        text += "f(a, ";
    return text.append("a").append(nodeCount / 2, ')') + "\n";
}

/// For reading, running and saving.
std::array<double, 3> timesAt(std::size_t nodeCount)
{
    const QTemporaryDir folder;
    const std::string path = folder.filePath("large.espalier").toStdString();
    writeFileAtomically(path, documentWith(nodeCount));
    LoadedFile file;
    const double reading = millisecondsOf([&] { file = loadFile(path); });
    const Object& automaton = *file.document.entries.at(0).object;
    Budget budget;
    const double running = millisecondsOf([&] {
        if (!kindOf(automaton)->makeAcceptor(automaton)(file.document.entries.at(1).as<TreeObject>()->tree, budget))
            throw std::runtime_error("the comb was rejected");
    });
    const double saving = millisecondsOf([&] {
        writeFileAtomically(path, findConversion(automaton, automaton.kind())->write(automaton, "A", budget) +
                                      file.document.text);
    });
    return {reading, running, saving};
}

void measureGrowth()
{
    constexpr std::size_t usual = 1'000'000;
    constexpr std::array names{"Reading", "Running", "Saving"};
    const std::array small = timesAt(usual);
    const std::array large = timesAt(10 * usual);
    for (std::size_t index = 0; index < names.size(); ++index) {
        report(QString("%1 10,000,000 nodes and 1,000,000 rules").arg(names.at(index)), large.at(index), "ms", 10'000);
        report("  over the time for a tenth of that", large.at(index) / small.at(index), "x ", 20);
    }
}

const Suite suite("growth", measureGrowth);

} // namespace
} // namespace espalier::bench
