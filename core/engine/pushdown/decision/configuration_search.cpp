#include "engine/pushdown/decision/configuration_search.h"

#include "engine/base/saturating.h"
#include "engine/grammars/term_fold.h"

#include <algorithm>
#include <queue>
#include <tuple>

namespace espalier::pushdown {

ConfigurationSearch::ConfigurationSearch(const Input& input, Budget& budget)
    : input_(input), budget_(budget), emptyStore_(stores_.add({}))
{
    const NodeId store = makeStore(input.automaton().firstStore(), {});
    for (const StateId state : input.automaton().initialStates())
        reach(state, input.root(), store);
    startCount_ = configurations_.size();
}

Progress ConfigurationSearch::advance(std::uint64_t work)
{
    for (const std::uint64_t end = work_ + work; !acceptedStart_;) {
        if (expandedCount_ == configurations_.size())
            return Progress::Rejects;
        if (configurations_.size() + targets_.size() + stores_.size() > factLimit.most)
            return Progress::TooLarge;
        if (work_ >= end)
            return Progress::Open;
        const std::uint64_t before = work_++;
        expand(ConfigurationId(expandedCount_++));
        budget_.spend(work_ - before);
    }
    return Progress::Accepts;
}

NodeId ConfigurationSearch::makeStore(TermView term, NodeId replaced)
{
    work_ += term.size();
    if (term.empty())
        return emptyStore_;
    return foldTerm(term, scratch_, [&](TermItem item, std::span<const NodeId> children) {
        if (item.terminal())
            return stores_.add(item.terminal(), children);
        return replaced ? stores_.children(replaced)[item.index] : emptyStore_;
    });
}

ConfigurationSearch::ConfigurationId ConfigurationSearch::reach(StateId state, NodeId node, NodeId store)
{
    const std::uint64_t hash = mixHash(mixHash(mixHash(0, state.index()), node.index()), store.index());
    const auto isSame = [&](ConfigurationId id) {
        const Configuration& known = configurations_[id];
        return known.state == state && known.node == node && known.store == store;
    };
    if (const ConfigurationId known = index_.find(hash, isSame))
        return known;
    const ConfigurationId id(configurations_.size());
    configurations_.push_back({state, node, store, input_.accepts(state, node, store == emptyStore_)});
    index_.insert(hash, id);
    return id;
}

void ConfigurationSearch::expand(ConfigurationId id)
{
    configurations_[id].firstMove = static_cast<std::uint32_t>(moves_.size());
    const Configuration from = configurations_[id];
    for (const RuleId rule : input_.terms().rules(from.state, stores_.symbol(from.store))) {
        ++work_;
        if (configurations_[id].isAccepted || !input_.match(rule, from.node, rests_))
            continue;
        const MoveId move(moves_.size());
        moves_.push_back({id, rule, static_cast<std::uint32_t>(targets_.size())});
        for (std::size_t index = 0; index < rests_.size(); ++index) {
            const PushdownTarget& target = input_.automaton().rule(rule).targets[index];
            const ConfigurationId next = reach(target.state, rests_[index], makeStore(target.store, from.store));
            targets_.push_back({next, move, {}});
            if (configurations_[next].isAccepted)
                continue;
            ++moves_[move].missing;
            targets_.back().nextWaiting =
                std::exchange(configurations_[next].firstWaiting, TargetId(targets_.size() - 1));
        }
        if (moves_[move].missing == 0)
            prove(move);
    }
}

void ConfigurationSearch::prove(MoveId first)
{
    std::vector<MoveId> complete{first};
    for (std::size_t next = 0; next < complete.size(); ++next) {
        const ConfigurationId id = moves_[complete[next]].from;
        Configuration& configuration = configurations_[id];
        if (std::exchange(configuration.isAccepted, true))
            continue;
        configuration.proof = complete[next];
        if (id.index() < startCount_ && !acceptedStart_)
            acceptedStart_ = id;
        for (TargetId target = configuration.firstWaiting; target; target = targets_[target].nextWaiting) {
            if (--moves_[targets_[target].move].missing == 0)
                complete.push_back(targets_[target].move);
        }
    }
}

std::span<const ConfigurationSearch::Target> ConfigurationSearch::targetsOf(MoveId move) const
{
    return std::span(targets_).subspan(moves_[move].firstTarget, input_.terms().targetsOf(moves_[move].rule).size());
}

std::pair<std::size_t, std::size_t> ConfigurationSearch::movesOf(ConfigurationId id) const
{
    const ConfigurationId next(id.index() + 1);
    return {configurations_[id].firstMove,
            next.index() < expandedCount_ ? configurations_[next].firstMove : moves_.size()};
}

Script ConfigurationSearch::script() const
{
    return {configurations_[acceptedStart_].state, scriptFrom(acceptedStart_)};
}

std::vector<RuleId> ConfigurationSearch::scriptFrom(ConfigurationId start) const
{
    std::vector<RuleId> rules;
    for (std::vector<ConfigurationId> pending{start}; !pending.empty();) {
        budget_.spend();
        if (rules.size() > moveLimit)
            return {};
        const MoveId move = configurations_[pending.back()].proof;
        pending.pop_back();
        rules.push_back(move ? moves_[move].rule : RuleId());
        for (std::size_t index = move ? targetsOf(move).size() : 0; index-- > 0;)
            pending.push_back(targetsOf(move)[index].configuration);
    }
    return rules;
}

std::optional<Tree> ConfigurationSearch::witness() const
{
    TermPool pool;
    IdVector<ConfigurationId, NodeId> trees(configurations_.size());
    std::vector<NodeId> leaves;
    for (std::vector<ConfigurationId> pending{acceptedStart_}; !pending.empty();) {
        budget_.spend();
        const ConfigurationId id = pending.back();
        const std::size_t count = pending.size();
        const MoveId move = configurations_[id].proof;
        leaves.clear();
        for (const Target& target : targetsOf(move)) {
            leaves.push_back(trees[target.configuration]);
            if (!leaves.back() && configurations_[target.configuration].node != Input::leafRead)
                pending.push_back(target.configuration);
        }
        if (pending.size() == count) {
            trees[id] = pool.addRead(input_.automaton().rule(moves_[move].rule).input, leaves);
            pending.pop_back();
        }
    }
    return pool.treeAt(trees[acceptedStart_], input_.automaton().alphabet());
}

ConfigurationSearch::Failure ConfigurationSearch::furthestFailure() const
{
    // A longest path through configurations that fail, where a move counts the nodes that it reads and those of
    // the targets that accept. Only silent moves form cycles, so larger subtrees and higher counts go first.
    struct Way {
        std::uint64_t read = 0;
        TargetId last = {};
        bool isKnown = false;
    };
    IdVector<ConfigurationId, Way> ways(configurations_.size());
    std::priority_queue<std::tuple<NodeId, std::uint64_t, std::int64_t>> queue;
    const auto offer = [&](ConfigurationId id, std::uint64_t read, TargetId last) {
        if (configurations_[id].isAccepted || (ways[id].isKnown && ways[id].read >= read))
            return;
        ways[id] = {read, last, true};
        queue.emplace(configurations_[id].node, read, -std::int64_t{id.index()});
    };
    for (const ConfigurationId start : IdRange<ConfigurationId>(startCount_))
        offer(start, 0, {});

    ConfigurationId best(0);
    std::pair<std::uint64_t, bool> bestMerit(0, false);
    while (!queue.empty()) {
        budget_.spend();
        const auto [node, read, order] = queue.top();
        queue.pop();
        const ConfigurationId id(static_cast<std::size_t>(-order));
        if (read != ways[id].read || id.index() >= expandedCount_)
            continue;
        const auto [first, end] = movesOf(id);
        if (const std::pair merit(read, first == end); merit > bestMerit)
            std::tie(best, bestMerit) = std::pair(id, merit);
        for (std::size_t move = first; move < end; ++move) {
            std::uint64_t total = saturatingSum(read, input_.sizeAt(node));
            for (const Target& target : targetsOf(MoveId(move))) {
                const Configuration& next = configurations_[target.configuration];
                total -= next.isAccepted ? 0 : input_.sizeAt(next.node);
            }
            for (const Target& target : targetsOf(MoveId(move)))
                offer(target.configuration, total, TargetId(static_cast<std::size_t>(&target - targets_.data())));
        }
    }

    Failure failure;
    for (; ways[best].last; best = moves_[targets_[ways[best].last].move].from) {
        const MoveId move = targets_[ways[best].last].move;
        Failure::Fork fork{moves_[move].rule, ways[best].last.index() - moves_[move].firstTarget, {}};
        for (const Target& target : targetsOf(move)) {
            const bool accepts = configurations_[target.configuration].isAccepted;
            fork.accepted.push_back(accepts ? scriptFrom(target.configuration) : std::vector<RuleId>());
        }
        failure.path.push_back(std::move(fork));
    }
    std::ranges::reverse(failure.path);
    failure.initial = configurations_[best].state;
    return failure;
}

} // namespace espalier::pushdown
