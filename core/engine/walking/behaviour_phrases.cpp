#include "engine/walking/behaviour_phrases.h"

#include "engine/walking/walking_phrases.h"

namespace espalier {

Sentence behaviourPhrase(const WalkingAutomaton& automaton, std::span<const StateId> entries,
                         const Behaviour& behaviour)
{
    constexpr std::size_t mostEntriesNamed = 3;
    Sentence text(entries.empty() ? "the head never enters it" : "");
    for (std::size_t index = 0; index < entries.size(); ++index) {
        if (index == mostEntriesNamed)
            return text << "; and so on";
        text << (index > 0 ? "; " : "") << "entered in " << statePhrase(automaton, entries[index])
             << (index > 0 ? ", it " : ", the head ");
        if (const Exits& exits = behaviour[index]; exits.states.empty())
            text << (exits.accepts ? "can accept" : "never comes back");
        else
            text << "comes back in " << setPhrase(automaton, exits.states);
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
