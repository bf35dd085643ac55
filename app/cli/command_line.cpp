#include "app/cli/command_line.h"

#include "operations/kinds.h"

#include <CLI/CLI.hpp>
#include <iostream>

namespace espalier::cli {
namespace {

/// How many arguments a command takes after its operands.
struct Words {
    std::size_t least = 0;
    std::size_t most = 0;
    std::string description;
};

struct Command {
    std::string_view name;
    std::string_view description;
    decltype(Invocation::command) perform;
    /// Null unless the command comes from the table of operations.
    const Operation* operation = nullptr;
    Words words;
    decltype(Invocation::classCommand) performOnFiles = nullptr;
};

Words wordsOf(const Operation& operation)
{
    switch (operation.input) {
    case Operation::Input::SubjectAndTexts: {
        Words words{operation.parameters.size(), operation.parameters.size()};
        for (const Operation::Parameter& parameter : operation.parameters)
            words.description.append(words.description.empty() ? "" : ", then ")
                .append(parameter.title)
                .append(" (such as '")
                .append(parameter.example)
                .append("')");
        return words;
    }
    case Operation::Input::SubjectAndTree:
        return {1, 1, "TREE: a term, or the name of a tree in the file"};
    case Operation::Input::SubjectAndTwoStates:
        return {2, 2, "STATE STATE: the names of two states"};
    case Operation::Input::SubjectAndRenaming:
        return {2, SIZE_MAX, "OLD NEW...: the names of symbols, each followed by its new name"};
    default:
        return {};
    }
}

std::vector<Command> allCommands()
{
    std::vector<Command> commands{{"check", "List the objects of a file, or its errors", check},
                                  {"info", "Describe an object", info},
                                  {"accepts",
                                   "Does the automaton accept these trees?",
                                   accepts,
                                   nullptr,
                                   {0, SIZE_MAX, "TREE...: terms, or names of trees in the file"}},
                                  {"convert", "Write the object as another kind, or in another format", convert}};
    commands.push_back(
        {.name = "test", .description = "Run the test lists of documents", .performOnFiles = runTestLists});
    commands.push_back({.name = "grade",
                        .description = "Check submissions against a reference, with a CSV row for each",
                        .performOnFiles = grade});
    for (const Operation* operation : allOperations()) {
        if (!operation->command.empty())
            commands.push_back({operation->command, operation->description, std::bind_front(ask, operation->id),
                                operation, wordsOf(*operation)});
    }
    return commands;
}

CLI::Option* addTargetOption(CLI::App& app, Arguments& arguments)
{
    std::string targets;
    for (const Conversion* conversion : allConversions())
        targets.append(conversion->id).append(", ");
    return app.add_option("--to", arguments.target, targets + "or espalier");
}

void addOperationOptions(CLI::App& app, const Operation& operation, Arguments& arguments)
{
    if (operation.input == Operation::Input::TwoSubjects)
        app.add_option("other", arguments.other, "The second operand")->required();
    if (operation.input == Operation::Input::SubjectAndCount) {
        app.add_option("-n,--count", arguments.count, "How many")
            ->capture_default_str()
            ->check(CLI::Range(1, 1'000'000));
        app.add_option("--seed", arguments.seed, "Where random draws start, if there are any")->capture_default_str();
    }
    if (operation.category == Operation::Category::Construction)
        addTargetOption(app, arguments);
}

void addInputOptions(CLI::App& app, Arguments& arguments)
{
    app.add_option("--trees", arguments.treeFile, "A file with a term a line; - is standard input");
    app.add_option("--words", arguments.wordFile, "A file with a word a line; - is standard input");
    app.add_option("--accept", arguments.acceptance, "How a pushdown word automaton accepts")
        ->check(CLI::IsMember({"final-state", "empty-store"}));
}

void addOutputOptions(CLI::App& app, Invocation& invocation)
{
    app.add_flag("--json", invocation.wantsJson, "Print one JSON object");
    app.add_option("-o,--output", invocation.output, "Write to this file instead of standard output");
}

void addClassOptions(CLI::App& app, const Command& command, Invocation& invocation)
{
    ClassArguments& arguments = invocation.classArguments;
    const bool grades = command.name == "grade";
    if (grades)
        app.add_option("reference", arguments.reference, "The model solution: FILE or FILE#NAME")->required();
    // Files are what CLI11 leaves over, as words are.
    app.allow_extras();
    app.footer(grades ? "After the reference come the submissions, each FILE or FILE#NAME."
                      : "The operands are FILE or FILE#NAME.");
    if (grades) {
        app.add_option("--object", arguments.object, "The object to take from each file, in place of the first");
        app.add_option("--size", arguments.size, "Where nothing decides equivalence, try all trees up to this size")
            ->check(CLI::Range(1, 100'000));
        app.add_option("-j,--jobs", arguments.jobs, "How many to check at once, in place of one for each core")
            ->check(CLI::Range(1, 1024));
    }
    app.add_option("--timeout", arguments.timeout,
                   grades ? "The time limit for each submission, in place of 10"
                          : "Answer 'unknown' after this many seconds")
        ->check(CLI::NonNegativeNumber.description("SECONDS"));
    addOutputOptions(app, invocation);
}

void addOptions(CLI::App& app, const Command& command, Invocation& invocation)
{
    Arguments& arguments = invocation.arguments;
    app.add_option("operand", arguments.operand, "FILE or FILE#NAME")->required();
    if (command.operation)
        addOperationOptions(app, *command.operation, arguments);
    else if (command.name == "convert")
        addTargetOption(app, arguments)->required();
    else if (command.name == "accepts")
        addInputOptions(app, arguments);
    app.add_option("--timeout", invocation.timeout, "Answer 'unknown' after this many seconds")
        ->check(CLI::NonNegativeNumber.description("SECONDS"));
    addOutputOptions(app, invocation);
    // Terms and names are what CLI11 leaves over: as a positional it would split "[a,b]" and refuse "-x".
    app.allow_extras(command.words.most > 0);
    if (command.words.most > 0)
        app.footer(std::string("After the operand comes ") + command.words.description + ".");
}

std::vector<std::string> takeWords(const CLI::App& app, const Words& expected)
{
    std::vector<std::string> words = app.remaining();
    const auto mark = std::ranges::find(words, "--");
    const auto option =
        std::find_if(words.begin(), mark, [](const std::string& word) { return word.starts_with("--"); });
    if (option != mark)
        throw CLI::ExtrasError({*option});
    if (mark != words.end())
        words.erase(mark);
    if (words.size() < expected.least || words.size() > expected.most)
        throw CLI::ArgumentMismatch(std::string("After the operand, expected ") + expected.description);
    return words;
}

ExitStatus explain(const CLI::App& app, const CLI::ParseError& error)
{
    return app.exit(error) == 0 ? ExitStatus::Yes : ExitStatus::Error;
}

/// Handles a command line that names no command.
ExitStatus showOverview(const std::vector<Command>& commands, int argc, char** argv)
{
    CLI::App app("Questions about tree automata, for scripts", "espalier-cli");
    app.set_version_flag("--version", "espalier-cli " ESPALIER_VERSION);
    app.footer("An operand is FILE or FILE#NAME. Exit status: 0 yes, 1 no, 2 error, 3 unknown.");
    for (const Command& command : commands)
        app.add_subcommand(std::string(command.name), std::string(command.description));
    try {
        app.parse(std::min(argc, 2), argv);
    } catch (const CLI::ParseError& error) {
        return explain(app, error);
    }
    std::cerr << app.help();
    return ExitStatus::Error;
}

} // namespace

std::optional<ExitStatus> parseCommandLine(int argc, char** argv, Invocation& invocation)
{
    const std::vector<Command> commands = allCommands();
    const auto command = std::ranges::find(commands, argc > 1 ? argv[1] : "", &Command::name);
    if (command == commands.end())
        return showOverview(commands, argc, argv);

    // Only this command's options are set up, since all of them would take longer than a small question.
    CLI::App app(std::string(command->description), "espalier-cli " + std::string(command->name));
    (command->performOnFiles ? addClassOptions : addOptions)(app, *command, invocation);
    try {
        app.parse(argc - 1, argv + 1);
        if (command->performOnFiles)
            invocation.classArguments.operands = takeWords(app, {0, SIZE_MAX});
        else
            invocation.arguments.words = takeWords(app, command->words);
        if (command->performOnFiles && invocation.classArguments.operands.empty())
            throw CLI::RequiredError("A file to " + std::string(command->name));
    } catch (const CLI::ParseError& error) {
        return explain(app, error);
    }
    invocation.command = command->perform;
    invocation.classCommand = command->performOnFiles;
    return std::nullopt;
}

} // namespace espalier::cli
