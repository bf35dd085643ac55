#include "app/cli/command_line.h"
#include "app/cli/heap.h"
#include "app/cli/progress.h"
#include "formats/text/files.h"
#include "operations/loading.h"
#include "operations/teaching/searches.h"

#include <iostream>

namespace espalier::cli {
namespace {

void write(const std::string& text, const std::string& output)
{
    if (output.empty() || output == "-") {
        if (!(std::cout << text << std::flush))
            throw InputError("espalier-cli: cannot write to standard output");
        return;
    }
    try {
        writeFileAtomically(output, text);
    } catch (const std::runtime_error& error) {
        throw InputError(output + ": " + error.what());
    }
}

void print(const Invocation& invocation, const Report& report)
{
    const std::string json = invocation.wantsJson ? report.json() : std::string();
    // A construction that made no document must not replace one.
    write(invocation.wantsJson ? json : report.text(), report.lacksDocument() ? "" : invocation.output);
}

void execute(const Invocation& invocation, Report& report)
{
    Budget budget;
    if (invocation.timeout) {
        budget.limitSeconds(*invocation.timeout);
        teaching::setSearchSeconds(*invocation.timeout);
    }
    const Progress progress(budget);
    invocation.command(invocation.arguments, budget, report);
}

ExitStatus fail(const Invocation& invocation, std::string_view message)
{
    std::cerr << message << '\n';
    if (invocation.wantsJson)
        std::cout << errorJson(message);
    return ExitStatus::Error;
}

ExitStatus run(int argc, char** argv)
{
    Invocation invocation;
    if (const std::optional<ExitStatus> status = parseCommandLine(argc, argv, invocation))
        return *status;
    try {
        if (invocation.classCommand) {
            const Printout printout = invocation.classCommand(invocation.classArguments);
            write(invocation.wantsJson ? printout.json : printout.text, invocation.output);
            return printout.status;
        }
        Report report;
        execute(invocation, report);
        print(invocation, report);
        return report.status();
    } catch (const InputError& error) {
        return fail(invocation, error.what());
    } catch (const std::bad_alloc&) {
        return fail(invocation, "espalier-cli: memory ran out");
    }
}

} // namespace
} // namespace espalier::cli

int main(int argc, char** argv)
{
    espalier::cli::prepareHeap();
    try {
        return static_cast<int>(espalier::cli::run(argc, argv));
    } catch (const std::exception& error) {
        std::cerr << "espalier-cli: " << error.what() << '\n';
        return static_cast<int>(espalier::cli::ExitStatus::Error);
    }
}
