#pragma once

#include "engine/finite/constructions/construction.h"
#include "engine/words/word_automaton.h"

namespace espalier::words {

// The constructions of finite tree automata, for finite word automata without long moves. Each reports a step
// for each state that it makes, with the moves from that state.

struct Made {
    Automaton automaton;
    /// Empty unless somebody watched.
    IdVector<StateId, Sources> sources = {};
};

enum class Unary : std::uint8_t { Determinise, Complement, Trim, Complete, RemoveSilent };
enum class Binary : std::uint8_t { Union, Intersection, Difference };

Made construct(Unary construction, const Automaton& subject, Budget& budget, Observer* observer = nullptr);
Made construct(Binary construction, const Automaton& subject, const Automaton& other, Budget& budget,
               Observer* observer = nullptr);

/// The automaton that the steps of `minimise` need: deterministic and complete. None if `subject` is so already.
std::optional<Automaton> preparedForMinimising(const Automaton& subject, Budget& budget);
/// The minimal complete deterministic automaton. When watched, `subject` must be prepared, and there is first a
/// step for each block of states that splits.
Made minimise(const Automaton& subject, Budget& budget, Observer* observer = nullptr);

/// Reports the initial states of `made`, then the moves from each state, and concludes. The operands may be null.
void reportMoves(const Made& made, const Automaton* subject, const Automaton* other, Budget& budget,
                 Observer& observer);

} // namespace espalier::words
