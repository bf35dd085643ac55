#include "formats/graph/acceptance_field.h"
#include "formats/graph/graph_reader.h"
#include "formats/pushdown/pushdown_block.h"
#include "formats/pushdown/written_rule.h"

#include <array>
#include <utility>

namespace espalier {
namespace {

using namespace pushdown;

class PushdownReader final : public GraphReader<PushdownBlock> {
public:
    PushdownReader(StoreShape shape, std::size_t origin)
        : GraphReader(std::make_shared<PushdownBlock>(PushdownAutomaton(shape)), origin), machine_(shape)
    {
    }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 6> names{"alphabet", "states", "initial",
                                                               "store",    "accept", "final"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet") {
            readAlphabet(lexer, machine_, alphabet_);
        } else if (field == "store" || field == "accept") {
            if (std::exchange(field == "store" ? hasStore_ : hasAcceptance_, true))
                throw SyntaxError(lexer.peek().span.begin,
                                  i18n("expected one %1, but this is the second", cited(field)));
            if (field == "store")
                machine_.setFirstStore(resolveStore(readStore(lexer, machine_.shape()), {}, machine_));
            else if (readsFinalState(lexer))
                machine_.setAcceptance(PushdownAcceptance::FinalState);
        } else {
            readStates(field, lexer, machine_);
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
        noteRule(addWrittenRule(written, machine_));
    }

    std::vector<SyntaxError> complete() override
    {
        block_->setMachine(std::move(machine_));
        return alphabet_.errors();
    }

private:
    void mentionState(const Token& name) { noteState(name.span, machine_.addState(name.text)); }

    PushdownAutomaton machine_;
    AlphabetCheck alphabet_;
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
