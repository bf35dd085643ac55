#include "engine/branching/branching_phrases.h"
#include "engine/branching/membership/membership.h"
#include "formats/branching/branching_block.h"
#include "operations/branching/branching_operations.h"
#include "operations/families.h"

#include <array>
#include <set>

namespace espalier::branching {
namespace {

/// Whether no configuration has two moves: the rules of a state all read different symbols or all pop different
/// ones, or there is just one.
bool isDeterministic(const Automaton& machine)
{
    for (const StateId state : machine.states().ids()) {
        const auto rules = machine.rulesFrom(state);
        std::set<std::pair<SymbolId, EntryId>> tests;
        for (const RuleId id : rules.size() > 1 ? rules : std::span<const RuleId>()) {
            const Transition& rule = machine.rule(id);
            const bool isGuarded = rule.action == Action::Branch || rule.action == Action::Pop;
            if (!isGuarded || rule.action != machine.rule(rules[0]).action ||
                !tests.emplace(rule.symbol, rule.entry).second)
                return false;
        }
    }
    return machine.initialStates().size() <= 1;
}

std::vector<Property> describe(const Object& object)
{
    const std::array<const char*, 4> powers{i18n("no counts"), i18n("at-least counts"), i18n("exact counts"),
                                            i18n("regular expressions")};
    const Automaton& machine = machineOf(object);
    return {{"states", std::to_string(machine.states().size())},
            {"rules", std::to_string(machine.ruleCount())},
            {"symbols", std::to_string(machine.alphabet().size())},
            {"deterministic", isDeterministic(machine) ? "yes" : "no"},
            machine.model() == Model::Stack
                ? Property{translatable("stack symbols"), std::to_string(machine.entryCount())}
                : Property{"constraints", powers.at(static_cast<std::size_t>(powerOf(machine)))}};
}

void addStackDoubts(const Automaton& machine, Budget& budget, std::vector<std::string>& found)
{
    constexpr std::size_t mostNamed = 3;
    std::set<EntryId> pushed;
    std::set<EntryId> popped;
    std::set<StateId> landings;
    for (const RuleId id : machine.ruleIds()) {
        budget.spend();
        const Transition& rule = machine.rule(id);
        (rule.action == Action::Push ? pushed : popped).insert(rule.entry);
        if (rule.action == Action::Pop)
            landings.insert(rule.to);
    }
    const auto doubt = [&](const char* pattern, const auto& items, const auto& describeItem) {
        if (!items.empty())
            found.push_back(say(pattern, Sentence().list(items, mostNamed, describeItem)).plainText());
    };
    std::vector<EntryId> unpopped;
    std::vector<EntryId> unpushed;
    std::set<StateId> unreached;
    for (const EntryId entry : machine.entryIds()) {
        const States named = statesOf(machine.entry(entry));
        budget.spend(1 + named.size());
        if (machine.model() == Model::Stack ? !popped.contains(entry) : named.empty())
            unpopped.push_back(entry);
        if (!pushed.contains(entry))
            unpushed.push_back(entry);
        std::ranges::copy_if(named, std::inserter(unreached, unreached.end()),
                             [&](StateId state) { return !landings.contains(state); });
    }
    const auto describeEntry = [&](EntryId entry) { return entryPhrase(machine, entry); };
    doubt(translatable("Leaves need an empty stack, but no rule can pop %1."), unpopped, describeEntry);
    doubt(translatable("No rule pushes %1."), unpushed, describeEntry);
    doubt(translatable("Constraints speak of the states that pops lead to, but no pop leads to %1."), unreached,
          [&](StateId state) { return statePhrase(machine, state); });
}

std::vector<std::string> doubts(const Object& object, Budget& budget)
{
    const Automaton& machine = machineOf(object);
    std::vector<std::string> found;
    if (machine.states().size() > 0 && (machine.initialStates().empty() || machine.finalStates().empty()))
        found.emplace_back(i18n(machine.initialStates().empty() ? "No state is initial, so no tree is accepted."
                                                                : "No state is final, so no tree is accepted."));
    for (const SymbolId id : machine.alphabet().ids()) {
        if (const Symbol& symbol = machine.alphabet()[id];
            symbol.arity != 2 && symbol != Symbol{std::string(leafName), 0}) {
            found.push_back(i18n("Trees are binary with the leaf ⊥, so no rule can read %1.", writeSymbol(symbol)));
            break;
        }
    }
    addStackDoubts(machine, budget, found);
    return found;
}

const Alphabet& alphabet(const Object& object)
{
    return machineOf(object).alphabet();
}

Acceptor makeAcceptor(const Object& object)
{
    return [&machine = machineOf(object)](const Tree& tree, Budget& budget) { return accepts(machine, tree, budget); };
}

Kind kindFor(Model model)
{
    return {.syntax = syntaxOf(model),
            .title =
                model == Model::Stack ? translatable("stack automaton") : translatable("branching pushdown automaton"),
            .describe = describe,
            .doubts = doubts,
            .alphabet = alphabet,
            .makeAcceptor = makeAcceptor,
            .operations = operationsOf(model),
            .conversions = conversionsOf(model),
            .whyNot = whyNot,
            .newName = model == Model::Stack ? "P" : "B",
            .family = translatable("Pushdown automata")};
}

} // namespace
} // namespace espalier::branching

namespace espalier {

void addBranching(std::vector<Kind>& kinds)
{
    kinds.push_back(branching::kindFor(branching::Model::Stack));
    kinds.push_back(branching::kindFor(branching::Model::Branching));
}

} // namespace espalier
