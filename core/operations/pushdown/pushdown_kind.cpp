#include "engine/pushdown/pushdown_phrases.h"
#include "engine/pushdown/pushdown_properties.h"
#include "formats/document/block_editor.h"
#include "formats/document/kind_fields.h"
#include "formats/grammars/grammar_block.h"
#include "formats/pushdown/pushdown_block.h"
#include "operations/pushdown/pushdown_operand.h"
#include "operations/pushdown/pushdown_operations.h"

#include <algorithm>

namespace espalier::pushdown {
namespace {

std::string yesOrNo(bool holds)
{
    return holds ? "yes" : "no";
}

std::vector<Property> describe(const Object& object)
{
    const PushdownAutomaton& machine = *machineIn(object);
    return {{"states", std::to_string(machine.states().size())},
            {"rules", std::to_string(machine.ruleCount())},
            {"symbols", std::to_string(machine.alphabet().size())},
            {"store-symbols", std::to_string(machine.storeAlphabet().size())},
            {"accept", std::string(acceptanceWord(machine.acceptance()))},
            {"deterministic", yesOrNo(checkDeterminism(machine).holds)},
            {"real-time", yesOrNo(checkRealTime(machine).holds)},
            {"extended", yesOrNo(hasExtendedRules(machine))},
            {"simplified", yesOrNo(isSimplified(machine))}};
}

bool hasFinalState(const PushdownAutomaton& machine)
{
    for (const StateId state : machine.states().ids()) {
        if (machine.isFinal(state))
            return true;
    }
    return false;
}

/// The store symbols that are on top in no rule, or else those that nothing puts on the store.
std::vector<SymbolId> idleSymbols(const PushdownAutomaton& machine, bool wantsUnread, Budget& budget)
{
    IdVector<SymbolId, bool> isUsed(machine.storeAlphabet().size(), false);
    const auto markWritten = [&](TermView store) {
        for (const TermItem& item : wantsUnread ? TermView() : store) {
            if (item.terminal())
                isUsed[item.terminal()] = true;
        }
    };
    markWritten(machine.firstStore());
    for (const RuleId id : machine.ruleIds()) {
        budget.spend();
        const PushdownRule& rule = machine.rule(id);
        isUsed[rule.top] = isUsed[rule.top] || wantsUnread;
        for (const PushdownTarget& target : rule.targets) {
            if (target.store != machine.keeping(rule.top))
                markWritten(target.store);
        }
    }
    std::vector<SymbolId> idle;
    for (const SymbolId symbol : machine.storeAlphabet().ids()) {
        if (!isUsed[symbol])
            idle.push_back(symbol);
    }
    return idle;
}

std::vector<std::string> doubts(const Object& object, Budget& budget)
{
    constexpr std::size_t mostNamed = 6;
    const PushdownAutomaton& machine = *machineIn(object);
    std::vector<std::string> found;
    if (machine.ruleCount() == 0)
        return found;
    if (machine.initialStates().empty())
        found.emplace_back(i18n("No state is initial, so no tree is accepted."));
    const auto doubt = [&](const std::vector<SymbolId>& symbols, const char* pattern) {
        const Sentence named = Sentence().list(symbols, mostNamed, [&](SymbolId id) {
            const Symbol& symbol = machine.storeAlphabet()[id];
            return machine.hasWordStore() ? symbol.name : writeSymbol(symbol);
        });
        if (!symbols.empty())
            found.push_back(say(pattern, named).plainText());
    };
    doubt(idleSymbols(machine, false, budget),
          translatable("Nothing puts %1 on the store, so the rules for that never apply."));
    if (!machine.acceptsByFinalState())
        doubt(idleSymbols(machine, true, budget),
              translatable("No rule has %1 on top, so a branch that comes to that is stuck."));
    return found;
}

Repair settingField(std::string problem, std::string action, std::string_view field, const std::string& value)
{
    return {std::move(problem), std::move(action), [field, value](BlockEditor& editor) {
                const std::vector<Statement>& statements = editor.block().statements;
                const std::string line = std::string(field) + ": " + value;
                if (const auto old = std::ranges::find(statements, field, &Statement::field); old != statements.end())
                    editor.setStatement(static_cast<std::size_t>(old - statements.begin()), line);
                else
                    editor.addStatement(line);
            }};
}

std::vector<Repair> repairs(const Object& object)
{
    const PushdownAutomaton& machine = *machineIn(object);
    std::vector<Repair> found;
    if (machine.acceptsByFinalState() != hasFinalState(machine) && machine.ruleCount() > 0) {
        const bool wantsFinal = hasFinalState(machine);
        const auto wanted = wantsFinal ? PushdownAcceptance::FinalState : PushdownAcceptance::EmptyStore;
        found.push_back(settingField(i18n(wantsFinal ? "Final states do not count, as it accepts by empty store."
                                                     : "No state is final, so no tree is accepted."),
                                     i18n(wantsFinal ? "Accept by final state" : "Accept by empty store"), "accept",
                                     std::string(acceptanceWord(wanted))));
    }
    if (machine.ruleCount() > 0 && storePhrase(machine, machine.firstStore(), {}).isEmpty()) {
        const SymbolId top = machine.rule(RuleId(0)).top;
        const std::vector<std::string> bottoms(machine.storeAlphabet()[top].arity, "Z");
        const std::string store = writePhrases(storePhrase(machine, machine.keeping(top), bottoms, SIZE_MAX));
        found.push_back(settingField(i18n("The store is empty from the start, so no rule applies."),
                                     i18n("Start with %1", store), "store", store));
    }
    return found;
}

const Alphabet& alphabet(const Object& object)
{
    return machineIn(object)->alphabet();
}

Acceptor makeAcceptor(const Object& object)
{
    return [decider = PushdownDecider(*machineIn(object))](const Tree& tree, Budget& budget) {
        return decider.accepts(tree, budget);
    };
}

std::string whyNot(const Object& /*object*/, std::string_view id)
{
    return whyOnlyRegular(id, i18n("pushdown automata"));
}

std::string write(const Object& object, std::string_view name, Budget& /*budget*/)
{
    return writePushdownBlock(name, dynamic_cast<const PushdownBlock&>(object));
}

const PushdownAutomaton& itsMachine(const Object& object, Budget& /*budget*/)
{
    return *machineIn(object);
}

} // namespace

const PushdownAutomaton* machineIn(const Object& object)
{
    const auto* block = dynamic_cast<const PushdownBlock*>(&object);
    return block ? &block->machine() : nullptr;
}

const Grammar* treeGrammarIn(const Object& object)
{
    const auto* block = dynamic_cast<const GrammarBlock*>(&object);
    return block && block->grammar.notation() == Notation::Trees ? &block->grammar : nullptr;
}

Kind makeKind(StoreShape shape)
{
    const bool isRestricted = shape == StoreShape::Word;
    Kind kind{.syntax = pushdownSyntax(shape),
              .title =
                  isRestricted ? translatable("restricted pushdown automaton") : translatable("pushdown automaton"),
              .describe = describe,
              .doubts = doubts,
              .alphabet = alphabet,
              .makeAcceptor = makeAcceptor,
              .starter = "initial: q0\nstore: Z\naccept: empty-store\n",
              .operations = questions(),
              .conversions = pushdownConversionsVia<itsMachine>(),
              .whyNot = whyNot,
              .newName = "P",
              .family = translatable("Pushdown automata"),
              .repairs = repairs};
    std::ranges::copy(normalForms(), std::back_inserter(kind.operations));
    kind.operations.push_back(translationTo(isRestricted ? StoreShape::Tree : StoreShape::Word));
    std::ranges::copy(operationsOnTwo(), std::back_inserter(kind.operations));
    std::ranges::find(kind.conversions, kind.syntax.keyword, &Conversion::id)->write = write;
    return kind;
}

} // namespace espalier::pushdown
