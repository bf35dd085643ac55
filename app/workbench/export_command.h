#pragma once

#include <QCommandLineParser>

namespace espalier {

/// Adds `--export` and the options that go with it.
void addExportOptions(QCommandLineParser& parser);

/// Writes the figure that the options describe. Returns the exit status: 0, 2 for an error, or 3 if the
/// operation gave no answer.
int exportFromCommandLine(const QCommandLineParser& parser);

} // namespace espalier
