#pragma once

#include "engine/logic/symbolic/diagrams.h"
#include "engine/logic/symbolic/signature.h"

namespace espalier::logic {

/// What a machine remembers of the children that it has read.
using RowId = Id<struct RowTag>;
/// What matters about a child's state at one level.
using ColumnId = Id<struct ColumnTag>;

// Among states, rows, columns and diagrams alike, ids 0 and 1 are the sinks "false" and "true".
inline constexpr std::size_t sinkCount = 2;
inline constexpr RowId firstRow{sinkCount};

template <class IdType> constexpr IdType sink(bool value)
{
    return IdType(value ? 1 : 0);
}

template <class IdType> constexpr bool isSink(IdType id)
{
    return id.index() < sinkCount;
}

/// The element for `id`, in a vector that grows as needed.
template <class IdType, class Value> Value& grownAt(IdVector<IdType, Value>& values, IdType id)
{
    if (id.index() >= values.size())
        values.resize(id.index() + std::size_t{1});
    return values[id];
}

/// A complete deterministic bottom-up automaton over trees with tracks, which may work out its states only as
/// they are asked for. It reads a node's children one at a time, from `firstRow`, so that a high arity does not
/// make it exponential. Then a decision diagram on the node's tracks gives the state.
///
/// It need only be right on trees where the track of each node variable marks exactly one node. A sink says that
/// every such tree around this subtree has that value. So the two sinks meet only where nothing is promised.
class Machine {
public:
    Machine() = default;
    Machine(const Machine&) = delete;
    Machine& operator=(const Machine&) = delete;
    virtual ~Machine() = default;

    ColumnId column(Level level, StateId state)
    {
        return isSink(state) ? ColumnId(state.index()) : columnOf(level, state);
    }

    /// The row at the next level.
    RowId step(Level level, RowId row, ColumnId column)
    {
        return isSink(row) ? row : isSink(column) ? RowId(column.index()) : stepOf(level, row, column);
    }

    /// For the last level of a rank.
    DiagramId exit(Level level, RowId row) { return isSink(row) ? DiagramId(row.index()) : exitOf(level, row); }
    bool accepts(StateId state) { return isSink(state) ? state == sink<StateId>(true) : isAccepting(state); }

    virtual const Diagrams& diagrams() const = 0;

private:
    // None of these is given a sink.
    virtual ColumnId columnOf(Level level, StateId state) = 0;
    virtual RowId stepOf(Level level, RowId row, ColumnId column) = 0;
    virtual DiagramId exitOf(Level level, RowId row) = 0;
    virtual bool isAccepting(StateId state) = 0;
};

/// A machine or its complement, as part of a larger one.
struct Operand {
    Machine* machine = nullptr;
    bool isNegated = false;
    /// For each of its variables, the number of that variable in the larger machine.
    std::vector<std::uint32_t> variables;

    Track trackOf(Track own) const
    {
        return own < firstVariableTrack || own == noTrack ? own
                                                          : firstVariableTrack + variables[own - firstVariableTrack];
    }
};

} // namespace espalier::logic
