#include "formats/pushdown/rule_label.h"

#include "engine/pushdown/pushdown_phrases.h"
#include "formats/document/document_edits.h"
#include "formats/pushdown/written_rule.h"
#include "formats/text/names.h"

#include <algorithm>

namespace espalier::pushdown {
namespace {

struct Label {
    /// Without states and targets. Its top is empty if it is left out.
    WrittenRule rule;
    bool hasTop = false;
    std::vector<WrittenTerm> stores;
    /// Where the input and the top end, if they are bare names; else 0.
    std::size_t bareInputEnd = 0;
    std::size_t bareTopEnd = 0;
};

bool acceptNothing(Lexer& lexer)
{
    return lexer.peek().span.of(lexer.text()) == emptyWord && lexer.accept(TokenKind::Name);
}

void readInput(Lexer& lexer, Label& label)
{
    if (acceptNothing(lexer) || lexer.isAt(',') || lexer.isAt(';') || lexer.isAt(TokenKind::End))
        return;
    const std::size_t nameEnd = lexer.peek().span.end;
    label.rule.input = readNested(lexer, [&](WrittenTerm& input) {
        const bool isHole = !input.empty() && lexer.accept('?');
        input.push_back(
            isHole ? WrittenItem()
                   : readWrittenItem(lexer, translatable(input.empty() ? "a symbol or ε" : "a symbol or '?'")));
        const bool hasChildren = !isHole && lexer.accept('(') && !lexer.accept(')');
        if (!hasChildren)
            label.rule.isHole.push_back(isHole);
        return hasChildren;
    });
    label.bareInputEnd = lexer.takenEnd() == nameEnd ? nameEnd : 0;
}

Label readLabel(Lexer& lexer, StoreShape shape)
{
    Label label;
    readInput(lexer, label);
    label.hasTop = lexer.accept(',');
    if (label.hasTop) {
        const std::size_t nameEnd = lexer.peek().span.end;
        if (lexer.peek().span.of(lexer.text()) == emptyWord)
            lexer.fail(translatable("the symbol on top of the store (every rule needs one)"));
        readTop(lexer, shape, label.rule);
        label.bareTopEnd = lexer.takenEnd() == nameEnd ? nameEnd : 0;
    }
    if (lexer.accept('/')) {
        do
            label.stores.push_back(acceptNothing(lexer) ? WrittenTerm() : readStore(lexer, shape));
        while (lexer.accept(','));
    }
    if (!lexer.isAt(';') && !lexer.isAt(TokenKind::End))
        lexer.fail(translatable(!label.stores.empty() ? "',' before the next child's store"
                                : label.hasTop        ? "'/' and what replaces the top"
                                                      : "',' and the top of the store"));
    return label;
}

/// The arity of the only symbol with this name.
std::optional<std::size_t> soleArity(const Alphabet& alphabet, std::string_view name)
{
    std::optional<std::size_t> arity;
    for (const SymbolId symbol : alphabet.ids()) {
        if (alphabet[symbol].name == name && std::exchange(arity, alphabet[symbol].arity))
            return std::nullopt;
    }
    return arity;
}

void supplyTop(WrittenRule& rule, const PushdownAutomaton& context)
{
    const Term& first = context.firstStore();
    const bool isKnown = !first.empty() && first[0].terminal();
    rule.top = isKnown ? context.storeAlphabet()[first[0].terminal()].name : "Z";
    if (isKnown && !context.hasWordStore())
        rule.variables = usualStoreVariables(first[0].arity);
}

WrittenTerm keptStore(const WrittenRule& rule)
{
    WrittenTerm store{{rule.top, 0, static_cast<std::uint32_t>(rule.variables.size())}};
    for (const std::string& variable : rule.variables)
        store.push_back({variable});
    return store;
}

/// When children are added, removed or reordered, each keeps its store. One that is redirected keeps its place.
void followChildren(Label& label, std::span<const std::string> before, std::span<const std::string> after)
{
    if (before.size() == after.size() && !std::ranges::is_permutation(before, after))
        return;
    std::vector<bool> isTaken(std::min(before.size(), label.stores.size()), false);
    std::vector<WrittenTerm> stores;
    for (const std::string& child : after) {
        std::size_t old = 0;
        while (old < isTaken.size() && (isTaken[old] || before[old] != child))
            ++old;
        stores.push_back(old < isTaken.size() ? label.stores[old] : keptStore(label.rule));
        if (old < isTaken.size())
            isTaken[old] = true;
    }
    label.stores = std::move(stores);
}

} // namespace

Sentence LabelPhrases::whole() const
{
    Sentence text;
    text << input << ", " << top << " / ";
    return text.list(stores, SIZE_MAX, [](const Sentence& store) { return store; });
}

LabelPhrases labelPhrases(const PushdownAutomaton& automaton, RuleId id, std::size_t most)
{
    const PushdownRule& rule = automaton.rule(id);
    const auto spell = [&](TermItem item) {
        return item.terminal() ? Sentence() << Name{automaton.alphabet()[item.terminal()].name} : Sentence("?");
    };
    LabelPhrases phrases{Sentence(emptyWord), topPhrase(automaton, rule), {}};
    if (rule.isExtended())
        phrases.input = spellTerm(rule.input, most, spell);
    else if (!rule.isSilent())
        phrases.input = spell(rule.input[0]) << (rule.readsLeaf() && !drawnChildren(automaton, id).empty() ? "()" : "");
    for (const PushdownTarget& target : rule.targets) {
        const Sentence store = storePhrase(automaton, target.store, rule.variables, most);
        phrases.stores.push_back(store.isEmpty() ? Sentence(emptyWord) : store);
    }
    return phrases;
}

std::string labelText(const Sentence& phrase)
{
    std::string text;
    for (const auto& [role, piece] : phrase.phrases())
        text += role == Sentence::Role::Words ? piece : piece == emptyWord ? quoted(piece) : writeName(piece);
    return text;
}

std::vector<StateId> drawnChildren(const PushdownAutomaton& automaton, RuleId id)
{
    const PushdownRule& rule = automaton.rule(id);
    std::vector<StateId> children;
    if (rule.readsLeaf() && rule.targets[0] == PushdownTarget{rule.from, automaton.dropping()})
        return children;
    std::ranges::transform(rule.targets, std::back_inserter(children), &PushdownTarget::state);
    return children;
}

NamedRule drawnRule(const PushdownAutomaton& automaton, RuleId rule)
{
    NamedRule named{
        labelText(labelPhrases(automaton, rule).whole()), {}, automaton.states()[automaton.rule(rule).from]};
    for (const StateId child : drawnChildren(automaton, rule))
        named.children.push_back(automaton.states()[child]);
    return named;
}

std::vector<std::string> splitLabels(std::string_view typed, const PushdownAutomaton& context)
{
    const std::string text = typed.find('"') == std::string_view::npos ? expandTexCommands(typed) : std::string(typed);
    Lexer lexer(text);
    std::vector<std::string> labels;
    do {
        const std::size_t begin = lexer.peek().span.begin;
        const Label label = readLabel(lexer, context.shape());
        std::string own(Span{begin, std::max(begin, lexer.takenEnd())}.of(text));
        const auto topArity = soleArity(context.storeAlphabet(), label.rule.top);
        if (label.bareTopEnd > 0 && !context.hasWordStore() && topArity && *topArity > 0) {
            Sentence variables("(");
            variables.list(usualStoreVariables(*topArity), SIZE_MAX, [](const std::string& name) { return name; });
            own.insert(label.bareTopEnd - begin, variables.plainText() + ")");
        }
        if (label.bareInputEnd > 0 && label.stores.size() <= 1 &&
            soleArity(context.alphabet(), label.rule.input[0].name) == std::size_t{0})
            own.insert(label.bareInputEnd - begin, "()");
        labels.push_back(std::move(own));
    } while (lexer.accept(';'));
    return labels;
}

PushdownAutomaton fitLabel(const NamedRule& named, const NamedRule* before, const PushdownAutomaton& context)
{
    const std::string text = named.symbol.value_or("");
    Lexer lexer(text);
    Label label = readLabel(lexer, context.shape());
    WrittenRule& rule = label.rule;
    if (!label.hasTop)
        supplyTop(rule, context);
    std::vector<std::string> children = named.children;
    if (before)
        followChildren(label, before->children, children);

    if (label.bareInputEnd > 0 && !children.empty()) {
        const std::size_t arity = std::max(children.size(), label.stores.size());
        rule.input[0].arity = static_cast<std::uint32_t>(arity);
        rule.input.resize(1 + arity);
        rule.isHole.assign(arity, true);
    }
    const bool readsLeaf = rule.input.size() == 1;
    const std::size_t count = std::max<std::size_t>(rule.isHole.size(), 1);
    if (std::max(children.size(), label.stores.size()) > count || (children.empty() && !readsLeaf)) {
        throw EditError(i18n(rule.input.empty() ? "A silent rule leads to 1 state, with one store."
                             : readsLeaf        ? "A rule for a leaf leads to 1 state, with one store."
                                                : plural(count, "This rule leads to %n state, with one store.",
                                                         "This rule leads to %n states, with a store for each.")));
    }
    label.stores.resize(count, children.empty() ? WrittenTerm() : keptStore(rule));
    children.resize(count, children.empty() ? named.parent : std::string(children.back()));
    rule.from.text = named.parent;
    for (std::size_t index = 0; index < count; ++index)
        rule.targets.push_back({{TokenKind::Name, {}, children[index]}, std::move(label.stores[index])});
    PushdownAutomaton alone(context.shape());
    addWrittenRule(rule, alone);
    return alone;
}

} // namespace espalier::pushdown
