#include "engine/base/pair_map.h"
#include "engine/logic/symbolic/machines.h"

#include <algorithm>

namespace espalier::logic {
namespace {

/// Numbers pairs, after the sinks.
template <class IdType> class Pairs {
public:
    IdType intern(IdType left, IdType right, Effort& effort)
    {
        IdType& id = ids_.at(left, right);
        if (!id) {
            id = IdType(sinkCount + pairs_.size());
            pairs_.emplace_back(left, right);
            effort.hold(Effort::entryBytes + 16);
        }
        return id;
    }

    std::pair<IdType, IdType> operator[](IdType id) const { return pairs_[id.index() - sinkCount]; }

private:
    PairMap<IdType, IdType, IdType> ids_;
    std::vector<std::pair<IdType, IdType>> pairs_;
};

class ProductMachine final : public Machine {
public:
    ProductMachine(Junction junction, Operand left, Operand right, const Signature& signature, Effort& effort)
        : junction_(junction), left_(std::move(left)), right_(std::move(right)), leftStore_(left_.machine->diagrams()),
          rightStore_(right_.machine->diagrams()), effort_(effort), rows_(signature.levelCount()),
          columns_(signature.levelCount())
    {
        effort.hold(2000 * signature.levelCount());
        for (const Signature::Rank& rank : signature.ranks())
            rows_[rank.first].intern(firstRow, firstRow, effort);
    }

    const Diagrams& diagrams() const override { return store_; }

private:
    bool join(bool left, bool right) const
    {
        left = left != left_.isNegated;
        right = right != right_.isNegated;
        return junction_ == Junction::Iff ? left == right : left && right;
    }

    /// The sink that the pair amounts to, or none.
    template <class IdType> IdType settled(IdType left, IdType right) const
    {
        if (!isSink(left) && !isSink(right))
            return {};
        if (isSink(left) && (isSink(right) || junction_ == Junction::Restrict))
            return sink<IdType>(join(left == sink<IdType>(true), right != sink<IdType>(false)));
        const bool isFalse = left == sink<IdType>(left_.isNegated) || right == sink<IdType>(right_.isNegated);
        return junction_ != Junction::Iff && isFalse ? sink<IdType>(false) : IdType();
    }

    ColumnId columnOf(Level level, StateId state) override
    {
        const auto [left, right] = states_[state];
        return columns_[level].intern(left_.machine->column(level, left), right_.machine->column(level, right),
                                      effort_);
    }

    RowId stepOf(Level level, RowId row, ColumnId column) override
    {
        const auto [leftRow, rightRow] = rows_[level][row];
        const auto [leftColumn, rightColumn] = columns_[level][column];
        const RowId left = left_.machine->step(level, leftRow, leftColumn);
        const RowId right = right_.machine->step(level, rightRow, rightColumn);
        const RowId verdict = settled(left, right);
        return verdict ? verdict : rows_[level + 1].intern(left, right, effort_);
    }

    DiagramId exitOf(Level level, RowId row) override
    {
        const auto [left, right] = rows_[level][row];
        return apply(left_.machine->exit(level, left), right_.machine->exit(level, right));
    }

    // Distinct pairs of diagrams nearly always give distinct nodes, so none is looked up.
    DiagramId apply(DiagramId left, DiagramId right)
    {
        if (const DiagramId verdict = settled(left, right))
            return verdict;
        if (Diagrams::isLeaf(left) && Diagrams::isLeaf(right))
            return Diagrams::leaf(states_.intern(Diagrams::stateOf(left), Diagrams::stateOf(right), effort_));
        if (const DiagramId known = applied_.find(left, right))
            return known;
        effort_.spend(2);
        effort_.hold(Effort::entryBytes + 2 * sizeof(Diagrams::Node));
        Diagrams::Node leftNode = leftStore_[left];
        Diagrams::Node rightNode = rightStore_[right];
        leftNode.track = left_.trackOf(leftNode.track);
        rightNode.track = right_.trackOf(rightNode.track);
        const Track track = std::min(leftNode.track, rightNode.track);
        const auto [leftLow, leftHigh] = branchesOn(track, left, leftNode);
        const auto [rightLow, rightHigh] = branchesOn(track, right, rightNode);
        const DiagramId made = store_.append({track, apply(leftLow, rightLow), apply(leftHigh, rightHigh)});
        return applied_.at(left, right) = made;
    }

    bool isAccepting(StateId state) override
    {
        const auto [left, right] = states_[state];
        return join(left_.machine->accepts(left), right_.machine->accepts(right));
    }

    Junction junction_;
    Operand left_;
    Operand right_;
    const Diagrams& leftStore_;
    const Diagrams& rightStore_;
    Effort& effort_;
    Pairs<StateId> states_;
    std::vector<Pairs<RowId>> rows_;
    std::vector<Pairs<ColumnId>> columns_;
    Diagrams store_;
    PairMap<DiagramId, DiagramId, DiagramId> applied_;
};

} // namespace

std::unique_ptr<Machine> productMachine(Junction junction, Operand left, Operand right, const Signature& signature,
                                        Effort& effort)
{
    return std::make_unique<ProductMachine>(junction, std::move(left), std::move(right), signature, effort);
}

} // namespace espalier::logic
