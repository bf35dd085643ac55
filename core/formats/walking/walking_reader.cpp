#include "formats/document/kind_fields.h"
#include "formats/walking/instruction_text.h"
#include "formats/walking/walking_block.h"

#include <array>

namespace espalier {
namespace {

class WalkingReader final : public BlockReader {
public:
    explicit WalkingReader(std::size_t origin) : origin_(origin) {}

    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 4> names{"alphabet", "states", "initial", "final"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet") {
            block_->declaresAlphabet = true;
            alphabet_.markDeclared();
            readList(lexer, [&] { declareSymbol(lexer); });
            return;
        }
        readList(lexer, [&] {
            const StateId state = mentionState(lexer.expectName("a state"));
            if (field == "initial")
                walker_.markInitial(state);
            else if (field == "final")
                walker_.markFinal(state);
        });
    }

    void readRule(Lexer& lexer) override
    {
        const WalkingRuleTokens tokens = readWalkingRule(lexer);
        const Instruction& instruction = tokens.instruction;
        if (instruction.name)
            alphabet_.use(*instruction.name, *instruction.arity, tokens.labelOffset);
        const RuleId rule = walker_.addRule({mentionState(tokens.from), instruction, mentionState(tokens.to)});
        block_->statementRules.resize(block_->statements.size());
        block_->statementRules.push_back(rule);
    }

    std::vector<SyntaxError> finish() override
    {
        block_->statementRules.resize(block_->statements.size());
        block_->setWalker(std::move(walker_));
        return alphabet_.errors();
    }

private:
    void declareSymbol(Lexer& lexer)
    {
        const std::size_t begin = lexer.peek().span.begin;
        const Symbol symbol = readSymbol(lexer);
        alphabet_.declare(symbol);
        mention({begin, lexer.takenEnd()}).symbol = walker_.addSymbol(symbol.name, symbol.arity);
    }

    StateId mentionState(const Token& name) { return mention(name.span).state = walker_.addState(name.text); }

    GraphBlock::Mention& mention(Span span)
    {
        GraphBlock::Mention& added = block_->mentions.emplace_back();
        added.span = {span.begin - origin_, span.end - origin_};
        added.statement = static_cast<std::uint32_t>(block_->statements.size());
        return added;
    }

    std::shared_ptr<WalkingBlock> block_ = std::make_shared<WalkingBlock>();
    WalkingAutomaton walker_;
    AlphabetCheck alphabet_;
    std::size_t origin_;
};

std::unique_ptr<BlockReader> makeReader(std::size_t origin)
{
    return std::make_unique<WalkingReader>(origin);
}

} // namespace

BlockSyntax walkingSyntax()
{
    return {"walking", makeReader};
}

} // namespace espalier
