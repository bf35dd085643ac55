// Measurements of tree automata with memory.

#include "formats/text/files.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/bench/measure.h"
#include "tests/driver/driver.h"

#include <QCoreApplication>
#include <QProcess>
#include <random>
#include <sys/resource.h>

namespace espalier::bench {
namespace {

double medianTime(const std::function<void()>& work)
{
    std::vector<double> times(5);
    for (double& time : times)
        time = millisecondsOf(work);
    return quantile(times);
}

Outcome ask(std::string_view id, const DocumentEntry& subject, const DocumentEntry* other, Verdict expected)
{
    Budget budget;
    Outcome outcome =
        perform(*findOperation(*subject.object, id), {.subject = subject, .budget = budget, .other = other});
    if (outcome.verdict != expected)
        throw std::runtime_error(std::string(id) + " of " + subject.name + " gave: " + outcome.summary.plainText());
    return outcome;
}

void measureBalancedRun()
{
    const QTemporaryDir folder;
    const QString automaton = folder.filePath("balanced.espalier");
    const QString trees = folder.filePath("tree.txt");
    std::string term = "a";
    for (int height = 0; height < 19; ++height)
        term = std::string("node(same(").append(term).append(", ").append(term).append("))");
    writeFileAtomically(automaton.toStdString(), testing::exampleText("balanced-trees"));
    writeFileAtomically(trees.toStdString(), term);
    const auto run = [&] {
        QProcess process;
        process.start(QCoreApplication::applicationDirPath() + "/../bin/espalier-cli",
                      {"accepts", automaton, "--trees", trees});
        process.waitForFinished(-1);
        if (process.readAllStandardOutput().trimmed() != "yes")
            throw std::runtime_error("the balanced tree was not accepted");
    };
    report("Run with memory on a balanced tree of 1,572,862 nodes", medianTime(run), "ms", 2000);
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    report("Peak memory of the largest process so far", static_cast<double>(usage.ru_maxrss) / 1024, "MB", 400);
}

/// The final state can be reached from every state but for the memory, so nothing is pruned and the saturation runs
/// to its end.
std::string randomEmptyAutomaton(std::size_t stateCount, std::size_t ruleCount)
{
    std::mt19937 random(1);
    const auto state = [&] { return "q" + std::to_string(random() % (stateCount - 1)); };
    std::set<std::string> rules{"f(q0[never(u, v)], q0[w]) -> done[u]"};
    for (int leaf = 0; leaf < 10; ++leaf)
        rules.insert("a -> " + state() + "[]");
    // Where the three states and the memory symbol go.
    const std::vector<std::string> forms{"g(@[u], @[v]) -> @[%(u, v)]", "g(@[u], @[v]) -> @[%(u, v)]",
                                         "f(@[%(u, v)], @[w]) -> @[u]", "e(@[u], @[%(v, w)]) -> @[w]",
                                         "i(@[u], @[v]) -> @[u]"};
    while (rules.size() < ruleCount) {
        std::string rule;
        for (const char mark : forms[random() % forms.size()])
            rule += mark == '@' ? state() : mark == '%' ? "h" + std::to_string(random() % 4) : std::string(1, mark);
        rules.insert(rule);
    }
    std::string text = "memory Random {\nfinal: done\n";
    for (const std::string& rule : rules)
        text += rule + "\n";
    return text + "}\n";
}

void measureMemory()
{
    measureBalancedRun();
    const std::string text = randomEmptyAutomaton(200, 5000);
    report("Reading and emptiness without tests: 200 states, 5,000 rules",
           medianTime([&] { ask("emptiness", readDocument(text).entries.at(0), nullptr, Verdict::Yes); }), "ms", 1000);

    for (const char* name : {"pairs-and-projections", "balanced-trees", "powerlists", "red-black-trees",
                             "visibly-pushdown-words", "memory-languages"}) {
        const DocumentEntry entry = readDocument(testing::exampleText(name)).entries.at(0);
        const auto work = [&] {
            const DocumentEntry deterministic{"D", ask("determinise", entry, nullptr, Verdict::None).product};
            const DocumentEntry complement{"C", ask("complement", entry, nullptr, Verdict::None).product};
            const DocumentEntry twice{"CC", ask("complement", complement, nullptr, Verdict::None).product};
            for (const DocumentEntry* other : {&entry, &deterministic, &twice})
                ask("equivalence", entry, other, Verdict::Yes);
        };
        report(QString("Determinise, complement and compare %1").arg(name), medianTime(work), "ms", 1000);
    }
}

const Suite suite("memory", measureMemory);

} // namespace
} // namespace espalier::bench
