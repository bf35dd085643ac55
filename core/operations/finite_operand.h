#pragma once

#include "formats/finite/finite_block.h"
#include "operations/operation.h"

namespace espalier {

/// An operand of any regular kind, as a finite automaton.
class FiniteOperand {
public:
    /// Throws BudgetExceeded if the translation passes a limit, or the object has none.
    FiniteOperand(const DocumentEntry& entry, Budget& budget);

    const std::string& name() const { return entry_->name; }
    const FiniteBlock& block() const { return *block_; }
    const FiniteAutomaton& automaton() const { return block_->automaton; }
    /// Null if the operand is itself a finite automaton.
    std::shared_ptr<const Block> translation() const;

private:
    const DocumentEntry* entry_;
    std::shared_ptr<const FiniteBlock> block_;
};

/// Makes an operation of `Perform(request, subject)`.
template <auto Perform> Outcome onLanguage(const Request& request)
{
    const FiniteOperand subject(request.subject, request.budget);
    Outcome outcome = Perform(request, subject);
    outcome.shownSubject = subject.translation();
    return outcome;
}

} // namespace espalier
