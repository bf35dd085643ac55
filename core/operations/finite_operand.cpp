#include "operations/finite_operand.h"

#include "engine/finite/constructions/construction.h"
#include "operations/kinds.h"

namespace espalier {
namespace {

void addSource(Origin& origin, const FiniteOperand& operand, std::span<const StateId> states)
{
    if (states.empty())
        return;
    Origin::Source& source = origin.sources.emplace_back(Origin::Source{operand.name(), {}});
    for (const StateId state : states)
        source.states.push_back(operand.automaton().states()[state]);
}

} // namespace

FiniteOperand::FiniteOperand(const DocumentEntry& entry, Budget& budget) : entry_(&entry)
{
    if (const Kind* kind = kindOf(*entry.object); kind && kind->toFinite)
        block_ = kind->toFinite(entry, budget);
    if (!block_)
        throw BudgetExceeded(i18n("%1 cannot be translated to a finite automaton", cited(entry.name)));
}

std::shared_ptr<const Block> FiniteOperand::translation() const
{
    return block_ == entry_->object ? nullptr : block_;
}

Outcome constructed(Construction made, std::string_view suffix, const FiniteOperand& subject,
                    const FiniteOperand* other)
{
    const auto block = std::make_shared<FiniteBlock>(std::move(made.automaton));
    for (const StateId state : IdRange<StateId>(made.sources.size())) {
        Origin origin{block->automaton.states()[state], {}};
        addSource(origin, subject, made.sources[state].subject);
        if (other)
            addSource(origin, *other, made.sources[state].other);
        if (!origin.sources.empty())
            block->origins.push_back(std::move(origin));
    }
    Outcome outcome;
    outcome.product = block;
    outcome.productName = subject.name() + std::string(suffix) + (other ? other->name() : "");
    outcome.summary << say("%1 has %2.", outcome.productName, sizePhrase(block->automaton));
    return outcome;
}

Outcome refusal(Sentence reason)
{
    Outcome outcome;
    outcome.verdict = Verdict::Unknown;
    outcome.summary = std::move(reason);
    outcome.isRefusal = true;
    return outcome;
}

} // namespace espalier
