#pragma once

#include "engine/trace/stores.h"
#include "engine/trace/trace.h"
#include "engine/words/word_automaton.h"

namespace espalier::words {

struct Configuration {
    /// How many letters are read.
    std::size_t position = 0;
    StateId state;
    /// None in a finite automaton.
    StoreId stack;

    auto operator<=>(const Configuration&) const = default;
};

/// Makes single moves on a word, for the steps of runs. Its arguments must outlive it.
class Stepper {
public:
    Stepper(const Automaton& automaton, WordView word, Observer& observer);

    Configuration start(StateId state) const;
    /// None if the move, which must be one from the configuration's state, does not apply.
    std::optional<Configuration> after(const Configuration& before, RuleId move) const;
    bool accepts(const Configuration& configuration) const;

    /// It stands at the node of the next letter.
    Fact fact(const Configuration& configuration) const;
    /// "q", or "q with the stack A Z".
    Sentence phrase(const Configuration& configuration) const;
    /// "Accepted: …" for a configuration that accepts.
    Sentence acceptancePhrase(const Configuration& configuration) const;

private:
    const Automaton& automaton_;
    WordView word_;
    Stores* stores_;
};

} // namespace espalier::words
