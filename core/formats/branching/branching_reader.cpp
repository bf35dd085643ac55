#include "formats/branching/branching_block.h"
#include "formats/graph/graph_reader.h"

#include <algorithm>
#include <array>

namespace espalier::branching {
namespace {

class Reader final : public GraphReader<BranchingBlock> {
public:
    Reader(Model model, std::size_t origin)
        : GraphReader(std::make_shared<BranchingBlock>(Automaton(model)), origin), machine_(model)
    {
    }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 4> names{"alphabet", "initial", "final", "states"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet")
            readAlphabet(lexer, machine_, declared_);
        else
            readStates(field, lexer, machine_);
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
        noteRule(machine_.addRule(rule));
    }

    std::vector<SyntaxError> complete() override
    {
        block_->setMachine(std::move(machine_));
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

    StateId stateAt(const std::string& name, Span span) { return noteState(span, machine_.addState(name)); }

    Automaton machine_;
    AlphabetCheck declared_;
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
