#pragma once

#include <QString>
#include <functional>
#include <vector>

namespace espalier::bench {

/// Prints a row of the table of results, and remembers whether it met its target.
void report(const QString& what, double value, const char* unit, double target);
bool allTargetsMet();

/// The median of some measurements, or another quantile.
double quantile(std::vector<double> values, double part = 0.5);

/// A static object of this class adds measurements to the benchmark; `--only NAME` runs just them.
struct Suite {
    Suite(const char* name, void (*measure)());
};

/// The wall time of `work`.
double millisecondsOf(const std::function<void()>& work);

void measureStartUp();
void measureMillionNodeRuns();
void measureEditsAndSteps();
void measureLargeFile(const QString& path);

} // namespace espalier::bench
