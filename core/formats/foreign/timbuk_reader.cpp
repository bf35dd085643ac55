#include "formats/foreign/import_builder.h"
#include "formats/foreign/timbuk.h"
#include "formats/foreign/timbuk_draft.h"
#include "formats/foreign/timbuk_sections.h"
#include "formats/text/names.h"
#include "formats/text/splice.h"
#include "formats/text/unicode.h"

#include <algorithm>

namespace espalier {
namespace {

using Kind = TimbukToken::Kind;
using Section = TimbukSection;
using Draft = TimbukDraft;

class TimbukReader {
public:
    explicit TimbukReader(std::string_view text) : text_(text), scanner_(text, afterTimbukHeading(text)), builder_(text)
    {
    }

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
                fail(translatable("an 'Automaton' section"));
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
            throw SyntaxError(takenEnd_, i18n("expected %1, but the text ends", i18n(expected)));
        throw SyntaxError(token_.offset, i18n("expected %1, but found %2", i18n(expected), cited(token_.text)));
    }

    Section sectionHere() const { return sectionAt(token_, ahead_); }
    bool isInSection() const { return token_.kind != Kind::End && sectionHere() == Section::None; }
    bool isInNameList() const { return token_.kind != Kind::End && !endsNameList(token_, ahead_); }
    bool isAtRule() const { return ahead_.kind == Kind::Open || ahead_.kind == Kind::Arrow; }

    void readSection()
    {
        const Section section = sectionHere();
        const TimbukToken keyword = token_;
        if (section == Section::None)
            fail(translatable("a section such as 'States', 'Final States' or 'Transitions'"));
        advance();
        if (section == Section::Ops) {
            readOps();
        } else if (section == Section::Automaton) {
            finishAutomaton();
            draft().name = isInNameList() ? takeName(translatable("the automaton's name")) : "";
            while (isInNameList() && !token_.startsLine && token_.kind == Kind::Word)
                draft().name += " " + takeName(translatable("the automaton's name"));
        } else if (section == Section::Transitions) {
            for (draft(); isInSection(); accept(Kind::Comma)) {
                if (!readPlainLines())
                    readRule();
            }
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
        builder_.note(keyword.offset, i18n("skipped the section %1", cited(keyword.text)));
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
        const StateId state = draft().automaton.addState(takeName(translatable("a state")));
        accept(Kind::Arity);
        return state;
    }

    void readOps()
    {
        Alphabet& ops = draft_ && !draft_->rules.empty() ? laterOps_ : ops_;
        for (; isInSection(); accept(Kind::Comma)) {
            if (isAtRule())
                fail(translatable("'Transitions' before the first rule"));
            const std::size_t offset = token_.offset;
            const std::string name = takeName(translatable("a symbol such as f:2, or the next section"));
            if (token_.kind == Kind::Arity)
                ops.intern(name, parseArity(token_.text, token_.offset));
            if (!accept(Kind::Arity))
                builder_.note(offset, i18n("skipped %1 in 'Ops': it has no arity", cited(name)));
        }
    }

    void readStates(Section section)
    {
        for (Draft& current = draft(); isInNameList(); accept(Kind::Comma)) {
            if (isAtRule())
                fail(translatable("'Transitions' before the first rule"));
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

    /// Returns whether there were any.
    bool readPlainLines()
    {
        const std::size_t end = ahead_.kind == Kind::Open
                                    ? draft().readPlainLines(text_.substr(0, wholeLinesEnd_), token_.offset)
                                    : token_.offset;
        if (end == token_.offset)
            return false;
        scanner_ = TimbukScanner(text_, end);
        ahead_ = scanner_.next();
        advance();
        takenEnd_ = end;
        return true;
    }

    void readRule()
    {
        Draft& current = draft();
        Draft::DraftRule rule{current.words.intern(takeName(translatable("a rule")))};
        const std::size_t firstChild = current.children.size();
        accept(Kind::Arity);
        rule.isLoneName = !accept(Kind::Open);
        if (!rule.isLoneName && !accept(Kind::Close)) {
            do
                current.children.push_back(takeState());
            while (accept(Kind::Comma));
            if (!accept(Kind::Close))
                fail(translatable("',' or ')'"));
        }
        rule.arity = static_cast<std::uint32_t>(current.children.size() - firstChild);
        if (token_.kind != Kind::Arrow && token_.startsLine)
            throw SyntaxError(takenEnd_, i18n("expected '->', but the line ends"));
        if (!accept(Kind::Arrow))
            fail("'->'");
        rule.parent = takeState();
        current.rules.push_back(rule);
    }

    Draft& draft() { return draft_ ? *draft_ : *(draft_ = std::make_unique<Draft>()); }

    void finishAutomaton()
    {
        if (!draft_)
            return;
        if (const TimbukToken& word = draft_->finalLookalike; !draft_->hasFinalSection && !word.text.empty())
            throw SyntaxError(word.offset, i18n("expected 'Final States', but found %1",
                                                cited(Span{word.offset, lineEnd(text_, word.offset)}.of(text_))));
        draft_->addRules(ops_);
        builder_.add(draft_->name, std::move(draft_->automaton), ops_);
        draft_.reset();
        if (laterOps_.size() > 0)
            ops_ = std::exchange(laterOps_, {});
    }

    std::string_view text_;
    /// Just past the last line break; 0 if there is none.
    std::size_t wholeLinesEnd_ = text_.rfind('\n') + 1;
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

ParsedDocument readTimbuk(std::string_view text)
{
    return TimbukReader(text).read();
}

} // namespace espalier
