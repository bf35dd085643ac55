#include "operations/finite_operand.h"

#include "operations/kinds.h"

namespace espalier {

FiniteOperand::FiniteOperand(const DocumentEntry& entry, Budget& budget) : entry_(&entry)
{
    if (const Kind* kind = kindOf(*entry.object); kind && kind->toFinite)
        block_ = kind->toFinite(entry, budget);
    if (!block_)
        throw BudgetExceeded(cited(entry.name) + " cannot be translated to a finite automaton");
}

std::shared_ptr<const Block> FiniteOperand::translation() const
{
    return block_ == entry_->object ? nullptr : block_;
}

} // namespace espalier
