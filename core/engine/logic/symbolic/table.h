#pragma once

#include "engine/logic/symbolic/effort.h"
#include "engine/logic/symbolic/machine.h"

#include <array>
#include <memory>

namespace espalier::logic {

/// A machine that is written out. All its states, rows and columns are reachable, but perhaps for the sinks.
class Table final : public Machine {
public:
    struct Layer {
        /// Both count the sinks.
        std::size_t rowCount = sinkCount;
        std::size_t columnCount = sinkCount;
        /// At all levels but the last. The cells go row by row, without those of the sinks.
        IdVector<StateId, ColumnId> columns;
        std::vector<RowId> cells;
        /// At the last level.
        IdVector<RowId, DiagramId> exits;
    };

    std::vector<Layer> layers;
    IdVector<StateId, bool> accepting{false, true};
    Diagrams store;
    std::array<bool, sinkCount> reachesSink{};

    /// The number of reachable states.
    std::size_t stateCount() const { return accepting.size() - (reachesSink[0] ? 0 : 1) - (reachesSink[1] ? 0 : 1); }
    bool isReachable(StateId state) const { return !isSink(state) || reachesSink[state.index()]; }
    /// Whether every tree leads to this sink.
    bool isConstantly(bool value) const { return accepting.size() == sinkCount && !reachesSink[value ? 0 : 1]; }
    std::size_t bytes() const;

    const Diagrams& diagrams() const override { return store; }

private:
    ColumnId columnOf(Level level, StateId state) override { return layers[level].columns[state]; }
    RowId stepOf(Level level, RowId row, ColumnId column) override
    {
        const Layer& layer = layers[level];
        return layer.cells[(row.index() - sinkCount) * (layer.columnCount - sinkCount) + column.index() - sinkCount];
    }
    DiagramId exitOf(Level level, RowId row) override { return layers[level].exits[row]; }
    bool isAccepting(StateId state) override { return accepting[state]; }
};

/// Writes out the reachable part of a machine.
std::unique_ptr<Table> tabulate(Machine& machine, const Signature& signature, Effort& effort);

/// Merges equivalent states, rows and columns, by Moore's refinement on hashes. The result is checked cell by
/// cell, so a collision costs only time. It is minimal if the machine has no node variables or is right on all trees.
std::unique_ptr<Table> minimal(Table& table, const Signature& signature, Effort& effort);

} // namespace espalier::logic
