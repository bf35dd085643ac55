#include "engine/trees/overlap.h"
#include "formats/document/kind_fields.h"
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
    constexpr std::string_view expected = "a pair of memory symbols such as [h,k], or a state and '=>'";
    const std::string& bottom = emptyMemory().name;
    if (lexer.accept('[')) {
        const auto readSide = [&] {
            const std::string name = lexer.expectName("a memory symbol or ⊥").text;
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
    const auto readState = [&] { return relations.addState(lexer.expectName("a state of the relation").text); };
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
            lexer.expect(')', "',' or ')'");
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

class MemoryReader final : public BlockReader {
public:
    explicit MemoryReader(std::size_t origin) : origin_(origin) {}

    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 5> names{"alphabet", "states", "final", "category", "relation"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet") {
            block_->declaresAlphabet = true;
            alphabet_.markDeclared();
            readList(lexer, [&] { declareSymbol(lexer); });
        } else if (field == "category") {
            declareCategory(lexer);
        } else if (field == "relation") {
            readRelationRule(lexer, machine_.relations);
        } else {
            readList(lexer, [&] {
                const StateId state = mentionState(lexer.expectName("a state"));
                if (field == "final")
                    machine_.markFinal(state);
            });
        }
    }

    void readRule(Lexer& lexer) override
    {
        const RuleFrame line(lexer.text(), lexer.peek().span.begin);
        std::vector<StateId> children;
        if (const auto known = frames_.find(line.frame); line.isLine && known != frames_.end()) {
            children.reserve(line.states.size());
            for (const Span span : line.states)
                children.push_back(mention(span).state = machine_.addState(span.of(lexer.text())));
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

    std::vector<SyntaxError> finish() override
    {
        std::vector<SyntaxError> errors = alphabet_.errors();
        for (const auto& [name, offset] : relationUses_) {
            if (!machine_.relations.states().find(name))
                errors.emplace_back(offset, "expected '=', '!=', '~', '!~' or a state of a 'relation:' field, "
                                            "but found " +
                                                cited(name));
        }
        block_->statementRules.resize(block_->statements.size());
        block_->setMachine(std::move(machine_));
        return errors;
    }

private:
    void addRule(const MemoryRule& rule)
    {
        block_->statementRules.resize(block_->statements.size());
        block_->statementRules.push_back(machine_.addRule(rule));
    }

    void declareSymbol(Lexer& lexer)
    {
        const std::size_t begin = lexer.peek().span.begin;
        const Symbol symbol = readSymbol(lexer);
        alphabet_.declare(symbol);
        mention({begin, lexer.takenEnd()}).symbol = machine_.addSymbol(symbol);
    }

    void declareCategory(Lexer& lexer)
    {
        const std::size_t begin = lexer.peek().span.begin;
        const auto [symbol, category] = readDeclaredCategory(lexer);
        if (!machine_.declaredCategories.try_emplace(symbol, category).second)
            throw SyntaxError(begin,
                              "expected another symbol, as " + cited(writeSymbol(symbol)) + " has a category already");
        block_->categoryStatements[symbol] = block_->statements.size();
    }

    StateId mentionState(const Token& name) { return mention(name.span).state = machine_.addState(name.text); }

    GraphBlock::Mention& mention(Span span)
    {
        block_->mentions.push_back({.span = {span.begin - origin_, span.end - origin_},
                                    .statement = static_cast<std::uint32_t>(block_->statements.size())});
        return block_->mentions.back();
    }

    std::shared_ptr<MemoryBlock> block_ = std::make_shared<MemoryBlock>();
    MemoryAutomaton machine_;
    AlphabetCheck alphabet_;
    /// Where each relation is first asked.
    std::map<std::string, std::size_t> relationUses_;
    std::unordered_map<std::string, MemoryLabelId> frames_;
    std::size_t origin_;
};

} // namespace

BlockSyntax memorySyntax()
{
    return {"memory",
            [](std::size_t origin) -> std::unique_ptr<BlockReader> { return std::make_unique<MemoryReader>(origin); }};
}

} // namespace espalier
