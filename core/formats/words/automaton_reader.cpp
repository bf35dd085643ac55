#include "formats/graph/acceptance_field.h"
#include "formats/graph/graph_reader.h"
#include "formats/words/automaton_block.h"
#include "formats/words/label_text.h"
#include "formats/words/word_text.h"

#include <array>
#include <utility>

namespace espalier::words {
namespace {

class AutomatonReader final : public GraphReader<AutomatonBlock> {
public:
    AutomatonReader(Storage storage, std::size_t origin)
        : GraphReader(std::make_shared<AutomatonBlock>(Automaton(storage)), origin), machine_(storage)
    {
    }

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
            readStates(field, lexer, machine_);
        }
    }

    void readRule(Lexer& lexer) override
    {
        MoveTokens move = readMove(lexer, block_->storage());
        noteRule(machine_.addMove({mention(move.from), std::move(move.label), mention(move.to)}));
    }

    std::vector<SyntaxError> complete() override
    {
        block_->setMachine(std::move(machine_));
        spellOutTests(*block_);
        return {};
    }

private:
    void readAcceptance(Lexer& lexer)
    {
        if (std::exchange(hasAcceptance_, true))
            throw SyntaxError(lexer.peek().span.begin, i18n("expected one 'accept', but this is the second"));
        machine_.setAcceptance(readsFinalState(lexer) ? Acceptance::FinalState : Acceptance::EmptyStack);
    }

    StateId mention(const Token& name) { return noteState(name.span, machine_.addState(name.text)); }

    Automaton machine_;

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
