#include "formats/foreign/vtf.h"

#include "formats/foreign/import_builder.h"
#include "formats/text/lexer.h"
#include "formats/text/names.h"
#include "formats/text/splice.h"
#include "formats/text/unicode.h"

#include <algorithm>

namespace espalier {
namespace {

struct Word {
    std::size_t offset = 0;
    std::string name;
    /// The digits of a trailing `:2`.
    std::string_view arity;
    bool isQuoted = false;

    bool is(std::string_view mark) const { return !isQuoted && name == mark; }
    bool startsWith(char mark) const { return !isQuoted && name.starts_with(mark); }
};

/// Commas separate words too, except within square or curly brackets.
std::size_t bareWordLength(std::string_view text)
{
    std::size_t length = 0;
    for (int depth = 0; length < text.size() && blankLength(text.substr(length)) == 0; ++length) {
        const char byte = text[length];
        depth += byte == '[' || byte == '{' ? 1 : byte == ']' || byte == '}' ? -1 : 0;
        if (byte == '\n' || byte == '(' || byte == ')' || byte == '#' || byte == '"' || (byte == ',' && depth <= 0))
            break;
    }
    return length;
}

class VtfReader {
public:
    explicit VtfReader(std::string_view text) : text_(text), builder_(text) {}

    ParsedDocument read()
    {
        try {
            for (; offset_ < text_.size(); ++offset_)
                interpret(readLine());
            finishAutomaton();
            if (builder_.isEmpty())
                throw SyntaxError(0, i18n("expected an '@NTA' section: only tree automata can be read from VTF"));
        } catch (const SyntaxError& error) {
            builder_.fail(error);
        }
        return builder_.finish();
    }

private:
    std::vector<Word> readLine()
    {
        std::vector<Word> words;
        while (offset_ < text_.size() && text_[offset_] != '\n') {
            const std::string_view rest = text_.substr(offset_);
            if (rest[0] == '#')
                offset_ = lineEnd(text_, offset_);
            else if (rest.starts_with("\\\n"))
                offset_ += 2;
            else if (const std::size_t blank = rest[0] == ',' ? 1 : blankLength(rest); blank > 0)
                offset_ += blank;
            else
                words.push_back(readWord());
        }
        return words;
    }

    Word readWord()
    {
        Word word{offset_, {}, {}, text_[offset_] == '"'};
        if (word.isQuoted) {
            const std::size_t length = quotedLength(text_.substr(offset_));
            if (length == 0)
                throw SyntaxError(offset_, i18n("expected a closing quote before the end of the line"));
            word.name = normalised(unquoted(text_.substr(offset_, length)));
            offset_ += length;
            if (!text_.substr(offset_).starts_with(':'))
                return word;
        }
        std::string_view bare = text_.substr(offset_, std::max<std::size_t>(bareWordLength(text_.substr(offset_)), 1));
        offset_ += bare.size();
        const std::size_t colon = bare.rfind(':');
        if (colon != std::string_view::npos && colon + 1 < bare.size() &&
            std::ranges::all_of(bare.substr(colon + 1), isDigit)) {
            word.arity = bare.substr(colon + 1);
            bare = bare.substr(0, colon);
        }
        word.name += normalised(bare);
        return word;
    }

    void interpret(const std::vector<Word>& words)
    {
        if (words.empty())
            return;
        if (words[0].startsWith('@')) {
            finishAutomaton();
            isInAutomaton_ = asciiLower(words[0].name) == "@nta";
            if (!isInAutomaton_)
                builder_.note(words[0].offset, i18n("skipped the section %1", cited(words[0].name)));
        } else if (isInAutomaton_ && words[0].startsWith('%')) {
            readKey(words[0], std::span(words).subspan(1));
        } else if (isInAutomaton_) {
            readRule(words);
        }
    }

    void readKey(const Word& keyword, std::span<const Word> values)
    {
        const std::string key = asciiLower(keyword.name);
        if (key == "%root" || key == "%states") {
            for (const Word& value : values) {
                if (const StateId state = stateOf(value); key == "%root")
                    automaton_.markRootState(state);
            }
        } else if (key == "%alphabet") {
            for (const Word& value : values) {
                if (!value.arity.empty())
                    declared_.intern(value.name, parseArity(value.arity, value.offset));
            }
        } else if (key == "%name") {
            for (const Word& value : values)
                name_ += (name_.empty() ? "" : " ") + value.name;
        } else if (key == "%final" || key == "%initial" || key == "%roots") {
            throw SyntaxError(keyword.offset, i18n("expected '%Root', but found %1", cited(keyword.name)));
        } else {
            builder_.note(keyword.offset, i18n("skipped the key %1", cited(keyword.name)));
        }
    }

    StateId stateOf(const Word& word)
    {
        if (word.is("(") || word.is(")") || word.is("->"))
            throw SyntaxError(word.offset, i18n("expected a state, but found %1", cited(word.name)));
        return automaton_.addState(word.name);
    }

    void readRule(std::span<const Word> words)
    {
        const StateId parent = stateOf(words[0]);
        if (words.size() < 2 || words[1].is("(") || words[1].is(")") || words[1].is("->"))
            throw SyntaxError(words.size() < 2 ? offset_ : words[1].offset,
                              i18n("expected a symbol after the parent state, as in 'q f (p r)'"));
        std::span<const Word> below = words.subspan(2);
        if (!below.empty() && below[0].is("(")) {
            if (!below.back().is(")"))
                throw SyntaxError(offset_, i18n("expected ')' at the end of the rule"));
            below = below.subspan(1, below.size() - 2);
        }
        std::vector<StateId> children;
        for (const Word& child : below)
            children.push_back(stateOf(child));
        automaton_.addRule({automaton_.addSymbol(words[1].name, children.size()), children, parent});
    }

    void finishAutomaton()
    {
        if (isInAutomaton_)
            builder_.add(std::exchange(name_, {}), std::exchange(automaton_, FiniteAutomaton()),
                         std::exchange(declared_, {}));
    }

    std::string_view text_;
    ImportBuilder builder_;
    std::size_t offset_ = 0;
    bool isInAutomaton_ = false;
    std::string name_;
    FiniteAutomaton automaton_;
    Alphabet declared_;
};

std::string vtfWord(std::string_view name)
{
    const bool isPlain = !name.empty() && name != "->" && bareWordLength(name) == name.size() &&
                         name.find_first_of("%@\\:") == std::string_view::npos;
    return isPlain ? std::string(name) : quoted(name);
}

} // namespace

bool looksLikeVtf(std::string_view text)
{
    Lexer lexer(text);
    while (lexer.accept(TokenKind::LineEnd)) {
    }
    return lexer.isAt('@');
}

ParsedDocument readVtf(std::string_view text)
{
    return VtfReader(text).read();
}

std::string writeVtf(std::string_view name, const FiniteAutomaton& automaton)
{
    std::string text = "@NTA\n%Name " + vtfWord(name) + "\n%Alphabet";
    const Alphabet& alphabet = automaton.alphabet();
    for (const SymbolId symbol : alphabet.ids())
        text += " " + vtfWord(alphabet[symbol].name) + ":" + std::to_string(alphabet[symbol].arity);
    text += "\n%States";
    IdVector<StateId, std::string> states;
    for (const StateId state : automaton.states().ids()) {
        states.push_back(vtfWord(automaton.states()[state]));
        text += " " + states.back();
    }
    text += "\n%Root";
    for (const StateId state : automaton.rootStates())
        text += " " + states[state];
    text += '\n';
    for (const RuleId id : automaton.ruleIds()) {
        const Rule rule = automaton.rule(id);
        text += states[rule.parent] + " " + vtfWord(alphabet[rule.symbol].name) + " (";
        for (std::size_t number = 0; number < rule.children.size(); ++number)
            text.append(number == 0 ? "" : " ").append(states[rule.children[number]]);
        text += ")\n";
    }
    return text;
}

} // namespace espalier
