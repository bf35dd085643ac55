#include "engine/pushdown/decision/demand.h"

namespace espalier::pushdown {

Demand::Demand(const Input& input)
    : input_(input), terms_(input.terms()), isWanted_(terms_.size(), false),
      pushes_(input.automaton().storeAlphabet().size()), pops_(terms_.size())
{
    for (const StateId state : input.automaton().initialStates()) {
        starts_.push_back(goalOf(state, input.root()));
        want(terms_.firstStore(), starts_.back());
    }
}

std::uint64_t Demand::advance()
{
    work_ = 1;
    const Wish wish = wishes_[WishId(followedCount_++)];
    const StoreTerm& term = terms_[wish.term];
    const bool isNew = !isWanted_[wish.term];
    isWanted_[wish.term] = true;
    if (term.sort == StoreTerm::Sort::Variable) {
        pops_[wish.term].push_back(wish.goal);
        for (const TermId push : pushes_[term.owner])
            want(terms_[push].children[term.index], wish.goal);
    } else if (terms_.isWhole(wish.term)) {
        applyRules(term.symbol(), wish.goal);
    } else if (term.sort == StoreTerm::Sort::Symbol) {
        want(terms_.whole(term.symbol()), wish.goal);
        if (isNew)
            pushes_[term.symbol()].push_back(wish.term);
        for (std::size_t child = 0; isNew && child < term.children.size(); ++child) {
            for (const GoalId goal : pops_[terms_.variable(term.symbol(), child)])
                want(term.children[child], goal);
        }
    }
    return work_;
}

void Demand::applyRules(SymbolId top, GoalId goal)
{
    const Goal from = goals_[goal];
    if (input_.accepts(from.state, from.node, false))
        return;
    for (const RuleId rule : terms_.rules(from.state, top)) {
        ++work_;
        if (!input_.match(rule, from.node, rests_))
            continue;
        const InstanceId instance(instances_.size());
        instances_.push_back({rule, goal, static_cast<std::uint32_t>(targets_.size())});
        for (std::size_t index = 0; index < rests_.size(); ++index) {
            targets_.push_back(goalOf(input_.automaton().rule(rule).targets[index].state, rests_[index]));
            const WishId wish = want(terms_.targetsOf(rule)[index], targets_.back());
            uses_.push_back({instance, wishes_[wish].firstUse});
            wishes_[wish].firstUse = UseId(uses_.size() - 1);
        }
    }
}

bool Demand::mayAccept(Budget& budget) const
{
    IdVector<WishId, bool> isMet(wishes_.size(), false);
    IdVector<InstanceId, std::size_t> metCounts(instances_.size(), 0);
    std::vector<WishId> pending;
    const auto meet = [&](TermId term, GoalId goal) {
        budget.spend();
        if (const WishId wish = wishOf_.find(term, goal); wish && !isMet[wish]) {
            isMet[wish] = true;
            pending.push_back(wish);
        }
    };
    for (const Wish& wish : wishes_) {
        const Goal& goal = goals_[wish.goal];
        if (input_.accepts(goal.state, goal.node, terms_[wish.term].sort == StoreTerm::Sort::Empty))
            meet(wish.term, wish.goal);
    }
    while (!pending.empty()) {
        const Wish& wish = wishes_[pending.back()];
        pending.pop_back();
        const StoreTerm& term = terms_[wish.term];
        if (wish.term == terms_.firstStore())
            return true;
        forEachUse(wish.term, wish.goal, [&](InstanceId instance) {
            if (++metCounts[instance] == targetsOf(instance).size())
                meet(terms_.whole(term.owner), instances_[instance].from);
        });
        for (const TermId push : terms_.isWhole(wish.term) ? std::span(pushes_[term.owner]) : std::span<const TermId>())
            meet(push, wish.goal);
        for (const TermId parent : term.parents) {
            for (std::size_t child = 0; child < terms_[parent].children.size(); ++child) {
                if (terms_[parent].children[child] == wish.term)
                    meet(terms_.variable(terms_[parent].symbol(), child), wish.goal);
            }
        }
    }
    return false;
}

GoalId Demand::goalOf(StateId state, NodeId node)
{
    GoalId& goal = goalOf_.at(state, node);
    if (!goal) {
        goal = GoalId(goals_.size());
        goals_.push_back({state, node});
        if (input_.accepts(state, node, true))
            acceptingIfEmpty_.push_back(goal);
    }
    return goal;
}

Demand::WishId Demand::want(TermId term, GoalId goal)
{
    ++work_;
    WishId& wish = wishOf_.at(term, goal);
    if (!wish) {
        wish = WishId(wishes_.size());
        wishes_.push_back({term, goal, {}});
    }
    return wish;
}

std::span<const GoalId> Demand::targetsOf(InstanceId instance) const
{
    return std::span(targets_).subspan(instances_[instance].firstTarget,
                                       terms_.targetsOf(instances_[instance].rule).size());
}

std::span<const GoalId> Demand::acceptingAnyway() const
{
    return input_.automaton().acceptsByFinalState() ? acceptingIfEmpty() : std::span<const GoalId>();
}

} // namespace espalier::pushdown
