#include "engine/branching/runs/push_record.h"

#include "engine/branching/branching_phrases.h"

#include <algorithm>

namespace espalier::branching {
namespace {

using Tone = Overlay::Tone;

constexpr std::size_t mostArcs = 32;
constexpr std::size_t mostTallies = 4;
constexpr std::size_t mostListedPops = 10;

struct Standing {
    std::size_t count = 0;
    std::size_t wanted = 0;
    bool isStarred = false;

    bool isOver() const { return count > wanted && !isStarred; }
    bool isShort() const { return count < wanted; }
};

Standing standingOf(const Automaton& automaton, const PushRecord& push, StateId state)
{
    const auto& constraint = std::get<Counts>(automaton.entry(push.entry));
    const auto found = push.counts.find(state);
    return {found == push.counts.end() ? 0 : found->second,
            static_cast<std::size_t>(std::ranges::count(constraint.counted, state)),
            contains(constraint.starred, state)};
}

/// The counted states, and those that were reached though they are not allowed. Offenders come first.
States talliedStates(const Automaton& automaton, const PushRecord& push)
{
    States states = asSet(std::get<Counts>(automaton.entry(push.entry)).counted);
    for (const auto& [state, count] : push.counts) {
        if (const Standing standing = standingOf(automaton, push, state); standing.isOver()) {
            std::erase(states, state);
            states.insert(states.begin(), state);
        }
    }
    return states;
}

/// The states reached, in order; of many, the last ones.
Sentence wordPhrase(const Automaton& automaton, const PushRecord& push)
{
    const std::size_t skipped = push.pops.size() - std::min(push.pops.size(), mostListedPops);
    Sentence word(skipped > 0 ? "…" : "");
    for (const PushRecord::Pop& pop : std::span(push.pops).subspan(skipped))
        word << (word.isEmpty() ? "" : " ") << statePhrase(automaton, pop.reached);
    return word;
}

void drawTallies(const Automaton& automaton, const PushRecord& push, Tone tone, Overlay& overlay)
{
    const States states = talliedStates(automaton, push);
    if (states.empty())
        overlay.remarks.push_back({push.node, entryPhrase(automaton, push.entry, mostTallies), tone});
    for (const StateId state : std::span(states).first(std::min(states.size(), mostTallies))) {
        const Standing standing = standingOf(automaton, push, state);
        const bool isBlameless = tone == Tone::Bad && !standing.isOver() && !standing.isShort();
        overlay.remarks.push_back({.node = push.node,
                                   .text = tallyPhrase(automaton, push, state),
                                   .tone = isBlameless ? Tone::Plain : tone,
                                   .count = standing.count,
                                   .wanted = standing.wanted});
    }
    if (states.size() > mostTallies)
        overlay.remarks.push_back({push.node, say("and %1 more", states.size() - mostTallies), tone});
}

} // namespace

Sentence tallyPhrase(const Automaton& automaton, const PushRecord& push, StateId state)
{
    const Standing standing = standingOf(automaton, push, state);
    Sentence sentence;
    sentence << statePhrase(automaton, state) << ": " << standing.count;
    if (standing.wanted == 0)
        return say(standing.isStarred ? "%1, any number" : "%1, none allowed", sentence);
    return say(standing.isStarred ? "%1 of at least %2" : "%1 of exactly %2", sentence, standing.wanted);
}

Sentence faultPhrase(const Automaton& automaton, const PushRecord& push, bool isComplete)
{
    if (std::holds_alternative<Pattern>(automaton.entry(push.entry)))
        return say(isComplete ? "its pops spell %1, which does not match" : "its pops begin %1, which does not match",
                   wordPhrase(automaton, push));
    States offenders = talliedStates(automaton, push);
    std::erase_if(offenders, [&](StateId state) {
        const Standing standing = standingOf(automaton, push, state);
        return !standing.isOver() && !(isComplete && standing.isShort());
    });
    return say("its pops reach %1",
               Sentence().list(offenders, 3, [&](StateId state) { return tallyPhrase(automaton, push, state); }));
}

void drawPush(const Automaton& automaton, const PushRecord& push, Tone tone, Overlay& overlay)
{
    for (const PushRecord::Pop& pop : std::span(push.pops).last(std::min(push.pops.size(), mostArcs))) {
        if (pop.node != push.node)
            overlay.arcs.push_back({push.node, pop.node, tone});
    }
    if (std::holds_alternative<Counts>(automaton.entry(push.entry))) {
        drawTallies(automaton, push, tone, overlay);
    } else if (std::holds_alternative<Pattern>(automaton.entry(push.entry))) {
        overlay.remarks.push_back({push.node, entryPhrase(automaton, push.entry), tone});
        if (!push.pops.empty())
            overlay.remarks.push_back({push.node, say("pops: %1", wordPhrase(automaton, push)), tone});
    }
}

} // namespace espalier::branching
