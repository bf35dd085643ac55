#include "formats/document/kind_fields.h"
#include "formats/pushdown/pushdown_block.h"
#include "formats/pushdown/written_rule.h"

#include <algorithm>
#include <array>
#include <utility>

namespace espalier {
namespace {

using namespace pushdown;

class PushdownReader final : public BlockReader {
public:
    PushdownReader(StoreShape shape, std::size_t origin)
        : machine_(shape), block_(std::make_shared<PushdownBlock>(machine_)), origin_(origin)
    {
    }

    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 6> names{"alphabet", "states", "initial",
                                                               "store",    "accept", "final"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet") {
            block_->declaresAlphabet = true;
            alphabet_.markDeclared();
            readList(lexer, [&] { declareSymbol(lexer); });
        } else if (field == "store" || field == "accept") {
            if (std::exchange(field == "store" ? hasStore_ : hasAcceptance_, true))
                throw SyntaxError(lexer.peek().span.begin, "expected one " + cited(field) + ", but this is the second");
            if (field == "store")
                machine_.setFirstStore(resolveStore(readStore(lexer, machine_.shape()), {}, machine_));
            else
                readAcceptance(lexer);
        } else {
            readList(lexer, [&] {
                const StateId state = mentionState(lexer.expectName("a state"));
                if (field == "initial")
                    machine_.markInitial(state);
                else if (field == "final")
                    machine_.markFinal(state);
            });
        }
    }

    void readRule(Lexer& lexer) override
    {
        const WrittenRule written = readWrittenRule(lexer, machine_.shape());
        mentionState(written.from);
        for (const WrittenRule::Target& target : written.targets) {
            if (target.state.span.length() > 0)
                mentionState(target.state);
        }
        std::size_t leaf = 0;
        for (const WrittenItem& item : written.input) {
            if (item.arity > 0 || !written.isHole[leaf++])
                alphabet_.use(item.name, item.arity, item.offset);
        }
        block_->statementRules.resize(block_->statements.size());
        block_->statementRules.push_back(addWrittenRule(written, machine_));
    }

    std::vector<SyntaxError> finish() override
    {
        block_->statementRules.resize(block_->statements.size());
        block_->setMachine(std::move(machine_));
        return alphabet_.errors();
    }

private:
    void readAcceptance(Lexer& lexer)
    {
        constexpr std::string_view expected = "'empty-store' or 'final-state'";
        const std::size_t begin = lexer.expectName(expected).span.begin;
        if (lexer.accept('-') || lexer.isAt(TokenKind::Name))
            lexer.expectName(expected);
        const std::string_view written = Span{begin, lexer.takenEnd()}.of(lexer.text());
        std::string word = keywordOf(written);
        std::ranges::replace_if(
            word, [](char mark) { return mark == ' ' || mark == '_'; }, '-');
        const std::array words{acceptanceWord(PushdownAcceptance::EmptyStore),
                               acceptanceWord(PushdownAcceptance::FinalState)};
        if (word == words[1])
            machine_.setAcceptance(PushdownAcceptance::FinalState);
        else if (word != words[0] && word != "empty-stack")
            throw SyntaxError(begin, "expected " + std::string(expected) + ", but found " + cited(written) +
                                         suggestion(word, words));
    }

    void declareSymbol(Lexer& lexer)
    {
        const std::size_t begin = lexer.peek().span.begin;
        const Symbol symbol = readSymbol(lexer);
        alphabet_.declare(symbol);
        mention({begin, lexer.takenEnd()}).symbol = machine_.addSymbol(symbol.name, symbol.arity);
    }

    StateId mentionState(const Token& name) { return mention(name.span).state = machine_.addState(name.text); }

    GraphBlock::Mention& mention(Span span)
    {
        const auto statement = static_cast<std::uint32_t>(block_->statements.size());
        block_->mentions.push_back({{span.begin - origin_, span.end - origin_}, statement, {}, {}});
        return block_->mentions.back();
    }

    PushdownAutomaton machine_;
    std::shared_ptr<PushdownBlock> block_;
    AlphabetCheck alphabet_;
    std::size_t origin_;
    bool hasStore_ = false;
    bool hasAcceptance_ = false;
};

template <StoreShape Shape> std::unique_ptr<BlockReader> makeReader(std::size_t origin)
{
    return std::make_unique<PushdownReader>(Shape, origin);
}

} // namespace

BlockSyntax pushdownSyntax(StoreShape shape)
{
    return shape == StoreShape::Word ? BlockSyntax{"restricted-pushdown", makeReader<StoreShape::Word>}
                                     : BlockSyntax{"pushdown", makeReader<StoreShape::Tree>};
}

} // namespace espalier
