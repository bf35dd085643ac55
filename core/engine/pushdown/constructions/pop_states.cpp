#include "engine/pushdown/constructions/pop_states.h"

#include "engine/base/size_limit.h"

namespace espalier::pushdown {

PopStates::PopStates(const RuleTerms& terms, Budget& budget) : terms_(terms), budget_(budget)
{
    constexpr SizeLimit limit{10'000'000, translatable("parameters")};
    for (const StateId state : terms.automaton().initialStates())
        meet(terms.firstStore(), state);
    while (!stale_.empty()) {
        limit.check(size_);
        update(stale_.extract(std::prev(stale_.end())).value());
    }
}

UsageId PopStates::meet(TermId term, StateId state)
{
    UsageId& id = ids_.at(term, state);
    if (!id) {
        id = UsageId(usages_.size());
        usages_.push_back({term, state});
        readers_.emplace_back();
        stale_.insert(id);
    }
    return id;
}

std::set<PopStates::Pop> PopStates::consult(UsageId reader, TermId term, StateId state)
{
    const UsageId id = meet(term, state);
    size_ += readers_[id].insert(reader).second ? 1 : 0;
    budget_.spend(1 + usages_[id].pops.size());
    return usages_[id].pops;
}

void PopStates::update(UsageId id)
{
    const TermId termId = usages_[id].term;
    const StateId state = usages_[id].state;
    const StoreTerm& term = terms_[termId];
    std::set<Pop> pops;
    if (term.sort == StoreTerm::Sort::Variable) {
        pops.emplace(term.index, state);
    } else if (terms_.isWhole(termId)) {
        for (const RuleId rule : terms_.rules(state, term.symbol())) {
            const std::span<const TermId> stores = terms_.targetsOf(rule);
            for (std::size_t index = 0; index < stores.size(); ++index)
                pops.merge(consult(id, stores[index], terms_.automaton().rule(rule).targets[index].state));
        }
    } else if (term.sort == StoreTerm::Sort::Symbol) {
        for (const auto& [child, next] : consult(id, terms_.whole(term.symbol()), state))
            pops.merge(consult(id, term.children[child], next));
    }
    if (pops.size() == usages_[id].pops.size())
        return;
    size_ += pops.size() - usages_[id].pops.size();
    usages_[id].pops = std::move(pops);
    stale_.insert(readers_[id].begin(), readers_[id].end());
}

} // namespace espalier::pushdown
