#include "engine/branching/membership/threads.h"

#include "engine/base/buckets.h"
#include "engine/base/size_limit.h"

#include <tuple>

namespace espalier::branching {
namespace {

constexpr SizeLimit memberLimit{100'000'000, translatable("states at subtrees")};

/// Adds the states from which silent moves lead to the given ones.
class SilentClosure {
public:
    explicit SilentClosure(const Automaton& automaton)
        : sources_(automaton.states().size(),
                   [&](const auto& put) {
                       for (const RuleId id : automaton.ruleIds()) {
                           if (const Transition& rule = automaton.rule(id); rule.action != Action::Branch)
                               put(rule.to, rule.from);
                       }
                   }),
          isIn_(automaton.states().size(), false)
    {
    }

    States of(States states, Budget& budget)
    {
        states = asSet(std::move(states));
        for (const StateId state : states)
            isIn_[state] = true;
        for (std::size_t next = 0; next < states.size(); ++next) {
            for (const StateId source : sources_[states[next]]) {
                budget.spend();
                if (!isIn_[source])
                    states.push_back(source);
                isIn_[source] = true;
            }
        }
        for (const StateId state : states)
            isIn_[state] = false;
        return asSet(std::move(states));
    }

private:
    Buckets<StateId, StateId> sources_;
    IdVector<StateId, bool> isIn_;
};

} // namespace

Threads::Threads(const Automaton& automaton, const Tree& tree, Budget& budget) : automaton_(automaton), tree_(tree)
{
    findShapes(budget);
}

void Threads::findShapes(Budget& budget)
{
    SilentClosure closure(automaton_);
    const Buckets<SymbolId, RuleId> reading(automaton_.alphabet().size(), [&](const auto& put) {
        for (const RuleId id : automaton_.ruleIds()) {
            if (automaton_.rule(id).symbol)
                put(automaton_.rule(id).symbol, id);
        }
    });
    std::size_t memberCount = 0;
    std::map<std::tuple<SymbolId, SetId, SetId>, SetId> knownSets;
    const auto hopefulAbove = [&](SymbolId symbol, ShapeId left, ShapeId right) {
        SetId& set = knownSets[{symbol, shapes_[left].hopeful, shapes_[right].hopeful}];
        if (set)
            return set;
        States readers;
        for (const RuleId id : reading[symbol]) {
            budget.spend();
            if (const Transition& rule = automaton_.rule(id); isHopeful(rule.to, left) && isHopeful(rule.right, right))
                readers.push_back(rule.from);
        }
        readers = closure.of(std::move(readers), budget);
        memberLimit.check(memberCount += readers.size());
        return set = sets_.intern(readers).first;
    };

    // The first two shapes are the leaf, and all that no rule can read.
    const ShapeId leaf(0);
    const ShapeId foreign(1);
    shapes_.push_back({{}, {}, {}, sets_.intern(closure.of(automaton_.finalStates(), budget)).first});
    shapes_.push_back({{}, {}, {}, sets_.intern({}).first});
    HashIndex<ShapeId> index;
    const IdVector<SymbolId, SymbolId> symbols = tree_.alphabet().translationTo(automaton_.alphabet());
    for (const NodeId node : tree_.nodes()) {
        budget.spend();
        const SymbolId symbol = tree_.isHole(node) ? SymbolId() : symbols[tree_.symbol(node)];
        const auto children = tree_.children(node);
        if (!symbol || children.size() != 2) {
            shapeOfNode_.push_back(symbol && children.empty() && tree_.name(node) == leafName ? leaf : foreign);
            continue;
        }
        const ShapeId left = shapeOfNode_[children[0]];
        const ShapeId right = shapeOfNode_[children[1]];
        const std::uint64_t hash = mixHash(mixHash(mixHash(0, symbol.index()), left.index()), right.index());
        ShapeId shape = index.find(hash, [&](ShapeId id) {
            return shapes_[id].symbol == symbol && shapes_[id].left == left && shapes_[id].right == right;
        });
        if (!shape) {
            shape = ShapeId(shapes_.size());
            shapes_.push_back({symbol, left, right, hopefulAbove(symbol, left, right)});
            index.insert(hash, shape);
        }
        shapeOfNode_.push_back(shape);
    }
}

bool Threads::isHopeful(StateId state, ShapeId shape) const
{
    return std::ranges::binary_search(sets_[shapes_[shape].hopeful], state);
}

ThreadId Threads::intern(StateId state, ShapeId shape)
{
    return isHopeful(state, shape) ? threads_.intern(state, shape) : ThreadId();
}

std::vector<ThreadId> Threads::starts()
{
    std::vector<ThreadId> found;
    for (const StateId state : automaton_.initialStates()) {
        if (const ThreadId thread = at(state, tree_.root()))
            found.push_back(thread);
    }
    return found;
}

bool Threads::mayEnd(ThreadId thread) const
{
    return !shapes_[threads_[thread].second].symbol && automaton_.isFinal(state(thread));
}

ThreadId Threads::after(ThreadId thread, const Transition& rule)
{
    const ShapeId id = threads_[thread].second;
    if (rule.action != Action::Branch)
        return intern(rule.to, id);
    const Shape& shape = shapes_[id];
    return shape.symbol == rule.symbol && isHopeful(rule.right, shape.right) ? intern(rule.to, shape.left) : ThreadId();
}

ThreadId Threads::rightAfter(ThreadId thread, const Transition& rule)
{
    return intern(rule.right, shapes_[threads_[thread].second].right);
}

} // namespace espalier::branching
