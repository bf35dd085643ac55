#include "formats/document/kind_fields.h"
#include "formats/text/unicode.h"
#include "formats/words/automaton_block.h"
#include "formats/words/label_text.h"
#include "formats/words/word_text.h"

#include <algorithm>
#include <array>
#include <utility>

namespace espalier::words {
namespace {

class AutomatonReader final : public BlockReader {
public:
    AutomatonReader(Storage storage, std::size_t origin)
        : machine_(storage), block_(std::make_shared<AutomatonBlock>(machine_)), origin_(origin)
    {
    }

    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 5> names{"alphabet", "states", "initial", "final", "accept"};
        return std::span(names).first(machine_.hasStack() ? 5 : 4);
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet") {
            machine_.declare(readLetterList(lexer));
        } else if (field == "accept") {
            readAcceptance(lexer);
        } else {
            readList(lexer, [&] {
                const StateId state = mention(lexer.expectName("a state"));
                if (field == "initial")
                    machine_.markInitial(state);
                else if (field == "final")
                    machine_.markFinal(state);
            });
        }
    }

    void readRule(Lexer& lexer) override
    {
        MoveTokens move = readMove(lexer, block_->storage());
        block_->statementRules.resize(block_->statements.size());
        block_->statementRules.push_back(
            machine_.addMove({mention(move.from), std::move(move.label), mention(move.to)}));
    }

    std::vector<SyntaxError> finish() override
    {
        block_->statementRules.resize(block_->statements.size());
        block_->setMachine(std::move(machine_));
        spellOutTests(*block_);
        return {};
    }

private:
    void readAcceptance(Lexer& lexer)
    {
        constexpr std::string_view expected = "final-state or empty-store";
        const std::size_t begin = lexer.peek().span.begin;
        if (std::exchange(hasAcceptance_, true))
            throw SyntaxError(begin, "expected one 'accept', but this is the second");
        std::string mode = lexer.expectName(expected).text;
        while (lexer.accept('-'))
            mode += "-" + lexer.expectName(expected).text;
        mode = asciiLower(mode);
        constexpr std::array<std::string_view, 3> modes{"final-state", "empty-store", "empty-stack"};
        if (std::ranges::count(modes, mode) == 0)
            throw SyntaxError(begin, "expected " + std::string(expected) + ", but found " + cited(mode) +
                                         suggestion(mode, modes));
        machine_.setAcceptance(mode == "final-state" ? Acceptance::FinalState : Acceptance::EmptyStack);
    }

    StateId mention(const Token& name)
    {
        const StateId state = machine_.addState(name.text);
        block_->mentions.push_back({{name.span.begin - origin_, name.span.end - origin_},
                                    static_cast<std::uint32_t>(block_->statements.size()),
                                    state,
                                    {}});
        return state;
    }

    Automaton machine_;
    std::shared_ptr<AutomatonBlock> block_;
    std::size_t origin_;
    bool hasAcceptance_ = false;
};

template <Storage Kept> std::unique_ptr<BlockReader> makeReader(std::size_t origin)
{
    return std::make_unique<AutomatonReader>(Kept, origin);
}

} // namespace

BlockSyntax automatonSyntax(Storage storage)
{
    return storage == Storage::Stack ? BlockSyntax{"word-pushdown", makeReader<Storage::Stack>}
                                     : BlockSyntax{"word-automaton", makeReader<Storage::None>};
}

} // namespace espalier::words
