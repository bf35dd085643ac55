// What saturation does for tests, and for the conjunctions that they bring.

#include "engine/memory/emptiness/memory_saturation.h"

namespace espalier {

std::pair<std::size_t, std::size_t> testedChildren(const MemoryMove& move)
{
    if (move.test->right == move.child)
        return {move.test->right, move.test->left};
    return {move.test->left, move.test->right};
}

MemoryAtom::Kind negationFor(const MemoryTest& test)
{
    return test.by == MemoryTest::By::Shape ? MemoryAtom::Kind::NotShape : MemoryAtom::Kind::Not;
}

void MemorySaturation::run(const Errand& errand)
{
    const MemoryRule rule = automaton_.rule(errand.rule);
    const MemoryMove& move = *automaton_.entry(rule.label).move;
    const MemoryConditionId kept = MemoryConditions::of(rule.children[move.child]);
    // With all of the kept child's memories the parent has whatever the rule could give it.
    if (linkIndex_.find(kept, rule.parent) || rule.children[move.child] == rule.parent)
        return;
    const auto [first, second] = testedChildren(move);
    const MemoryConditionId own = MemoryConditions::of(rule.children[first]);
    const MemoryConditionId sibling = MemoryConditions::of(rule.children[second]);

    if (errand.kind == Errand::Kind::Pass) {
        addLink({kept, errand.rule, {}, errand.guard});
    } else if (errand.kind == Errand::Kind::AdmitAll) {
        establish(errand.rule, own);
    } else if (errand.kind == Errand::Kind::AdmitOthers) {
        establish(errand.rule, conditions_.excluding(own, negationFor(*move.test), sample(sibling)));
    } else if (move.test->isNegated) {
        errands_.push_back({Errand::Kind::AdmitOthers, errand.rule});
        await(conditions_.excluding(sibling, negationFor(*move.test), sample(sibling)),
              {Errand::Kind::AdmitAll, errand.rule});
    } else if (move.test->by == MemoryTest::By::Shape) {
        establish(errand.rule, conditions_.withShapeOf(own, sibling));
    } else {
        establish(errand.rule, conditions_.both(own, sibling));
    }
}

void MemorySaturation::establish(RuleId rule, MemoryConditionId tested)
{
    const MemoryMove& move = *automaton_.entryOf(rule).move;
    if (testedChildren(move).first == move.child)
        addLink({tested, rule});
    else
        await(tested, {Errand::Kind::Pass, rule, tested});
}

void MemorySaturation::await(MemoryConditionId condition, const Errand& errand)
{
    activate(condition);
    if (isInhabited(condition))
        errands_.push_front(errand);
    else
        node(condition).waitingErrands.push_back(errand);
}

void MemorySaturation::activate(MemoryConditionId condition)
{
    if (conditions_.isState(condition) || node(condition).rest)
        return;
    for (std::vector<MemoryConditionId> pending{condition}; !pending.empty();) {
        const MemoryConditionId next = pending.back();
        pending.pop_back();
        if (conditions_.isState(next) || node(next).rest)
            continue;
        spend(conditions_.atoms(next).size());
        const MemoryAtomId last = conditions_.atoms(next).back();
        Node& own = node(next);
        own.last = conditions_[last].kind == MemoryAtom::Kind::State ? MemoryConditionId(last.index())
                                                                     : conditions_[last].condition;
        own.rest = conditions_.rest(next);
        for (const MemoryConditionId half : {own.rest, own.last}) {
            if (half) {
                node(half).dependants.push_back(next);
                pending.push_back(half);
            }
        }
        enqueue(next);
    }
}

void MemorySaturation::combineSome(MemoryConditionId condition)
{
    // Taking turns lets a witness show up before one large product is finished.
    constexpr std::uint64_t turn = 4096;
    const std::uint64_t start = work_;
    Node& own = node(condition);
    const std::vector<MemoryClauseId>& rests = node(own.rest).clauses;
    const std::vector<MemoryClauseId>* lasts = own.last ? &node(own.last).clauses : nullptr;
    while (own.restCount < rests.size() || (lasts && own.lastCount < lasts->size())) {
        if (work_ > start + turn) {
            enqueue(condition);
            return;
        }
        spend(1);
        if (!lasts) {
            exclude(condition, rests[own.restCount++]);
        } else if (own.restCount < rests.size() && (own.restCount <= own.lastCount || own.lastCount == lasts->size())) {
            for (std::size_t at = 0; at < own.lastCount; ++at)
                combine(condition, rests[own.restCount], (*lasts)[at]);
            ++own.restCount;
        } else {
            for (std::size_t at = 0; at < own.restCount; ++at)
                combine(condition, rests[at], (*lasts)[own.lastCount]);
            ++own.lastCount;
        }
    }
}

void MemorySaturation::combine(MemoryConditionId condition, MemoryClauseId first, MemoryClauseId second)
{
    spend(1);
    if (clauses_[first].isCovered || clauses_[second].isCovered)
        return;
    const MemoryFormId left = clauses_[first].form;
    const MemoryFormId right = clauses_[second].form;
    const bool isByShape = conditions_[conditions_.atoms(condition).back()].kind == MemoryAtom::Kind::Shape;
    if (isByShape ? parts(left).size() != parts(right).size() : symbol(left) != symbol(right))
        return;
    std::vector<MemoryConditionId> below(parts(left).size());
    for (std::size_t part = 0; part < below.size(); ++part)
        below[part] = isByShape ? conditions_.withShapeOf(parts(left)[part], parts(right)[part])
                                : conditions_.both(parts(left)[part], parts(right)[part]);
    offer({condition, formOf(symbol(left), below), {}, {}, first, second});
}

void MemorySaturation::exclude(MemoryConditionId condition, MemoryClauseId first)
{
    if (clauses_[first].isCovered)
        return;
    const MemoryAtom atom = conditions_[conditions_.atoms(condition).back()];
    const MemoryFormId form = clauses_[first].form;
    const MemoryCellId root = sets_.root(atom.memory);
    const std::size_t arity = parts(form).size();
    if (atom.kind == MemoryAtom::Kind::Not ? symbol(form) != sets_.symbol(root) : arity != sets_.parts(root).size()) {
        offer({condition, form, {}, {}, first});
        return;
    }
    for (std::size_t part = 0; part < arity; ++part) {
        std::vector<MemoryConditionId> below(parts(form).begin(), parts(form).end());
        below[part] = conditions_.excluding(below[part], atom.kind, sets_.parts(root)[part]);
        offer({condition, formOf(symbol(form), below), {}, {}, first});
    }
}

} // namespace espalier
