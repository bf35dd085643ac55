#include "engine/logic/symbolic/dominance.h"

#include "engine/base/pair_map.h"

#include <algorithm>

namespace espalier::logic {

/// Checks pairs against one more node of context. What it remembers may be too hopeful, but not in a round that
/// removes no pair.
class Dominance::Round {
public:
    Round(const Dominance& order, Table& table, const Signature& signature, Effort& effort)
        : order_(order), table_(table), signature_(signature), effort_(effort), rows_(signature.levelCount())
    {
    }

    bool statesHold(StateId lesser, StateId greater)
    {
        for (Level level = 0; level < rows_.size(); ++level) {
            if (signature_.isLast(level))
                continue;
            const ColumnId left = table_.column(level, lesser);
            const ColumnId right = table_.column(level, greater);
            for (std::size_t row = sinkCount; left != right && row < table_.layers[level].rowCount; ++row) {
                if (!rowsHold(level + 1, table_.step(level, RowId(row), left), table_.step(level, RowId(row), right)))
                    return false;
            }
        }
        return true;
    }

private:
    /// The sink of the answer.
    template <class IdType> using Answers = PairMap<IdType, IdType, IdType>;

    template <class IdType, class Check>
    bool holds(Answers<IdType>& answers, IdType lesser, IdType greater, const Check& check)
    {
        if (lesser == greater || lesser == sink<IdType>(false) || greater == sink<IdType>(true))
            return true;
        if (const IdType known = answers.find(lesser, greater))
            return known == sink<IdType>(true);
        effort_.spend(2);
        const bool answer = check();
        answers.at(lesser, greater) = sink<IdType>(answer);
        return answer;
    }

    bool rowsHold(Level level, RowId lesser, RowId greater)
    {
        effort_.spend();
        if (signature_.isLast(level))
            return diagramsHold(table_.exit(level, lesser), table_.exit(level, greater));
        return holds(rows_[level], lesser, greater, [&] {
            for (std::size_t index = sinkCount; index < table_.layers[level].columnCount; ++index) {
                const ColumnId column(index);
                if (!rowsHold(level + 1, table_.step(level, lesser, column), table_.step(level, greater, column)))
                    return false;
            }
            // Beside a sink, a row that is a sink stays what it is, and any other follows the sibling.
            return !isSink(lesser) && !isSink(greater);
        });
    }

    bool diagramsHold(DiagramId lesser, DiagramId greater)
    {
        if (Diagrams::isLeaf(lesser) && Diagrams::isLeaf(greater))
            return order_.isAtMost(Diagrams::stateOf(lesser), Diagrams::stateOf(greater));
        return holds(diagrams_, lesser, greater, [&] {
            const Diagrams::Node left = table_.store[lesser];
            const Diagrams::Node right = table_.store[greater];
            const Track track = std::min(left.track, right.track);
            const auto [leftLow, leftHigh] = branchesOn(track, lesser, left);
            const auto [rightLow, rightHigh] = branchesOn(track, greater, right);
            return diagramsHold(leftLow, rightLow) && diagramsHold(leftHigh, rightHigh);
        });
    }

    const Dominance& order_;
    Table& table_;
    const Signature& signature_;
    Effort& effort_;
    std::vector<Answers<RowId>> rows_;
    Answers<DiagramId> diagrams_;
};

std::optional<Dominance> Dominance::of(Table& table, const Signature& signature, Effort& effort)
{
    constexpr std::size_t mostStates = 1000;
    constexpr std::size_t mostLevels = 500;
    constexpr std::uint64_t mostWork = 6'000'000;
    Dominance order;
    order.size_ = table.accepting.size();
    if (order.size_ > mostStates || signature.levelCount() > mostLevels)
        return std::nullopt;
    std::vector<std::pair<StateId, StateId>> open;
    for (const StateId lesser : IdRange<StateId>(order.size_)) {
        for (const StateId greater : IdRange<StateId>(order.size_)) {
            const bool isSure = lesser == greater || lesser == sink<StateId>(false) || greater == sink<StateId>(true);
            const bool isOpen =
                !isSure && !isSink(lesser) && !isSink(greater) && (!table.accepts(lesser) || table.accepts(greater));
            order.holds_.push_back(isSure || isOpen ? 1 : 0);
            if (isOpen)
                open.emplace_back(lesser, greater);
        }
    }
    Effort own(effort.budget(), std::min(mostWork, effort.left()));
    try {
        for (std::size_t removed = 1; removed > 0;) {
            own.spend(open.size() / 4);
            Round round(order, table, signature, own);
            removed = std::erase_if(open, [&](std::pair<StateId, StateId> pair) {
                const bool holds = round.statesHold(pair.first, pair.second);
                order.holds_[order.indexOf(pair.first, pair.second)] = holds ? 1 : 0;
                return !holds;
            });
        }
    } catch (const AllowanceUsedUp&) {
        effort.spend(mostWork);
        return std::nullopt;
    }
    return order;
}

} // namespace espalier::logic
