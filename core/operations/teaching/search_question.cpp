#include "operations/teaching/search_question.h"

#include "operations/kinds.h"
#include "operations/teaching/time_slice.h"

#include <algorithm>
#include <array>

namespace espalier::teaching {
namespace {

using Goal = SearchQuestion::Goal;
using Fit = TreeSearch::Fit;

struct GoalWords {
    std::string_view id;
    std::string_view yes;
    std::string_view no;
};

const GoalWords& wordsOf(Goal goal)
{
    static constexpr std::array<GoalWords, 4> words{{{"inclusion", "Included", "Not included"},
                                                     {"equivalence", "Equivalent", "Not equivalent"},
                                                     {"universality", "Universal", "Not universal"},
                                                     {"disjointness", "Disjoint", "Not disjoint"}}};
    return words.at(static_cast<std::size_t>(goal));
}

bool isOver(const Tree& tree, const Alphabet& alphabet)
{
    return std::ranges::all_of(tree.alphabet().translationTo(alphabet), [](SymbolId symbol) { return bool(symbol); });
}

} // namespace

std::string_view questionId(Goal goal)
{
    return wordsOf(goal).id;
}

SearchQuestion::SearchQuestion(Goal goal, const DocumentEntry& subject, const DocumentEntry* other)
    : goal_(goal), languages_{Language(subject)}, firstName_(subject.name),
      wording_(*subject.object, goal == Goal::Universality ? nullptr : other->object.get()),
      alphabet_(languages_.front().alphabet())
{
    if (goal == Goal::Universality)
        return;
    const Alphabet& second = languages_.emplace_back(*other).alphabet();
    // Objects from two files may have one name.
    secondName_ = other->name + (other->name == subject.name && other->object != subject.object ? "′" : "");
    if (goal == Goal::Equivalence)
        alphabet_ = unionOf(alphabet_, second);
    else if (goal == Goal::Disjointness)
        alphabet_ = intersectionOf(alphabet_, second);
}

Fit SearchQuestion::fit(const Tree& tree, Budget& budget) const
{
    if (!isOver(tree, alphabet_))
        return Fit::Far;
    firstAccepts_ = languages_.front().accepts(tree, budget);
    if (goal_ == Goal::Universality)
        return firstAccepts_ ? Fit::Close : Fit::Wanted;
    if (goal_ == Goal::Inclusion && !firstAccepts_)
        return Fit::Far;
    const bool secondAccepts = languages_.back().accepts(tree, budget);
    if (!firstAccepts_ && !secondAccepts)
        return Fit::Far;
    return (firstAccepts_ == secondAccepts) == (goal_ == Goal::Disjointness) ? Fit::Wanted : Fit::Close;
}

TreeSearch SearchQuestion::search() const
{
    return {alphabet_, std::bind_front(&SearchQuestion::fit, this)};
}

bool SearchQuestion::isTrivial() const
{
    return (goal_ == Goal::Inclusion || goal_ == Goal::Equivalence) &&
           &languages_.front().object() == &languages_.back().object();
}

bool SearchQuestion::tryCandidates(TreeSearch& search, double seconds, Budget& budget) const
{
    constexpr std::size_t mostMembers = 200;
    runWithin(seconds, budget, [&](Budget& slice) {
        for (const Language& language : languages_) {
            for (const Tree& tree : language.testTrees())
                search.tryTree(tree, slice);
        }
    });
    std::vector<bool> isCovered;
    for (const Language& language : languages_) {
        bool areAll = false;
        runWithin(seconds, budget, [&](Budget& slice) {
            const Members members = search.found() ? Members() : language.members(mostMembers, slice);
            for (const Tree& tree : members.trees)
                search.tryTree(tree, slice);
            areAll = members.areAll;
        });
        isCovered.push_back(areAll);
    }
    return !search.found() && isSettledBy(isCovered);
}

bool SearchQuestion::isSettledBy(const std::vector<bool>& isCovered) const
{
    switch (goal_) {
    case Goal::Inclusion:
        return isCovered.front();
    case Goal::Equivalence:
        return isCovered.front() && isCovered.back();
    case Goal::Disjointness:
        return isCovered.front() || isCovered.back();
    case Goal::Universality:
        break;
    }
    return false;
}

Sentence SearchQuestion::wanted() const
{
    Sentence phrase("a " + wording_.noun() + " that ");
    switch (goal_) {
    case Goal::Inclusion:
        return phrase << firstName_ << " accepts and " << secondName_ << " rejects";
    case Goal::Equivalence:
        return phrase << "only one of " << firstName_ << " and " << secondName_ << " accepts";
    case Goal::Disjointness:
        return phrase << "both " << firstName_ << " and " << secondName_ << " accept";
    case Goal::Universality:
        break;
    }
    return phrase << firstName_ << " rejects";
}

Sentence SearchQuestion::refutedPhrase(bool isSmallest) const
{
    const std::string it = "this " + wording_.noun();
    Sentence phrase(wordsOf(goal_).no);
    phrase << ": ";
    if (goal_ == Goal::Universality)
        phrase << firstName_ << " rejects " << it;
    else if (goal_ == Goal::Disjointness)
        phrase << firstName_ << " and " << secondName_ << " both accept " << it;
    else
        phrase << (firstAccepts_ ? firstName_ : secondName_) << " accepts " << it << " and "
               << (firstAccepts_ ? secondName_ : firstName_) << " rejects it";
    return phrase << (isSmallest ? ". A search found it, and no smaller one shows this." : ". A search found it.");
}

Sentence SearchQuestion::provedPhrase() const
{
    Sentence phrase(wordsOf(goal_).yes);
    if (isTrivial())
        return phrase << ": the two are one object.";
    return phrase << ": only finitely many " << wording_.noun() << "s could be " << wanted()
                  << ", and none of them is.";
}

Sentence SearchQuestion::openPhrase(const TreeSearch& search) const
{
    Sentence phrase("a search did not find ");
    phrase << wanted() << " among " << countPhrase(search.triedCount(), wording_.noun());
    if (search.clearedSize() > 0)
        phrase << ", including all " << wording_.upTo(search.clearedSize());

    const Object& first = languages_.front().object();
    const Object& second = languages_.back().object();
    const std::string_view id = goal_ == Goal::Disjointness ? "intersection" : questionId(goal_);
    const bool isSingle = goal_ == Goal::Universality;
    const std::string reason = isSingle ? whyUnavailable(first, id) : whyUnavailable(first, second, id);
    // The table's own wording, where a kind gives no reason, speaks of the operation as "it".
    if (reason.starts_with("it does not apply"))
        return phrase << "; no test of " << questionId(goal_) << " is available for "
                      << (isSingle ? "it" : "this pair");
    return phrase << "; " << reason;
}

} // namespace espalier::teaching
