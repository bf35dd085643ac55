#include "engine/grammars/grammar_phrases.h"
#include "formats/document/block_writer.h"
#include "formats/document/kind_fields.h"
#include "formats/grammars/grammar_block.h"
#include "formats/graph/graph_block.h"

namespace espalier {
namespace {

/// Declares the nonterminals that are no left side. In a word grammar only the start can be one.
void appendNonterminals(std::string& text, const Grammar& grammar)
{
    std::vector<std::string> words;
    for (const StateId nonterminal : grammar.nonterminals()) {
        if (grammar.notation() == Notation::Trees && grammar.rulesOf(nonterminal).empty())
            words.push_back(writeSymbol(grammar.nonterminal(nonterminal)));
    }
    appendList(text, "nonterminals", words);
}

/// Neighbouring rules with the same left side share a statement.
void appendRules(std::string& text, const Grammar& grammar)
{
    const Production* previous = nullptr;
    Sentence statement;
    const auto flush = [&] {
        if (!statement.isEmpty())
            appendLine(text, writePhrases(std::exchange(statement, {})));
    };
    for (const RuleId id : grammar.ruleIds()) {
        const Production& rule = grammar.rule(id);
        if (previous && previous->left == rule.left && previous->parameters == rule.parameters) {
            statement << " | ";
        } else {
            flush();
            statement << leftPhrase(grammar, rule) << " -> ";
        }
        statement << rightPhrase(grammar, rule, SIZE_MAX);
        previous = &rule;
    }
    flush();
}

} // namespace

std::string writeGrammarBlock(std::string_view name, const GrammarBlock& block)
{
    const Grammar& grammar = block.grammar;
    std::string body;
    appendAlphabet(body, grammar.alphabet());
    appendNonterminals(body, grammar);
    if (!grammar.start().empty())
        appendLine(body, "start: " + writePhrases(termPhrase(grammar, grammar.start(), SIZE_MAX)));
    appendRules(body, grammar);
    return writeBlock(name, block, body);
}

} // namespace espalier
