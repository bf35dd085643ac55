#pragma once

#include "app/cli/report.h"

namespace espalier::cli {

struct Arguments {
    std::string operand;
    std::string other;
    /// What follows the operands: trees, states or symbols.
    std::vector<std::string> words;
    std::string treeFile;
    std::string target = "espalier";
    std::size_t count = 10;
    std::uint64_t seed = 0;
    std::string wordFile;
    /// "final-state" or "empty-store", in place of the operand's own mode; else empty.
    std::string acceptance;
};

// Commands write warnings to standard error and throw InputError.

void check(const Arguments& arguments, Budget& budget, Report& report);
void info(const Arguments& arguments, Budget& budget, Report& report);
void accepts(const Arguments& arguments, Budget& budget, Report& report);
void convert(const Arguments& arguments, Budget& budget, Report& report);
/// Any command that comes from the table of operations.
void ask(std::string_view operationId, const Arguments& arguments, Budget& budget, Report& report);

} // namespace espalier::cli
