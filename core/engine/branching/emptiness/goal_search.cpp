#include "engine/branching/emptiness/goal_search.h"

#include "engine/base/size_limit.h"

#include <algorithm>

namespace espalier::branching {
namespace {

constexpr SizeLimit memoryLimit{250'000'000, translatable("states in goals and facts")};
/// How far back to look for a stronger fact or a weaker goal, where that only saves work.
constexpr std::size_t mostCompared = 256;

States blurred(const States& counted, States& starred, std::size_t bound)
{
    States kept;
    for (const StateId state : counted) {
        if (kept.size() < bound || kept[kept.size() - bound] != state)
            kept.push_back(state);
        else if (!contains(starred, state))
            starred = with(std::move(starred), state);
    }
    return kept;
}

/// The states in which the premise's run ends, apart from its share.
States starsOf(const Premise& premise, const Proofs& proofs)
{
    const Counts& leaves = proofs[premise.proof].fact.leaves;
    States stars = without(leaves.counted, premise.share);
    stars.insert(stars.end(), leaves.starred.begin(), leaves.starred.end());
    return asSet(std::move(stars));
}

} // namespace

GoalSearch::GoalSearch(const Automaton& automaton, Excess excess, Budget& budget)
    : automaton_(automaton), excess_(excess), budget_(budget), outlook_(automaton, budget),
      provedAt_(automaton.states().size()), enteredAt_(automaton.states().size())
{
}

void GoalSearch::spend(std::uint64_t work, std::uint64_t memory)
{
    work_ += work;
    budget_.spend(work);
    memoryLimit.check(memory_ += memory);
}

GoalSearch::Ending GoalSearch::round(std::size_t bound, std::uint64_t until)
{
    ++round_;
    bound_ = bound;
    hasPutOff_ = false;
    for (const Goal* goal : entered_)
        enteredAt_[goal->state].clear();
    entered_.clear();
    enteredStatus_.clear();
    attempts_.clear();
    const std::size_t provedBefore = proofs_.size();

    const States finals = automaton_.finalStates();
    for (const StateId initial : automaton_.initialStates()) {
        ask(initial, {}, finals);
        while (!attempts_.empty()) {
            if (work_ >= until)
                return Ending::Tired;
            Attempt& attempt = attempts_.back();
            const auto rules = automaton_.rulesFrom(attempt.known->first.state);
            const Answer answer =
                attempt.ruleIndex < rules.size() ? tryRule(attempt, rules[attempt.ruleIndex]) : ProofId();
            if (!answer)
                continue;
            attempt.known->second.proof = *answer;
            if (*answer || attempt.ruleIndex + 1 >= rules.size())
                attempts_.pop_back();
            else
                attempt = {attempt.known, attempt.ruleIndex + 1};
        }
        result_ = ask(initial, {}, finals).value_or(ProofId());
        if (result_)
            return Ending::Proved;
    }
    if (proofs_.size() > provedBefore)
        return Ending::Progress;
    return hasPutOff_ ? Ending::Bounded : Ending::Closed;
}

GoalSearch::Answer GoalSearch::ask(StateId state, const States& counted, const States& starred)
{
    spend(8 + (counted.size() + starred.size()) / 4);
    const auto mayEndIn = [&](StateId leaf) { return outlook_.mayEndIn(state, leaf); };
    Goal goal{state, {counted, {}}};
    std::ranges::copy_if(starred, std::back_inserter(goal.leaves.starred), mayEndIn);
    if ((counted.size() > 1 && !outlook_.mayFork(state)) || (counted.empty() && goal.leaves.starred.empty()) ||
        !std::ranges::all_of(counted, mayEndIn))
        return ProofId();
    if (excess_ == Excess::Blur)
        goal.leaves.counted = blurred(counted, goal.leaves.starred, bound_);

    const auto [found, isNew] = goals_.try_emplace(std::move(goal));
    const Counts& leaves = found->first.leaves;
    Status& status = found->second;
    spend(0, isNew ? 48 + leaves.counted.size() + leaves.starred.size() : 0);
    if (status.proof || status.round == round_)
        return status.proof;
    status.round = round_;
    const auto proves = [&](CountsList::Key key) { return implies(proofs_[ProofId(key.index())].fact.leaves, leaves); };
    if (const auto stronger = provedAt_[state].find(leaves, CountsList::Wanted::Stronger, mostCompared, work_, proves))
        return status.proof = ProofId(stronger.index());
    if (implies({{state}, {}}, leaves))
        return status.proof = prove({{state, {leaves.counted, leaves.counted.empty() ? States{state} : States()}}});
    if (isRefused(found->first))
        return ProofId();

    enteredAt_[state].add(leaves, CountsList::Key(entered_.size()));
    entered_.push_back(&found->first);
    enteredStatus_.push_back(&status);
    attempts_.push_back({&*found});
    return std::nullopt;
}

bool GoalSearch::isRefused(const Goal& goal)
{
    const auto isWeakerAndOpen = [&](CountsList::Key key) {
        return !enteredStatus_[key.index()]->proof && implies(goal.leaves, entered_[key.index()]->leaves);
    };
    // There are only finitely many goals that count nothing, so they cannot keep a round from ending.
    const std::uint64_t before = work_;
    const bool isCut = static_cast<bool>(
        enteredAt_[goal.state].find(goal.leaves, CountsList::Wanted::Weaker,
                                    goal.leaves.counted.empty() ? mostCompared : SIZE_MAX, work_, isWeakerAndOpen));
    budget_.spend(work_ - before);
    const bool isPutOff = !isCut && excess_ == Excess::PutOff && goal.leaves.counted.size() > bound_;
    hasPutOff_ = hasPutOff_ || isPutOff;
    return isCut || isPutOff;
}

GoalSearch::Answer GoalSearch::tryRule(Attempt& attempt, RuleId id)
{
    const Goal& goal = attempt.known->first;
    const Transition& rule = automaton_.rule(id);
    switch (rule.action) {
    case Action::Branch:
        return tryBranch(attempt, id);
    case Action::Push:
        return tryPush(attempt, id);
    case Action::Pop:
        return ProofId();
    case Action::Swap:
        break;
    }
    const Answer next = ask(rule.to, goal.leaves.counted, goal.leaves.starred);
    return next && *next ? prove({goal, id, {{*next, goal.leaves.counted}}}) : next;
}

GoalSearch::Answer GoalSearch::tryBranch(Attempt& attempt, RuleId id)
{
    const Goal& goal = attempt.known->first;
    const Transition& rule = automaton_.rule(id);
    // The shares are those of a child that has few to choose from, if there is one.
    const bool isMirrored = outlook_.mayFork(rule.to) && !outlook_.mayFork(rule.right);
    const StateId firstState = isMirrored ? rule.right : rule.to;
    do {
        const Answer first = ask(firstState, attempt.share, goal.leaves.starred);
        if (!first)
            return std::nullopt;
        if (!*first)
            continue;
        const States rest = without(goal.leaves.counted, attempt.share);
        const Answer second = ask(isMirrored ? rule.to : rule.right, rest, goal.leaves.starred);
        if (!second)
            return std::nullopt;
        if (!*second)
            continue;
        std::vector<Premise> children{{*first, attempt.share}, {*second, rest}};
        if (isMirrored)
            std::swap(children[0], children[1]);
        return prove({goal, id, std::move(children)});
    } while (nextShare(attempt.share, goal.leaves.counted, outlook_.mayFork(firstState) ? SIZE_MAX : 1));
    return ProofId();
}

/// Asks what share of the goal each state of the constraint can take. Returns false if it has to wait.
bool GoalSearch::findLeafOptions(Attempt& attempt, const Counts& constraint)
{
    const Counts& wanted = attempt.known->first.leaves;
    if (!attempt.leaves)
        attempt.leaves = statesOf(constraint);
    for (; attempt.leafIndex < attempt.leaves->size(); ++attempt.leafIndex) {
        const StateId leaf = (*attempt.leaves)[attempt.leafIndex];
        if (outlook_.popSources(leaf).empty())
            continue;
        do {
            const Answer answer = ask(leaf, attempt.share, wanted.starred);
            if (!answer)
                return false;
            if (*answer)
                attempt.options.push_back({leaf, {*answer, attempt.share}});
            else if (attempt.share.empty() && wanted.isAtLeast())
                break; // Any other share asks for more. This also keeps the goals of an at-least automaton at-least.
        } while (nextShare(attempt.share, wanted.counted, outlook_.mayFork(leaf) ? SIZE_MAX : 1));
    }
    return true;
}

GoalSearch::Answer GoalSearch::tryPush(Attempt& attempt, RuleId id)
{
    const Goal& goal = attempt.known->first;
    const Transition& rule = automaton_.rule(id);
    const auto& constraint = std::get<Counts>(automaton_.entry(rule.entry));
    if (!attempt.plans) {
        if (!findLeafOptions(attempt, constraint))
            return std::nullopt;
        attempt.plans = planPush(rule, constraint, goal.leaves.counted, attempt.options, outlook_, budget_, work_);
        for (const auto& [leaf, premise] : std::exchange(attempt.options, {})) {
            if (!premise.share.empty() || !contains(constraint.starred, leaf))
                continue;
            for (const StateId source : outlook_.popSources(leaf))
                attempt.free.push_back({premise.proof, {}, source});
        }
        std::ranges::stable_sort(attempt.free, {}, &Premise::popsFrom);
        const auto repeated = std::ranges::unique(attempt.free, {}, &Premise::popsFrom);
        attempt.free.erase(repeated.begin(), repeated.end());
    }
    States starred;
    std::ranges::transform(attempt.free, std::back_inserter(starred), &Premise::popsFrom);
    for (; attempt.planIndex < attempt.plans->size(); ++attempt.planIndex) {
        PushPlan& plan = (*attempt.plans)[attempt.planIndex];
        const Answer inner = ask(rule.to, plan.popsFrom, starred);
        if (!inner)
            return std::nullopt;
        if (!*inner)
            continue;
        Proof proof{goal, id, std::move(plan.leaves), {*inner, plan.popsFrom}, std::move(attempt.free)};
        const States used = starsOf(proof.inner, proofs_);
        std::erase_if(proof.free, [&](const Premise& leaf) { return !contains(used, leaf.popsFrom); });
        return prove(std::move(proof));
    }
    return ProofId();
}

/// Keeps only the stars that the run needs, which makes the fact imply more.
ProofId GoalSearch::prove(Proof proof)
{
    Counts& leaves = proof.fact.leaves;
    if (proof.rule && excess_ == Excess::PutOff) {
        leaves.starred.clear();
        for (const std::vector<Premise>* premises : {&proof.parts, &proof.free}) {
            for (const Premise& premise : *premises) {
                const States stars = starsOf(premise, proofs_);
                leaves.starred.insert(leaves.starred.end(), stars.begin(), stars.end());
            }
        }
        leaves.starred = asSet(std::move(leaves.starred));
    }
    const std::size_t size =
        48 + 2 * leaves.counted.size() + leaves.starred.size() + 16 * (proof.parts.size() + proof.free.size());
    spend(size / 4, size);
    provedAt_[proof.fact.state].add(leaves, CountsList::Key(proofs_.size()));
    proofs_.push_back(std::move(proof));
    return ProofId(proofs_.size() - 1);
}

} // namespace espalier::branching
