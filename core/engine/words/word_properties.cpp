#include "engine/words/word_properties.h"

#include "engine/words/word_phrases.h"

#include <algorithm>
#include <map>

namespace espalier::words {
namespace {

template <class Sequence> bool oneStartsTheOther(const Sequence& first, const Sequence& second)
{
    const auto [left, right] = std::ranges::mismatch(first, second);
    return left == first.end() || right == second.end();
}

bool applyTogether(const Label& first, const Label& second)
{
    if (!oneStartsTheOther(first.pop, second.pop))
        return false;
    if (!first.isRange() && !second.isRange())
        return oneStartsTheOther(first.read, second.read);
    const Label& range = first.isRange() ? first : second;
    const Label& other = first.isRange() ? second : first;
    if (other.isSilent())
        return range.fits(range.read);
    return std::max(range.read[0], other.read[0]) <= std::min(range.last, other.isRange() ? other.last : other.read[0]);
}

std::ptrdiff_t growthOf(const Label& label)
{
    return std::ssize(label.push) - std::ssize(label.pop);
}

bool looksAtTheBottom(const Label& label)
{
    return label.pop == StackWord{std::string(firstStackSymbol)} && label.push == label.pop;
}

Sentence partitionPhrase(const Automaton& automaton, const std::map<Letter, RuleId>& examples)
{
    constexpr std::size_t mostNamed = 8;
    const auto lettersGrowing = [&](int growth) {
        Word letters;
        for (const auto& [letter, move] : examples) {
            if (growthOf(automaton.move(move).label) == growth)
                letters += letter;
        }
        return Sentence().list(letters, mostNamed, [](Letter letter) { return wordPhrase(Word(1, letter)); });
    };
    return say("calls {%1}; returns {%2}; internal {%3}", lettersGrowing(1), lettersGrowing(-1), lettersGrowing(0));
}

} // namespace

Finding checkDeterminism(const Automaton& automaton, Budget& budget)
{
    if (const std::vector<StateId> initial = automaton.initialStates(); initial.size() > 1)
        return {false, say("Nondeterministic: a run can start in any of %1.", statesPhrase(automaton, initial))};
    for (const StateId state : automaton.states().ids()) {
        const std::span<const RuleId> moves = automaton.movesFrom(state);
        for (std::size_t index = 0; index < moves.size(); ++index) {
            const Label& label = automaton.move(moves[index]).label;
            if (label.isSilent() && !automaton.hasStack())
                return {false,
                        say("Nondeterministic: %1 has a silent move.", statePhrase(automaton, state)),
                        {moves[index]}};
            budget.spend(index + 1);
            for (const RuleId earlier : moves.first(index)) {
                if (applyTogether(automaton.move(earlier).label, label))
                    return {false,
                            say("Nondeterministic: it can go from %1 as well as from %2.",
                                movePhrase(automaton, earlier), movePhrase(automaton, moves[index])),
                            {earlier, moves[index]}};
            }
        }
    }
    return {true, say("Deterministic: at most one move ever applies.")};
}

Finding checkVisibility(const Automaton& automaton, Budget& budget)
{
    const auto refusal = [&](RuleId move, std::string_view fault) -> Finding {
        return {false, say("Not visibly pushdown: the move from %1 %2.", movePhrase(automaton, move), fault), {move}};
    };
    // Moves that look at the bottom come last, since they suit both a return and an internal letter.
    std::vector<RuleId> moves;
    for (const RuleId move : automaton.moveIds())
        moves.push_back(move);
    std::ranges::stable_partition(moves, [&](RuleId move) { return !looksAtTheBottom(automaton.move(move).label); });
    std::map<Letter, RuleId> examples;
    for (const RuleId move : moves) {
        const Label& label = automaton.move(move).label;
        if (label.read.size() != 1)
            return refusal(move, i18n(label.isSilent() ? "reads nothing" : "reads several letters"));
        if (label.pop.size() > 1 || growthOf(label) > 1)
            return refusal(move, i18n(label.pop.size() > 1 ? "pops several symbols" : "adds several symbols"));
        for (const Word& letter : label.readings()) {
            budget.spend();
            const RuleId example = examples.try_emplace(letter[0], move).first->second;
            const std::ptrdiff_t growth = growthOf(automaton.move(example).label);
            if (growth != growthOf(label) && (growth >= 0 || !looksAtTheBottom(label)))
                return {false,
                        say("Not visibly pushdown: %1 and %2 read the same letter, but change the height of the stack "
                            "differently.",
                            labelPhrase(automaton, example), labelPhrase(automaton, move)),
                        {example, move}};
        }
    }
    return {true, say("Visibly pushdown: %1.", partitionPhrase(automaton, examples))};
}

std::set<std::string> symbolsNeverPushed(const Automaton& automaton)
{
    // A move that pops a symbol cannot be the first to push it.
    std::set<std::string> missing;
    for (const RuleId move : automaton.moveIds())
        missing.insert(automaton.move(move).label.pop.begin(), automaton.move(move).label.pop.end());
    missing.erase(std::string(firstStackSymbol));
    for (const RuleId move : automaton.moveIds()) {
        const Label& label = automaton.move(move).label;
        for (const std::string& symbol : label.push) {
            if (std::ranges::count(label.pop, symbol) == 0)
                missing.erase(symbol);
        }
    }
    return missing;
}

} // namespace espalier::words
