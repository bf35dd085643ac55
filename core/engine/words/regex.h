#pragma once

#include "engine/base/budget.h"
#include "engine/trace/trace.h"
#include "engine/words/word_automaton.h"

namespace espalier::words {

using RegexId = Id<struct RegexTag>;

/// A regular expression on words, as a value. Subexpressions come after their operands, and may be shared.
class Regex {
public:
    enum class Sort : std::uint8_t { Nothing, EmptyWord, Character, Union, Concatenation, Star };

    struct Node {
        Sort sort = Sort::Nothing;
        Letter letter = 0;
        std::vector<RegexId> operands = {};

        auto operator<=>(const Node&) const = default;
    };

    /// A letter, or one of the marks ( ) + * ε ∅.
    struct Piece {
        char32_t character = 0;
        bool isLetter = false;
    };

    RegexId add(Node node);
    const Node& operator[](RegexId id) const { return nodes_[id]; }
    /// The number of subexpressions when it is written out; saturates.
    std::uint64_t size(RegexId id) const { return sizes_[id]; }
    /// The written form, with only the brackets that it needs. It stops after `most` pieces.
    std::vector<Piece> pieces(RegexId id, std::size_t most = SIZE_MAX) const;
    /// The declared letters and those of all subexpressions, in increasing order.
    Word letters() const;

    /// The whole expression. Without one the language is empty.
    RegexId value;
    Word declared;

private:
    IdVector<RegexId, Node> nodes_;
    IdVector<RegexId, std::uint64_t> sizes_;
};

/// "(a + b)*ab", cut off with "…" after `most` pieces.
Sentence regexPhrase(const Regex& regex, RegexId id, std::size_t most = 40);

/// An automaton with silent moves, linear in the written expression: each subexpression is laid between two
/// states. Reports a step a subexpression.
Automaton automatonOfRegex(const Regex& regex, Budget& budget, Observer* observer = nullptr);

/// Eliminates the states of a finite automaton one by one, each time the one that adds the least. The result can
/// be exponential; it throws BudgetExceeded past a million subexpressions. Reports a step a state.
Regex regexOfAutomaton(const Automaton& automaton, Budget& budget, Observer* observer = nullptr);

} // namespace espalier::words
