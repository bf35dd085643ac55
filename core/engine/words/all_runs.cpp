#include "engine/words/configurations.h"
#include "engine/words/runs.h"
#include "engine/words/word_phrases.h"

#include <algorithm>
#include <map>

namespace espalier::words {
namespace {

class AllRuns {
public:
    AllRuns(const Automaton& automaton, WordView word, bool isAccepted, Budget& budget, Observer& observer)
        : automaton_(automaton), word_(word), isAccepted_(isAccepted), budget_(budget), observer_(observer),
          stepper_(automaton, word, observer)
    {
    }

    Sentence trace()
    {
        observer_.begin(say("All runs on %1 go side by side.", wordPhrase(word_)),
                        {i18n("step"), i18n("configurations"), {i18n("live")}, 1});
        Step start;
        for (const StateId state : automaton_.initialStates())
            add(stepper_.start(state), start);
        if (live_.empty())
            return conclude({say("Rejected: no state is initial.")});
        start.caption << say("Runs start in %1.", livePhrase(start.produced));
        report(std::move(start));
        while (observer_.wantsSteps() && !live_.empty()) {
            const std::size_t position = live_.begin()->position;
            moveSilently(position);
            if (position == word_.size())
                return conclude(lastStep());
            Step step = read(position);
            if (live_.empty() && !isCut_) {
                step.caption = say("Rejected: %1", step.caption);
                return conclude(std::move(step));
            }
            report(std::move(step));
        }
        return conclude({plainVerdict()});
    }

private:
    std::vector<Configuration> liveAt(std::size_t position) const
    {
        return {live_.lower_bound({position, StateId(0), StoreId(0)}),
                live_.lower_bound({position + 1, StateId(0), StoreId(0)})};
    }

    bool add(const Configuration& configuration, Step& step)
    {
        budget_.spend();
        if (live_.contains(configuration))
            return false;
        if (automaton_.hasStack() && liveAt(configuration.position).size() >= mostLiveConfigurations) {
            isCut_ = true;
            return false;
        }
        live_.insert(configuration);
        step.produced.push_back(stepper_.fact(configuration));
        return true;
    }

    /// Keeps an accepting run in view: its last configuration at this position, or where it next stands.
    void addAcceptingRun(std::size_t position, Step& step)
    {
        if (!guide_) {
            guide_.emplace();
            const std::optional<Run> run = acceptingRun(automaton_, word_, budget_);
            std::optional<Configuration> at = run ? std::optional(stepper_.start(run->initial)) : std::nullopt;
            for (std::size_t index = 0; at; ++index) {
                (*guide_)[at->position] = *at;
                at = index < run->moves.size() ? stepper_.after(*at, run->moves[index]) : std::nullopt;
            }
        }
        if (const auto next = guide_->lower_bound(position); next != guide_->end() && live_.insert(next->second).second)
            step.produced.push_back(stepper_.fact(next->second));
    }

    void moveSilently(std::size_t position)
    {
        Step step;
        std::vector<Configuration> queue = liveAt(position);
        for (const Configuration& configuration : queue)
            step.used.push_back(stepper_.fact(configuration));
        const bool wasCut = std::exchange(isCut_, false);
        for (std::size_t next = 0; next < queue.size(); ++next) {
            for (const RuleId move : automaton_.movesFrom(queue[next].state)) {
                const auto after =
                    automaton_.move(move).label.isSilent() ? stepper_.after(queue[next], move) : std::nullopt;
                if (after && add(*after, step)) {
                    queue.push_back(*after);
                    step.rules.push_back(move);
                }
            }
        }
        const bool isCutHere = std::exchange(isCut_, isCut_ || wasCut);
        if (isCut_ && isAccepted_)
            addAcceptingRun(position, step);
        if (step.produced.empty())
            return;
        step.caption << say(step.rules.empty()
                                ? (isCutHere ? "Runs that were left out add %1, and more that are left out."
                                             : "Runs that were left out add %1.")
                            : isCutHere ? "Silent moves add %1, and more that are left out."
                                        : "Silent moves add %1.",
                            livePhrase(step.produced));
        report(std::move(step));
    }

    Step read(std::size_t position)
    {
        Step step;
        std::vector<Fact> stuck;
        for (const Configuration& configuration : liveAt(position)) {
            live_.erase(configuration);
            const std::size_t movesBefore = step.rules.size();
            for (const RuleId move : automaton_.movesFrom(configuration.state)) {
                const auto after =
                    automaton_.move(move).label.isSilent() ? std::nullopt : stepper_.after(configuration, move);
                if (after) {
                    add(*after, step);
                    step.rules.push_back(move);
                }
            }
            (step.rules.size() == movesBefore ? stuck : step.retracted).push_back(stepper_.fact(configuration));
        }
        if (step.rules.empty()) {
            step.caption << say(live_.empty() && !isCut_ ? "no move reads letter %1, %2, from %3."
                                                         : "No move reads letter %1, %2, from %3.",
                                position + 1, wordPhrase(word_.substr(position, 1)), livePhrase(stuck));
        } else {
            std::size_t longest = 0;
            for (const RuleId move : step.rules)
                longest = std::max(longest, automaton_.move(move).label.read.size());
            step.caption << (step.produced.empty()
                                 ? say("Reading %1 leads to nothing new.", wordPhrase(word_.substr(position, longest)))
                                 : say("Reading %1 leads to %2.", wordPhrase(word_.substr(position, longest)),
                                       livePhrase(step.produced)));
        }
        fail(stuck, step.produced, step);
        return step;
    }

    /// A state that lives on in another configuration must not look failed in the diagram.
    static void fail(std::span<const Fact> facts, std::span<const Fact> surviving, Step& step)
    {
        std::set<StateId> survivors;
        for (const Fact& fact : surviving)
            survivors.insert(fact.state);
        for (const Fact& fact : facts)
            (survivors.contains(fact.state) ? step.retracted : step.failed).push_back(fact);
    }

    Step lastStep() const
    {
        Step step;
        std::vector<Fact> others;
        for (const Configuration& configuration : live_) {
            if (stepper_.accepts(configuration) && step.used.empty())
                step.caption = stepper_.acceptancePhrase(configuration);
            (stepper_.accepts(configuration) ? step.used : others).push_back(stepper_.fact(configuration));
        }
        if (step.used.empty() && isCut_)
            step.caption = plainVerdict();
        else if (step.used.empty())
            step.caption << say(automaton_.acceptance() == Acceptance::FinalState
                                    ? "Rejected: the word leads to %1, and to no final state."
                                    : "Rejected: the word leads to %1, and to no empty stack.",
                                livePhrase(others));
        fail(others, step.used, step);
        return step;
    }

    Sentence plainVerdict() const
    {
        return say(isAccepted_ ? "Accepted: some run reads the whole word and accepts."
                               : "Rejected: no run accepts, also among those that are not shown.");
    }

    Sentence livePhrase(std::span<const Fact> facts) const
    {
        if (facts.size() == 1)
            return stepper_.phrase({0, facts[0].state, facts[0].store});
        std::set<StateId> distinct;
        for (const Fact& fact : facts)
            distinct.insert(fact.state);
        const Sentence states = statesPhrase(automaton_, std::vector(distinct.begin(), distinct.end()));
        return automaton_.hasStack()
                   ? say("%1 in %2", say(plural(facts.size(), "%n configuration", "%n configurations")), states)
                   : states;
    }

    /// What failed is shown for one step.
    void report(Step step)
    {
        step.retracted.insert(step.retracted.end(), failed_.begin(), failed_.end());
        failed_ = step.failed;
        step.counters = {static_cast<double>(live_.size())};
        observer_.step(std::move(step));
    }

    Sentence conclude(Step step)
    {
        Sentence verdict = step.caption;
        step.retracted.insert(step.retracted.end(), failed_.begin(), failed_.end());
        observer_.conclude(std::move(step));
        return verdict;
    }

    const Automaton& automaton_;
    WordView word_;
    bool isAccepted_;
    Budget& budget_;
    Observer& observer_;
    Stepper stepper_;
    std::set<Configuration> live_;
    std::vector<Fact> failed_;
    bool isCut_ = false;
    std::optional<std::map<std::size_t, Configuration>> guide_;
};

} // namespace

Sentence traceAllRuns(const Automaton& automaton, WordView word, bool isAccepted, Budget& budget, Observer& observer)
{
    return AllRuns(automaton, word, isAccepted, budget, observer).trace();
}

} // namespace espalier::words
