#include "engine/base/saturating.h"
#include "engine/logic/symbolic/machine_search.h"

#include <algorithm>
#include <queue>
#include <tuple>

namespace espalier::logic {
namespace {

class SmallestTreeSearch {
public:
    SmallestTreeSearch(Machine& machine, const Signature& signature, Effort& effort)
        : machine_(machine), signature_(signature), effort_(effort), levels_(signature.levelCount())
    {
        for (const Signature::Rank& rank : signature.ranks())
            offerRow(rank.first, firstRow, {true, 0, {}, {}});
    }

    std::optional<Tree> run(bool wanted)
    {
        while (!queue_.empty()) {
            const auto [size, level, row] = queue_.top();
            queue_.pop();
            if (size != levels_[level].ways[row].size)
                continue;
            if (!signature_.isLast(level)) {
                levels_[level].rows.push_back(row);
                for (const auto& [column, state] : levels_[level].columns)
                    extend(level, row, column, state);
                continue;
            }
            // Rows leave the queue smallest first, so the first way to a state is a best one.
            const std::size_t known = states_.size();
            visit(machine_.exit(level, row), {level, row, {}, saturatingSum(size, 1)}, 0);
            for (std::size_t index = known; index < states_.size(); ++index) {
                if (machine_.accepts(states_[index]) == wanted)
                    return treeOf(index);
                addColumns(states_[index]);
            }
        }
        return std::nullopt;
    }

private:
    struct RowWay {
        bool isKnown = false;
        std::uint64_t size = 0;
        RowId before;
        StateId child;
    };

    struct StateWay {
        Level level = 0;
        RowId row;
        SymbolId symbol;
        std::uint64_t size = 0;
    };

    struct Found {
        IdVector<RowId, RowWay> ways;
        /// The rows that have left the queue.
        std::vector<RowId> rows;
        IdVector<ColumnId, StateId> stateOfColumn;
        std::vector<std::pair<ColumnId, StateId>> columns;
    };

    void offerRow(Level level, RowId row, RowWay way)
    {
        RowWay& best = grownAt(levels_[level].ways, row);
        if (best.isKnown && best.size <= way.size)
            return;
        effort_.hold(Effort::entryBytes + sizeof(Waiting));
        best = way;
        queue_.emplace(way.size, level, row);
    }

    void extend(Level level, RowId row, ColumnId column, StateId state)
    {
        effort_.spend();
        const std::uint64_t size = saturatingSum(levels_[level].ways[row].size, ways_[state].size);
        offerRow(level + 1, machine_.step(level, row, column), {true, size, row, state});
    }

    void addColumns(StateId state)
    {
        for (Level level = 0; level < levels_.size(); ++level) {
            if (signature_.isLast(level))
                continue;
            Found& found = levels_[level];
            const ColumnId column = machine_.column(level, state);
            if (StateId& first = grownAt(found.stateOfColumn, column); !first) {
                first = state;
                found.columns.emplace_back(column, state);
                for (const RowId row : found.rows)
                    extend(level, row, column, state);
            }
        }
    }

    void visit(DiagramId diagram, StateWay way, std::size_t letter)
    {
        effort_.spend();
        if (Diagrams::isLeaf(diagram)) {
            const StateId state = Diagrams::stateOf(diagram);
            if (StateWay& known = grownAt(ways_, state); !known.row) {
                const std::vector<SymbolId>& letters = signature_.rankAt(way.level).letters;
                way.symbol = letters[std::min(letter, letters.size() - 1)];
                known = way;
                states_.push_back(state);
            }
        } else if (std::exchange(grownAt(isVisited_, DiagramId(Diagrams::numberOf(diagram))), 1) == 0) {
            const Diagrams::Node node = machine_.diagrams()[diagram];
            visit(node.low, way, letter);
            visit(node.high, way, node.track < firstVariableTrack ? letter | std::size_t{1} << node.track : letter);
        }
    }

    std::vector<StateId> childrenOf(StateId state) const
    {
        std::vector<StateId> children;
        RowId row = ways_[state].row;
        for (Level level = ways_[state].level; !signature_.isFirst(level); --level) {
            children.push_back(levels_[level].ways[row].child);
            row = levels_[level].ways[row].before;
        }
        std::ranges::reverse(children);
        return children;
    }

    Tree treeOf(std::size_t last) const
    {
        IdVector<StateId, bool> isNeeded(ways_.size(), false);
        isNeeded[states_[last]] = true;
        for (std::size_t index = last + 1; index-- > 0;) {
            for (const StateId child : isNeeded[states_[index]] ? childrenOf(states_[index]) : std::vector<StateId>())
                isNeeded[child] = true;
        }
        Tree tree;
        IdVector<StateId, NodeId> nodes(ways_.size());
        for (const StateId state : states_) {
            if (!isNeeded[state])
                continue;
            std::vector<NodeId> children;
            for (const StateId child : childrenOf(state))
                children.push_back(nodes[child]);
            nodes[state] = tree.add(signature_.alphabet()[ways_[state].symbol].name, children);
        }
        return tree;
    }

    using Waiting = std::tuple<std::uint64_t, Level, RowId>;

    Machine& machine_;
    const Signature& signature_;
    Effort& effort_;
    std::vector<Found> levels_;
    IdVector<StateId, StateWay> ways_;
    /// In the order they were found.
    std::vector<StateId> states_;
    /// By the number of the node.
    IdVector<DiagramId, std::uint8_t> isVisited_;
    std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> queue_;
};

} // namespace

std::optional<Tree> smallestTreeOf(Machine& machine, bool wanted, const Signature& signature, Effort& effort)
{
    return SmallestTreeSearch(machine, signature, effort).run(wanted);
}

} // namespace espalier::logic
