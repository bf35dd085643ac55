#pragma once

#include "engine/base/name_table.h"
#include "engine/words/word.h"

#include <set>

namespace espalier::words {

/// Stack symbols, top first.
using StackWord = std::vector<std::string>;

/// The stack that every run starts with.
inline constexpr std::string_view firstStackSymbol = "Z";

struct Label {
    /// The label that reads any one letter from `first` to `last`; none at all if they are the wrong way round.
    static Label range(Letter first, Letter last) { return {Word(1, first), last}; }

    bool isRange() const { return last != 0; }
    bool isSilent() const { return read.empty(); }
    /// Whether it can read the beginning of `input`.
    bool fits(WordView input) const;
    /// The words that it reads.
    std::vector<Word> readings() const;

    auto operator<=>(const Label&) const = default;

    Word read;
    /// 0 unless it is a range.
    Letter last = 0;
    /// An empty `pop` applies to any stack, also an empty one.
    StackWord pop = {};
    StackWord push = {};
};

struct Move {
    StateId from;
    Label label;
    StateId to;

    bool operator==(const Move&) const = default;
};

enum class Storage : std::uint8_t { None, Stack };
enum class Acceptance : std::uint8_t { FinalState, EmptyStack };

/// A finite or pushdown automaton on words, as a value. Moves have the ids of rules.
class Automaton {
public:
    explicit Automaton(Storage storage = Storage::None) : storage_(storage) {}

    bool hasStack() const { return storage_ == Storage::Stack; }
    void addStack() { storage_ = Storage::Stack; }
    Acceptance acceptance() const { return acceptance_; }
    void setAcceptance(Acceptance acceptance) { acceptance_ = acceptance; }

    /// Adding what is there already returns its id.
    StateId addState(std::string_view name);
    RuleId addMove(Move move);
    /// Adds a state called `name`, with primes after it if that is taken.
    StateId addFreshState(std::string name);
    /// Adds to the alphabet, which has all the letters that moves read in any case.
    void declare(WordView letters) { declared_.insert(letters.begin(), letters.end()); }

    const NameTable<StateId>& states() const { return states_; }
    std::size_t moveCount() const { return moves_.size(); }
    IdRange<RuleId> moveIds() const { return IdRange<RuleId>(moves_.size()); }
    /// Valid until the next `addMove`.
    const Move& move(RuleId id) const { return moves_[id]; }
    std::span<const RuleId> movesFrom(StateId state) const { return facts_[state].moves; }

    void markInitial(StateId state) { facts_[state].isInitial = true; }
    void markFinal(StateId state) { facts_[state].isFinal = true; }
    bool isInitial(StateId state) const { return facts_[state].isInitial; }
    bool isFinal(StateId state) const { return facts_[state].isFinal; }
    std::vector<StateId> initialStates() const;
    std::vector<StateId> finalStates() const;

    /// The alphabet, and the part of it that moves read, in increasing order.
    Word letters() const;
    Word lettersRead() const;
    /// The first stack symbol and those of the moves.
    std::set<std::string> stackSymbols() const;

    /// The same states and alphabet under the same ids, without moves.
    Automaton withoutMoves() const;

private:
    struct StateFacts {
        bool isInitial = false;
        bool isFinal = false;
        std::vector<RuleId> moves;
    };

    std::vector<StateId> statesWith(bool StateFacts::*flag) const;

    Storage storage_;
    Acceptance acceptance_ = Acceptance::FinalState;
    NameTable<StateId> states_;
    IdVector<StateId, StateFacts> facts_;
    IdVector<RuleId, Move> moves_;
    HashIndex<RuleId> moveIndex_;
    std::set<Letter> declared_;
};

/// `wanted`, with primes after it while it is taken.
std::string freshStackSymbol(const std::set<std::string>& taken, std::string wanted);

} // namespace espalier::words
