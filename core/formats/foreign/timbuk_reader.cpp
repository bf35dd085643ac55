#include "formats/foreign/import_builder.h"
#include "formats/foreign/timbuk.h"
#include "formats/foreign/timbuk_scanner.h"
#include "formats/text/lexer.h"
#include "formats/text/names.h"
#include "formats/text/splice.h"
#include "formats/text/unicode.h"

#include <algorithm>
#include <array>

namespace espalier {
namespace {

using Kind = TimbukToken::Kind;

enum class Section : std::uint8_t { None, Ops, Automaton, States, FinalStates, Transitions, Skipped };

struct Keyword {
    std::string_view word;
    Section section;
};
constexpr std::array<Keyword, 14> keywords{{{"Ops", Section::Ops},
                                            {"Automaton", Section::Automaton},
                                            {"States", Section::States},
                                            {"Final", Section::FinalStates},
                                            {"Transitions", Section::Transitions},
                                            {"Vars", Section::Skipped},
                                            {"TRS", Section::Skipped},
                                            {"Set", Section::Skipped},
                                            {"Patterns", Section::Skipped},
                                            {"Equations", Section::Skipped},
                                            {"Approximation", Section::Skipped},
                                            {"Description", Section::Skipped},
                                            {"Prior", Section::Skipped},
                                            {"Import", Section::Skipped}}};

const Keyword* findKeyword(std::string_view word)
{
    const auto* const found = std::ranges::find_if(keywords, [&](const Keyword& keyword) {
        return keyword.word.size() == word.size() && asciiLower(keyword.word) == asciiLower(word);
    });
    return found == keywords.end() ? nullptr : found;
}

/// Past the `#` lines that some tools put first. Later on, `#` is an ordinary name.
std::size_t afterHeading(std::string_view text)
{
    std::size_t offset = 0;
    for (;;) {
        const std::size_t next = text.find_first_not_of(" \t\n", offset);
        if (next == std::string_view::npos || text[next] != '#')
            return offset;
        offset = lineEnd(text, next);
    }
}

/// An automaton whose rules wait for its end, when it is known which lone names are states.
struct Draft {
    struct DraftRule {
        std::string symbol;
        std::size_t firstChild = 0;
        std::size_t arity = 0;
        StateId parent;
        bool isLoneName = false;
    };
    enum class Declared : std::uint8_t { No, AsFinal, InStates };

    std::string name;
    FiniteAutomaton automaton;
    IdVector<StateId, Declared> declared;
    std::vector<DraftRule> rules;
    std::vector<StateId> children;
    bool hasFinalSection = false;
    /// A state that starts a line and may be a misspelt `Final States`.
    TimbukToken finalLookalike;

    /// The state that a silent rule leaves, or none if the rule reads a symbol.
    StateId silentSource(const DraftRule& rule, const Alphabet& ops) const
    {
        const StateId state = rule.isLoneName ? automaton.states().find(rule.symbol) : StateId();
        if (!state || state.index() >= declared.size() || ops.find(rule.symbol, 0))
            return {};
        // Without `States`, `a -> a` for a final a can only be meant to read a constant.
        const bool isState =
            declared[state] == Declared::InStates || (declared[state] == Declared::AsFinal && state != rule.parent);
        return isState ? state : StateId();
    }
};

class TimbukReader {
public:
    explicit TimbukReader(std::string_view text) : text_(text), scanner_(text, afterHeading(text)), builder_(text) {}

    ParsedDocument read()
    {
        try {
            ahead_ = scanner_.next();
            for (advance(); token_.kind != Kind::End;)
                readSection();
            for (const SymbolId symbol : laterOps_.ids())
                ops_.intern(laterOps_[symbol].name, laterOps_[symbol].arity);
            finishAutomaton();
            if (builder_.isEmpty())
                fail("an 'Automaton' section");
        } catch (const SyntaxError& error) {
            builder_.fail(error);
        }
        return builder_.finish();
    }

private:
    void advance()
    {
        takenEnd_ = token_.end;
        token_ = std::exchange(ahead_, scanner_.next());
    }

    bool accept(Kind kind)
    {
        const bool found = token_.kind == kind;
        if (found)
            advance();
        return found;
    }

    [[noreturn]] void fail(const std::string& expected) const
    {
        if (token_.kind == Kind::End)
            throw SyntaxError(takenEnd_, "expected " + expected + ", but the text ends");
        throw SyntaxError(token_.offset, "expected " + expected + ", but found " + cited(token_.text));
    }

    /// Keywords are not reserved. One must start its line or have its usual letter case. That of a skipped
    /// section must do both where a lone name could stand.
    Section sectionHere(bool isAmongNames = false) const
    {
        if (token_.kind != Kind::Word || ahead_.kind == Kind::Open || ahead_.kind == Kind::Arrow ||
            ahead_.kind == Kind::Arity)
            return Section::None;
        const std::string_view word =
            token_.text.ends_with(':') ? token_.text.substr(0, token_.text.size() - 1) : token_.text;
        const Keyword* keyword = findKeyword(word);
        if (!keyword)
            return Section::None;
        const int clues = int{token_.startsLine} + int{keyword->word == word};
        if (clues < (isAmongNames && keyword->section == Section::Skipped ? 2 : 1))
            return Section::None;
        if (keyword->section == Section::FinalStates && !asciiLower(ahead_.text).starts_with("state"))
            return Section::None;
        return keyword->section;
    }

    bool isInSection() const { return token_.kind != Kind::End && sectionHere() == Section::None; }
    bool isInNameList() const { return token_.kind != Kind::End && sectionHere(true) == Section::None; }
    bool isAtRule() const { return ahead_.kind == Kind::Open || ahead_.kind == Kind::Arrow; }

    void readSection()
    {
        const Section section = sectionHere();
        const TimbukToken keyword = token_;
        if (section == Section::None)
            fail("a section such as 'States', 'Final States' or 'Transitions'");
        advance();
        if (section == Section::Ops) {
            readOps();
        } else if (section == Section::Automaton) {
            finishAutomaton();
            draft().name = isInNameList() ? takeName("the automaton's name") : "";
            while (isInNameList() && !token_.startsLine && token_.kind == Kind::Word)
                draft().name += " " + takeName("the automaton's name");
        } else if (section == Section::Transitions) {
            for (draft(); isInSection(); accept(Kind::Comma))
                readRule();
        } else if (section == Section::Skipped) {
            skipSection(keyword);
        } else {
            if (section == Section::FinalStates) {
                draft().hasFinalSection = true;
                advance();
            }
            readStates(section);
        }
    }

    void skipSection(const TimbukToken& keyword)
    {
        builder_.note(keyword.offset, "skipped the section " + cited(keyword.text));
        // An approximation has a `States` list of its own.
        const bool ownsStates = asciiLower(keyword.text) == "approximation";
        while (isInSection() || (ownsStates && sectionHere() == Section::States))
            advance();
    }

    std::string takeName(const char* expected)
    {
        if (token_.kind != Kind::Word)
            fail(expected);
        const std::string_view word = token_.text;
        advance();
        return word[0] == '"' && quotedLength(word) == word.size() ? normalised(unquoted(word)) : normalised(word);
    }

    StateId takeState()
    {
        const StateId state = draft().automaton.addState(takeName("a state"));
        accept(Kind::Arity);
        return state;
    }

    void readOps()
    {
        Alphabet& ops = draft_ && !draft_->rules.empty() ? laterOps_ : ops_;
        for (; isInSection(); accept(Kind::Comma)) {
            if (isAtRule())
                fail("'Transitions' before the first rule");
            const std::size_t offset = token_.offset;
            const std::string name = takeName("a symbol such as f:2, or the next section");
            if (token_.kind == Kind::Arity)
                ops.intern(name, parseArity(token_.text, token_.offset));
            if (!accept(Kind::Arity))
                builder_.note(offset, "skipped " + cited(name) + " in 'Ops': it has no arity");
        }
    }

    void readStates(Section section)
    {
        for (Draft& current = draft(); isInNameList(); accept(Kind::Comma)) {
            if (isAtRule())
                fail("'Transitions' before the first rule");
            if (token_.startsLine && asciiLower(token_.text).starts_with("final"))
                current.finalLookalike = token_;
            const StateId state = takeState();
            current.declared.resize(current.automaton.states().size());
            const auto how = section == Section::States ? Draft::Declared::InStates : Draft::Declared::AsFinal;
            current.declared[state] = std::max(current.declared[state], how);
            if (section == Section::FinalStates)
                current.automaton.markRootState(state);
        }
    }

    void readRule()
    {
        Draft& current = draft();
        Draft::DraftRule rule{takeName("a rule"), current.children.size(), 0, {}, false};
        accept(Kind::Arity);
        rule.isLoneName = !accept(Kind::Open);
        if (!rule.isLoneName && !accept(Kind::Close)) {
            do
                current.children.push_back(takeState());
            while (accept(Kind::Comma));
            if (!accept(Kind::Close))
                fail("',' or ')'");
        }
        rule.arity = current.children.size() - rule.firstChild;
        if (token_.kind != Kind::Arrow && token_.startsLine)
            throw SyntaxError(takenEnd_, "expected '->', but the line ends");
        if (!accept(Kind::Arrow))
            fail("'->'");
        rule.parent = takeState();
        current.rules.push_back(std::move(rule));
    }

    Draft& draft() { return draft_ ? *draft_ : *(draft_ = std::make_unique<Draft>()); }

    void finishAutomaton()
    {
        if (!draft_)
            return;
        if (const TimbukToken& word = draft_->finalLookalike; !draft_->hasFinalSection && !word.text.empty())
            throw SyntaxError(word.offset, "expected 'Final States', but found " +
                                               cited(Span{word.offset, lineEnd(text_, word.offset)}.of(text_)));
        FiniteAutomaton& automaton = draft_->automaton;
        for (const Draft::DraftRule& rule : draft_->rules) {
            if (const StateId source = draft_->silentSource(rule, ops_))
                automaton.addRule({{}, std::span(&source, 1), rule.parent});
            else
                automaton.addRule({automaton.addSymbol(rule.symbol, rule.arity),
                                   std::span(draft_->children).subspan(rule.firstChild, rule.arity), rule.parent});
        }
        builder_.add(draft_->name, std::move(automaton), ops_);
        draft_.reset();
        if (laterOps_.size() > 0)
            ops_ = std::exchange(laterOps_, {});
    }

    std::string_view text_;
    TimbukScanner scanner_;
    ImportBuilder builder_;
    TimbukToken token_;
    TimbukToken ahead_;
    std::size_t takenEnd_ = 0;
    Alphabet ops_;
    /// Declared after the rules of an automaton: for the next one, if there is one.
    Alphabet laterOps_;
    std::unique_ptr<Draft> draft_;
};

} // namespace

bool isTimbukKeyword(std::string_view word)
{
    return findKeyword(word.ends_with(':') ? word.substr(0, word.size() - 1) : word) != nullptr;
}

bool looksLikeTimbuk(std::string_view text)
{
    text.remove_prefix(afterHeading(text));
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    if (text.starts_with("(*") || text.starts_with('%'))
        return true;
    // A document may start with a block of an unknown kind, such as `automaton A {`.
    Lexer lexer(text);
    if (lexer.accept(TokenKind::Name) && lexer.accept(TokenKind::Name) && lexer.accept('{') && lexer.isAtStatementEnd())
        return false;
    try {
        return isTimbukKeyword(TimbukScanner(text).next().text);
    } catch (const SyntaxError&) {
        return true; // Only an unclosed Timbuk comment stops the scanner.
    }
}

ParsedDocument readTimbuk(std::string_view text)
{
    return TimbukReader(text).read();
}

} // namespace espalier
