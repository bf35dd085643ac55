#include "operations/finite_kind.h"

#include "engine/finite/emptiness.h"
#include "engine/finite/labelling.h"
#include "engine/finite/phrases.h"
#include "engine/finite/properties.h"
#include "formats/finite/finite_block.h"
#include "operations/language_operations.h"

namespace espalier {
namespace {

std::vector<Property> describe(const Object& object)
{
    const FiniteAutomaton& automaton = automatonOf(object);
    const RuleIndex index(automaton);
    return {{"states", std::to_string(automaton.states().size())},
            {"rules", std::to_string(automaton.ruleCount())},
            {"symbols", std::to_string(automaton.alphabet().size())},
            {"deterministic", isDeterministic(index) ? "yes" : "no"},
            {"complete", isComplete(index) ? "yes" : "no"}};
}

std::vector<std::string> doubts(const Object& object, Budget& budget)
{
    const FiniteAutomaton& automaton = automatonOf(object);
    std::vector<std::string> found;
    if (automaton.states().size() > 0 && automaton.rootStates().empty())
        found.emplace_back(i18n(automaton.isTopDown() ? "No state is initial, so no tree is accepted."
                                                      : "No state is final, so no tree is accepted."));
    const InhabitedStates inhabited = findInhabitedStates(automaton, budget);
    std::vector<StateId> barren;
    for (const StateId state : automaton.states().ids()) {
        if (!inhabited.contains(state) && state != automaton.otherwise())
            barren.push_back(state);
    }
    if (!barren.empty())
        found.push_back(i18n(automaton.isTopDown() ? "No tree can be read from %1." : "No tree reaches %1.",
                             setPhrase(automaton, barren).plainText()));
    return found;
}

const Alphabet& alphabet(const Object& object)
{
    return automatonOf(object).alphabet();
}

Acceptor makeAcceptor(const Object& object)
{
    return [index = std::make_shared<const RuleIndex>(automatonOf(object))](const Tree& tree, Budget& budget) {
        return static_cast<bool>(Labelling(*index, tree, budget).acceptingState());
    };
}

std::shared_ptr<const FiniteBlock> toFinite(const DocumentEntry& entry, Budget& /*budget*/)
{
    return entry.as<FiniteBlock>();
}

} // namespace

const FiniteAutomaton& automatonOf(const Object& object)
{
    return dynamic_cast<const FiniteBlock&>(object).automaton;
}

Kind finiteKind(Direction direction)
{
    return {.syntax = finiteSyntax(direction),
            .title = direction == Direction::TopDown ? translatable("top-down automaton")
                                                     : translatable("bottom-up automaton"),
            .describe = describe,
            .doubts = doubts,
            .alphabet = alphabet,
            .makeAcceptor = makeAcceptor,
            .toFinite = toFinite,
            .operations = withLanguageOperations(finiteOperations()),
            .conversions = languageConversions()};
}

} // namespace espalier
