#include "formats/branching/branching_block.h"
#include "formats/document/kind_fields.h"

#include <algorithm>
#include <array>

namespace espalier::branching {
namespace {

class Reader final : public BlockReader {
public:
    Reader(Model model, std::size_t origin)
        : machine_(model), block_(std::make_shared<BranchingBlock>(machine_)), origin_(origin)
    {
    }

    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 4> names{"alphabet", "initial", "final", "states"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet") {
            block_->declaresAlphabet = true;
            declared_.markDeclared();
        }
        readList(lexer, [&] {
            if (field == "alphabet") {
                readDeclaration(lexer);
                return;
            }
            const Token name = lexer.expectName("a state");
            const StateId state = stateAt(name.text, name.span);
            if (field == "final")
                machine_.markFinal(state);
            else if (field == "initial")
                machine_.markInitial(state);
        });
    }

    void readRule(Lexer& lexer) override
    {
        const MoveTokens move = readMove(lexer, machine_.model());
        const MoveLabel& label = move.label;
        Transition rule{label.action, stateAt(move.from.text, move.from.span),
                        stateAt(move.targets[0].text, move.targets[0].span)};
        if (label.action == Action::Branch && label.symbol) {
            rule.right = stateAt(move.targets[1].text, move.targets[1].span);
            rule.symbol = machine_.addSymbol(*label.symbol);
            declared_.use(*label.symbol, 2, move.symbolOffset);
        } else if (label.symbol) {
            rule.entry = machine_.addEntry(*label.symbol);
        } else if (label.action == Action::Push) {
            rule.entry = machine_.addEntry(constraintOf(label));
        }
        block_->statementRules.resize(block_->statements.size() + 1);
        block_->statementRules.back() = machine_.addRule(rule);
    }

    std::vector<SyntaxError> finish() override
    {
        block_->setMachine(std::move(machine_));
        block_->statementRules.resize(block_->statements.size());
        return declared_.errors();
    }

private:
    Entry constraintOf(const MoveLabel& label)
    {
        Counts counts;
        Pattern pattern;
        for (const MoveLabel::Item& item : label.items) {
            const StateId state = item.state ? stateAt(*item.state, item.span) : StateId();
            if (label.pushed == MoveLabel::Pushed::Pattern)
                pattern.tokens.push_back({state, item.mark});
            else
                (item.mark == '*' ? counts.starred : counts.counted).push_back(state);
        }
        std::ranges::sort(counts.counted);
        counts.starred = asSet(std::move(counts.starred));
        return label.pushed == MoveLabel::Pushed::Pattern ? Entry(std::move(pattern)) : Entry(std::move(counts));
    }

    void readDeclaration(Lexer& lexer)
    {
        Span span = lexer.peek().span;
        const Symbol symbol = readSymbol(lexer);
        span.end = lexer.takenEnd();
        declared_.declare(symbol);
        noteMention(span, {}, machine_.addSymbol(symbol.name, symbol.arity));
    }

    StateId stateAt(const std::string& name, Span span)
    {
        const StateId state = machine_.addState(name);
        noteMention(span, state, {});
        return state;
    }

    void noteMention(Span span, StateId state, SymbolId symbol)
    {
        block_->mentions.push_back({{span.begin - origin_, span.end - origin_},
                                    static_cast<std::uint32_t>(block_->statements.size()),
                                    state,
                                    symbol});
    }

    Automaton machine_;
    std::shared_ptr<BranchingBlock> block_;
    AlphabetCheck declared_;
    std::size_t origin_;
};

template <Model Read> std::unique_ptr<BlockReader> makeReader(std::size_t origin)
{
    return std::make_unique<Reader>(Read, origin);
}

} // namespace

BlockSyntax syntaxOf(Model model)
{
    if (model == Model::Stack)
        return {"stack", makeReader<Model::Stack>};
    return {"branching", makeReader<Model::Branching>};
}

} // namespace espalier::branching
