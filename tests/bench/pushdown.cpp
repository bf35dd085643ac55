#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/bench/measure.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"

#include <array>
#include <cmath>
#include <stdexcept>

namespace espalier::bench {
namespace {

using testing::repeated;

// Each makes a term of at least `size` nodes that its example accepts, with `last` for the rightmost leaf.

std::string chain(const char* symbol, std::size_t length, const std::string& end)
{
    return repeated(std::string(symbol) + "(", length) + end + repeated(")", length);
}

std::string staircase(std::size_t size, const std::string& last)
{
    const auto steps = static_cast<std::size_t>(std::ceil(std::sqrt(2.0 * static_cast<double>(size))));
    std::string term;
    for (std::size_t step = 0; step < steps; ++step)
        term += "f(" + chain("h", step, "a") + ", ";
    return term + "g(" + chain("h", steps, last) + repeated(")", steps + 1);
}

std::string fullTree(const std::string& symbol, std::size_t size, const std::function<std::string()>& leaf)
{
    if (size <= 1)
        return leaf();
    const std::string left = fullTree(symbol, size / 2, leaf);
    return symbol + "(" + left + ", " + fullTree(symbol, size / 2, leaf) + ")";
}

std::string withLastLeaf(std::string term, const std::string& last)
{
    const std::size_t begin = term.rfind(' ') + 1;
    return term.replace(begin, term.find(')', begin) - begin, last);
}

std::string mixedLeaves(std::size_t size, const std::string& last)
{
    std::mt19937 random(1);
    return withLastLeaf(fullTree("f", size, [&] { return random() % 2 == 0 ? "a" : "b"; }), last);
}

std::string twoFullTrees(std::size_t size, const std::string& last)
{
    return withLastLeaf("b(" + fullTree("b", size / 2, [] { return "c1"; }) + ", " +
                            fullTree("b", size / 2, [] { return "c2"; }) + ")",
                        last);
}

std::string fibonacci(std::size_t size, const std::string& last)
{
    std::string smaller = "a";
    std::string larger = "f(a, a)";
    std::size_t rounds = 0;
    for (; 2 * static_cast<std::size_t>(std::ranges::count(larger, 'a')) < size; ++rounds)
        smaller = std::exchange(larger, std::string("f(").append(larger).append(", ").append(smaller).append(")"));
    return chain("g", rounds, withLastLeaf(larger, last));
}

std::string threeCounts(std::size_t size, const std::string& last)
{
    const std::size_t count = size / 3 + 1;
    return chain("f", count, chain("g", count, chain("h", count, last)));
}

std::string twiceAsLong(std::size_t size, const std::string& last)
{
    const std::size_t count = size / 3 + 1;
    return "f(" + chain("g", count, "a") + ", " + chain("g", 2 * count, last) + ")";
}

struct Case {
    const char* example;
    std::string (*term)(std::size_t size, const std::string& last);
    const char* rightLeaf;
    const char* wrongLeaf;
};

constexpr std::array cases{
    Case{"context-free-grammar", staircase, "a", "h(a)"}, Case{"outside-in", mixedLeaves, "a", "f(a, a)"},
    Case{"stack-on-each-branch", staircase, "a", "h(a)"}, Case{"two-full-trees", twoFullTrees, "c2", "c1"},
    Case{"tree-as-store", fibonacci, "a", "f(a, a)"},     Case{"no-intersection", threeCounts, "a", "g(a)"},
    Case{"pushdown-and-finite", twiceAsLong, "a", "g(a)"}};

/// The median time of an operation, which must give this verdict.
double timed(const DocumentEntry& entry, std::string_view id, const Tree* tree, Verdict expected)
{
    std::vector<double> times(5);
    for (double& time : times) {
        time = millisecondsOf([&] {
            Budget budget;
            if (perform(*findOperation(*entry.object, id), {entry, budget, nullptr, tree}).verdict != expected)
                throw std::runtime_error("wrong verdict for " + entry.name);
        });
    }
    return quantile(times);
}

void measurePushdown()
{
    for (const Case& one : cases) {
        const DocumentEntry entry = readDocument(testing::exampleText(one.example)).entries.at(0);
        report(QString("%1: emptiness").arg(one.example), timed(entry, "emptiness", nullptr, Verdict::No), "ms", 1000);
        for (const std::size_t size : {1000, 10'000}) {
            const Tree accepted = parseTerm(one.term(size, one.rightLeaf));
            const Tree rejected = parseTerm(one.term(size, one.wrongLeaf));
            report(QString("%1: membership, %2 nodes").arg(one.example).arg(accepted.nodeCount()),
                   std::max(timed(entry, "run", &accepted, Verdict::Yes), timed(entry, "run", &rejected, Verdict::No)),
                   "ms", static_cast<double>(size));
        }
    }
}

const Suite suite("pushdown", measurePushdown);

} // namespace
} // namespace espalier::bench
