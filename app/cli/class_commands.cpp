#include "app/cli/class_commands.h"

#include "app/cli/progress.h"
#include "app/cli/subject.h"
#include "operations/kinds.h"
#include "operations/teaching/grading.h"

#include <nlohmann/json.hpp>

namespace espalier::cli {
namespace {

using Json = nlohmann::ordered_json;
using Standing = teaching::CheckResult::Standing;

std::string dump(const Json& value)
{
    return value.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

/// Unknown outweighs no, as in every command.
void note(ExitStatus status, Printout& printout)
{
    printout.status = std::max(printout.status, status);
}

void runTests(const std::string& path, const DocumentEntry& entry, Budget& budget, Printout& printout, Json& results)
{
    const std::vector<TestCase>& tests = entry.as<Block>()->tests;
    const std::string place = path + "#" + entry.name + ": ";
    const teaching::Language language(entry);
    const teaching::InputWording wording(*entry.object);
    std::size_t passed = 0;
    for (const TestCase& test : tests) {
        const std::string input = wording.text(test.tree);
        Json result{
            {"file", path}, {"object", entry.name}, {"input", input}, {"expected", test.isAccepted ? "yes" : "no"}};
        try {
            budget.check();
            const bool isAccepted = language.accepts(test.tree, budget);
            result["verdict"] = isAccepted ? "yes" : "no";
            result["passed"] = isAccepted == test.isAccepted;
            passed += isAccepted == test.isAccepted ? 1 : 0;
            if (isAccepted != test.isAccepted) {
                printout.text.append(place).append(isAccepted ? "should reject " : "should accept ").append(input) +=
                    '\n';
                note(ExitStatus::No, printout);
            }
        } catch (const BudgetExceeded& reason) {
            result["verdict"] = "unknown";
            result["passed"] = false;
            printout.text.append(place).append("unknown for ").append(input).append(": ").append(reason.what()) += '\n';
            note(ExitStatus::Unknown, printout);
        }
        results.push_back(std::move(result));
    }
    printout.text +=
        place + std::to_string(passed) + " of " + countPhrase(tests.size(), "test").plainText() + " passed\n";
}

} // namespace

Printout runTestLists(const ClassArguments& arguments)
{
    Budget budget;
    if (arguments.timeout)
        budget.limitSeconds(*arguments.timeout);
    const Progress progress(budget);
    Printout printout;
    Json results = Json::array();
    for (const std::string& operand : arguments.operands) {
        const OperandName name(operand);
        const LoadedFile file = loadFile(name.path);
        requireValid(file.document, name.path);
        const std::size_t before = results.size();
        for (const DocumentEntry& entry : name.object ? std::span(&selectObject(file.document, name), 1)
                                                      : std::span<const DocumentEntry>(file.document.entries)) {
            const auto block = entry.as<Block>();
            if (block && !block->tests.empty() && !teaching::hasLanguage(*block))
                throw InputError(name.path + ": cannot test " + cited(entry.name) + ": " +
                                 whyUnavailable(*block, "run"));
            if (block && !block->tests.empty())
                runTests(name.path, entry, budget, printout, results);
        }
        if (results.size() == before)
            printout.text += operand + ": no tests\n";
    }
    printout.json = dump({{"tests", std::move(results)}});
    return printout;
}

Printout grade(const ClassArguments& arguments)
{
    const Subject reference(arguments.reference);
    if (!teaching::hasLanguage(reference.object()))
        throw reference.fault(whyUnavailable(reference.object()));
    teaching::CheckLimits limits;
    limits.seconds = arguments.timeout.value_or(limits.seconds);
    limits.nodes = arguments.size;
    // The leaf of a word's tree is no symbol of the word.
    if (arguments.size > 0 && reference.kind().samples)
        ++limits.nodes;

    const ProgressBar bar(arguments.operands.size());
    Budget budget;
    const std::vector<teaching::GradeRow> rows =
        teaching::gradeFiles(teaching::ReferenceCheck(reference.entry(), limits, budget), arguments.operands,
                             {arguments.object, arguments.jobs, [&](std::size_t done) { bar.show(done); }});

    Printout printout{teaching::gradesAsCsv(rows)};
    Json results = Json::array();
    for (const teaching::GradeRow& row : rows) {
        if (!row.standing || row.standing == Standing::Different)
            note(ExitStatus::No, printout);
        else if (row.standing != Standing::Equivalent)
            note(ExitStatus::Unknown, printout);
        Json& result = results.emplace_back(Json{{"file", row.file}, {"verdict", row.verdict()}});
        for (const auto& [key, value] :
             {std::pair("object", &row.object), std::pair("kind", &row.kind),
              std::pair("wrongly_accepted", &row.wronglyAccepted), std::pair("wrongly_rejected", &row.wronglyRejected),
              std::pair("note", &row.note)}) {
            if (!value->empty())
                result[key] = *value;
        }
        if (!row.checkedSize.empty())
            result["checked_size"] = std::stoull(row.checkedSize);
    }
    printout.json = dump({{"submissions", std::move(results)}});
    return printout;
}

} // namespace espalier::cli
