#include "engine/logic/symbolic/table.h"

namespace espalier::logic {
namespace {

/// Numbers a machine's ids in the order they are met. The sinks keep theirs.
template <class IdType> class Renumbering {
public:
    IdType operator()(IdType old)
    {
        IdType& id = grownAt(ids_, old);
        if (!id) {
            id = IdType(olds_.size());
            olds_.push_back(old);
        }
        return id;
    }

    IdType old(std::size_t index) const { return olds_[index]; }
    std::size_t size() const { return olds_.size(); }

private:
    IdVector<IdType, IdType> ids_{IdType(0), IdType(1)};
    std::vector<IdType> olds_{IdType(0), IdType(1)};
};

class Tabulation {
public:
    Tabulation(Machine& machine, const Signature& signature, Effort& effort)
        : machine_(machine), signature_(signature), effort_(effort), levels_(signature.levelCount())
    {
        table_->layers.resize(levels_.size());
        for (const Signature::Rank& rank : signature.ranks()) {
            levels_[rank.first].rows(firstRow);
            table_->layers[rank.last].exits = {sink<DiagramId>(false), sink<DiagramId>(true)};
        }
    }

    std::unique_ptr<Table> run()
    {
        for (std::size_t known = 0; known < states_.size();) {
            known = states_.size();
            for (Level level = 0; level < levels_.size(); ++level)
                signature_.isLast(level) ? addExits(level) : addCells(level);
        }
        for (std::size_t state = sinkCount; state < states_.size(); ++state)
            table_->accepting.push_back(machine_.accepts(states_.old(state)));
        for (Level level = 0; level < levels_.size(); ++level)
            flatten(levels_[level], table_->layers[level]);
        return std::move(table_);
    }

private:
    struct Growing {
        Renumbering<RowId> rows;
        Renumbering<ColumnId> columns;
        std::vector<std::vector<RowId>> cells;
    };

    void addCells(Level level)
    {
        Growing& here = levels_[level];
        IdVector<StateId, ColumnId>& columns = table_->layers[level].columns;
        effort_.spend(1 + states_.size() - columns.size());
        effort_.hold(2 * sizeof(ColumnId) * (states_.size() - columns.size()));
        while (columns.size() < states_.size())
            columns.push_back(here.columns(machine_.column(level, states_.old(columns.size()))));

        const std::size_t width = here.columns.size() - sinkCount;
        here.cells.resize(here.rows.size() - sinkCount);
        Renumbering<RowId>& nextRows = levels_[level + 1].rows;
        for (std::size_t index = 0; index < here.cells.size(); ++index) {
            std::vector<RowId>& cells = here.cells[index];
            const std::size_t filled = cells.size();
            effort_.spend(width - filled);
            effort_.hold(3 * sizeof(RowId) * (width - filled));
            cells.resize(width);
            const RowId row = here.rows.old(sinkCount + index);
            for (std::size_t column = filled; column < width; ++column) {
                cells[column] = nextRows(machine_.step(level, row, here.columns.old(sinkCount + column)));
                noteSink(cells[column]);
            }
        }
    }

    void addExits(Level level)
    {
        const Renumbering<RowId>& rows = levels_[level].rows;
        IdVector<RowId, DiagramId>& exits = table_->layers[level].exits;
        while (exits.size() < rows.size())
            exits.push_back(copy(machine_.exit(level, rows.old(exits.size()))));
    }

    DiagramId copy(DiagramId diagram)
    {
        if (Diagrams::isLeaf(diagram)) {
            noteSink(diagram);
            return Diagrams::leaf(states_(Diagrams::stateOf(diagram)));
        }
        const DiagramId number(Diagrams::numberOf(diagram));
        if (const DiagramId known = grownAt(copies_, number))
            return known;
        effort_.hold(3 * sizeof(Diagrams::Node));
        const Diagrams::Node node = machine_.diagrams()[diagram];
        const DiagramId made = table_->store.append({node.track, copy(node.low), copy(node.high)});
        return copies_[number] = made;
    }

    template <class IdType> void noteSink(IdType id)
    {
        if (isSink(id))
            table_->reachesSink[id.index()] = true;
    }

    static void flatten(Growing& grown, Table::Layer& layer)
    {
        layer.rowCount = grown.rows.size();
        layer.columnCount = grown.columns.size();
        layer.cells.reserve(grown.cells.size() * (layer.columnCount - sinkCount));
        for (std::vector<RowId>& row : grown.cells) {
            const std::vector<RowId> cells = std::move(row);
            layer.cells.insert(layer.cells.end(), cells.begin(), cells.end());
        }
    }

    Machine& machine_;
    const Signature& signature_;
    Effort& effort_;
    std::unique_ptr<Table> table_ = std::make_unique<Table>();
    std::vector<Growing> levels_;
    Renumbering<StateId> states_;
    /// By the number of the machine's node.
    IdVector<DiagramId, DiagramId> copies_;
};

} // namespace

std::size_t Table::bytes() const
{
    std::size_t total = sizeof(Table) + store.nodes().size() * sizeof(Diagrams::Node);
    for (const Layer& layer : layers)
        total += sizeof(Layer) + sizeof(RowId) * (layer.columns.size() + layer.cells.size() + layer.exits.size());
    return total;
}

std::unique_ptr<Table> tabulate(Machine& machine, const Signature& signature, Effort& effort)
{
    return Tabulation(machine, signature, effort).run();
}

} // namespace espalier::logic
