#include "engine/memory/constructions/memory_product.h"

#include "engine/finite/constructions/trimming.h"
#include "engine/memory/digit_counter.h"

namespace espalier {
namespace {

constexpr SizeLimit tupleLimit{10'000'000, translatable("tuples of states")};
constexpr SizeLimit childLimit{100'000'000, translatable("children of rules")};
constexpr SizeLimit originLimit{30'000'000, translatable("pairs of a state and a push")};

} // namespace

MemoryProduct::MemoryProduct(const MemoryAutomaton& first, MemoryFactor& second, const MemorySignature& signature,
                             Naming naming, Budget& budget)
    : first_(first), second_(second), signature_(signature), naming_(naming), budget_(budget),
      symbols_(first.alphabet().translationTo(signature.alphabet)), taken_(first.states().size())
{
    automaton_.addSymbols(signature.alphabet);
    topOf(MemoryAutomaton::bottom, MemoryAutomaton::bottom);
    const IdVector<StateId, bool> isUseful = usefulStates(first.control(), budget);
    places_ = Buckets<StateId, Place>(first.states().size(), [&](const auto& put) {
        for (const RuleId id : first.ruleIds()) {
            const MemoryRule rule = first.rule(id);
            for (std::size_t child = 0; isUseful[rule.parent] && child < rule.children.size(); ++child)
                put(rule.children[child], Place{id, child});
            hasPops_ = hasPops_ || first.entry(rule.label).move->kind == MemoryMove::Kind::Pop;
        }
    });
    for (const RuleId id : first.ruleIds()) {
        if (first.rule(id).children.empty() && isUseful[first.rule(id).parent])
            fire(id, {});
    }
}

bool MemoryProduct::advance()
{
    for (; !queue_.empty(); queue_.pop_front())
        send(queue_.front());
    if (takenCount_ == states_.size())
        return false;
    const StateId next(takenCount_++);
    const StateId half = halvesOf(next).first;
    taken_[half].push_back(next);
    std::vector<std::size_t> counts;
    std::vector<StateId> children;
    for (const Place& place : places_[half]) {
        // Each tuple once: `next` stands at the place, and nowhere before it.
        const auto halves = first_.rule(place.rule).children;
        counts.clear();
        for (std::size_t child = 0; child < halves.size() && (child == 0 || counts.back() > 0); ++child) {
            const std::size_t earlier = taken_[halves[child]].size() - (halves[child] == half ? 1 : 0);
            counts.push_back(child == place.child ? 1 : child < place.child ? earlier : taken_[halves[child]].size());
        }
        budget_.spend(counts.size());
        forEachDigits(counts, [&](std::span<const std::size_t> picks) {
            children.clear();
            for (std::size_t child = 0; child < picks.size(); ++child)
                children.push_back(child == place.child ? next : taken_[halves[child]][picks[child]]);
            fire(place.rule, children);
            return true;
        });
    }
    return true;
}

StateId MemoryProduct::stateOf(StateId first, StateId second)
{
    StateId& state = stateIndex_.at(first, second);
    if (state)
        return state;
    const std::string name = second_.stateName(second);
    state = automaton_.addFreshState(naming_ == Naming::Pairs ? "(" + first_.states()[first] + "," + name + ")" : name);
    if (first_.isFinal(first) && second_.isFinal(second)) {
        automaton_.markFinal(state);
        hasFinalState_ = true;
    }
    states_.push_back({{first, second}, PoolId(pools_.size()), {}, {}});
    pools_.emplace_back().state = state;
    return state;
}

MemoryProduct::TopId MemoryProduct::topOf(SymbolId first, SymbolId second)
{
    TopId& top = topIndex_.at(first, second);
    if (top)
        return top;
    const Symbol& half = first_.memoryAlphabet()[first];
    Symbol symbol{second_.memoryName(second), half.arity};
    if (naming_ == Naming::Pairs && !tops_.empty())
        symbol.name = "(" + half.name + "," + symbol.name + ")";
    while (topNames_.intern(symbol.name, symbol.arity).index() < tops_.size())
        symbol.name += '\'';
    top = TopId(tops_.size());
    tops_.push_back({first, second, std::move(symbol)});
    return top;
}

MemoryProduct::OriginId MemoryProduct::originOf(StateId state, TopId top)
{
    OriginId& origin = originIndex_.at(state, top);
    if (!origin) {
        origin = OriginId(origins_.size());
        origins_.push_back({top, PoolId(pools_.size())});
        pools_.resize(pools_.size() + tops_[top].symbol.arity);
    }
    return origin;
}

std::vector<MemoryFactor::Move> MemoryProduct::movesOf(SymbolId symbol, std::span<const StateId> children, SymbolId top)
{
    budget_.spend(1 + children.size());
    std::vector<StateId> question{StateId(symbol.index()), StateId(top.index())};
    for (const StateId child : children)
        question.push_back(halvesOf(child).second);
    // A first half with one state never asks the same twice.
    if (first_.states().size() == 1)
        return second_.moves(symbol, std::span(question).subspan(2), top);
    const auto [id, isNew] = questions_.intern(question);
    if (isNew) {
        tupleLimit.check(questions_.size());
        childLimit.check(childCount_ += children.size());
        answers_.push_back(second_.moves(symbol, std::span(question).subspan(2), top));
    }
    return answers_[id];
}

void MemoryProduct::addRule(SymbolId symbol, TopId top, ShapeGuard guard, std::span<const StateId> children,
                            StateId parent)
{
    MemoryLabelId& label = labels_[{symbol, top, guard}];
    if (!label) {
        const MemoryCategory& category = signature_.categories[symbol];
        MemoryMove move = moveOfCategory(category, top ? tops_[top].symbol : emptyMemory());
        if (guard != ShapeGuard::Always)
            move.test = {MemoryTest::By::Shape, guard == ShapeGuard::Different, category.test->left,
                         category.test->right};
        label = automaton_.addLabel(labelOfMove(signature_.alphabet[symbol], move));
    }
    memoryRuleLimit.check(automaton_.ruleCount());
    childLimit.check(childCount_ += children.size());
    automaton_.addRule({label, children, parent});
}

void MemoryProduct::fire(RuleId rule, std::span<const StateId> children)
{
    const MemoryAutomaton::Entry& entry = first_.entryOf(rule);
    const MemoryMove& own = *entry.move;
    if (own.kind == MemoryMove::Kind::Pop) {
        State& popped = states_[children[own.child].index()];
        childLimit.check(childCount_ += children.size());
        popped.pops.emplace_back(rule, tuples_.size());
        tuples_.insert(tuples_.end(), children.begin(), children.end());
        for (const auto& topped : popped.tops)
            firePop(rule, children, topped.first);
        return;
    }
    const SymbolId symbol = symbols_[entry.symbol];
    for (const MemoryFactor::Move& move : movesOf(symbol, children, {})) {
        const ShapeGuard guard = own.test ? guardOfMove(own) : move.guard;
        if (move.guard != ShapeGuard::Always && move.guard != guard)
            continue;
        const StateId parent = stateOf(first_.rule(rule).parent, move.target);
        const TopId top = own.kind == MemoryMove::Kind::Push ? topOf(entry.top, move.pushed) : TopId();
        addRule(symbol, top, guard, children, parent);
        if (hasPops_ && !top) {
            connect(states_[children[own.child].index()].pool, states_[parent.index()].pool);
        } else if (hasPops_) {
            const OriginId origin = originOf(parent, top);
            pour(states_[parent.index()].pool, origin);
            for (std::size_t part = 0; part < children.size(); ++part)
                connect(states_[children[part].index()].pool, PoolId(origins_[origin].firstPart.index() + part));
        }
    }
}

void MemoryProduct::firePop(RuleId rule, std::span<const StateId> children, TopId top)
{
    budget_.spend();
    const MemoryAutomaton::Entry& entry = first_.entryOf(rule);
    if (entry.top != tops_[top].first)
        return;
    const SymbolId symbol = symbols_[entry.symbol];
    Topped& topped = states_[children[entry.move->child].index()].tops.at(top);
    for (const MemoryFactor::Move& move : movesOf(symbol, children, tops_[top].second)) {
        const StateId parent = stateOf(first_.rule(rule).parent, move.target);
        addRule(symbol, top, ShapeGuard::Always, children, parent);
        if (!topped.pops.emplace(entry.move->part, parent).second)
            continue;
        for (const OriginId origin : topped.origins)
            uncover(origin, entry.move->part, parent);
    }
}

void MemoryProduct::uncover(OriginId origin, std::size_t part, StateId target)
{
    const PoolId pool = states_[target.index()].pool;
    if (part < tops_[origins_[origin].top].symbol.arity)
        connect(PoolId(origins_[origin].firstPart.index() + part), pool);
    else
        pour(pool, originOf(target, TopId(0)));
}

void MemoryProduct::pour(PoolId id, SparseBits origins)
{
    budget_.spend(1 + origins.size());
    Pool& pool = pools_[id.index()];
    for (const BitWord& word : origins) {
        const BitWord added = pool.seen.add(word);
        if (added.bits == 0)
            continue;
        originLimit.check(++arrivalCount_);
        if (pool.fresh.bits().empty())
            queue_.push_back(id);
        pool.fresh.add(added);
    }
}

void MemoryProduct::pour(PoolId pool, OriginId origin)
{
    GrowingBits single;
    single.add(origin.index());
    pour(pool, single.bits());
}

void MemoryProduct::connect(PoolId from, PoolId to)
{
    budget_.spend();
    if (from == to || std::exchange(connections_.at(from, to), to))
        return;
    originLimit.check(++arrivalCount_);
    pools_[from.index()].successors.push_back(to);
    pour(to, pools_[from.index()].sent.bits());
}

void MemoryProduct::send(PoolId id)
{
    Pool& pool = pools_[id.index()];
    const GrowingBits fresh = std::exchange(pool.fresh, {});
    for (const BitWord& word : fresh.bits())
        pool.sent.add(word);
    for (const PoolId successor : pool.successors)
        pour(successor, fresh.bits());
    if (pool.state)
        forEachBit(fresh.bits(), [&](std::uint32_t origin) { arrive(pool.state, OriginId(origin)); });
}

void MemoryProduct::arrive(StateId id, OriginId origin)
{
    originLimit.check(++arrivalCount_);
    State& state = states_[id.index()];
    const TopId top = origins_[origin].top;
    Topped& topped = state.tops[top];
    topped.origins.push_back(origin);
    for (const auto& [part, target] : topped.pops)
        uncover(origin, part, target);
    if (topped.origins.size() > 1)
        return;
    for (const auto& [rule, offset] : state.pops)
        firePop(rule, std::span(tuples_).subspan(offset, first_.rule(rule).children.size()), top);
}

} // namespace espalier
