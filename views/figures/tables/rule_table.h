#pragma once

#include "formats/graph/graph_block.h"

namespace espalier {

enum class TableShape : std::uint8_t {
    /// A row for each rule.
    List,
    /// A column for each symbol, and a row for each state or tuple of states that rules start from.
    Grid,
};

/// The rules of any block as rows of equal length. A kind without a diagram has one column, its listing.
struct RuleTable {
    struct Cell {
        Sentence text;
        /// The rules that it stands for.
        std::vector<RuleId> rules = {};
    };

    /// Throws std::runtime_error if a grid would be too large.
    RuleTable(const Block& block, TableShape shape);

    std::vector<Cell> head;
    std::vector<std::vector<Cell>> rows;
    /// A line follows this many columns, unless it is 0.
    std::size_t keyColumns = 0;
    /// What the rules do not say, such as the final states.
    std::vector<Sentence> remarks;
};

/// What the diagram writes on a rule.
Sentence ruleLabel(const GraphBlock& graph, RuleId rule);

/// UTF-8, with a byte-order mark if it is not ASCII, since spreadsheets need one. A cell that would be
/// taken for a formula gets an apostrophe in front.
std::string toCsv(const RuleTable& table);
std::string toMarkdown(const RuleTable& table);

} // namespace espalier
