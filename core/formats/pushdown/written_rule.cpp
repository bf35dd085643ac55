#include "formats/pushdown/written_rule.h"

#include "engine/grammars/term_fold.h"
#include "engine/pushdown/pushdown_phrases.h"
#include "formats/document/kind_fields.h"
#include "formats/text/unicode.h"

#include <unordered_map>

namespace espalier::pushdown {
namespace {

std::string withExample(std::string_view expected, StoreShape shape)
{
    return i18n(shape == StoreShape::Word ? "%1 (a rule is 'q[E] -> f(p[A E], r[])')"
                                          : "%1 (a rule is 'q[G(x)] -> f(p[x], r[H(x)])')",
                i18n(expected));
}

WrittenRule::Target readTarget(Lexer& lexer, Token state, StoreShape shape)
{
    lexer.expect('[', withExample(translatable("'[' and a store"), shape));
    WrittenRule::Target target{std::move(state), readStore(lexer, shape)};
    lexer.expect(']', translatable(shape == StoreShape::Word ? "a stack symbol or ']'" : "']' after one term"));
    return target;
}

/// Reads a symbol or a target, and returns whether children follow.
bool readInputNode(Lexer& lexer, StoreShape shape, WrittenTerm& input, WrittenRule& rule)
{
    Token name = lexer.expectName(translatable(input.empty() ? "a symbol" : "a state or a symbol"));
    input.push_back({name.text, name.span.begin});
    if (lexer.isAt('[')) {
        if (input.size() == 1)
            throw SyntaxError(name.span.begin, i18n("expected a symbol to read after '->'; a silent rule has '=>'"));
        rule.targets.push_back(readTarget(lexer, std::move(name), shape));
        rule.isHole.push_back(true);
        return false;
    }
    if (lexer.accept('(') && !lexer.accept(')'))
        return true;
    rule.isHole.push_back(false);
    if (!lexer.isAt(TokenKind::Name)) {
        rule.targets.push_back({{TokenKind::Name, {}, rule.from.text}, {}});
        return false;
    }
    if (asciiLower(lexer.peek().text) != "then")
        lexer.fail(translatable("'then' and what follows the leaf"));
    lexer.take();
    rule.targets.push_back(readTarget(lexer, lexer.expectName(translatable("a state")), shape));
    return false;
}

} // namespace

void readTop(Lexer& lexer, StoreShape shape, WrittenRule& rule)
{
    rule.top = lexer.expectName(translatable("the symbol on top of the store")).text;
    if (shape == StoreShape::Tree)
        rule.variables = readParameters(lexer, i18n("variable"), i18n("a rule sees only the root of the store"));
}

WrittenTerm readStore(Lexer& lexer, StoreShape shape)
{
    if (shape == StoreShape::Tree)
        return lexer.isAt(TokenKind::Name) ? readWrittenTerm(lexer, translatable("a store symbol or a variable"))
                                           : WrittenTerm();
    WrittenTerm word;
    while (lexer.isAt(TokenKind::Name))
        word.push_back(readWrittenItem(lexer, translatable("a stack symbol")));
    return word;
}

WrittenRule readWrittenRule(Lexer& lexer, StoreShape shape)
{
    WrittenRule rule;
    rule.from = lexer.expectName(translatable("a rule or a field"));
    lexer.expect('[', withExample(translatable("'[' and the top of the store"), shape));
    readTop(lexer, shape, rule);
    lexer.expect(']', translatable("']' (a rule sees only the top of the store)"));
    if (lexer.accept(TokenKind::SilentArrow))
        rule.targets.push_back(readTarget(lexer, lexer.expectName(translatable("a state")), shape));
    else if (lexer.accept(TokenKind::Arrow))
        rule.input = readNested(lexer, [&](WrittenTerm& input) { return readInputNode(lexer, shape, input, rule); });
    else
        lexer.fail(withExample(translatable("'->' or '=>'"), shape));
    return rule;
}

Term resolveStore(const WrittenTerm& store, std::span<const std::string> variables, PushdownAutomaton& automaton)
{
    std::unordered_map<std::string_view, std::size_t> positions;
    for (const std::string& variable : variables)
        positions.emplace(variable, positions.size());
    Term term;
    for (const WrittenItem& item : store) {
        if (const auto position = positions.find(item.name); item.arity == 0 && position != positions.end())
            term.push_back(parameterItem(position->second));
        else
            term.push_back(
                automaton.storeItem(automaton.addStoreSymbol(item.name, automaton.hasWordStore() ? 1 : item.arity)));
    }
    if (automaton.hasWordStore())
        term.push_back(parameterItem(0));
    return term;
}

RuleId addWrittenRule(const WrittenRule& written, PushdownAutomaton& automaton)
{
    PushdownRule rule{automaton.addState(written.from.text),
                      automaton.addStoreSymbol(written.top, automaton.hasWordStore() ? 1 : written.variables.size()),
                      {},
                      {},
                      written.variables};
    std::size_t leaf = 0;
    for (const WrittenItem& item : written.input) {
        const bool isHole = item.arity == 0 && written.isHole[leaf++];
        rule.input.push_back(isHole ? parameterItem(0)
                                    : automaton.inputItem(automaton.addSymbol(item.name, item.arity)));
    }
    for (const WrittenRule::Target& target : written.targets)
        rule.targets.push_back(
            {automaton.addState(target.state.text), resolveStore(target.store, written.variables, automaton)});
    return automaton.addRule(std::move(rule));
}

std::string writeRule(const PushdownAutomaton& automaton, RuleId id)
{
    const PushdownRule& rule = automaton.rule(id);
    return writePhrases(leftPhrase(automaton, rule)
                        << (rule.isSilent() ? " => " : " -> ") << rightPhrase(automaton, rule, SIZE_MAX));
}

} // namespace espalier::pushdown
