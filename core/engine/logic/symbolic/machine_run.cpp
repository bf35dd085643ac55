#include "engine/logic/symbolic/machine_search.h"

#include <algorithm>
#include <map>

namespace espalier::logic {
namespace {

bool letterBit(std::size_t letter, Track track)
{
    return (letter >> track & 1U) != 0;
}

class Completion {
public:
    Completion(Machine& machine, Values values, const Tree& tree, const Signature& signature, Effort& effort)
        : machine_(machine), values_(std::move(values)), tree_(tree), signature_(signature), effort_(effort)
    {
    }

    std::optional<Values> run(bool wanted)
    {
        const IdVector<SymbolId, SymbolId> symbols = tree_.alphabet().translationTo(signature_.alphabet());
        for (const NodeId node : tree_.nodes())
            addWays(node, signature_.placeOf(symbols[tree_.symbol(node)]));
        const Way* best = nullptr;
        for (const Way& way : ways_[tree_.root()]) {
            if (machine_.accepts(way.state) == wanted && (!best || way.marks < best->marks))
                best = &way;
        }
        return best ? std::optional(valuesOf(*best)) : std::nullopt;
    }

private:
    /// The cheapest way to a state at a node, or to a row on the way there.
    struct Way {
        StateId state;
        std::size_t marks = 0;
        /// The last of the ways taken at the children, in `links_`.
        std::size_t link = 0;
        std::vector<std::uint32_t> marked = {};
    };

    struct Link {
        const Way* child = nullptr;
        std::size_t before = 0;
    };

    void addWays(NodeId node, Signature::Place place)
    {
        Level level = signature_.ranks()[place.rank].first;
        std::map<RowId, Way> rows{{firstRow, {}}};
        for (const NodeId child : tree_.children(node)) {
            std::map<RowId, Way> next;
            for (const auto& [row, before] : rows) {
                effort_.budget().spend(ways_[child].size());
                for (const Way& way : ways_[child]) {
                    const auto [best, isNew] =
                        next.try_emplace(machine_.step(level, row, machine_.column(level, way.state)));
                    if (isNew || before.marks + way.marks < best->second.marks) {
                        effort_.hold(2 * sizeof(Link));
                        best->second = {{}, before.marks + way.marks, links_.size()};
                        links_.push_back({&way, before.link});
                    }
                }
            }
            rows = std::move(next);
            ++level;
        }
        reached_.clear();
        for (auto& [row, way] : rows)
            descend(machine_.exit(level, row), way, node, place.letter);
        std::vector<Way>& ways = ways_.emplace_back();
        for (auto& [diagram, way] : reached_) {
            if (Diagrams::isLeaf(diagram)) {
                effort_.hold(3 * sizeof(Way));
                way.state = Diagrams::stateOf(diagram);
                ways.push_back(std::move(way));
            }
        }
    }

    void descend(DiagramId diagram, Way& way, NodeId node, std::size_t letter)
    {
        effort_.budget().spend();
        const auto [known, isNew] = reached_.try_emplace(diagram);
        if (!isNew && known->second.marks <= way.marks)
            return;
        known->second = way;
        if (Diagrams::isLeaf(diagram))
            return;
        const Diagrams::Node test = machine_.diagrams()[diagram];
        const std::uint32_t variable = test.track - firstVariableTrack;
        if (test.track < firstVariableTrack || values_[variable]) {
            const bool isSet = test.track < firstVariableTrack ? letterBit(letter, test.track)
                                                               : std::ranges::binary_search(*values_[variable], node);
            descend(isSet ? test.high : test.low, way, node, letter);
            return;
        }
        descend(test.low, way, node, letter);
        ++way.marks;
        way.marked.push_back(variable);
        descend(test.high, way, node, letter);
        way.marked.pop_back();
        --way.marks;
    }

    Values valuesOf(const Way& top)
    {
        IdVector<NodeId, const Way*> taken(tree_.nodeCount(), &top);
        for (std::size_t index = tree_.nodeCount(); index-- > 0;) {
            const auto children = tree_.children(NodeId(index));
            std::size_t link = taken[NodeId(index)]->link;
            for (std::size_t child = children.size(); child-- > 0; link = links_[link].before)
                taken[children[child]] = links_[link].child;
        }
        for (std::optional<Nodes>& value : values_)
            value = value.value_or(Nodes());
        for (const NodeId node : tree_.nodes()) {
            for (const std::uint32_t variable : taken[node]->marked)
                values_[variable]->push_back(node);
        }
        return std::move(values_);
    }

    Machine& machine_;
    Values values_;
    const Tree& tree_;
    const Signature& signature_;
    Effort& effort_;
    IdVector<NodeId, std::vector<Way>> ways_;
    std::vector<Link> links_;
    std::map<DiagramId, Way> reached_;
};

} // namespace

bool isOver(const Tree& tree, const Signature& signature)
{
    const IdVector<SymbolId, SymbolId> symbols = tree.alphabet().translationTo(signature.alphabet());
    return !tree.hasHoles() && std::ranges::find(symbols, SymbolId()) == symbols.end();
}

bool runMachine(Machine& machine, const Tree& tree, const Signature& signature, Budget& budget)
{
    const IdVector<SymbolId, SymbolId> symbols = tree.alphabet().translationTo(signature.alphabet());
    IdVector<NodeId, StateId> states(tree.nodeCount());
    for (const NodeId node : tree.nodes()) {
        budget.spend();
        const Signature::Place place = signature.placeOf(symbols[tree.symbol(node)]);
        Level level = signature.ranks()[place.rank].first;
        RowId row = firstRow;
        for (const NodeId child : tree.children(node)) {
            row = machine.step(level, row, machine.column(level, states[child]));
            ++level;
        }
        states[node] = machine.diagrams().follow(machine.exit(level, row),
                                                 [&](Track track) { return letterBit(place.letter, track); });
    }
    return machine.accepts(states[tree.root()]);
}

std::optional<Values> completeValues(Machine& machine, bool wanted, Values values, const Tree& tree,
                                     const Signature& signature, Effort& effort)
{
    return Completion(machine, std::move(values), tree, signature, effort).run(wanted);
}

} // namespace espalier::logic
