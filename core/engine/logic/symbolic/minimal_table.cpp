#include "engine/logic/symbolic/table.h"

#include <algorithm>

namespace espalier::logic {
namespace {

using Hashes = std::vector<std::uint64_t>;

std::uint64_t scrambled(std::uint64_t value)
{
    return mixHash(mixHash(0, value), 0x632BE59BD9B4E019ULL);
}

/// Items with equal hashes are a block. The sinks keep their numbers.
struct Blocks {
    std::vector<std::uint32_t> of{0, 1};
    /// The first member of each.
    std::vector<std::uint32_t> firsts{0, 1};

    explicit Blocks(const Hashes& hashes)
    {
        using BlockId = Id<struct BlockTag>;
        HashIndex<BlockId> index;
        index.reserve(hashes.size());
        index.insert(hashes[0] >> 32U, BlockId(0));
        index.insert(hashes[1] >> 32U, BlockId(1));
        of.reserve(hashes.size());
        for (auto item = static_cast<std::uint32_t>(sinkCount); item < hashes.size(); ++item) {
            const std::uint64_t hash = hashes[item];
            BlockId block =
                index.find(hash >> 32U, [&](BlockId known) { return hashes[firsts[known.index()]] == hash; });
            if (!block) {
                block = BlockId(firsts.size());
                firsts.push_back(item);
                index.insert(hash >> 32U, block);
            }
            of.push_back(block.index());
        }
    }

    template <class IdType> IdType operator()(IdType id) const { return IdType(of[id.index()]); }
    std::size_t count() const { return firsts.size(); }
};

class Refinement {
public:
    Refinement(Table& table, const Signature& signature, Effort& effort, std::uint64_t seed)
        : table_(table), signature_(signature), effort_(effort), rows_(table.layers.size()),
          columns_(table.layers.size())
    {
        std::size_t longest = 0;
        for (const Table::Layer& layer : table.layers)
            longest = std::max(longest, layer.columnCount);
        for (std::size_t index = 0; index < longest; ++index)
            weights_.push_back(scrambled(mixHash(seed, index)) | 1U);
        for (const bool isAccepting : table.accepting)
            states_.push_back(scrambled(4 * seed + (isAccepting ? 1 : 0)));
        // Where the sinks can meet, a state may act like one without keeping its promise.
        if (table.reachesSink[0] && table.reachesSink[1] && signature.hasSiblings()) {
            states_[0] = scrambled(4 * seed + 2);
            states_[1] = scrambled(4 * seed + 3);
        }
    }

    /// Null if hashes collided.
    std::unique_ptr<Table> run()
    {
        for (Blocks blocks(states_);;) {
            Hashes finer = round();
            Blocks finerBlocks(finer);
            if (finerBlocks.count() <= blocks.count())
                return quotient(blocks);
            states_ = std::move(finer);
            blocks = std::move(finerBlocks);
        }
    }

private:
    std::uint64_t hashOf(DiagramId diagram) const
    {
        return Diagrams::isLeaf(diagram) ? states_[diagram.index()] : nodes_[Diagrams::numberOf(diagram)];
    }

    /// Hashes what each diagram, row and column does to the blocks, and returns what each state does.
    Hashes round()
    {
        effort_.spend(1 + states_.size() + table_.store.nodes().size() / 8);
        nodes_.clear();
        for (const Diagrams::Node& node : table_.store.nodes()) {
            const std::uint64_t low = hashOf(node.low);
            const std::uint64_t high = hashOf(node.high);
            nodes_.push_back(low == high ? low : mixHash(mixHash(low, node.track), high));
        }
        Hashes finer = states_;
        for (Level level = table_.layers.size(); level-- > 0;) {
            const Table::Layer& layer = table_.layers[level];
            rows_[level].clear();
            if (signature_.isLast(level)) {
                for (const DiagramId exit : layer.exits)
                    rows_[level].push_back(hashOf(exit));
                continue;
            }
            hashCells(layer, rows_[level + 1], rows_[level], columns_[level]);
            for (const StateId state : IdRange<StateId>(finer.size()))
                finer[state.index()] = mixHash(finer[state.index()], columns_[level][layer.columns[state].index()]);
        }
        return finer;
    }

    void hashCells(const Table::Layer& layer, const Hashes& next, Hashes& rows, Hashes& columns)
    {
        columns.assign(layer.columnCount, 0);
        std::uint64_t totalWeight = 0;
        std::uint64_t sinkColumns = 0;
        for (std::size_t column = 0; column < layer.columnCount; ++column) {
            if (column >= sinkCount || table_.reachesSink[column]) {
                totalWeight += weights_[column];
                sinkColumns += column < sinkCount ? next[column] * weights_[column] : 0;
            }
        }
        rows = {scrambled(next[0] * totalWeight), scrambled(next[1] * totalWeight)};
        const RowId* cell = layer.cells.data();
        for (std::size_t row = sinkCount; row < layer.rowCount; ++row) {
            effort_.spend(1 + layer.columnCount / 16);
            const std::uint64_t weight = scrambled(weights_[0] + row) | 1U;
            std::uint64_t sum = sinkColumns;
            columns[0] += next[0] * weight;
            columns[1] += next[1] * weight;
            for (std::size_t column = sinkCount; column < columns.size(); ++column) {
                const std::uint64_t target = next[(cell++)->index()];
                sum += target * weights_[column];
                columns[column] += target * weight;
            }
            rows.push_back(scrambled(sum));
        }
    }

    std::unique_ptr<Table> quotient(const Blocks& states)
    {
        auto made = std::make_unique<Table>();
        for (std::size_t block = sinkCount; block < states.count(); ++block)
            made->accepting.push_back(table_.accepting[StateId(states.firsts[block])]);
        for (const StateId state : IdRange<StateId>(states.of.size())) {
            isSound_ &= made->accepting[states(state)] == table_.accepting[state];
            if (isSink(states(state)) && table_.isReachable(state))
                made->reachesSink[states(state).index()] = true;
        }
        std::vector<DiagramId> images;
        const auto imageOf = [&](DiagramId diagram) {
            return Diagrams::isLeaf(diagram) ? states(diagram) : images[Diagrams::numberOf(diagram)];
        };
        for (const Diagrams::Node& node : table_.store.nodes()) {
            effort_.spend();
            images.push_back(made->store.intern({node.track, imageOf(node.low), imageOf(node.high)}));
        }
        made->store.seal();

        made->layers.resize(table_.layers.size());
        std::optional<Blocks> nextRows;
        for (Level level = table_.layers.size(); level-- > 0;) {
            if (signature_.isFirst(level))
                rows_[level] = {0, 1, firstRow.index()};
            Blocks rows(rows_[level]);
            Table::Layer& layer = made->layers[level];
            layer.rowCount = rows.count();
            if (signature_.isLast(level)) {
                const IdVector<RowId, DiagramId>& exits = table_.layers[level].exits;
                for (const std::uint32_t row : rows.firsts)
                    layer.exits.push_back(imageOf(exits[RowId(row)]));
                for (const RowId row : IdRange<RowId>(exits.size()))
                    isSound_ &= layer.exits[rows(row)] == imageOf(exits[row]);
            } else {
                fill(*made, level, states, rows, *nextRows);
            }
            nextRows = std::move(rows);
        }
        return isSound_ ? std::move(made) : nullptr;
    }

    void fill(Table& made, Level level, const Blocks& states, const Blocks& rows, const Blocks& nextRows)
    {
        const Table::Layer& old = table_.layers[level];
        Table::Layer& layer = made.layers[level];
        const Blocks columns(columns_[level]);
        layer.columnCount = columns.count();
        for (const std::uint32_t state : states.firsts)
            layer.columns.push_back(columns(old.columns[StateId(state)]));
        layer.cells.reserve((rows.count() - sinkCount) * (columns.count() - sinkCount));
        for (std::size_t row = sinkCount; row < rows.count(); ++row) {
            for (std::size_t column = sinkCount; column < columns.count(); ++column)
                layer.cells.push_back(
                    nextRows(table_.step(level, RowId(rows.firsts[row]), ColumnId(columns.firsts[column]))));
        }

        if (old.rowCount == sinkCount)
            return;
        for (const StateId state : IdRange<StateId>(old.columns.size()))
            isSound_ &= layer.columns[states(state)] == columns(old.columns[state]);
        for (std::size_t index = sinkCount; index < old.rowCount; ++index) {
            effort_.spend(1 + old.columnCount / 8);
            const RowId row(index);
            for (const ColumnId column : IdRange<ColumnId>(old.columnCount)) {
                if (table_.isReachable(StateId(column.index())))
                    isSound_ &=
                        made.step(level, rows(row), columns(column)) == nextRows(table_.step(level, row, column));
            }
        }
    }

    Table& table_;
    const Signature& signature_;
    Effort& effort_;
    Hashes weights_;
    Hashes states_;
    Hashes nodes_;
    std::vector<Hashes> rows_;
    std::vector<Hashes> columns_;
    bool isSound_ = true;
};

} // namespace

std::unique_ptr<Table> minimal(Table& table, const Signature& signature, Effort& effort)
{
    for (std::uint64_t seed = 1;; ++seed) {
        if (std::unique_ptr<Table> made = Refinement(table, signature, effort, seed).run())
            return made;
    }
}

} // namespace espalier::logic
