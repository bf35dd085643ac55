#include "engine/base/pair_map.h"
#include "engine/base/sequence_table.h"
#include "engine/logic/symbolic/dominance.h"
#include "engine/logic/symbolic/machines.h"

#include <algorithm>
#include <array>
#include <iterator>

namespace espalier::logic {
namespace {

/// A state, row or column of the operand, and whether the hidden node has been placed in what was read. Hidden
/// sets always count as placed. A subset has at most one guess that is not placed, and it sorts last.
class Guess {
public:
    template <class IdType> Guess(IdType id, bool isPlaced) : code_(id.index() | (isPlaced ? 0 : unplaced)) {}

    template <class IdType> IdType as() const { return IdType(code_ & ~unplaced); }
    bool isPlaced() const { return code_ < unplaced; }
    std::uint32_t index() const { return code_; }
    auto operator<=>(const Guess&) const = default;

private:
    static constexpr std::uint32_t unplaced = 1U << 31U;
    std::uint32_t code_;
};

using Guesses = std::span<const Guess>;

/// Numbers sorted sets of guesses, after the sinks. The empty set is the sink "false".
template <class IdType> class Subsets {
public:
    IdType intern(Guesses guesses, Effort& effort)
    {
        if (guesses.empty())
            return sink<IdType>(false);
        const auto [id, isNew] = table_.intern(guesses);
        if (isNew)
            effort.hold(Effort::entryBytes + 2 * guesses.size_bytes());
        return IdType(id.index() + sinkCount);
    }

    Guesses operator[](IdType id) const { return table_[IdType(id.index() - sinkCount)]; }

private:
    SequenceTable<IdType, Guess> table_;
};

class ProjectionMachine final : public Machine {
public:
    ProjectionMachine(Sort hidden, Operand operand, const Signature& signature, Effort& effort,
                      const Dominance* dominance)
        : dominance_(dominance), hidden_(hidden), operand_(std::move(operand)), inner_(*operand_.machine),
          innerStore_(inner_.diagrams()), effort_(effort), rows_(signature.levelCount()),
          columns_(signature.levelCount())
    {
        const auto first = std::ranges::find(operand_.variables, hiddenVariable);
        nodeTrack_ = firstVariableTrack + static_cast<Track>(first - operand_.variables.begin());
        const Guess start(firstRow, hidden == Sort::Set);
        for (const Signature::Rank& rank : signature.ranks())
            rows_[rank.first].intern({&start, 1}, effort);
    }

    const Diagrams& diagrams() const override { return store_; }

private:
    /// Where the hidden node is, seen from a diagram.
    enum class Whereabouts : std::uint8_t { Placed, NotHere, MaybeHere };

    template <class IdType> bool isLost(IdType id) const { return id == sink<IdType>(operand_.isNegated); }
    template <class IdType> bool isWon(IdType id) const { return id == sink<IdType>(!operand_.isNegated); }

    /// Adds to `gathered_`, unless the guess is there.
    template <class IdType> void gather(IdType id, bool isPlaced)
    {
        if (!isPlaced || std::exchange(grownAt(stamps_, StateId(id.index())), stamp_) != stamp_)
            gathered_.emplace_back(id, isPlaced);
    }

    void startGathering()
    {
        gathered_.clear();
        ++stamp_;
    }

    ColumnId columnOf(Level level, StateId state) override
    {
        startGathering();
        for (const Guess guess : states_[state])
            gather(inner_.column(level, guess.as<StateId>()), guess.isPlaced());
        std::sort(gathered_.begin(), gathered_.end());
        return columns_[level].intern(gathered_, effort_);
    }

    RowId stepOf(Level level, RowId row, ColumnId column) override
    {
        const Guesses columns = columns_[level][column];
        const Guesses unplacedColumn = columns.last(columns.back().isPlaced() ? 0 : 1);
        startGathering();
        std::size_t work = 0;
        for (const Guess left : rows_[level][row]) {
            // A node is placed once, so a step for it takes linear time.
            const Guesses partners = hidden_ == Sort::Node && left.isPlaced() ? unplacedColumn : columns;
            work += partners.size();
            for (const Guess right : partners) {
                const RowId next = inner_.step(level, left.as<RowId>(), right.as<ColumnId>());
                const bool isPlaced = left.isPlaced() || right.isPlaced();
                if (isPlaced && isWon(next))
                    return sink<RowId>(true);
                if (!isLost(next))
                    gather(next, isPlaced);
            }
        }
        effort_.spend(work / 4);
        std::sort(gathered_.begin(), gathered_.end());
        return rows_[level + 1].intern(gathered_, effort_);
    }

    DiagramId exitOf(Level level, RowId row) override
    {
        DiagramId all = sink<DiagramId>(false);
        for (const Guess guess : rows_[level][row]) {
            const DiagramId exit = inner_.exit(level, guess.as<RowId>());
            all = unite(all, image(exit, guess.isPlaced() ? Whereabouts::Placed : Whereabouts::MaybeHere));
        }
        return all;
    }

    /// The subsets that a diagram of the operand leads to, for any bits on the hidden tracks.
    DiagramId image(DiagramId diagram, Whereabouts whereabouts)
    {
        const Diagrams::Node node = innerStore_[diagram];
        if (whereabouts == Whereabouts::MaybeHere && node.track >= nodeTrack_) {
            const auto [low, high] = branchesOn(nodeTrack_, diagram, node);
            return unite(image(low, Whereabouts::NotHere), image(high, Whereabouts::Placed));
        }
        if (Diagrams::isLeaf(diagram)) {
            const Guess guess(diagram, whereabouts == Whereabouts::Placed);
            if (isLost(diagram) || (guess.isPlaced() && isWon(diagram)))
                return sink<DiagramId>(isWon(diagram));
            return Diagrams::leaf(states_.intern({&guess, 1}, effort_));
        }
        IdVector<DiagramId, DiagramId>& images = images_[static_cast<std::size_t>(whereabouts)];
        const DiagramId number(Diagrams::numberOf(diagram));
        if (const DiagramId known = grownAt(images, number))
            return known;
        charge();
        const Track track = operand_.trackOf(node.track);
        DiagramId made = image(node.low, whereabouts);
        if (track != firstVariableTrack + hiddenVariable)
            made = store_.intern({track, made, image(node.high, whereabouts)});
        else if (hidden_ == Sort::Set)
            made = unite(made, image(node.high, whereabouts));
        return images[number] = made;
    }

    DiagramId unite(DiagramId left, DiagramId right)
    {
        if (right < left)
            std::swap(left, right);
        if (left == right || isSink(left))
            return left == sink<DiagramId>(true) ? left : right;
        if (const DiagramId known = unions_.find(left, right))
            return known;
        charge();
        DiagramId made;
        if (Diagrams::isLeaf(right)) {
            gathered_.clear();
            std::ranges::set_union(states_[Diagrams::stateOf(left)], states_[Diagrams::stateOf(right)],
                                   std::back_inserter(gathered_));
            if (dominance_)
                dropDominated();
            made = Diagrams::leaf(states_.intern(gathered_, effort_));
        } else {
            const Diagrams::Node leftNode = store_[left];
            const Diagrams::Node rightNode = store_[right];
            const Track track = std::min(leftNode.track, rightNode.track);
            const auto [leftLow, leftHigh] = branchesOn(track, left, leftNode);
            const auto [rightLow, rightHigh] = branchesOn(track, right, rightNode);
            made = store_.intern({track, unite(leftLow, rightLow), unite(leftHigh, rightHigh)});
        }
        return unions_.at(left, right) = made;
    }

    void dropDominated()
    {
        effort_.spend(gathered_.size() * gathered_.size() / 16);
        for (std::size_t index = gathered_.size(); index-- > 0;) {
            const Guess guess = gathered_[index];
            const auto isBetter = [&](Guess other) {
                const auto lesser = (operand_.isNegated ? other : guess).as<StateId>();
                const auto greater = (operand_.isNegated ? guess : other).as<StateId>();
                return other != guess && other.isPlaced() && dominance_->isAtMost(lesser, greater);
            };
            if (guess.isPlaced() && std::ranges::any_of(gathered_, isBetter))
                gathered_.erase(gathered_.begin() + static_cast<std::ptrdiff_t>(index));
        }
    }

    void charge()
    {
        effort_.spend(3);
        effort_.hold(Effort::entryBytes + 2 * sizeof(Diagrams::Node));
    }

    bool isAccepting(StateId state) override
    {
        return std::ranges::any_of(states_[state], [&](Guess guess) {
            return guess.isPlaced() && inner_.accepts(guess.as<StateId>()) != operand_.isNegated;
        });
    }

    const Dominance* dominance_;
    Sort hidden_;
    Operand operand_;
    Machine& inner_;
    const Diagrams& innerStore_;
    Effort& effort_;
    Track nodeTrack_ = noTrack;
    Subsets<StateId> states_;
    std::vector<Subsets<RowId>> rows_;
    std::vector<Subsets<ColumnId>> columns_;
    Diagrams store_;
    /// For each whereabouts, by the number of the operand's node.
    std::array<IdVector<DiagramId, DiagramId>, 3> images_;
    PairMap<DiagramId, DiagramId, DiagramId> unions_;
    std::vector<Guess> gathered_;
    IdVector<StateId, std::uint64_t> stamps_;
    std::uint64_t stamp_ = 0;
};

} // namespace

std::unique_ptr<Machine> projectionMachine(Sort hidden, Operand operand, const Signature& signature, Effort& effort,
                                           const Dominance* dominance)
{
    return std::make_unique<ProjectionMachine>(hidden, std::move(operand), signature, effort, dominance);
}

} // namespace espalier::logic
