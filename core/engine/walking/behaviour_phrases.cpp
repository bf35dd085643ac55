#include "engine/walking/behaviour_phrases.h"

#include "engine/walking/walking_phrases.h"

namespace espalier {

Sentence behaviourPhrase(const WalkingAutomaton& automaton, std::span<const StateId> entries,
                         const Behaviour& behaviour)
{
    constexpr std::size_t mostEntriesNamed = 3;
    Sentence text(entries.empty() ? i18n("the head never enters it") : "");
    for (std::size_t index = 0; index < entries.size(); ++index) {
        if (index == mostEntriesNamed)
            return say("%1; and so on", text);
        const Name entry = statePhrase(automaton, entries[index]);
        const Exits& exits = behaviour[index];
        const Sentence outcome = exits.states.empty() ? say(exits.accepts ? "can accept" : "never comes back")
                                                      : say("comes back in %1", setPhrase(automaton, exits.states));
        text = index > 0 ? say("%1; entered in %2, it %3", text, entry, outcome)
                         : say("entered in %1, the head %2", entry, outcome);
    }
    return text;
}

std::string behaviourName(const WalkingAutomaton& automaton, const Behaviour& behaviour)
{
    constexpr std::size_t longestName = 20;
    std::string name = behaviour.empty() ? "any" : "";
    for (const Exits& exits : behaviour) {
        name += name.empty() ? "" : "·";
        if (exits.states.empty())
            name += exits.accepts ? "accept" : "stuck";
        for (const StateId state : exits.states)
            name.append(state == exits.states.front() ? "" : "+").append(automaton.states()[state]);
        if (name.size() > longestName)
            return {};
    }
    return name;
}

} // namespace espalier
