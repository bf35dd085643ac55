#include "app/cli/commands.h"
#include "app/cli/progress.h"
#include "formats/text/files.h"
#include "operations/kinds.h"
#include "operations/loading.h"

#include <CLI/CLI.hpp>
#include <iostream>

namespace espalier::cli {
namespace {

class Program {
public:
    Program()
    {
        app_.set_version_flag("--version", "espalier-cli " ESPALIER_VERSION);
        app_.footer("An operand is FILE or FILE#NAME. Exit status: 0 yes, 1 no, 2 error, 3 unknown.");
        app_.require_subcommand(0, 1);

        addCommand("check", "List the objects of a file, or its errors", [this] { check(arguments_, report_); });
        addCommand("info", "Describe an object", [this] { info(arguments_, report_); });
        CLI::App* acceptsCommand = addCommand("accepts", "Does the automaton accept these trees?",
                                              [this] { accepts(arguments_, budget_, report_); });
        // One term to an argument: CLI11 would otherwise take "[a,b]" for a list.
        acceptsCommand->add_option("tree", arguments_.trees, "A term, or the name of a tree in the file")
            ->allow_extra_args(false)
            ->expected(-1);
        acceptsCommand->add_option("--trees", arguments_.treeFile, "A file with a term a line; - is standard input");
        addCommand("convert", "Write the object as another kind, or in another format",
                   [this] { convert(arguments_, budget_, report_); })
            ->add_option("--to", arguments_.target, "bottom-up, top-down, timbuk, vtf or espalier")
            ->required();

        for (const Operation* operation : allOperations()) {
            if (operation->command.empty())
                continue;
            CLI::App* command = addCommand(operation->command, operation->description,
                                           [this, operation] { ask(operation->id, arguments_, budget_, report_); });
            if (operation->input == Operation::Input::SubjectAndCount)
                command->add_option("-n,--count", arguments_.count, "How many")
                    ->capture_default_str()
                    ->check(CLI::Range(1, 1'000'000));
        }
    }

    ExitStatus run(int argc, char** argv)
    {
        try {
            app_.parse(argc, argv);
        } catch (const CLI::ParseError& error) {
            return app_.exit(error) == 0 ? ExitStatus::Yes : ExitStatus::Error;
        }
        if (!command_) {
            std::cerr << app_.help();
            return ExitStatus::Error;
        }
        try {
            execute();
            print();
            return report_.status();
        } catch (const InputError& error) {
            return fail(error.what());
        } catch (const std::bad_alloc&) {
            return fail("espalier-cli: memory ran out");
        }
    }

private:
    CLI::App* addCommand(std::string_view name, std::string_view description, const std::function<void()>& command)
    {
        CLI::App* added = app_.add_subcommand(std::string(name), std::string(description));
        added->add_option("operand", arguments_.operand, "FILE or FILE#NAME")->required();
        added->add_option("--timeout", timeout_, "Answer 'unknown' after this many seconds")
            ->check(CLI::NonNegativeNumber.description("SECONDS"));
        added->add_flag("--json", json_, "Print one JSON object");
        added->add_option("-o,--output", output_, "Write to this file instead of standard output");
        added->callback([this, command] { command_ = command; });
        return added;
    }

    void execute()
    {
        if (timeout_ >= 0)
            budget_.limitSeconds(timeout_);
        const Progress progress(budget_);
        command_();
    }

    void print() const
    {
        const std::string text = json_ ? report_.json() : report_.text();
        // A conversion that gave up has no document, and must not replace one.
        const bool hasNoDocument = !arguments_.target.empty() && report_.status() == ExitStatus::Unknown;
        if (output_.empty() || output_ == "-" || hasNoDocument) {
            if (!(std::cout << text << std::flush))
                throw InputError("espalier-cli: cannot write to standard output");
            return;
        }
        try {
            writeFileAtomically(output_, text);
        } catch (const std::runtime_error& error) {
            throw InputError(output_ + ": " + error.what());
        }
    }

    ExitStatus fail(std::string_view message) const
    {
        std::cerr << message << '\n';
        if (json_)
            std::cout << errorJson(message);
        return ExitStatus::Error;
    }

    CLI::App app_{"Questions about tree automata, for scripts", "espalier-cli"};
    Arguments arguments_;
    double timeout_ = -1;
    bool json_ = false;
    std::string output_;
    std::function<void()> command_;
    Budget budget_;
    Report report_;
};

} // namespace
} // namespace espalier::cli

int main(int argc, char** argv)
{
    try {
        return static_cast<int>(espalier::cli::Program().run(argc, argv));
    } catch (const std::exception& error) {
        std::cerr << "espalier-cli: " << error.what() << '\n';
        return static_cast<int>(espalier::cli::ExitStatus::Error);
    }
}
