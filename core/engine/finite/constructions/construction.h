#pragma once

#include "engine/base/size_limit.h"
#include "engine/finite/automaton.h"
#include "engine/trace/trace.h"

#include <functional>

namespace espalier {

inline constexpr SizeLimit ruleLimit{5'000'000, translatable("rules")};

/// The states of the operands that a new state was made from, each list in increasing order.
struct Sources {
    std::vector<StateId> subject;
    std::vector<StateId> other;
};

/// What a construction made. The ids in its trace are those of `automaton`.
struct Construction {
    FiniteAutomaton automaton;
    /// Empty unless somebody watched.
    IdVector<StateId, Sources> sources;
};

/// An automaton without states over the symbols of `subject`, under the same ids, and then those of `other`.
FiniteAutomaton overAlphabetOf(Direction direction, const FiniteAutomaton& subject,
                               const FiniteAutomaton* other = nullptr);

/// Adds a state called `name`, with primes after it if that is taken.
StateId addFreshState(FiniteAutomaton& automaton, std::string name);

/// "{p,q}", or "∅". A set that would be too long to read is "S" and its number.
std::string subsetName(const FiniteAutomaton& automaton, std::span<const StateId> states, std::size_t number);

/// For a construction that keeps the operand's states under their ids.
IdVector<StateId, Sources> sameStates(const FiniteAutomaton& automaton);

/// The operands of a construction; `other` may be null.
struct Operands {
    const FiniteAutomaton* subject = nullptr;
    const FiniteAutomaton* other = nullptr;
};

/// Says why a state is there. The rule is its first one to or from earlier states, or none.
using StateCaption = std::function<Sentence(StateId, RuleId)>;

/// What the counters of `reportGrowth` mean.
Chart growthChart();

enum class Plotted : std::uint8_t { No, Yes };

/// Reports a step for each state of `made` in order. It makes the state and the rules between it and earlier
/// ones, and lights up the operands' states and rules that they come from.
void reportGrowth(const Construction& made, Operands operands, const StateCaption& caption, Budget& budget,
                  Observer& observer, Plotted plotted = Plotted::Yes);

/// "3 states and 1 rule".
Sentence sizePhrase(const FiniteAutomaton& automaton);

/// Ends a trace with "SUBJECT has 3 states and 1 rule."
void concludeWithSize(Observer& observer, std::string_view subject, const FiniteAutomaton& automaton);

void appendStates(std::vector<Fact>& facts, std::span<const StateId> states, Side side);

} // namespace espalier
