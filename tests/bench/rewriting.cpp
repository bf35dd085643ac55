#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/bench/measure.h"

#include <random>

namespace espalier::bench {
namespace {

/// The median of five runs. Throws unless the operation ends with an answer.
double timeOf(const std::string& rules, std::string_view id, const std::vector<std::string>& texts = {})
{
    const ParsedDocument document = readDocument("rewriting R {\n" + rules + "}\nexpression L {\n value: Z(p0)\n}\n");
    requireValid(document, "the benchmark");
    const Operation& operation = *findOperation(*document.entries[0].object, id);
    std::vector<double> times(5);
    for (double& time : times) {
        Budget budget;
        time = millisecondsOf([&] {
            const Outcome outcome = perform(
                operation,
                {.subject = document.entries[0], .budget = budget, .other = &document.entries[1], .names = texts});
            if (outcome.verdict == Verdict::Unknown)
                throw std::runtime_error(outcome.summary.plainText());
        });
    }
    return quantile(times);
}

/// The tables of sum and successor modulo n. They are confluent, so that no peak ends the search early.
std::string arithmetic(unsigned n)
{
    const auto number = [n](unsigned value) { return "n" + std::to_string(value % n); };
    std::string rules;
    for (unsigned left = 0; left < n; ++left) {
        rules += "s(" + number(left) + ") -> " + number(left + 1) + "\n";
        for (unsigned right = 0; right < n; ++right)
            rules += "plus(" + number(left) + ", " + number(right) + ") -> " + number(left + right) + "\n";
    }
    return rules;
}

/// Random pushes, pops and changes of state, over the stack symbols Z, A and B.
std::string pushdownSystem(unsigned stateCount, unsigned ruleCount)
{
    std::mt19937 random(1);
    const auto state = [&] { return "p" + std::to_string(random() % stateCount); };
    const auto above = [&](const std::string& top) { return (random() % 2 == 0 ? "A(" : "B(") + top + ")"; };
    std::string rules = "Z(p0) -> Z(A(p0))\n";
    for (unsigned index = 1; index < ruleCount; ++index) {
        std::string right = state();
        for (unsigned pushed = 0; pushed < index % 3; ++pushed)
            right = above(right);
        rules.append(above(state())).append(" -> ").append(right).append("\n");
    }
    return rules;
}

void measureRewriting()
{
    const std::string tables = arithmetic(40);
    report("Confluence of 1,640 rules of arithmetic", timeOf(tables, "confluent"), "ms", 5000);
    report("Normalisation of the same", timeOf(tables, "normalizing"), "ms", 5000);
    report("Confluence of 20 such rules, as a sentence",
           timeOf(arithmetic(4), "decide",
                  {"forall t, u, v. steps(t, u) & steps(t, v) -> exists w. steps(u, w) & steps(v, w)"}),
           "ms", 5000);
    const std::string pushdown = pushdownSystem(200, 1000);
    report("Confluence of a pushdown system of 1,000 rules", timeOf(pushdown, "confluent"), "ms", 5000);
    report("Descendants of one configuration of it", timeOf(pushdown, "descendants"), "ms", 5000);
    report("A shortest sequence in it", timeOf(pushdown, "rewrite-sequence", {"Z(p0)", "Z(A(B(A(p1))))"}), "ms", 5000);
}

const Suite suite("rewriting", measureRewriting);

} // namespace
} // namespace espalier::bench
