#include "engine/walking/walking_phrases.h"

namespace espalier {

Name statePhrase(const WalkingAutomaton& automaton, StateId state)
{
    return {automaton.states()[state]};
}

Sentence setPhrase(const WalkingAutomaton& automaton, std::span<const StateId> states)
{
    constexpr std::size_t mostNamed = 8;
    const bool isOne = states.size() == 1;
    Sentence set(isOne ? "" : "{");
    return set.list(states, mostNamed, [&](StateId state) { return statePhrase(automaton, state); })
           << (isOne ? "" : "}");
}

Sentence testPhrase(const Instruction& instruction)
{
    Sentence test;
    if (instruction.name)
        test << Name{*instruction.name};
    else
        test << "*";
    if (instruction.arity)
        test << "/" << *instruction.arity;
    if (instruction.where == Instruction::Where::Child)
        return test << ", " << instruction.place.index();
    return test << (instruction.where == Instruction::Where::Root ? ", root" : ", *");
}

std::string moveText(const Instruction& instruction)
{
    if (instruction.way == Instruction::Way::Down)
        return "down " + std::to_string(instruction.child.index());
    return instruction.way == Instruction::Way::Up ? "up" : "stay";
}

Sentence rulePhrase(const WalkingAutomaton& automaton, RuleId id)
{
    const WalkingRule& rule = automaton.rule(id);
    return Sentence() << statePhrase(automaton, rule.from) << "[" << testPhrase(rule.instruction) << "] → "
                      << statePhrase(automaton, rule.to) << "[" << moveText(rule.instruction) << "]";
}

Sentence sitePhrase(const WalkingAutomaton& automaton, Site site)
{
    const Symbol& symbol = automaton.alphabet()[site.symbol];
    Sentence text;
    text << Name{symbol.name} << "/" << symbol.arity;
    return site.place ? say("%1 as child %2", text, site.place.index()) : say("%1 at the root", text);
}

} // namespace espalier
