#include "operations/teaching/grading.h"

#include "operations/kinds.h"
#include "operations/loading.h"

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <mutex>
#include <thread>

namespace espalier::teaching {
namespace {

using Standing = CheckResult::Standing;

/// Spreadsheets cut off or refuse cells of more than 32,767 characters.
constexpr std::size_t longestCell = 30'000;

DocumentEntry loadSubmission(OperandName name, const std::string& object)
{
    // Reading a pipe or a device might never end.
    std::error_code ignored;
    if (name.path == "-" || std::filesystem::is_other(name.path, ignored))
        throw InputError(i18n("%1: expected an ordinary file", name.path));
    if (!name.object && !object.empty())
        name.object = object;
    const LoadedFile file = loadFile(name.path);
    if (const Diagnostic* error = file.document.firstError())
        throw InputError(error->format(name.path));
    return selectObject(file.document, name);
}

void describe(const CheckResult& result, const InputWording& wording, GradeRow& row)
{
    row.standing = result.standing();
    if (row.standing == Standing::Equivalent)
        return;
    if (row.standing != Standing::Different) {
        row.checkedSize = result.checkedSize() > 0 ? std::to_string(wording.measure(result.checkedSize())) : "";
        row.note = standingPhrase(result, wording);
        return;
    }
    const auto add = [&](const char* pattern, const CheckResult::Mistakes& mistakes, std::string& cell) {
        cell = mistakes.tree ? wording.text(*mistakes.tree) : "";
        const bool isTooLong = cell.size() > longestCell;
        if (isTooLong)
            cell.clear();
        if (isTooLong || !(mistakes.isSmallest || mistakes.areRuledOut))
            row.note.append(row.note.empty() ? "" : " ")
                .append(i18n(pattern,
                             isTooLong ? i18n("one that is too long to print") : mistakesPhrase(mistakes, wording)));
    };
    add(translatable("Wrongly accepted: %1."), result.wronglyAccepted, row.wronglyAccepted);
    add(translatable("Wrongly rejected: %1."), result.wronglyRejected, row.wronglyRejected);
}

GradeRow gradeFile(const ReferenceCheck& reference, const std::string& operand, const std::string& object)
{
    GradeRow row;
    row.file = operand;
    try {
        const DocumentEntry submission = loadSubmission(OperandName(operand), object);
        row.object = submission.name;
        row.kind = submission.object->kind();
        if (!hasLanguage(*submission.object))
            throw InputError(i18n("cannot check %1: %2", cited(submission.name), whyUnavailable(*submission.object)));
        Budget budget;
        describe(reference.check(submission, budget),
                 InputWording(*submission.object, reference.reference().object.get()), row);
    } catch (const std::exception& error) {
        row.standing.reset();
        row.note = error.what();
    }
    return row;
}

std::string csvCell(std::string_view text)
{
    // Spreadsheets skip blanks before a formula, and some take the full-width signs for the plain ones.
    const std::string_view start = text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    const bool isFormula =
        std::ranges::any_of(std::initializer_list<std::string_view>{"=", "+", "-", "@", "＝", "＋", "－", "＠"},
                            [&](std::string_view sign) { return start.starts_with(sign); });
    std::string cell = isFormula ? "'" : "";
    for (const char character : text)
        cell.append(character == '"' ? 2 : 1, character);
    return cell.find_first_of("\",;\t\r\n") == std::string::npos ? cell : '"' + cell + '"';
}

} // namespace

std::string_view GradeRow::verdict() const
{
    if (!standing)
        return "error";
    switch (*standing) {
    case Standing::Equivalent:
        return "equivalent";
    case Standing::Different:
        return "different";
    case Standing::AgreesUpToSize:
        return "agrees-up-to-size";
    case Standing::Unknown:
        break;
    }
    return "unknown";
}

std::vector<GradeRow> gradeFiles(const ReferenceCheck& reference, std::span<const std::string> operands,
                                 const GradingOptions& options)
{
    std::vector<GradeRow> rows(operands.size());
    std::atomic<std::size_t> next = 0;
    std::mutex mutex;
    std::size_t doneCount = 0;
    const auto work = [&] {
        for (std::size_t index = next++; index < operands.size(); index = next++) {
            rows[index] = gradeFile(reference, operands[index], options.object);
            const std::scoped_lock lock(mutex);
            if (options.progress)
                options.progress(++doneCount);
        }
    };
    const std::size_t wanted = options.threads > 0 ? options.threads : std::thread::hardware_concurrency();
    std::vector<std::jthread> helpers;
    while (helpers.size() + 1 < std::min(wanted, operands.size()))
        helpers.emplace_back(work);
    work();
    helpers.clear();
    return rows;
}

std::string gradesAsCsv(std::span<const GradeRow> rows)
{
    std::string csv = "file,object,kind,verdict,wrongly_accepted,wrongly_rejected,checked_size,note\n";
    for (const GradeRow& row : rows) {
        for (const std::string_view text :
             std::initializer_list<std::string_view>{row.file, row.object, row.kind, row.verdict(), row.wronglyAccepted,
                                                     row.wronglyRejected, row.checkedSize})
            csv += csvCell(text) + ",";
        csv += csvCell(row.note) + "\n";
    }
    return csv;
}

} // namespace espalier::teaching
