#include "engine/finite/enumeration.h"

#include "engine/base/i18n.h"
#include "engine/base/saturating.h"
#include "engine/base/sequence_table.h"
#include "engine/finite/rule_index.h"

#include <optional>
#include <queue>
#include <set>
#include <unordered_set>

namespace espalier {
namespace {

using TermId = Id<struct TermTag>;

/// Stores each distinct tree once, as its symbol followed by its children.
class TermPool {
public:
    TermId intern(SymbolId symbol, std::vector<TermId> children)
    {
        children.insert(children.begin(), TermId(symbol.index()));
        return terms_.intern(children).first;
    }

    Tree extract(TermId top, const Alphabet& alphabet) const
    {
        std::set<TermId> reachable{top};
        std::vector<TermId> pending{top};
        while (!pending.empty()) {
            const auto children = terms_[pending.back()].subspan(1);
            pending.pop_back();
            for (const TermId child : children) {
                if (reachable.insert(child).second)
                    pending.push_back(child);
            }
        }
        const std::vector<TermId> order(reachable.begin(), reachable.end());
        Tree tree;
        std::vector<NodeId> children;
        for (const TermId term : order) {
            children.clear();
            for (const TermId child : terms_[term].subspan(1))
                children.emplace_back(static_cast<std::size_t>(std::ranges::lower_bound(order, child) - order.begin()));
            tree.add(alphabet[SymbolId(terms_[term][0].index())].name, children);
        }
        return tree;
    }

private:
    SequenceTable<TermId, TermId> terms_;
};

class Enumerator {
public:
    Enumerator(const FiniteAutomaton& automaton, std::size_t count, Budget& budget)
        : automaton_(automaton), count_(count), budget_(budget), anyState_(automaton.states().size()),
          lists_(automaton.states().size() + 1)
    {
        for (const RuleId rule : automaton.ruleIds())
            offerFirst(rule, automaton.rule(rule).symbol, automaton.rule(rule).children.size());
        if (automaton.otherwise()) {
            index_.emplace(automaton);
            for (const SymbolId symbol : automaton.alphabet().ids())
                offerFirst({}, symbol, automaton.alphabet()[symbol].arity);
        }
    }

    std::vector<Tree> run()
    {
        while (!queue_.empty() && accepted_.size() < count_) {
            const auto [size, candidate] = queue_.top();
            queue_.pop();
            take(Candidate(candidates_[candidate]), size);
        }
        return std::move(accepted_);
    }

private:
    struct Found {
        StateId state;
        TermId term;
        std::uint64_t size = 0;
    };
    /// The trees of a state in order of size, and the candidates that wait for its next one.
    struct List {
        std::vector<Found> found;
        std::vector<std::size_t> waiting;
    };
    /// A rule (none for `otherwise`) with the rank of a tree for each child. Successors raise one rank at
    /// or after `lastRaised`, so each combination comes up once.
    struct Candidate {
        RuleId rule;
        SymbolId symbol;
        std::size_t firstRank = 0;
        std::size_t arity = 0;
        std::size_t lastRaised = 0;
        std::size_t presentChildren = 0;
        std::uint64_t size = 0;
    };
    static constexpr std::size_t rankLimit = 100'000'000;
    static constexpr std::size_t candidateLimit = 20'000'000;

    void offerFirst(RuleId rule, SymbolId symbol, std::size_t arity) { offer(addCandidate(rule, symbol, arity, 0)); }

    std::size_t addCandidate(RuleId rule, SymbolId symbol, std::size_t arity, std::size_t lastRaised)
    {
        budget_.spend(1 + arity);
        if (ranks_.size() > rankLimit || candidates_.size() > candidateLimit + automaton_.ruleCount())
            throw BudgetExceeded(i18n("the search for trees outgrew its memory limit"));
        candidates_.push_back({rule, symbol, ranks_.size(), arity, lastRaised, 0, symbol ? 1U : 0U});
        ranks_.resize(ranks_.size() + arity);
        return candidates_.size() - 1;
    }

    /// The children of `otherwise` range over the trees of all states.
    List& listFor(const Candidate& candidate, std::size_t child)
    {
        return lists_[candidate.rule ? automaton_.rule(candidate.rule).children[child] : anyState_];
    }

    /// Queues the candidate, or parks it at the first list that is still too short.
    void offer(std::size_t index)
    {
        Candidate& candidate = candidates_[index];
        for (; candidate.presentChildren < candidate.arity; ++candidate.presentChildren) {
            List& list = listFor(candidate, candidate.presentChildren);
            const std::uint32_t rank = ranks_[candidate.firstRank + candidate.presentChildren];
            if (rank >= list.found.size()) {
                list.waiting.push_back(index);
                return;
            }
            candidate.size = saturatingSum(candidate.size, list.found[rank].size);
        }
        queue_.emplace(candidate.size, index);
    }

    void take(const Candidate& candidate, std::uint64_t size)
    {
        const StateId state = candidate.rule ? automaton_.rule(candidate.rule).parent : automaton_.otherwise();
        if (isFull(state))
            return;
        std::vector<TermId> terms;
        std::vector<StateId> states;
        for (std::size_t child = 0; child < candidate.arity; ++child) {
            const Found& found = listFor(candidate, child).found[ranks_[candidate.firstRank + child]];
            terms.push_back(found.term);
            states.push_back(found.state);
        }
        if (candidate.rule || (index_ && index_->group(candidate.symbol, states).empty()))
            record({state, candidate.symbol ? pool_.intern(candidate.symbol, terms) : terms[0], size});

        for (std::size_t raised = candidate.lastRaised; raised < candidate.arity && !isFull(state); ++raised) {
            const std::size_t successor = addCandidate(candidate.rule, candidate.symbol, candidate.arity, raised);
            for (std::size_t child = 0; child < candidate.arity; ++child)
                ranks_[candidates_[successor].firstRank + child] =
                    ranks_[candidate.firstRank + child] + (child == raised ? 1 : 0);
            offer(successor);
        }
    }

    void record(const Found& found)
    {
        const auto isNewAt = [&](StateId state) {
            return seen_.insert(std::uint64_t{state.index()} << 32U | found.term.index()).second;
        };
        if (!isNewAt(found.state))
            return;
        for (const StateId state : {found.state, anyState_}) {
            lists_[state].found.push_back(found);
            for (const std::size_t candidate : std::exchange(lists_[state].waiting, {}))
                offer(candidate);
        }
        if (automaton_.isRootState(found.state) && isNewAt(StateId())) {
            accepted_.push_back(pool_.extract(found.term, automaton_.alphabet()));
            budget_.spend(accepted_.back().nodeCount());
        }
    }

    bool isFull(StateId state) const { return lists_[state].found.size() >= count_; }

    using Queued = std::pair<std::uint64_t, std::size_t>;

    const FiniteAutomaton& automaton_;
    std::size_t count_;
    Budget& budget_;
    StateId anyState_;
    std::optional<RuleIndex> index_;
    IdVector<StateId, List> lists_;
    std::vector<Candidate> candidates_;
    std::vector<std::uint32_t> ranks_;
    std::priority_queue<Queued, std::vector<Queued>, std::greater<>> queue_;
    std::unordered_set<std::uint64_t> seen_;
    TermPool pool_;
    std::vector<Tree> accepted_;
};

} // namespace

std::vector<Tree> smallestTrees(const FiniteAutomaton& automaton, std::size_t count, Budget& budget)
{
    return Enumerator(automaton, count, budget).run();
}

} // namespace espalier
