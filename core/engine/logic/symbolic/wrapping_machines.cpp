#include "engine/base/pair_map.h"
#include "engine/logic/symbolic/machines.h"

#include <algorithm>
#include <map>

namespace espalier::logic {
namespace {

class RenamingMachine final : public Machine {
public:
    RenamingMachine(Operand operand, Effort& effort)
        : operand_(std::move(operand)), inner_(*operand_.machine), effort_(effort)
    {
    }

    const Diagrams& diagrams() const override { return store_; }

private:
    ColumnId columnOf(Level level, StateId state) override { return inner_.column(level, state); }
    RowId stepOf(Level level, RowId row, ColumnId column) override { return inner_.step(level, row, column); }
    DiagramId exitOf(Level level, RowId row) override { return renamed(inner_.exit(level, row)); }
    bool isAccepting(StateId state) override { return inner_.accepts(state); }

    DiagramId renamed(DiagramId diagram)
    {
        if (Diagrams::isLeaf(diagram))
            return diagram;
        const DiagramId number(Diagrams::numberOf(diagram));
        if (const DiagramId known = grownAt(renamed_, number))
            return known;
        const Diagrams::Node node = inner_.diagrams()[diagram];
        const DiagramId low = renamed(node.low);
        const DiagramId made = choose(operand_.trackOf(node.track), low, renamed(node.high));
        return renamed_[number] = made;
    }

    /// `high` where the track is set, else `low`. Both may test it and earlier tracks.
    DiagramId choose(Track chooser, DiagramId low, DiagramId high)
    {
        if (const DiagramId known = chosen_[chooser].find(low, high))
            return known;
        effort_.spend(3);
        effort_.hold(2 * Effort::entryBytes);
        const Diagrams::Node lowNode = store_[low];
        const Diagrams::Node highNode = store_[high];
        const Track track = std::min({chooser, lowNode.track, highNode.track});
        const auto [lowLow, lowHigh] = branchesOn(track, low, lowNode);
        const auto [highLow, highHigh] = branchesOn(track, high, highNode);
        const DiagramId made =
            track == chooser
                ? store_.intern({track, lowLow, highHigh})
                : store_.intern({track, choose(chooser, lowLow, highLow), choose(chooser, lowHigh, highHigh)});
        return chosen_[chooser].at(low, high) = made;
    }

    Operand operand_;
    Machine& inner_;
    Effort& effort_;
    Diagrams store_;
    /// By the number of the operand's node.
    IdVector<DiagramId, DiagramId> renamed_;
    std::map<Track, PairMap<DiagramId, DiagramId, DiagramId>> chosen_;
};

class RememberingMachine final : public Machine {
public:
    RememberingMachine(Machine& machine, const Signature& signature, Effort& effort)
        : inner_(machine), store_(machine.diagrams()), effort_(effort), levels_(signature.levelCount())
    {
        effort.hold(1000 * signature.levelCount());
    }

    const Diagrams& diagrams() const override { return store_; }

private:
    struct Answers {
        IdVector<StateId, ColumnId> columns;
        PairMap<RowId, ColumnId, RowId> steps;
        IdVector<RowId, DiagramId> exits;
    };

    template <class Answer, class Ask> Answer recall(Answer& kept, const Ask& ask)
    {
        if (!kept) {
            effort_.spend(2);
            effort_.hold(Effort::entryBytes);
            kept = ask();
        }
        return kept;
    }

    ColumnId columnOf(Level level, StateId state) override
    {
        return recall(grownAt(levels_[level].columns, state), [&] { return inner_.column(level, state); });
    }

    RowId stepOf(Level level, RowId row, ColumnId column) override
    {
        return recall(levels_[level].steps.at(row, column), [&] { return inner_.step(level, row, column); });
    }

    DiagramId exitOf(Level level, RowId row) override
    {
        return recall(grownAt(levels_[level].exits, row), [&] { return inner_.exit(level, row); });
    }

    bool isAccepting(StateId state) override
    {
        return *recall(grownAt(verdicts_, state), [&] { return std::optional(inner_.accepts(state)); });
    }

    Machine& inner_;
    const Diagrams& store_;
    Effort& effort_;
    std::vector<Answers> levels_;
    IdVector<StateId, std::optional<bool>> verdicts_;
};

} // namespace

std::unique_ptr<Machine> renamingMachine(Operand operand, Effort& effort)
{
    return std::make_unique<RenamingMachine>(std::move(operand), effort);
}

std::unique_ptr<Machine> rememberingMachine(Machine& machine, const Signature& signature, Effort& effort)
{
    return std::make_unique<RememberingMachine>(machine, signature, effort);
}

} // namespace espalier::logic
