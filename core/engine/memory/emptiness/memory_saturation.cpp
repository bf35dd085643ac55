#include "engine/memory/emptiness/memory_saturation.h"

#include "engine/base/size_limit.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr SizeLimit clauseLimit{20'000'000, translatable("clauses")};

} // namespace

MemorySaturation::MemorySaturation(const MemoryAutomaton& automaton, const IdVector<StateId, bool>& wanted,
                                   Budget& budget)
    : automaton_(automaton), budget_(budget), sets_(budget), conditions_(automaton.states().size(), sets_),
      nodes_(automaton.states().size()), missing_(automaton.ruleCount())
{
    rulesAbove_ = Buckets<StateId, RuleId>(automaton.states().size(), [&](const auto& put) {
        for (const RuleId id : automaton.ruleIds()) {
            const MemoryRule rule = automaton.rule(id);
            for (const StateId child : wanted[rule.parent] ? rule.children : std::span<const StateId>())
                put(child, id);
        }
    });
    for (const RuleId id : automaton.ruleIds()) {
        missing_[id] = automaton.rule(id).children.size();
        if (missing_[id] == 0 && wanted[automaton.rule(id).parent])
            enable(id);
    }
}

bool MemorySaturation::advance()
{
    spend(1);
    if (!queue_.empty()) {
        const MemoryConditionId condition = queue_.front();
        queue_.pop_front();
        node(condition).isQueued = false;
        if (!conditions_.isState(condition))
            combineSome(condition);
        send(condition);
        return true;
    }
    if (errands_.empty())
        return false;
    const Errand errand = errands_.front();
    errands_.pop_front();
    run(errand);
    return true;
}

std::span<const MemoryClauseId> MemorySaturation::clausesOf(MemoryConditionId condition) const
{
    return condition.index() < nodes_.size() ? nodes_[condition.index()].clauses : std::span<const MemoryClauseId>();
}

MemorySaturation::Node& MemorySaturation::node(MemoryConditionId condition)
{
    if (condition.index() >= nodes_.size())
        nodes_.resize(condition.index() + 1);
    return nodes_[condition.index()];
}

void MemorySaturation::spend(std::uint64_t units)
{
    work_ += units;
    budget_.spend(units);
}

void MemorySaturation::enqueue(MemoryConditionId condition)
{
    if (!std::exchange(node(condition).isQueued, true))
        queue_.push_back(condition);
}

MemoryFormId MemorySaturation::formOf(SymbolId symbol, std::span<const MemoryConditionId> parts)
{
    std::vector<MemoryConditionId> key(parts.size() + 1, MemoryConditionId(symbol.index()));
    std::ranges::copy(parts, key.begin() + 1);
    return forms_.intern(key).first;
}

void MemorySaturation::offer(const MemoryClause& clause)
{
    if (!node(clause.owner).seen.add(clause.form.index()))
        return;
    clauseLimit.check(++offerCount_);
    admit(clause);
}

bool MemorySaturation::isPlain(MemoryFormId form) const
{
    return std::ranges::all_of(parts(form), [&](MemoryConditionId part) { return conditions_.isState(part); });
}

bool MemorySaturation::covers(MemoryFormId general, MemoryFormId special) const
{
    const auto implies = [&](MemoryConditionId strong, MemoryConditionId weak) {
        return conditions_.implies(strong, weak);
    };
    return symbol(general) == symbol(special) && std::ranges::equal(parts(special), parts(general), implies);
}

bool MemorySaturation::isCovered(const MemoryClause& clause)
{
    if (isPlain(clause.form))
        return false;
    const Node& owner = node(clause.owner);
    const auto coversIt = [&](MemoryClauseId other) { return covers(clauses_[other].form, clause.form); };
    spend(owner.plain.size() + owner.compound.size());
    return std::ranges::any_of(owner.plain, coversIt) || std::ranges::any_of(owner.compound, coversIt);
}

void MemorySaturation::admit(const MemoryClause& clause)
{
    spend(1);
    if (isCovered(clause))
        return;
    for (const MemoryConditionId part : parts(clause.form)) {
        if (!isInhabited(part)) {
            node(part).waitingClauses.push_back(clause);
            activate(part);
            return;
        }
    }
    Node& owner = node(clause.owner);
    if (owner.clauses.empty()) {
        std::vector<MemorySetId> samples;
        for (const MemoryConditionId part : parts(clause.form))
            samples.push_back(sample(part));
        owner.sample = sets_.push(symbol(clause.form), samples);
        if (const StateId state(clause.owner.index()); conditions_.isState(clause.owner)) {
            ++inhabitedStateCount_;
            finalState_ = !finalState_ && automaton_.isFinal(state) ? state : finalState_;
        }
    }
    spend(owner.compound.size());
    std::erase_if(owner.compound, [&](MemoryClauseId other) {
        clauses_[other].isCovered = covers(clause.form, clauses_[other].form);
        return clauses_[other].isCovered;
    });
    (isPlain(clause.form) ? owner.plain : owner.compound).emplace_back(clauses_.size());
    owner.clauses.emplace_back(clauses_.size());
    clauses_.push_back(clause);
    enqueue(clause.owner);
}

void MemorySaturation::wake(MemoryConditionId condition)
{
    if (conditions_.isState(condition)) {
        for (const RuleId rule : rulesAbove_[StateId(condition.index())]) {
            if (--missing_[rule] == 0)
                enable(rule);
        }
    }
    for (const MemoryClause& clause : std::exchange(node(condition).waitingClauses, {}))
        admit(clause);
    for (const Errand& errand : std::exchange(node(condition).waitingErrands, {}))
        errands_.push_front(errand);
}

void MemorySaturation::send(MemoryConditionId condition)
{
    Node& own = node(condition);
    if (own.sentCount == own.clauses.size())
        return;
    if (own.sentCount == 0)
        wake(condition);
    const std::size_t begin = std::exchange(own.sentCount, own.clauses.size());
    GrowingBits fresh;
    for (std::size_t at = begin; at < own.sentCount; ++at) {
        if (clauses_[own.clauses[at]].isCovered)
            continue;
        fresh.add(clauses_[own.clauses[at]].form.index());
        own.sent.add(clauses_[own.clauses[at]].form.index());
    }
    for (const auto& [link, target] : own.links)
        copyAlong(link, target, fresh.bits());
    for (std::size_t at = begin; at < own.sentCount && !own.pops.empty(); ++at) {
        const auto pops = own.pops.find(symbol(clauses_[own.clauses[at]].form));
        for (const RuleId rule : pops == own.pops.end() ? std::span<const RuleId>() : pops->second)
            pop(rule, own.clauses[at]);
    }
    spend(own.dependants.size());
    for (const MemoryConditionId dependant : own.dependants)
        enqueue(dependant);
}

void MemorySaturation::copyAlong(MemoryLinkId link, StateId target, SparseBits forms)
{
    spend(1 + forms.size());
    GrowingBits& seen = nodes_[target.index()].seen;
    for (const BitWord& word : forms) {
        const BitWord added = seen.add(word);
        forEachBit(SparseBits(&added, 1), [&](std::uint32_t form) {
            clauseLimit.check(++offerCount_);
            admit({.owner = MemoryConditions::of(target), .form = MemoryFormId(form), .link = link});
        });
    }
}

void MemorySaturation::addLink(MemoryLink link)
{
    const StateId target = automaton_.rule(link.rule).parent;
    if (linkIndex_.find(link.source, target) || conditions_.includes(link.source, MemoryConditions::of(target)))
        return;
    clauseLimit.check(++offerCount_);
    const MemoryLinkId id = linkIndex_.at(link.source, target) = MemoryLinkId(links_.size());
    link.age = clauses_.size();
    links_.push_back(link);
    node(link.source).links.emplace_back(id, target);
    activate(link.source);
    copyAlong(id, target, node(link.source).sent.bits());
}

void MemorySaturation::enable(RuleId id)
{
    spend(1);
    const MemoryRule rule = automaton_.rule(id);
    const MemoryAutomaton::Entry& entry = automaton_.entry(rule.label);
    const MemoryMove& move = *entry.move;
    if (move.kind == MemoryMove::Kind::Push) {
        std::vector<MemoryConditionId> below(rule.children.size());
        std::ranges::transform(rule.children, below.begin(), MemoryConditions::of);
        offer({MemoryConditions::of(rule.parent), formOf(entry.top, below), id});
    } else if (move.test) {
        errands_.push_back({Errand::Kind::Begin, id});
    } else if (move.kind == MemoryMove::Kind::Keep) {
        addLink({MemoryConditions::of(rule.children[move.child]), id});
    } else if (popIndex_.emplace(rule.children[move.child], entry.top, move.part, rule.parent).second) {
        Node& child = nodes_[rule.children[move.child].index()];
        child.pops[entry.top].push_back(id);
        spend(child.sentCount);
        for (std::size_t at = 0; at < child.sentCount; ++at) {
            if (symbol(clauses_[child.clauses[at]].form) == entry.top)
                pop(id, child.clauses[at]);
        }
    }
}

void MemorySaturation::pop(RuleId rule, MemoryClauseId clause)
{
    spend(1);
    if (clauses_[clause].isCovered)
        return;
    const MemoryMove& move = *automaton_.entryOf(rule).move;
    if (move.popsNothing())
        offer({MemoryConditions::of(automaton_.rule(rule).parent),
               formOf(MemoryAutomaton::bottom, {}),
               rule,
               {},
               clause});
    else
        addLink({parts(clauses_[clause].form)[move.part], rule, clause});
}

} // namespace espalier
