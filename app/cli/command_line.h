#pragma once

#include "app/cli/class_commands.h"
#include "app/cli/commands.h"

namespace espalier::cli {

/// What the command line asks for.
struct Invocation {
    std::function<void(const Arguments&, Budget&, Report&)> command;
    Arguments arguments;
    std::optional<double> timeout;
    bool wantsJson = false;
    std::string output;
    /// Set in place of `command` for a command that takes many files.
    Printout (*classCommand)(const ClassArguments&) = nullptr;
    ClassArguments classArguments;
};

/// Fills in `invocation`; or prints help, the version or an error, and returns the status to exit with.
std::optional<ExitStatus> parseCommandLine(int argc, char** argv, Invocation& invocation);

} // namespace espalier::cli
