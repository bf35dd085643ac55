#include "operations/teaching/drills/rule_objections.h"

#include "engine/trace/stores.h"
#include "formats/graph/graph_block.h"
#include "operations/teaching/drills/kind_objections.h"
#include "operations/teaching/drills/run_reading.h"

#include <algorithm>
#include <set>

namespace espalier::teaching {
namespace {

constexpr std::size_t mostNamed = 4;

Sentence symbolPhrase(const Symbol& symbol, const Symbol& other)
{
    Sentence phrase = Sentence() << Name{symbol.name};
    return symbol.name == other.name ? phrase << "/" << symbol.arity : phrase;
}

std::optional<Sentence> symbolObjection(const GraphBlock& graph, RuleId rule, const RunPlace& place)
{
    const std::optional<Symbol> read = graph.symbolRead(namedRule(graph.automaton, rule));
    const Symbol& there = place.tree.alphabet()[place.tree.symbol(place.node)];
    if (!read || *read == there)
        return std::nullopt;
    return say("reads %1, but %2 has %3", symbolPhrase(*read, there), place.ancestry.describe(place.node),
               symbolPhrase(there, *read));
}

std::optional<Sentence> stateObjection(const GraphBlock& graph, StateId needed, NodeId node, const RunPlace& place)
{
    std::set<StateId> there;
    for (const Fact& fact : place.facts) {
        if (fact.node == node)
            there.insert(fact.state);
    }
    if (there.empty() || there.contains(needed))
        return std::nullopt;
    const auto nameOf = [&](StateId state) { return Name{graph.automaton.states()[state]}; };
    const Sentence found = Sentence().list(there, mostNamed, nameOf);
    return node != place.node
               ? say("needs %1 at %2, which has %3", nameOf(needed), place.ancestry.describe(node), found)
               : say("needs %1, but the run is in %2", nameOf(needed), found);
}

} // namespace

std::optional<Sentence> objectionTo(RuleId rule, const Block& block, const RunPlace& place)
{
    const auto* graph = dynamic_cast<const GraphBlock*>(&block);
    if (!graph || !place.node)
        return std::nullopt;
    if (auto objection = symbolObjection(*graph, rule, place))
        return objection;

    const Rule drawn = graph->automaton.rule(rule);
    const auto children = place.tree.children(place.node);
    if (graph->automaton.isTopDown()) {
        auto objection = stateObjection(*graph, drawn.parent, place.node, place);
        return objection ? objection : kindObjection(rule, block, place);
    }
    const bool readsChildren = worksUpwards(block) && !drawn.isSilent() && drawn.children.size() == children.size();
    for (std::size_t at = 0; at < drawn.children.size(); ++at) {
        if (auto objection =
                stateObjection(*graph, drawn.children[at], readsChildren ? children[at] : place.node, place))
            return objection;
    }
    return kindObjection(rule, block, place);
}

Sentence storeObjection(const RunPlace& place)
{
    std::vector<StoreId> stores;
    for (const Fact& fact : place.facts) {
        if (fact.store && place.stores)
            stores.push_back(fact.store);
    }
    if (stores.empty())
        return say("does not apply here");
    return say(
        plural(stores.size(), "does not apply here, with the store %1", "does not apply here, with the stores %1"),
        Sentence().list(stores, mostNamed, [&](StoreId store) { return place.stores->phrase(store); }));
}

} // namespace espalier::teaching
