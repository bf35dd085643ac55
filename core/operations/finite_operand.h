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

struct Construction;

/// The outcome of a construction, named after its operands and then `suffix`, which stands between two of them.
Outcome constructed(Construction made, std::string_view suffix, const FiniteOperand& subject,
                    const FiniteOperand* other = nullptr);

/// The outcome of a request that does not fit the operand.
Outcome refusal(Sentence reason);

/// Makes an operation of `Perform(request, subject)`.
template <auto Perform> Outcome onLanguage(const Request& request)
{
    const FiniteOperand subject(request.subject, request.budget);
    Outcome outcome = Perform(request, subject);
    if (!outcome.shownSubject)
        outcome.shownSubject = subject.translation();
    return outcome;
}

/// Makes an operation of `Perform(request, subject, other)`.
template <auto Perform> Outcome onLanguages(const Request& request)
{
    if (!request.other)
        return refusal(say("it needs a second operand"));
    const FiniteOperand subject(request.subject, request.budget);
    const FiniteOperand other(*request.other, request.budget);
    Outcome outcome = Perform(request, subject, other);
    outcome.shownSubject = subject.translation();
    outcome.shownOther = other.translation();
    return outcome;
}

} // namespace espalier
