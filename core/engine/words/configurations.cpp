#include "engine/words/configurations.h"

#include "engine/words/word_phrases.h"

#include <ranges>

namespace espalier::words {

Stepper::Stepper(const Automaton& automaton, WordView word, Observer& observer)
    : automaton_(automaton), word_(word), stores_(automaton.hasStack() ? &observer.stores() : nullptr)
{
}

Configuration Stepper::start(StateId state) const
{
    return {0, state, stores_ ? stores_->push(firstStackSymbol, stores_->empty()) : StoreId()};
}

std::optional<Configuration> Stepper::after(const Configuration& before, RuleId move) const
{
    const Label& label = automaton_.move(move).label;
    if (!label.fits(word_.substr(before.position)))
        return std::nullopt;
    StoreId stack = before.stack;
    for (const std::string& symbol : label.pop) {
        if (stores_->isEmpty(stack) || stores_->symbol(stack) != symbol)
            return std::nullopt;
        stack = stores_->children(stack)[0];
    }
    for (const auto& symbol : std::ranges::reverse_view(label.push))
        stack = stores_->push(symbol, stack);
    return Configuration{before.position + label.read.size(), automaton_.move(move).to, stack};
}

bool Stepper::accepts(const Configuration& configuration) const
{
    return configuration.position == word_.size() &&
           (automaton_.acceptance() == Acceptance::FinalState ? automaton_.isFinal(configuration.state)
                                                              : stores_->isEmpty(configuration.stack));
}

Fact Stepper::fact(const Configuration& configuration) const
{
    return {nodeAt(word_, configuration.position), configuration.state, Side::Subject, configuration.stack};
}

Sentence Stepper::phrase(const Configuration& configuration) const
{
    Sentence phrase;
    phrase << statePhrase(automaton_, configuration.state);
    if (!stores_)
        return phrase;
    return stores_->isEmpty(configuration.stack)
               ? say("%1 with an empty stack", phrase)
               : say("%1 with the stack %2", phrase, stores_->phrase(configuration.stack));
}

Sentence Stepper::acceptancePhrase(const Configuration& configuration) const
{
    if (automaton_.acceptance() == Acceptance::EmptyStack)
        return say("Accepted: a run reads the whole word and ends in %1.", phrase(configuration));
    return say("Accepted: a run reads the whole word and ends in the final state %1.",
               statePhrase(automaton_, configuration.state));
}

} // namespace espalier::words
