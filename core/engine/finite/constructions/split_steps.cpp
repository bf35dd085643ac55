#include "engine/finite/constructions/split_steps.h"

#include "engine/finite/phrases.h"

#include <algorithm>
#include <map>

namespace espalier {
namespace {

constexpr std::size_t mostNamed = 6;

std::map<StateId, std::vector<StateId>> blocksOf(const Partition& partition)
{
    std::map<StateId, std::vector<StateId>> blocks;
    for (const StateId state : IdRange<StateId>(partition.size()))
        blocks[partition[state]].push_back(state);
    return blocks;
}

/// "f(□, q)".
Sentence contextPhrase(const FiniteAutomaton& automaton, const Rule& rule, std::size_t hole)
{
    Sentence phrase;
    phrase << Name{automaton.alphabet()[rule.symbol].name} << "(";
    return phrase.list(rule.children, mostNamed, [&](const StateId& child) {
        return &child == &rule.children[hole] ? Name{"□"} : statePhrase(automaton, child);
    }) << ")";
}

} // namespace

SplitSteps::SplitSteps(const ProductForm& form, const FiniteAutomaton& shown, const IdVector<StateId, StateId>& shownAs,
                       Budget& budget, Observer& observer)
    : form_(form), shown_(shown), shownAs_(shownAs), budget_(budget), observer_(observer), index_(shown),
      readers_(rulesByChild(shown)), formState_(shown.states().size())
{
    for (const StateId state : form.states()) {
        if (shownAs[state])
            formState_[shownAs[state]] = state;
    }
}

Name SplitSteps::nameOf(StateId state) const
{
    return shownAs_[state] ? statePhrase(shown_, shownAs_[state]) : Name{"∅"};
}

Sentence SplitSteps::blockPhrase(std::span<const StateId> states) const
{
    return Sentence("{").list(states, mostNamed, [&](StateId state) { return nameOf(state); }) << "}";
}

bool SplitSteps::report(const Partition& next)
{
    if (round_ == 0) {
        current_ = next;
        emit(firstStep());
    }
    previous_ = current_;
    for (const auto& [first, block] : blocksOf(previous_)) {
        const auto apart = std::ranges::find_if(block, [&](StateId state) { return next[state] != block.front(); });
        if (apart == block.end() || !observer_.wantsSteps())
            continue;
        std::size_t partCount = 0;
        for (const StateId state : block) {
            current_[state] = next[state];
            partCount += next[state] == state ? 1 : 0;
        }
        Step step;
        explain(first, *apart, step);
        step.caption = say("The block %1 splits in %2: %3", blockPhrase(block), partCount, step.caption);
        emit(std::move(step));
    }
    ++round_;
    return observer_.wantsSteps();
}

Step SplitSteps::firstStep() const
{
    Step step;
    const auto blocks = blocksOf(current_);
    if (blocks.empty())
        step.caption << say("No tree reaches any state, so there are no blocks");
    else if (blocks.size() == 1)
        step.caption << say(form_.isFinal(StateId(0)) ? "Every reachable state is final: they form one block"
                                                      : "No reachable state is final: they form one block");
    else
        step.caption << say("The final states form one block and the others another");
    if (form_.fallback && !shownAs_[form_.fallback])
        step.caption = say("%1; the sink %2 stands for missing rules", step.caption, nameOf(form_.fallback));
    std::vector<StateId> unreached;
    for (const StateId state : shown_.states().ids()) {
        if (!formState_[state]) {
            unreached.push_back(state);
            step.failed.push_back({{}, state});
        }
    }
    if (!unreached.empty() && !blocks.empty())
        step.caption = say("%1; no tree reaches %2", step.caption, setPhrase(shown_, unreached));
    step.caption << ".";
    return step;
}

void SplitSteps::explain(StateId first, StateId second, Step& step) const
{
    // The two differ in a context where at least one of them has a rule.
    for (const auto& [one, another] : {std::pair(first, second), std::pair(second, first)}) {
        for (const RuleId id : shownAs_[one] ? readers_[shownAs_[one]] : std::span<const RuleId>()) {
            const Rule rule = shown_.rule(id);
            budget_.spend(rule.children.size());
            if (!std::ranges::all_of(rule.children, [&](StateId child) { return bool(formState_[child]); }))
                continue;
            for (std::size_t hole = 0; hole < rule.children.size(); ++hole) {
                if (rule.children[hole] != shownAs_[one])
                    continue;
                std::vector<StateId> children(rule.children.begin(), rule.children.end());
                children[hole] = shownAs_[another];
                const RuleGroup twin = index_.group(rule.symbol, children);
                const StateId parent = formState_[rule.parent];
                const StateId twinParent = twin.empty() ? form_.fallback : formState_[shown_.rule(twin[0]).parent];
                if (previous_[parent] == previous_[twinParent])
                    continue;
                step.caption << say("%1 takes %2 to %3 but %4 to %5, which is in another block.",
                                    contextPhrase(shown_, rule, hole), nameOf(one), nameOf(parent), nameOf(another),
                                    nameOf(twinParent));
                step.rules.assign(twin.begin(), twin.end());
                step.rules.push_back(id);
                for (const StateId state : {one, another}) {
                    if (shownAs_[state])
                        step.used.push_back({{}, shownAs_[state]});
                }
                return;
            }
        }
    }
}

void SplitSteps::emit(Step step)
{
    budget_.spend(current_.size());
    const auto blocks = blocksOf(current_);
    for (const auto& [first, block] : blocks) {
        Group group{"[" + std::string(nameOf(first).text) + "]", {}};
        for (const StateId state : block) {
            if (shownAs_[state])
                group.members.push_back({{}, shownAs_[state]});
        }
        if (!group.members.empty())
            step.groups.push_back(std::move(group));
    }
    step.tag = "≈" + std::to_string(round_);
    step.counters = {static_cast<double>(blocks.size())};
    observer_.step(std::move(step));
}

} // namespace espalier
