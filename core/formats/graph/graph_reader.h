#pragma once

#include "formats/document/kind_fields.h"
#include "formats/graph/graph_block.h"

namespace espalier {

/// The reader of a GraphBlock, which notes where the states, symbols and rules stand in the text.
template <class Drawn> class GraphReader : public BlockReader {
public:
    std::shared_ptr<Block> block() final { return block_; }

    std::vector<SyntaxError> finish() final
    {
        block_->statementRules.resize(block_->statements.size());
        return complete();
    }

protected:
    GraphReader(std::shared_ptr<Drawn> block, std::size_t origin) : block_(std::move(block)), origin_(origin) {}

    /// Like `finish`.
    virtual std::vector<SyntaxError> complete() = 0;

    Span withinBlock(Span span) const { return {span.begin - origin_, span.end - origin_}; }

    StateId noteState(Span span, StateId state)
    {
        note(span, state, {});
        return state;
    }

    /// The rule of the statement that is being read.
    void noteRule(RuleId rule)
    {
        block_->statementRules.resize(block_->statements.size());
        block_->statementRules.push_back(rule);
    }

    /// Reads the list of an `alphabet:` field. `declare(symbol)` gives a symbol's id in the block's alphabet.
    template <class Declare> void readAlphabet(Lexer& lexer, const Declare& declare)
    {
        block_->declaresAlphabet = true;
        readList(lexer, [&] {
            const std::size_t begin = lexer.peek().span.begin;
            const SymbolId symbol = declare(readSymbol(lexer));
            note({begin, lexer.takenEnd()}, {}, symbol);
        });
    }

    /// The same for a machine that holds the alphabet, with the check of the symbols that its rules use.
    template <class Machine> void readAlphabet(Lexer& lexer, Machine& machine, AlphabetCheck& check)
    {
        check.markDeclared();
        readAlphabet(lexer, [&](const Symbol& symbol) {
            check.declare(symbol);
            return machine.addSymbol(symbol.name, symbol.arity);
        });
    }

    /// Reads the list of a `states:`, `initial:` or `final:` field.
    template <class Machine> void readStates(std::string_view field, Lexer& lexer, Machine& machine)
    {
        readList(lexer, [&] {
            const Token name = lexer.expectName(translatable("a state"));
            const StateId state = noteState(name.span, machine.addState(name.text));
            if (field == "final")
                machine.markFinal(state);
            if constexpr (requires { machine.markInitial(state); }) {
                if (field == "initial")
                    machine.markInitial(state);
            }
        });
    }

    const std::shared_ptr<Drawn> block_;

private:
    void note(Span span, StateId state, SymbolId symbol)
    {
        block_->mentions.push_back(
            {withinBlock(span), static_cast<std::uint32_t>(block_->statements.size()), state, symbol});
    }

    std::size_t origin_;
};

} // namespace espalier
