#include "engine/logic/symbolic/machines.h"

#include <algorithm>

namespace espalier::logic {
namespace {

// As states, rows and columns: nothing has been seen, or the one node that the atom waits with.
constexpr std::uint32_t no = 0;
constexpr std::uint32_t yes = 1;
constexpr std::uint32_t idle = 2;
constexpr std::uint32_t waiting = 3;

class AtomMachine final : public Machine {
public:
    AtomMachine(Primitive atom, const Signature& signature) : atom_(std::move(atom)), signature_(signature) {}

    const Diagrams& diagrams() const override { return store_; }

private:
    ColumnId columnOf(Level /*level*/, StateId state) override { return ColumnId(state.index()); }

    RowId stepOf(Level level, RowId row, ColumnId column) override
    {
        if (column.index() == idle)
            return row;
        const bool isMisplaced = atom_.childNumber && *atom_.childNumber != level - signature_.rankAt(level).first;
        return RowId(row.index() == waiting || atom_.test == Test::Root || isMisplaced ? no : waiting);
    }

    DiagramId exitOf(Level level, RowId row) override
    {
        const Signature::Rank& rank = signature_.rankAt(level);
        if (atom_.test == Test::Label)
            return labelDiagram(rank, 0, 0);
        const auto leafFor = [&](bool bit0, bool bit1) {
            return DiagramId(target(row.index() == waiting, rank.first == rank.last, atom_.isSwapped ? bit1 : bit0,
                                    atom_.isSwapped ? bit0 : bit1));
        };
        const auto below = [&](bool bit0) {
            return store_.intern({firstVariableTrack + 1, leafFor(bit0, false), leafFor(bit0, true)});
        };
        return store_.intern({firstVariableTrack, below(false), below(true)});
    }

    /// The state of a node that the first and the second argument mark or do not.
    std::uint32_t target(bool isWaiting, bool isLeaf, bool first, bool second) const
    {
        const auto verdict = [](bool holds) { return holds ? yes : no; };
        const std::uint32_t passedOn = isWaiting || second ? waiting : idle;
        switch (atom_.test) {
        case Test::Child:
            return first || isWaiting ? verdict(first && isWaiting) : passedOn;
        case Test::Root:
            return first ? waiting : idle;
        case Test::Leaf:
            return first ? verdict(isLeaf) : idle;
        case Test::Above:
            return first ? verdict(isWaiting) : passedOn;
        case Test::AboveOrAt:
            return first ? verdict(isWaiting || second) : passedOn;
        case Test::Equal:
            return first || second ? verdict(first && second) : idle;
        case Test::In:
            return first ? verdict(second) : idle;
        case Test::Subset:
            return first && !second ? no : idle;
        case Test::SameSet:
            return first != second ? no : idle;
        case Test::Singleton:
            return first && isWaiting ? no : first || isWaiting ? waiting : idle;
        case Test::True:
            return yes;
        case Test::Label:
            break;
        }
        return no;
    }

    /// For the letters whose bits before `track` are those of `number`.
    DiagramId labelDiagram(const Signature::Rank& rank, Track track, std::size_t number)
    {
        const std::size_t bit = std::size_t{1} << track;
        if (bit < rank.letters.size())
            return store_.intern(
                {track, labelDiagram(rank, track + 1, number), labelDiagram(rank, track + 1, number | bit)});
        const SymbolId symbol = rank.letters[std::min(number, rank.letters.size() - 1)];
        return store_.intern(
            {firstVariableTrack, DiagramId(idle), sink<DiagramId>(signature_.alphabet()[symbol].name == atom_.label)});
    }

    bool isAccepting(StateId state) override
    {
        return atom_.test == Test::Subset || atom_.test == Test::SameSet ||
               (state.index() == waiting && (atom_.test == Test::Root || atom_.test == Test::Singleton));
    }

    Primitive atom_;
    const Signature& signature_;
    Diagrams store_;
};

} // namespace

std::unique_ptr<Machine> atomMachine(const Primitive& atom, const Signature& signature)
{
    return std::make_unique<AtomMachine>(atom, signature);
}

} // namespace espalier::logic
