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
    static constexpr std::array<GoalWords, 4> words{
        {{translatable("inclusion"), translatable("Included"), translatable("Not included")},
         {translatable("equivalence"), translatable("Equivalent"), translatable("Not equivalent")},
         {translatable("universality"), translatable("Universal"), translatable("Not universal")},
         {translatable("disjointness"), translatable("Disjoint"), translatable("Not disjoint")}}};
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
    const bool isWord = wording_.speaksOfWords();
    switch (goal_) {
    case Goal::Inclusion:
        return say(isWord ? "a word that %1 accepts and %2 rejects" : "a tree that %1 accepts and %2 rejects",
                   firstName_, secondName_);
    case Goal::Equivalence:
        return say(isWord ? "a word that only one of %1 and %2 accepts" : "a tree that only one of %1 and %2 accepts",
                   firstName_, secondName_);
    case Goal::Disjointness:
        return say(isWord ? "a word that both %1 and %2 accept" : "a tree that both %1 and %2 accept", firstName_,
                   secondName_);
    case Goal::Universality:
        break;
    }
    return say(isWord ? "a word that %1 rejects" : "a tree that %1 rejects", firstName_);
}

Sentence SearchQuestion::refutedPhrase(bool isSmallest) const
{
    const bool isWord = wording_.speaksOfWords();
    Sentence phrase;
    if (goal_ == Goal::Universality)
        phrase = say(isWord ? "%1 rejects this word" : "%1 rejects this tree", firstName_);
    else if (goal_ == Goal::Disjointness)
        phrase = say(isWord ? "%1 and %2 both accept this word" : "%1 and %2 both accept this tree", firstName_,
                     secondName_);
    else
        phrase = say(isWord ? "%1 accepts this word and %2 rejects it" : "%1 accepts this tree and %2 rejects it",
                     firstAccepts_ ? firstName_ : secondName_, firstAccepts_ ? secondName_ : firstName_);
    return say(isSmallest ? "%1: %2. A search found it, and no smaller one shows this." : "%1: %2. A search found it.",
               i18n(wordsOf(goal_).no), phrase);
}

Sentence SearchQuestion::provedPhrase() const
{
    const std::string_view phrase = i18n(wordsOf(goal_).yes);
    if (isTrivial())
        return say("%1: the two are one object.", phrase);
    return say(wording_.speaksOfWords() ? "%1: only finitely many words could be %2, and none of them is."
                                        : "%1: only finitely many trees could be %2, and none of them is.",
               phrase, wanted());
}

Sentence SearchQuestion::openPhrase(const TreeSearch& search) const
{
    const std::uint64_t count = search.triedCount();
    Sentence phrase =
        say(wording_.speaksOfWords()
                ? plural(count, "a search did not find %1 among %n word", "a search did not find %1 among %n words")
                : plural(count, "a search did not find %1 among %n tree", "a search did not find %1 among %n trees"),
            wanted());
    if (search.clearedSize() > 0)
        phrase = say("%1, including all %2", phrase, wording_.upTo(search.clearedSize()));

    const Object& first = languages_.front().object();
    const Object& second = languages_.back().object();
    const std::string_view id = goal_ == Goal::Disjointness ? "intersection" : questionId(goal_);
    const bool isSingle = goal_ == Goal::Universality;
    const std::string reason = isSingle ? whyUnavailable(first, id) : whyUnavailable(first, second, id);
    // The table's own wording, where a kind gives no reason, speaks of the operation as "it".
    if (reason == (isSingle ? whyUnavailable(first) : whyNotForKinds(first, second)))
        return say(isSingle ? "%1; no test of %2 is available for it" : "%1; no test of %2 is available for this pair",
                   phrase, i18n(questionId(goal_)));
    return phrase << "; " << reason;
}

} // namespace espalier::teaching
