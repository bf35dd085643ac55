#pragma once

#include "operations/teaching/language.h"
#include "operations/teaching/tree_search.h"

namespace espalier::teaching {

/// A question about one or two languages that a single tree can refute, and the words for its answers.
class SearchQuestion {
public:
    enum class Goal : std::uint8_t { Inclusion, Equivalence, Universality, Disjointness };

    /// The entries must outlive it. `other` is ignored for universality.
    SearchQuestion(Goal goal, const DocumentEntry& subject, const DocumentEntry* other);

    const InputWording& wording() const { return wording_; }
    /// A search for a counterexample. It must not outlive the question.
    TreeSearch search() const;
    /// Tries the test trees and some members of each language, each lot for at most `seconds`. Returns whether
    /// that proves that there is no counterexample.
    bool tryCandidates(TreeSearch& search, double seconds, Budget& budget) const;

    /// Whether it holds because both operands are one object.
    bool isTrivial() const;

    /// "a tree that A accepts and B rejects".
    Sentence wanted() const;
    /// For the last tree that fitted.
    Sentence refutedPhrase(bool isSmallest) const;
    Sentence provedPhrase() const;
    /// A clause that says how far the search went, and why nothing decides the question.
    Sentence openPhrase(const TreeSearch& search) const;

private:
    TreeSearch::Fit fit(const Tree& tree, Budget& budget) const;
    /// Whether it holds, given for each language whether all its trees were tried in vain.
    bool isSettledBy(const std::vector<bool>& isCovered) const;

    Goal goal_;
    std::vector<Language> languages_;
    std::string firstName_;
    std::string secondName_;
    InputWording wording_;
    /// The symbols that a counterexample can have.
    Alphabet alphabet_;
    mutable bool firstAccepts_ = false;
};

/// The id of the operation that decides the question, where one does.
std::string_view questionId(SearchQuestion::Goal goal);

} // namespace espalier::teaching
