#include "operations/finite_kind.h"

#include "engine/finite/emptiness.h"
#include "engine/finite/labelling.h"
#include "engine/finite/phrases.h"
#include "engine/finite/plain_rules.h"
#include "engine/finite/properties.h"
#include "formats/finite/finite_writer.h"
#include "formats/foreign/timbuk.h"
#include "formats/foreign/vtf.h"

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
        found.push_back("No state is " + std::string(fieldOf(rootFlag(automaton.direction()))) +
                        ", so no tree is accepted.");
    const InhabitedStates inhabited = findInhabitedStates(automaton, budget);
    std::vector<StateId> barren;
    for (const StateId state : automaton.states().ids()) {
        if (!inhabited.contains(state) && state != automaton.otherwise())
            barren.push_back(state);
    }
    if (!barren.empty())
        found.push_back((automaton.isTopDown() ? "No tree can be read from " : "No tree reaches ") +
                        setPhrase(automaton, barren).plainText() + ".");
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

template <Direction Way> std::string writeAsBlock(const Object& object, std::string_view name, Budget& budget)
{
    FiniteBlock block = dynamic_cast<const FiniteBlock&>(object);
    if (block.automaton.direction() != Way) {
        block.automaton = spellOutOtherwise(block.automaton, Way, budget);
        block.about.clear();
    }
    return writeFiniteBlock(name, block);
}

template <auto Write> std::string writeAsFile(const Object& object, std::string_view name, Budget& budget)
{
    return Write(name, withPlainRules(automatonOf(object), budget));
}

} // namespace

const FiniteAutomaton& automatonOf(const Object& object)
{
    return dynamic_cast<const FiniteBlock&>(object).automaton;
}

Kind finiteKind(Direction direction)
{
    return {.syntax = finiteSyntax(direction),
            .title = direction == Direction::TopDown ? "top-down automaton" : "bottom-up automaton",
            .describe = describe,
            .doubts = doubts,
            .alphabet = alphabet,
            .makeAcceptor = makeAcceptor,
            .toFinite = toFinite,
            .operations = finiteOperations(),
            .conversions = {{"bottom-up", "Bottom-up automaton", "", writeAsBlock<Direction::BottomUp>},
                            {"top-down", "Top-down automaton", "", writeAsBlock<Direction::TopDown>},
                            {"timbuk", "Timbuk", "tim", writeAsFile<writeTimbuk>},
                            {"vtf", "VTF", "vtf", writeAsFile<writeVtf>}}};
}

} // namespace espalier
