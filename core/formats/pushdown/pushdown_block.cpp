#include "formats/pushdown/pushdown_block.h"

#include "engine/pushdown/pushdown_phrases.h"
#include "formats/document/block_writer.h"
#include "formats/document/kind_fields.h"
#include "formats/pushdown/rule_label.h"
#include "formats/pushdown/written_rule.h"
#include "formats/text/names.h"
#include "formats/text/splice.h"

#include <algorithm>

namespace espalier {
namespace {

using namespace pushdown;

constexpr RuleId onlyRule(0);
constexpr std::size_t mostOffers = 30;

std::string nameText(std::string_view name)
{
    return labelText(Sentence() << Name{name});
}

/// The symbols that a rule with this many lines may read.
std::vector<std::string> inputOffers(const Alphabet& alphabet, std::size_t childCount)
{
    std::vector<std::string> offers;
    if (childCount == 1)
        offers.emplace_back(emptyWord);
    for (const SymbolId symbol : alphabet.ids()) {
        const auto& [name, arity] = alphabet[symbol];
        if (offers.size() < mostOffers && (childCount == 1 || arity == childCount))
            offers.push_back(nameText(name) + (childCount == 1 && arity == 0 ? "()" : ""));
    }
    return offers;
}

std::vector<std::string> topOffers(const PushdownAutomaton& machine)
{
    std::vector<std::string> offers;
    for (const SymbolId top : IdRange<SymbolId>(std::min(machine.storeAlphabet().size(), mostOffers)))
        offers.push_back(labelText(storePhrase(machine, machine.keeping(top),
                                               usualStoreVariables(machine.storeAlphabet()[top].arity), SIZE_MAX)));
    return offers;
}

/// To keep the top, to pop it, and to push a symbol on it.
std::vector<std::string> storeOffers(const PushdownAutomaton& machine, const std::string& top,
                                     std::span<const std::string> variables)
{
    std::vector<std::string> offers{top};
    std::ranges::transform(variables, std::back_inserter(offers), nameText);
    offers.emplace_back(emptyWord);
    for (const SymbolId symbol : machine.storeAlphabet().ids()) {
        if (const auto& [name, arity] = machine.storeAlphabet()[symbol]; arity == 1 && offers.size() < mostOffers)
            offers.push_back(nameText(name) + (machine.hasWordStore() ? " " + top : "(" + top + ")"));
    }
    return offers;
}

} // namespace

PushdownBlock::PushdownBlock(PushdownAutomaton machine) : GraphBlock(FiniteAutomaton(Direction::TopDown))
{
    setMachine(std::move(machine));
}

void PushdownBlock::setMachine(PushdownAutomaton machine)
{
    machine_ = std::move(machine);
    automaton = FiniteAutomaton(Direction::TopDown);
    for (const StateId state : machine_.states().ids()) {
        automaton.addState(machine_.states()[state]);
        if (machine_.isInitial(state))
            automaton.markRootState(state);
    }
    for (const RuleId rule : machine_.ruleIds()) {
        const std::vector<StateId> children = drawnChildren(machine_, rule);
        const SymbolId label = automaton.addSymbol(labelText(labelPhrases(machine_, rule).whole()), children.size());
        automaton.addNewRule({label, children, machine_.rule(rule).from});
    }
}

BlockSyntax PushdownBlock::syntax() const
{
    return pushdownSyntax(machine_.shape());
}

bool PushdownBlock::hasFlag(StateId state, StateFlag flag) const
{
    return (flag == StateFlag::Initial && machine_.isInitial(state)) ||
           (flag == StateFlag::Final && machine_.isFinal(state));
}

std::optional<Symbol> PushdownBlock::symbolRead(const NamedRule& rule) const
{
    // Of the symbols of an extended rule, one that the alphabet lacks matters most.
    const PushdownAutomaton alone = fitLabel(rule, nullptr, machine_);
    for (const SymbolId id : alone.alphabet().ids()) {
        if (const Symbol& symbol = alone.alphabet()[id]; !alphabet().find(symbol.name, symbol.arity))
            return symbol;
    }
    return alone.alphabet().size() > 0 ? std::optional(alone.alphabet()[SymbolId(0)]) : std::nullopt;
}

std::string PushdownBlock::ruleText(const NamedRule& rule) const
{
    return pushdown::writeRule(fitLabel(rule, nullptr, machine_), onlyRule);
}

NamedRule PushdownBlock::parseRule(std::string_view text) const
{
    Lexer lexer(text);
    const WrittenRule written = readWrittenRule(lexer, machine_.shape());
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("the end of the rule"));
    PushdownAutomaton alone(machine_.shape());
    return drawnRule(alone, addWrittenRule(written, alone));
}

std::vector<std::optional<std::string>> PushdownBlock::parseLabels(std::string_view text) const
{
    const std::vector<std::string> labels = splitLabels(text, machine_);
    return {labels.begin(), labels.end()};
}

std::string PushdownBlock::labelsText(std::span<const std::optional<std::string>> labels) const
{
    std::string text;
    for (const std::optional<std::string>& label : labels)
        text.append(text.empty() ? "" : "; ").append(label.value_or(std::string(emptyWord)));
    return text;
}

std::string_view PushdownBlock::labelHint() const
{
    return machine_.hasWordStore() ? "g, Z / A Z" : "g, G(x) / H(G(x))";
}

Sentence PushdownBlock::labelPhrase(RuleId rule) const
{
    constexpr std::size_t mostNames = 12;
    return labelPhrases(machine_, rule, mostNames).whole();
}

Sentence PushdownBlock::legend() const
{
    const Sentence store = storePhrase(machine_, machine_.firstStore(), {});
    return say(machine_.acceptsByFinalState() ? "starts with %1, accepts by final state"
               : machine_.hasWordStore()      ? "starts with %1, accepts by empty stack"
                                              : "starts with %1, accepts by empty store",
               store.isEmpty() ? Sentence(emptyWord) : store);
}

std::optional<std::string> PushdownBlock::firstStoreText() const
{
    return labelText(storePhrase(machine_, machine_.firstStore(), {}, SIZE_MAX));
}

std::string PushdownBlock::readFirstStore(std::string_view typed) const
{
    Lexer lexer(typed, Lexer::Mode::Typed);
    PushdownAutomaton alone(machine_.shape());
    alone.setFirstStore(resolveStore(readStore(lexer, alone.shape()), {}, alone));
    if (lexer.takenEnd() == 0 || !isBlank(typed.substr(lexer.takenEnd())))
        lexer.fail(translatable(alone.hasWordStore() ? "a stack such as A Z" : "a store such as G(C)"));
    return writePhrases(storePhrase(alone, alone.firstStore(), {}, SIZE_MAX));
}

NamedRule PushdownBlock::completed(NamedRule rule, const NamedRule* before) const
{
    return drawnRule(fitLabel(rule, before, machine_), onlyRule);
}

std::vector<LabelPart> PushdownBlock::labelParts(const NamedRule& rule) const
{
    const std::vector<std::string> inputs = inputOffers(alphabet(), rule.children.size());
    NamedRule shown = rule;
    if (!shown.symbol)
        shown.symbol = !inputs.empty() ? inputs[0] : rule.children.empty() ? "a" : "f";
    const PushdownAutomaton alone = fitLabel(shown, nullptr, machine_);
    const LabelPhrases phrases = labelPhrases(alone, onlyRule);
    const std::string top = labelText(phrases.top);
    std::vector<LabelPart> parts{{i18n("Reads"), labelText(phrases.input), inputs},
                                 {i18n("On top"), top, topOffers(machine_)}};
    for (std::size_t index = 0; index < phrases.stores.size(); ++index) {
        const std::string title = phrases.stores.size() == 1 ? i18n("Becomes") : i18n("For child %1", index);
        parts.push_back(
            {title, labelText(phrases.stores[index]), storeOffers(machine_, top, alone.rule(onlyRule).variables)});
    }
    return parts;
}

std::string PushdownBlock::labelOfParts(const NamedRule& /*rule*/, std::span<const std::string> values) const
{
    std::string text;
    for (std::size_t index = 0; index < values.size(); ++index)
        text.append(index == 0   ? ""
                    : index == 2 ? " / "
                                 : ", ")
            .append(values[index].empty() ? emptyWord : values[index]);
    return text;
}

std::string_view acceptanceWord(PushdownAcceptance acceptance)
{
    return acceptance == PushdownAcceptance::FinalState ? "final-state" : "empty-store";
}

std::string writePushdownBlock(std::string_view name, const PushdownBlock& block)
{
    const PushdownAutomaton& machine = block.machine();
    std::string body;
    appendAlphabet(body, machine.alphabet());
    const auto appendStates = [&](std::string_view field, const auto& isListed) {
        std::vector<std::string> words;
        for (const StateId state : machine.states().ids()) {
            if (isListed(state))
                words.push_back(writeName(machine.states()[state]));
        }
        appendList(body, field, words);
    };
    appendStates("states", [&](StateId state) { return machine.rulesFrom(state).empty() && !machine.isFinal(state); });
    appendStates("initial", [&](StateId state) { return machine.isInitial(state); });
    if (const Sentence store = storePhrase(machine, machine.firstStore(), {}, SIZE_MAX); !store.isEmpty())
        appendLine(body, "store: " + writePhrases(store));
    appendLine(body, "accept: " + std::string(acceptanceWord(machine.acceptance())));
    appendStates("final", [&](StateId state) { return machine.isFinal(state); });
    for (const RuleId rule : machine.ruleIds())
        appendLine(body, pushdown::writeRule(machine, rule));
    return writeBlock(name, block, body);
}

} // namespace espalier
