#pragma once

#include "app/cli/report.h"

#include <optional>

namespace espalier::cli {

/// The arguments of the commands that take many files.
struct ClassArguments {
    std::string reference;
    std::vector<std::string> operands;
    std::string object;
    std::size_t size = 0;
    unsigned jobs = 0;
    std::optional<double> timeout;
};

/// What such a command prints.
struct Printout {
    std::string text;
    std::string json;
    ExitStatus status = ExitStatus::Yes;
};

// Both throw InputError.

/// Runs the `accepts:` and `rejects:` lists of documents, or of single objects.
Printout runTestLists(const ClassArguments& arguments);
/// Checks submissions against a reference, and gives a CSV row for each.
Printout grade(const ClassArguments& arguments);

} // namespace espalier::cli
