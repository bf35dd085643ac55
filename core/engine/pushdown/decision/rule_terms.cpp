#include "engine/pushdown/decision/rule_terms.h"

#include "engine/grammars/term_fold.h"

namespace espalier::pushdown {

RuleTerms::RuleTerms(const PushdownAutomaton& automaton) : automaton_(automaton), targets_(automaton.ruleCount())
{
    const Alphabet& symbols = automaton.storeAlphabet();
    IdVector<SymbolId, std::vector<RuleId>> rulesByTop(symbols.size());
    for (const RuleId id : automaton.ruleIds()) {
        const PushdownRule& rule = automaton.rule(id);
        rulesByTop[rule.top].push_back(id);
        GroupId& group = groupOf_.at(rule.from, rule.top);
        if (!group) {
            group = GroupId(groups_.size());
            groups_.emplace_back();
        }
        groups_[group].push_back(id);
        forks_ = forks_ || rule.targets.size() > 1;
    }
    for (const SymbolId owner : symbols.ids()) {
        begins_.push_back(terms_.size());
        for (std::uint32_t position = 0; position < symbols[owner].arity; ++position)
            add({StoreTerm::Sort::Variable, owner, position});
        add(owner, automaton.keeping(owner));
        for (const RuleId rule : rulesByTop[owner]) {
            for (const PushdownTarget& target : automaton.rule(rule).targets)
                targets_[rule].push_back(add(owner, target.store));
        }
    }
    begins_.push_back(terms_.size());
    firstStore_ = add(firstOwner(), automaton.firstStore());
    begins_.push_back(terms_.size());
}

std::span<const RuleId> RuleTerms::rules(StateId state, SymbolId top) const
{
    const GroupId group = groupOf_.find(state, top);
    return group ? std::span<const RuleId>(groups_[group]) : std::span<const RuleId>();
}

TermId RuleTerms::add(SymbolId owner, TermView store)
{
    if (store.empty())
        return add({StoreTerm::Sort::Empty, owner});
    std::vector<TermId> scratch;
    return foldTerm(store, scratch, [&](TermItem item, std::span<const TermId> children) {
        if (item.terminal())
            return add({StoreTerm::Sort::Symbol, owner, item.index, {children.begin(), children.end()}});
        return owner == firstOwner() ? add({StoreTerm::Sort::Empty, owner}) : variable(owner, item.index);
    });
}

TermId RuleTerms::add(StoreTerm term)
{
    std::uint64_t hash = mixHash(mixHash(mixHash(0, term.owner.index()), term.index), static_cast<int>(term.sort));
    for (const TermId child : term.children)
        hash = mixHash(hash, child.index());
    const auto isSame = [&](TermId id) {
        const StoreTerm& known = terms_[id];
        return known.sort == term.sort && known.owner == term.owner && known.index == term.index &&
               known.children == term.children;
    };
    if (const TermId known = index_.find(hash, isSame))
        return known;
    const TermId id(terms_.size());
    for (const TermId child : term.children)
        terms_[child].parents.push_back(id);
    terms_.push_back(std::move(term));
    index_.insert(hash, id);
    return id;
}

} // namespace espalier::pushdown
