#pragma once

#include <QString>
#include <vector>

namespace espalier::bench {

/// Prints a row of the table of results, and remembers whether it met its target.
void report(const QString& what, double value, const char* unit, double target);
bool allTargetsMet();

/// The median of some measurements, or another quantile.
double quantile(std::vector<double> values, double part = 0.5);

void measureStartUp();
void measureMillionNodeRuns();
void measureEditsAndSteps();
void measureLargeFile(const QString& path);

} // namespace espalier::bench
