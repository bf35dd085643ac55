#include "operations/teaching/drills/drill_automaton.h"

#include "engine/finite/phrases.h"
#include "engine/finite/tuples.h"
#include "engine/words/mirror.h"
#include "formats/finite/finite_block.h"
#include "formats/words/automaton_block.h"
#include "operations/teaching/drills/block_phrases.h"

#include <algorithm>
#include <ranges>

namespace espalier::teaching {
namespace {

/// The automaton, and for each of its rules the one that the block draws, or none.
std::pair<FiniteAutomaton, IdVector<RuleId, RuleId>> upwardAutomaton(const Block& block)
{
    if (!DrillAutomaton::canRead(block))
        throw DrillRefusal(i18n("this exercise needs a finite automaton"));
    const auto& graph = dynamic_cast<const GraphBlock&>(block);
    requireFewOptions(graph.automaton.states().size(), translatable("states"));
    if (const auto* onWords = dynamic_cast<const words::AutomatonBlock*>(&block)) {
        requireFewOptions(graph.alphabet().size(), translatable("symbols"));
        Budget budget;
        words::Mirror mirror = words::mirrorOf(onWords->machine(), budget);
        return {std::move(mirror.automaton), std::move(mirror.moves)};
    }
    IdVector<RuleId, RuleId> same;
    for (const RuleId rule : graph.automaton.ruleIds())
        same.push_back(rule);
    return {graph.automaton, std::move(same)};
}

} // namespace

bool DrillAutomaton::canRead(const Block& block)
{
    if (const auto* onWords = dynamic_cast<const words::AutomatonBlock*>(&block))
        return !onWords->machine().hasStack() && !words::hasLongMoves(onWords->machine());
    return dynamic_cast<const FiniteBlock*>(&block) != nullptr;
}

DrillAutomaton::DrillAutomaton(const Block& block) : DrillAutomaton(block, upwardAutomaton(block)) {}

DrillAutomaton::DrillAutomaton(const Block& block, std::pair<FiniteAutomaton, IdVector<RuleId, RuleId>> read)
    : block_(block), automaton_(std::move(read.first)), drawnRules_(std::move(read.second)), index_(automaton_),
      start_(dynamic_cast<const FiniteBlock*>(&block) ? SymbolId() : automaton_.alphabet().find(words::endOfWord, 0))
{
}

DrillAutomaton::Successor DrillAutomaton::successor(SymbolId symbol, std::span<const States> children) const
{
    Successor result = ownSuccessor(symbol, children);
    for (RuleId& rule : result.rules)
        rule = drawnRules_[rule];
    return result;
}

DrillAutomaton::Successor DrillAutomaton::ownSuccessor(SymbolId symbol, std::span<const States> children) const
{
    Successor result;
    if (!symbol)
        return result;
    const std::vector<StateSet> sets(children.begin(), children.end());
    const std::vector<RuleGroup> groups = index_.matching(symbol, sets);
    for (const RuleGroup group : groups) {
        for (const RuleId rule : group) {
            result.states.push_back(automaton_.rule(rule).parent);
            if (symbol != start_)
                result.rules.push_back(rule);
        }
    }
    if (automaton_.otherwise() && groups.size() < tupleCount(sets))
        result.states.push_back(automaton_.otherwise());
    index_.close(result.states, RuleIndex::Towards::Parents, &result.rules);
    return result;
}

std::optional<Feedback> DrillAutomaton::faultIn(const States& claimed, SymbolId symbol,
                                                std::span<const States> children) const
{
    const Successor truth = ownSuccessor(symbol, children);
    for (const StateId state : claimed) {
        if (!contains(truth.states, state))
            return Feedback{Feedback::Mark::Wrong, whyNotReached(state, symbol, children)};
    }
    if (claimed.size() == truth.states.size())
        return std::nullopt;

    const auto missed = std::ranges::find_if(
        truth.rules, [&](RuleId rule) { return !contains(claimed, automaton_.rule(rule).parent); });
    const std::size_t missing = truth.states.size() - claimed.size();
    Sentence hint;
    if (missed == truth.rules.end())
        hint = say(symbol == start_ ? "look at the initial states." : "think of “otherwise”.");
    else if (automaton_.rule(*missed).isSilent())
        hint = say("follow the silent rules too.");
    else
        hint = say("look at all the rules for %1.", symbolPhrase(symbol));
    Sentence text = say(claimed.empty() ? "There is a state to be had: %1"
                                        : plural(missing, "Right so far, but one state is missing: %1",
                                                 "Right so far, but %n states are missing: %1"),
                        hint);
    return Feedback{claimed.empty() ? Feedback::Mark::Wrong : Feedback::Mark::NotYet, std::move(text)};
}

Sentence DrillAutomaton::whyNotReached(StateId state, SymbolId symbol, std::span<const States> children) const
{
    const Name name = statePhrase(automaton_, state);
    if (!symbol)
        return say("This symbol is not in the alphabet, so it cannot give %1.", name);
    if (symbol == start_)
        return say("%1 is not initial, and no silent rules lead there from a state that is.", name);
    for (const RuleId id : index_.reading(symbol)) {
        const Rule rule = automaton_.rule(id);
        for (std::size_t at = 0; rule.parent == state && at < children.size(); ++at) {
            if (contains(children[at], rule.children[at]))
                continue;
            Sentence text = say("%1 would give %2, but it needs %3", rulePhrase(id), name,
                                statePhrase(automaton_, rule.children[at]));
            if (children.size() > 1)
                text = say("%1 at child %2", text, at);
            return say("%1, and there is only %2.", text, setPhrase(children[at]));
        }
    }
    if (state == automaton_.otherwise())
        return say("“Otherwise” does not apply, as the rules cover %1.", leftSidePhrase(symbol, children));
    return say("No rule for %1 gives %2.", symbolPhrase(symbol), name);
}

std::vector<Sentence> DrillAutomaton::stateOptions() const
{
    std::vector<Sentence> options;
    for (const StateId state : automaton_.states().ids())
        options.push_back(Sentence() << statePhrase(automaton_, state));
    return options;
}

Sentence DrillAutomaton::setPhrase(const States& states) const
{
    if (states.empty())
        return Sentence("∅");
    return Sentence("{").list(states, SIZE_MAX, [&](StateId state) { return statePhrase(automaton_, state); }) << "}";
}

Sentence DrillAutomaton::symbolPhrase(SymbolId symbol) const
{
    if (symbol == start_)
        return say("the start");
    const Alphabet& alphabet = automaton_.alphabet();
    if (start_)
        return words::wordPhrase(words::fromUtf8(alphabet[symbol].name));
    Sentence phrase = Sentence() << Name{alphabet[symbol].name};
    for (const SymbolId other : alphabet.ids()) {
        if (other != symbol && alphabet[other].name == alphabet[symbol].name)
            return phrase << "/" << alphabet[symbol].arity;
    }
    return phrase;
}

Sentence DrillAutomaton::leftSidePhrase(SymbolId symbol, std::span<const Sentence> children) const
{
    if (start_)
        return symbol == start_ ? symbolPhrase(symbol) : say("%1 after %2", symbolPhrase(symbol), children.front());
    Sentence phrase = Sentence() << Name{automaton_.alphabet()[symbol].name};
    if (!children.empty())
        (phrase << "(").list(children, SIZE_MAX, std::identity()) << ")";
    return phrase;
}

Sentence DrillAutomaton::leftSidePhrase(SymbolId symbol, std::span<const States> children) const
{
    std::vector<Sentence> phrases;
    for (const States& child : children)
        phrases.push_back(setPhrase(child));
    return leftSidePhrase(symbol, phrases);
}

Sentence DrillAutomaton::rulePhrase(RuleId rule) const
{
    return drawnRulePhrase(dynamic_cast<const GraphBlock&>(block_), drawnRules_[rule]);
}

States statesAt(const std::vector<std::size_t>& indices)
{
    return {indices.begin(), indices.end()};
}

std::vector<std::size_t> indicesOf(const States& states)
{
    std::vector<std::size_t> indices;
    for (const StateId state : states)
        indices.push_back(state.index());
    return indices;
}

bool advanceTuple(std::vector<std::size_t>& tuple, std::size_t bound)
{
    for (std::size_t& digit : std::ranges::reverse_view(tuple)) {
        if (++digit < bound)
            return true;
        digit = 0;
    }
    return false;
}

} // namespace espalier::teaching
