#include "formats/graph/graph_reader.h"
#include "formats/walking/instruction_text.h"
#include "formats/walking/walking_block.h"

#include <array>

namespace espalier {
namespace {

class WalkingReader final : public GraphReader<WalkingBlock> {
public:
    explicit WalkingReader(std::size_t origin) : GraphReader(std::make_shared<WalkingBlock>(), origin) {}

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 4> names{"alphabet", "states", "initial", "final"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet")
            readAlphabet(lexer, walker_, alphabet_);
        else
            readStates(field, lexer, walker_);
    }

    void readRule(Lexer& lexer) override
    {
        const WalkingRuleTokens tokens = readWalkingRule(lexer);
        const Instruction& instruction = tokens.instruction;
        if (instruction.name)
            alphabet_.use(*instruction.name, *instruction.arity, tokens.labelOffset);
        noteRule(walker_.addRule({mentionState(tokens.from), instruction, mentionState(tokens.to)}));
    }

    std::vector<SyntaxError> complete() override
    {
        block_->setWalker(std::move(walker_));
        return alphabet_.errors();
    }

private:
    StateId mentionState(const Token& name) { return noteState(name.span, walker_.addState(name.text)); }

    WalkingAutomaton walker_;
    AlphabetCheck alphabet_;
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
