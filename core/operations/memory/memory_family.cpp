#include "engine/finite/emptiness.h"
#include "engine/finite/phrases.h"
#include "engine/memory/memory_phrases.h"
#include "engine/memory/runs/memory_labelling.h"
#include "formats/graph/graph_editor.h"
#include "formats/memory/memory_completion.h"
#include "operations/families.h"
#include "operations/memory/memory_operations.h"

#include <algorithm>
#include <array>

namespace espalier {
namespace {

std::vector<Property> describe(const Object& object)
{
    const MemoryBlock& block = memoryBlockOf(object);
    const MemoryAutomaton& machine = block.machine();
    const Visibility& visibility = block.visibility();
    std::vector<Property> properties{{"states", std::to_string(machine.states().size())},
                                     {"rules", std::to_string(machine.ruleCount())},
                                     {"symbols", std::to_string(machine.alphabet().size())},
                                     {"deterministic", findRivalRules(machine) ? "no" : "yes"},
                                     {"visibly", visibility.isVisibly() ? "yes" : "no"},
                                     {"class", std::string(memoryClassTitle(visibility.automatonClass))}};
    if (!visibility.isVisibly()) {
        properties.push_back(
            {translatable("not visibly because"), visibilityFaultPhrase(machine, visibility.faults[0]).plainText()});
        return properties;
    }
    std::string categories;
    for (const SymbolId id : machine.alphabet().ids()) {
        if (const auto& category = visibility.categories[id])
            categories += (categories.empty() ? "" : ", ") + writeSymbol(machine.alphabet()[id]) + " " +
                          categoryTitle(*category, machine.alphabet()[id].arity);
    }
    if (!categories.empty())
        properties.push_back({"categories", categories});
    return properties;
}

std::vector<std::string> doubts(const Object& object, Budget& budget)
{
    const FiniteAutomaton& control = memoryBlockOf(object).machine().control();
    std::vector<std::string> found;
    if (control.states().size() > 0 && control.rootStates().empty())
        found.emplace_back(i18n("No state is final, so no tree is accepted."));
    const InhabitedStates inhabited = findInhabitedStates(control, budget);
    std::vector<StateId> barren;
    for (const StateId state : control.states().ids()) {
        if (!inhabited.contains(state))
            barren.push_back(state);
    }
    if (!barren.empty())
        found.push_back(i18n("No tree reaches %1, whatever the memory.", setPhrase(control, barren).plainText()));
    return found;
}

/// For each symbol whose rules disagree with its declared category.
std::vector<Repair> repairs(const Object& object)
{
    const MemoryAutomaton& machine = memoryBlockOf(object).machine();
    std::vector<Repair> found;
    std::set<SymbolId> reported;
    for (const RuleId rule : machine.ruleIds()) {
        const MemoryAutomaton::Entry& entry = machine.entryOf(rule);
        const auto declared = machine.declaredCategories.find(entry.label.symbol);
        if (!entry.move || declared == machine.declaredCategories.end() ||
            commonCategory(categoryOfMove(*entry.move), declared->second) || !reported.insert(entry.symbol).second)
            continue;
        const Symbol& symbol = entry.label.symbol;
        const std::string title = categoryTitle(declared->second, symbol.arity);
        found.push_back({i18n("%1 is meant to be %2, but %3 is %4.", writeSymbol(symbol), title,
                              memoryRulePhrase(machine, rule).plainText(),
                              categoryTitle(categoryOfMove(*entry.move), symbol.arity)),
                         i18n("Make its rules %1", title), [symbol, category = declared->second](BlockEditor& editor) {
                             setMemoryCategory(static_cast<GraphEditor&>(editor), symbol, category);
                         }});
    }
    return found;
}

const Alphabet& alphabet(const Object& object)
{
    return memoryBlockOf(object).alphabet();
}

Acceptor makeAcceptor(const Object& object)
{
    return [index = std::make_shared<const MemoryRuleIndex>(memoryBlockOf(object).machine())](const Tree& tree,
                                                                                              Budget& budget) {
        return MemoryLabelling(*index, tree, budget).accepting().has_value();
    };
}

std::string write(const Object& object, std::string_view name, Budget& /*budget*/)
{
    return writeMemoryBlock(name, memoryBlockOf(object));
}

std::string whyNot(const Object& object, std::string_view id)
{
    constexpr std::array<std::string_view, 3> questions{translatable("universality"), translatable("inclusion"),
                                                        translatable("equivalence")};
    constexpr std::array<std::string_view, 4> constructions{"determinise", "complement", "intersection", "difference"};
    const MemoryBlock& block = memoryBlockOf(object);
    const Visibility& visibility = block.visibility();
    const bool isQuestion = std::ranges::count(questions, id) > 0;
    const bool needsClosure = isQuestion || std::ranges::count(constructions, id) > 0;
    const bool isRefused = needsClosure              ? !visibility.isClosed()
                           : id == "complete"        ? !visibility.isVisibly()
                           : id == "memory-language" ? !visibility.hasDecidableEmptiness
                                                     : false;
    if (!isRefused)
        return {};
    if (!visibility.isVisibly())
        return i18n("it needs a visibly automaton, and %1",
                    visibilityFaultPhrase(block.machine(), visibility.faults[0]).plainText());
    if (!needsClosure)
        return i18n("with regular relations, the memories of a state need not be a regular language");
    const bool hasEquality = visibility.automatonClass == MemoryClass::EqualityTests;
    const std::string_view tests = i18n(hasEquality ? "equality tests" : "regular relations");
    if (isQuestion)
        return i18n("%1 is undecidable for automata with %2 on their memories", i18n(id), tests);
    if (id == "intersection")
        return i18n("with %1, a product would have to test each automaton's half of the memory on its own", tests);
    return i18n("automata with %1 on their memories cannot be determinised or complemented in general", tests);
}

} // namespace

const MemoryBlock& memoryBlockOf(const Object& object)
{
    return dynamic_cast<const MemoryBlock&>(object);
}

void addMemory(std::vector<Kind>& kinds)
{
    std::vector<Operation> operations = memoryQuestions();
    std::ranges::copy(memoryConstructions(), std::back_inserter(operations));
    kinds.push_back({.syntax = memorySyntax(),
                     .title = translatable("tree automaton with memory"),
                     .describe = describe,
                     .doubts = doubts,
                     .alphabet = alphabet,
                     .makeAcceptor = makeAcceptor,
                     .operations = std::move(operations),
                     .conversions = {{"memory", translatable("Tree automaton with memory"), "", write}},
                     .whyNot = whyNot,
                     .newName = "M",
                     .family = translatable("Memory automata"),
                     .repairs = repairs});
}

} // namespace espalier
