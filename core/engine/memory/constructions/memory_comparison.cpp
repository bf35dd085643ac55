#include "engine/memory/constructions/memory_comparison.h"

#include "engine/finite/constructions/construction.h"
#include "engine/finite/phrases.h"
#include "engine/memory/constructions/memory_antichains.h"
#include "engine/memory/constructions/memory_product.h"
#include "engine/memory/constructions/memory_summaries.h"
#include "engine/memory/runs/memory_labelling.h"

namespace espalier {
namespace {

using Answer = MemoryFinding::Answer;

constexpr std::size_t mostWitnessNodes = 5'000'000;

bool accepts(const MemoryAutomaton& automaton, const Tree& tree, Budget& budget)
{
    const MemoryRuleIndex index(automaton);
    return MemoryLabelling(index, tree, budget).accepting().has_value();
}

/// Searches in one direction or both, as one trace.
class Comparer {
public:
    Comparer(const MemorySignature& signature, std::string_view introduction, Budget& budget, Observer* observer)
        : signature_(signature), budget_(budget), observer_(observer),
          hasTests_(std::ranges::any_of(signature.categories, [](const auto& one) { return one.test.has_value(); }))
    {
        if (observer)
            observer->begin(Sentence(introduction),
                            {i18n("step"), i18n("found so far"), {i18n("pairs"), i18n("summaries")}, 1});
    }

    /// `accepting` is null for all trees.
    MemoryFinding search(const MemoryOperand* accepting, const MemoryOperand& rejecting, Side rejectingSide)
    {
        const MemoryAutomaton universal = accepting ? MemoryAutomaton() : universalOver(signature_, budget_);
        const MemoryAutomaton& first = accepting ? accepting->automaton : universal;
        const Roles roles{accepting, rejecting, rejectingSide};
        MemoryAntichains antichains(first, rejecting.automaton, budget_);
        const auto* found = antichains.search([&](const MemoryAntichains::Pair& pair) {
            if (isWatching(observer_))
                reportPair(roles, pair.state, pair.others, summaryCount_ + antichains.stretchCount(),
                           hasTests_ ? std::nullopt : shownTree(antichains.recipes(), pair.recipe));
        });
        summaryCount_ += antichains.stretchCount();
        if (!found)
            return {Answer::None};
        std::optional<Tree> tree = antichains.recipes().treeOf(found->recipe, mostWitnessNodes, budget_);
        if (!hasTests_ || (tree && accepts(first, *tree, budget_) && !accepts(rejecting.automaton, *tree, budget_)))
            return {Answer::Some, std::move(tree)};
        if (isWatching(observer_))
            observer_->step({say("On the tree behind that pair a test goes the other way, so the search starts again "
                                 "with the determinised automaton, and follows the memories' shapes.")});
        return searchProduct(first, roles);
    }

    MemoryFinding conclude(MemoryFinding finding, const Sentence& ifNone, const Sentence& ifSome) const
    {
        finding.summary = finding.answer == Answer::None ? ifNone : ifSome;
        const bool isTooLarge = finding.answer == Answer::Some && !finding.witness;
        finding.summary = say(isTooLarge ? "%1, but it is too large to write down." : "%1.", finding.summary);
        if (observer_)
            observer_->conclude({finding.summary});
        return finding;
    }

private:
    struct Roles {
        const MemoryOperand* accepting;
        const MemoryOperand& rejecting;
        Side rejectingSide;
    };

    std::optional<Tree> shownTree(const TreeRecipes& recipes, TreeRecipeId recipe)
    {
        constexpr std::size_t mostNodes = 60;
        const std::optional<Tree> tree = recipes.treeOf(recipe, mostNodes, budget_);
        return tree && unfoldedSize(*tree) <= mostNodes ? std::optional(unfold(*tree)) : std::nullopt;
    }

    MemoryFinding searchProduct(const MemoryAutomaton& first, const Roles& roles)
    {
        MemorySummaries summaries(roles.rejecting.automaton, signature_, MemorySummaries::Purpose::Complement, budget_);
        MemoryProduct product(first, summaries, signature_, MemoryProduct::Naming::Pairs, budget_);
        const MemoryAutomaton& automaton = product.automaton();
        MemoryFinding finding{Answer::None};
        std::size_t reported = 0;
        std::size_t nextCheck = 0;
        for (bool goesOn = true; goesOn && finding.answer == Answer::None;) {
            for (; reported < automaton.states().size() && isWatching(observer_); ++reported) {
                const auto [own, summary] = product.halvesOf(StateId(reported));
                reportPair(roles, own, summaries.sourcesOf(summary), ++summaryCount_, std::nullopt);
            }
            const bool isDue = product.hasFinalState() && automaton.ruleCount() >= nextCheck;
            // Tests may keep a final state from being reached. Doubling keeps the cost of asking again low.
            if (isDue)
                nextCheck = 2 * automaton.ruleCount();
            else
                goesOn = product.advance();
            if (isDue || (!goesOn && product.hasFinalState()))
                finding = findMemoryTree(automaton, classifyMemory(automaton), budget_);
        }
        return finding;
    }

    void reportPair(const Roles& roles, StateId own, std::span<const StateId> others, std::size_t summaryCount,
                    std::optional<Tree> tree)
    {
        Step step;
        appendStates(step.used, others, roles.rejectingSide);
        const std::string_view rejecting = roles.rejecting.name;
        Sentence pair = others.empty()
                            ? say("%1 has no run that could accept", rejecting)
                            : say("%1 has only %2", rejecting, setPhrase(roles.rejecting.automaton.control(), others));
        if (roles.accepting) {
            step.used.push_back({{}, own, roles.rejectingSide == Side::Other ? Side::Subject : Side::Other});
            pair = say("%1 reaches %2 and %3", roles.accepting->name, Name{roles.accepting->automaton.states()[own]},
                       pair);
        }
        step.caption << say(tree        ? "On this tree, %1."
                            : hasTests_ ? "If the tests allow it, %1."
                                        : "On a larger tree, %1.",
                            pair);
        step.findings.push_back(std::move(pair));
        step.counters = {static_cast<double>(++pairCount_), static_cast<double>(summaryCount)};
        if (tree)
            step.tree = std::make_shared<const Tree>(std::move(*tree));
        observer_->step(std::move(step));
    }

    const MemorySignature& signature_;
    Budget& budget_;
    Observer* observer_;
    bool hasTests_;
    std::size_t pairCount_ = 0;
    std::size_t summaryCount_ = 0;
};

Sentence excessPhrase(const MemoryOperand& accepting, const MemoryOperand& rejecting)
{
    return say("%1 accepts a tree that %2 rejects", accepting.name, rejecting.name);
}

} // namespace

MemoryFinding findMemoryExcess(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                               Observer* observer)
{
    const MemorySignature signature = signatureOf(subject, &other);
    Comparer comparer(signature,
                      i18n("Each state of the first automaton is paired with the smallest sets that the second has on "
                           "the same trees."),
                      budget, observer);
    return comparer.conclude(comparer.search(&subject, other, Side::Other),
                             say("Included: %1 accepts every tree that %2 does", other.name, subject.name),
                             say("Not included: %1", excessPhrase(subject, other)));
}

MemoryFinding findMemoryDisagreement(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                                     Observer* observer)
{
    const MemorySignature signature = signatureOf(subject, &other);
    Comparer comparer(signature,
                      i18n("The states of each automaton in turn are paired with the smallest sets that the other has "
                           "on the same trees."),
                      budget, observer);
    const Sentence same = say("Equivalent: %1 and %2 accept the same trees", subject.name, other.name);
    if (MemoryFinding finding = comparer.search(&subject, other, Side::Other); finding.answer != Answer::None)
        return comparer.conclude(std::move(finding), same, say("Not equivalent: %1", excessPhrase(subject, other)));
    return comparer.conclude(comparer.search(&other, subject, Side::Subject), same,
                             say("Not equivalent: %1", excessPhrase(other, subject)));
}

MemoryFinding findMemoryRejection(const MemoryOperand& subject, Budget& budget, Observer* observer)
{
    const MemorySignature signature = signatureOf(subject);
    Comparer comparer(
        signature,
        i18n("The search collects the smallest sets of states that trees have, until one lacks a final state."), budget,
        observer);
    return comparer.conclude(comparer.search(nullptr, subject, Side::Subject),
                             say("Universal: %1 accepts every tree over its alphabet", subject.name),
                             say("Not universal: %1 rejects a tree", subject.name));
}

} // namespace espalier
