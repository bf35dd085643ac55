#include "engine/trees/overlap.h"
#include "formats/graph/graph_reader.h"
#include "formats/memory/memory_block.h"
#include "formats/memory/memory_rule_text.h"
#include "formats/text/unicode.h"

#include <array>
#include <unordered_map>

namespace espalier {
namespace {

/// Reads `[h,k]`, with or without quotes round it.
std::string readPairSymbol(Lexer& lexer)
{
    constexpr std::string_view expected = translatable("a pair of memory symbols such as [h,k], or a state and '=>'");
    const std::string& bottom = emptyMemory().name;
    if (lexer.accept('[')) {
        const auto readSide = [&] {
            const std::string name = lexer.expectName(translatable("a memory symbol or ⊥")).text;
            return name == "'⊥'" ? bottom : name;
        };
        const std::string left = readSide();
        lexer.expect(',', "','");
        const std::string right = readSide();
        lexer.expect(']', "']'");
        return pairSymbolName(left, right);
    }
    const std::optional<OverlapLabel> sides =
        lexer.peek().text == pairSymbolName(bottom, bottom) ? OverlapLabel() : splitOverlapName(lexer.peek().text);
    if (!sides)
        lexer.fail(expected);
    lexer.take();
    return pairSymbolName(sides->left.value_or(bottom), sides->right.value_or(bottom));
}

void readRelationRule(Lexer& lexer, FiniteAutomaton& relations)
{
    const auto readState = [&] {
        return relations.addState(lexer.expectName(translatable("a state of the relation")).text);
    };
    std::vector<StateId> children;
    SymbolId symbol;
    if (Lexer ahead = lexer; ahead.accept(TokenKind::Name) && ahead.isAt(TokenKind::SilentArrow)) {
        children.push_back(readState());
        lexer.take();
    } else {
        const std::string name = readPairSymbol(lexer);
        if (lexer.accept('(') && !lexer.accept(')')) {
            do
                children.push_back(readState());
            while (lexer.accept(','));
            lexer.expect(')', translatable("',' or ')'"));
        }
        if (!lexer.accept(TokenKind::Arrow))
            lexer.fail("'->'");
        symbol = relations.addSymbol(name, children.size());
    }
    relations.addRule({symbol, children, readState()});
}

/// A line without the ASCII names that stand before its square brackets. Two rules with one frame differ only in
/// their states, so the millions of rules of a product need not be parsed one by one.
struct RuleFrame {
    RuleFrame(std::string_view text, std::size_t begin)
    {
        constexpr std::size_t longest = 400;
        const std::string_view line = text.substr(begin, std::min(text.substr(begin, longest).find('\n'), longest));
        end = begin + line.size();
        isLine = text.substr(end).starts_with('\n');
        frame.reserve(line.size());
        std::size_t run = 0;
        for (std::size_t at = 0; at < line.size(); ++at) {
            if (line[at] == '[' && run > 0) {
                states.push_back({begin + at - run, begin + at});
                frame.resize(frame.size() - run);
                frame += '\n';
            }
            frame += line[at];
            run = isAsciiLetter(line[at]) || isDigit(line[at]) ? run + 1 : 0;
        }
    }

    /// Whether the rule that was read is this whole line, with just these states.
    bool fits(const MemoryRuleTokens& rule, std::size_t ruleEnd) const
    {
        const auto isAt = [](const Token& name, Span span) {
            return name.span.begin == span.begin && name.span.end == span.end;
        };
        return isLine && ruleEnd == end && states.size() == rule.children.size() + 1 &&
               isAt(rule.parent, states.back()) &&
               std::equal(rule.children.begin(), rule.children.end(), states.begin(), isAt);
    }

    std::string frame;
    std::vector<Span> states;
    std::size_t end = 0;
    bool isLine = false;
};

class MemoryReader final : public GraphReader<MemoryBlock> {
public:
    explicit MemoryReader(std::size_t origin) : GraphReader(std::make_shared<MemoryBlock>(), origin) {}

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 5> names{"alphabet", "states", "final", "category", "relation"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet") {
            alphabet_.markDeclared();
            readAlphabet(lexer, [&](const Symbol& symbol) {
                alphabet_.declare(symbol);
                return machine_.addSymbol(symbol);
            });
        } else if (field == "category") {
            declareCategory(lexer);
        } else if (field == "relation") {
            readRelationRule(lexer, machine_.relations);
        } else {
            readStates(field, lexer, machine_);
        }
    }

    void readRule(Lexer& lexer) override
    {
        const RuleFrame line(lexer.text(), lexer.peek().span.begin);
        std::vector<StateId> children;
        if (const auto known = frames_.find(line.frame); line.isLine && known != frames_.end()) {
            children.reserve(line.states.size());
            for (const Span span : line.states)
                children.push_back(noteState(span, machine_.addState(span.of(lexer.text()))));
            addRule({known->second, std::span(children).first(children.size() - 1), children.back()});
            lexer.restartAt(line.end);
            return;
        }
        MemoryRuleTokens tokens = readMemoryRule(lexer);
        alphabet_.use(tokens.symbol.text, tokens.children.size(), tokens.symbol.span.begin);
        if (tokens.label.test && tokens.label.test->by == MemoryTest::By::Relation)
            relationUses_.try_emplace(tokens.label.test->relation, tokens.signOffset);
        children.reserve(tokens.children.size());
        for (const Token& child : tokens.children)
            children.push_back(mentionState(child));
        const MemoryLabelId label = machine_.addLabel(tokens.label, std::move(tokens.variableNames));
        addRule({label, children, mentionState(tokens.parent)});
        if (line.fits(tokens, lexer.takenEnd()))
            frames_.emplace(line.frame, label);
    }

    std::vector<SyntaxError> complete() override
    {
        std::vector<SyntaxError> errors = alphabet_.errors();
        for (const auto& [name, offset] : relationUses_) {
            if (!machine_.relations.states().find(name))
                errors.emplace_back(
                    offset,
                    i18n("expected '=', '!=', '~', '!~' or a state of a 'relation:' field, but found %1", cited(name)));
        }
        block_->setMachine(std::move(machine_));
        return errors;
    }

private:
    void addRule(const MemoryRule& rule) { noteRule(machine_.addRule(rule)); }

    void declareCategory(Lexer& lexer)
    {
        const std::size_t begin = lexer.peek().span.begin;
        const auto [symbol, category] = readDeclaredCategory(lexer);
        if (!machine_.declaredCategories.try_emplace(symbol, category).second)
            throw SyntaxError(
                begin, i18n("expected another symbol, as %1 has a category already", cited(writeSymbol(symbol))));
        block_->categoryStatements[symbol] = block_->statements.size();
    }

    StateId mentionState(const Token& name) { return noteState(name.span, machine_.addState(name.text)); }

    MemoryAutomaton machine_;
    AlphabetCheck alphabet_;
    /// Where each relation is first asked.
    std::map<std::string, std::size_t> relationUses_;
    std::unordered_map<std::string, MemoryLabelId> frames_;
};

} // namespace

BlockSyntax memorySyntax()
{
    return {"memory",
            [](std::size_t origin) -> std::unique_ptr<BlockReader> { return std::make_unique<MemoryReader>(origin); }};
}

} // namespace espalier
