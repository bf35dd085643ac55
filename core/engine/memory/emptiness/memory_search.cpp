#include "engine/base/buckets.h"
#include "engine/finite/constructions/trimming.h"
#include "engine/memory/digit_counter.h"
#include "engine/memory/emptiness/memory_emptiness.h"
#include "engine/memory/memory_phrases.h"
#include "engine/memory/memory_stores.h"
#include "engine/memory/runs/memory_matcher.h"

#include <queue>

namespace espalier {
namespace {

using FoundId = Id<struct FoundTag>;

constexpr std::uint64_t mostAttempts = 1'000'000;
constexpr std::size_t mostSteps = 500;

class MemorySearch {
public:
    MemorySearch(const MemoryAutomaton& automaton, Budget& budget, Observer* observer)
        : automaton_(automaton), budget_(budget), observer_(observer), matcher_(automaton, budget),
          isUseful_(usefulStates(automaton.control(), budget)), waiting_(automaton.states().size()),
          taken_(automaton.states().size())
    {
        places_ = Buckets<StateId, Place>(automaton.states().size(), [&](const auto& put) {
            for (const RuleId id : automaton.ruleIds()) {
                const MemoryRule rule = automaton.rule(id);
                for (std::size_t child = 0; isUseful_[rule.parent] && child < rule.children.size(); ++child)
                    put(rule.children[child], Place{id, child});
            }
        });
        if (observer)
            memories_.emplace(automaton.memoryAlphabet(), matcher_.sets(), observer->stores(), budget);
    }

    MemoryFinding run()
    {
        for (const RuleId rule : automaton_.ruleIds()) {
            if (automaton_.rule(rule).children.empty() && isUseful_[automaton_.rule(rule).parent])
                attempt(rule, {});
        }
        while (goesOn() && !turns_.empty()) {
            const StateId state = turns_.front();
            turns_.pop();
            const FoundId next = waiting_[state].top().second;
            waiting_[state].pop();
            if (!waiting_[state].empty())
                turns_.push(state);
            take(state, next);
        }
        if (accepted_)
            return {MemoryFinding::Answer::Some, treeOf(accepted_),
                    say("Not empty: the search reaches the final state %1.",
                        Name{automaton_.states()[automaton_.rule(found_[accepted_].rule).parent]})};
        if (goesOn())
            return {MemoryFinding::Answer::None,
                    {},
                    say("Empty: the states that could lead to a final one have only finitely many memories, and none "
                        "does.")};
        return {MemoryFinding::Answer::Unknown,
                {},
                say("emptiness is undecidable for this class, and a search through %1 memories found no accepted tree",
                    found_.size())};
    }

private:
    struct Place {
        RuleId rule;
        std::size_t child = 0;
    };
    struct Found {
        RuleId rule;
        MemorySetId memory;
        std::vector<FoundId> children;
    };
    using Waiting = std::pair<std::uint64_t, FoundId>;

    bool goesOn() const { return !accepted_ && attemptCount_ < mostAttempts; }

    /// Tries each rule on the tuples that have `next` and otherwise what was taken before, each tuple once.
    void take(StateId state, FoundId next)
    {
        taken_[state].push_back(next);
        for (const auto& [rule, position] : places_[state]) {
            const auto states = automaton_.rule(rule).children;
            std::vector<std::size_t> counts;
            budget_.spend(states.size());
            for (std::size_t child = 0; child < states.size(); ++child)
                counts.push_back(child == position ? 1
                                                   : taken_[states[child]].size() -
                                                         (child < position && states[child] == state ? 1 : 0));
            const Place place{rule, position};
            forEachDigits(counts, [&](std::span<const std::size_t> picks) {
                std::vector<FoundId> children(picks.size());
                for (std::size_t child = 0; child < picks.size(); ++child)
                    children[child] = child == place.child ? next : taken_[states[child]][picks[child]];
                attempt(place.rule, children);
                return goesOn();
            });
            if (!goesOn())
                return;
        }
    }

    void attempt(RuleId id, const std::vector<FoundId>& children)
    {
        ++attemptCount_;
        const MemoryRule rule = automaton_.rule(id);
        std::vector<MemorySetId> memories(children.size());
        std::ranges::transform(children, memories.begin(), [&](FoundId child) { return found_[child].memory; });
        for (MemoryBinding& binding : matcher_.match(rule.label, memories)) {
            if (!matcher_.passes(rule.label, binding))
                continue;
            const MemorySetId memory = matcher_.build(automaton_.entry(rule.label).label.result, binding);
            FoundId& known = index_.at(rule.parent, memory);
            if (known)
                continue;
            known = FoundId(found_.size());
            found_.push_back({id, memory, children});
            if (waiting_[rule.parent].empty())
                turns_.push(rule.parent);
            waiting_[rule.parent].emplace(matcher_.sets().size(memory), known);
            if (automaton_.isFinal(rule.parent) && !accepted_)
                accepted_ = known;
            if (isWatching(observer_) && (found_.size() <= mostSteps || accepted_ == known))
                report(found_.back());
        }
    }

    void report(const Found& found)
    {
        const MemoryRule rule = automaton_.rule(found.rule);
        Step step{.rules = {found.rule}, .produced = {{{}, rule.parent}}};
        step.findings.push_back(Sentence() << Name{automaton_.states()[rule.parent]} << "["
                                           << memories_->phrase(found.memory) << "]");
        step.caption << say(found_.size() == mostSteps ? "%1 gives %2; the search goes on without steps."
                                                       : "%1 gives %2.",
                            memoryRulePhrase(automaton_, found.rule), step.findings[0]);
        for (const StateId child : rule.children)
            step.used.push_back({{}, child});
        step.counters = {static_cast<double>(attemptCount_), static_cast<double>(found_.size())};
        observer_->step(std::move(step));
    }

    Tree treeOf(FoundId root) const
    {
        IdVector<FoundId, bool> isNeeded(root.index() + 1, false);
        isNeeded[root] = true;
        for (std::size_t at = isNeeded.size(); at-- > 0;) {
            for (const FoundId child : found_[FoundId(at)].children)
                isNeeded[child] = isNeeded[child] || isNeeded[FoundId(at)];
        }
        Tree tree;
        IdVector<FoundId, NodeId> nodes(isNeeded.size());
        for (const FoundId id : IdRange<FoundId>(isNeeded.size())) {
            if (!isNeeded[id])
                continue;
            std::vector<NodeId> children;
            for (const FoundId child : found_[id].children)
                children.push_back(nodes[child]);
            nodes[id] = tree.add(automaton_.entryOf(found_[id].rule).label.symbol.name, children);
        }
        return tree;
    }

    const MemoryAutomaton& automaton_;
    Budget& budget_;
    Observer* observer_;
    MemoryMatcher matcher_;
    std::optional<MemoryStores> memories_;
    IdVector<StateId, bool> isUseful_;
    Buckets<StateId, Place> places_;
    IdVector<FoundId, Found> found_;
    PairMap<StateId, MemorySetId, FoundId> index_;
    /// By the size of the memory.
    IdVector<StateId, std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>>> waiting_;
    IdVector<StateId, std::vector<FoundId>> taken_;
    /// The states that have something waiting.
    std::queue<StateId> turns_;
    std::uint64_t attemptCount_ = 0;
    FoundId accepted_;
};

} // namespace

MemoryFinding searchMemoryTree(const MemoryAutomaton& automaton, Budget& budget, Observer* observer)
{
    if (observer)
        observer->begin(say("Nothing decides emptiness for this class, so a search builds ever larger memories."),
                        {i18n("step"), i18n("so far"), {i18n("attempts"), i18n("memories")}, 1});
    MemoryFinding finding = MemorySearch(automaton, budget, observer).run();
    if (observer && finding.answer == MemoryFinding::Answer::Unknown)
        observer->conclude({say("Unknown: %1.", finding.summary)});
    else if (observer)
        observer->conclude({finding.summary});
    return finding;
}

} // namespace espalier
