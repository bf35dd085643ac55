#include "engine/words/word_automaton.h"

#include <algorithm>

namespace espalier::words {

bool Label::fits(WordView input) const
{
    return isRange() ? !input.empty() && read[0] <= input[0] && input[0] <= last && isLetter(input[0])
                     : input.starts_with(read);
}

std::vector<Word> Label::readings() const
{
    if (!isRange())
        return {read};
    std::vector<Word> all;
    for (Letter letter = read[0]; letter <= last; ++letter) {
        if (isLetter(letter))
            all.emplace_back(1, letter);
    }
    return all;
}

StateId Automaton::addState(std::string_view name)
{
    const StateId state = states_.intern(name);
    facts_.resize(states_.size());
    return state;
}

StateId Automaton::addFreshState(std::string name)
{
    while (states_.find(name))
        name += '\'';
    return addState(name);
}

RuleId Automaton::addMove(Move move)
{
    std::uint64_t hash = mixHash(mixHash(mixHash(0, move.from.index()), move.to.index()), move.label.last);
    for (const Letter letter : move.label.read)
        hash = mixHash(hash, letter);
    for (const StackWord* symbols : {&move.label.pop, &move.label.push}) {
        for (const std::string& symbol : *symbols)
            hash = mixHash(hash, hashText(symbol));
    }
    if (const RuleId known = moveIndex_.find(hash, [&](RuleId id) { return moves_[id] == move; }))
        return known;
    const RuleId id(moves_.size());
    moveIndex_.insert(hash, id);
    facts_[move.from].moves.push_back(id);
    moves_.push_back(std::move(move));
    return id;
}

std::vector<StateId> Automaton::statesWith(bool StateFacts::*flag) const
{
    std::vector<StateId> found;
    for (const StateId state : states_.ids()) {
        if (facts_[state].*flag)
            found.push_back(state);
    }
    return found;
}

std::vector<StateId> Automaton::initialStates() const
{
    return statesWith(&StateFacts::isInitial);
}

std::vector<StateId> Automaton::finalStates() const
{
    return statesWith(&StateFacts::isFinal);
}

Word Automaton::lettersRead() const
{
    std::set<std::pair<Letter, Letter>> ranges;
    for (const Move& move : moves_) {
        for (const Letter letter : move.label.read)
            ranges.emplace(letter, move.label.isRange() ? move.label.last : letter);
    }
    Word all;
    for (const auto& [first, last] : ranges) {
        for (Letter letter = all.empty() ? first : std::max<Letter>(first, all.back() + 1); letter <= last; ++letter) {
            if (isLetter(letter))
                all += letter;
        }
    }
    return all;
}

Word Automaton::letters() const
{
    Word all;
    std::ranges::set_union(lettersRead(), declared_, std::back_inserter(all));
    return all;
}

std::set<std::string> Automaton::stackSymbols() const
{
    std::set<std::string> symbols{std::string(firstStackSymbol)};
    for (const Move& move : moves_) {
        symbols.insert(move.label.pop.begin(), move.label.pop.end());
        symbols.insert(move.label.push.begin(), move.label.push.end());
    }
    return symbols;
}

Automaton Automaton::withoutMoves() const
{
    Automaton bare(storage_);
    bare.acceptance_ = acceptance_;
    bare.states_ = states_;
    for (const StateFacts& facts : facts_)
        bare.facts_.push_back({facts.isInitial, facts.isFinal, {}});
    bare.declare(letters());
    return bare;
}

std::string freshStackSymbol(const std::set<std::string>& taken, std::string wanted)
{
    while (taken.contains(wanted))
        wanted += '\'';
    return wanted;
}

} // namespace espalier::words
