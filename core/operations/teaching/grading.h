#pragma once

#include "operations/teaching/reference_check.h"

namespace espalier::teaching {

/// What is said of one submission, as text.
struct GradeRow {
    std::string file;
    std::string object;
    std::string kind;
    /// None if the submission could not be checked; the note then says why.
    std::optional<CheckResult::Standing> standing;
    std::string wronglyAccepted;
    std::string wronglyRejected;
    /// Where there is neither a proof nor a counterexample, the size up to which all trees agree.
    std::string checkedSize;
    std::string note;

    /// "equivalent", "different", "agrees-up-to-size", "unknown" or "error".
    std::string_view verdict() const;
};

struct GradingOptions {
    /// The object to take from each file that names none. If empty, the first that is not a tree.
    std::string object;
    /// If 0, one for each core.
    unsigned threads = 0;
    /// Hears how many submissions are done. It is called from the workers, one at a time.
    std::function<void(std::size_t)> progress;
};

/// A row for each operand, `FILE` or `FILE#NAME`, in their order. Nothing in a submission makes it throw.
std::vector<GradeRow> gradeFiles(const ReferenceCheck& reference, std::span<const std::string> operands,
                                 const GradingOptions& options);

/// With a header. A cell that a spreadsheet would take for a formula gets an apostrophe in front.
std::string gradesAsCsv(std::span<const GradeRow> rows);

} // namespace espalier::teaching
