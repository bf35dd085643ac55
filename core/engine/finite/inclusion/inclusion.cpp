#include "engine/finite/inclusion/inclusion.h"

#include "engine/finite/constructions/construction.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/inclusion/pair_search.h"
#include "engine/finite/phrases.h"
#include "engine/finite/rule_index.h"

namespace espalier {
namespace {

constexpr std::uint64_t largestStepTree = 200;
constexpr std::uint64_t largestShownCounterexample = 10'000;

/// An automaton in a search. One without a side is no operand, and steps leave it out.
struct Party {
    NamedAutomaton named;
    std::optional<Side> side;
};

std::vector<RuleId>& rulesOn(Step& step, Side side)
{
    return side == Side::Subject ? step.rules : step.otherRules;
}

class PairSteps {
public:
    PairSteps(const PairSearch& search, const Party& left, const Party& right)
        : search_(search), left_(left), right_(right), index_(right.named.automaton)
    {
    }

    /// Its caption says where the pair's tree gets, and lacks a full stop.
    Step stepFor(PairId pair, std::uint64_t largestTree) const
    {
        Step step;
        const FiniteAutomaton& left = left_.named.automaton;
        const Rule rule = search_.ruleOf(pair);
        const std::vector<StateId> set = search_.sets().states(search_[pair].set);
        if (search_[pair].treeSize <= largestTree)
            step.tree = std::make_shared<const Tree>(unfold(search_.treeOf(pair)));
        const NodeId root = step.tree ? step.tree->root() : NodeId();
        const Sentence rightPhrase = set.empty() ? say("no state") : setPhrase(index_.automaton(), set);
        if (left_.side) {
            step.caption << say("By %1 a tree reaches %2 in %3, and %4 in %5", rulePhrase(left, rule),
                                statePhrase(left, rule.parent), left_.named.name, rightPhrase, right_.named.name);
            step.produced.push_back({{}, rule.parent, *left_.side});
            if (const RuleId own = left.findRule(rule))
                rulesOn(step, *left_.side).push_back(own);
            if (root)
                step.used.push_back({root, rule.parent, *left_.side});
        } else {
            step.caption << say(set.empty() ? "A tree with the root %1 reaches %2"
                                            : "A tree with the root %1 reaches exactly %2",
                                Name{left.alphabet()[rule.symbol].name}, rightPhrase);
        }
        for (const StateId state : set)
            step.used.push_back({root, state, *right_.side});
        citeRightRules(pair, rulesOn(step, *right_.side));
        step.counters = {static_cast<double>(search_.antichainSize()), static_cast<double>(search_.droppedCount())};
        return step;
    }

private:
    void citeRightRules(PairId pair, std::vector<RuleId>& cited) const
    {
        const SymbolId own = search_.ruleOf(pair).symbol;
        if (!own)
            return;
        std::vector<std::vector<StateId>> children;
        for (const PairId child : search_.childrenOf(pair))
            children.push_back(search_.sets().states(search_[child].set));
        const Symbol& symbol = left_.named.automaton.alphabet()[own];
        const std::vector<StateSet> sets(children.begin(), children.end());
        for (const RuleGroup group :
             index_.matching(index_.automaton().alphabet().find(symbol.name, symbol.arity), sets))
            cited.insert(cited.end(), group.begin(), group.end());
    }

    const PairSearch& search_;
    const Party& left_;
    const Party& right_;
    RuleIndex index_;
};

/// Looks for a tree that `left` accepts and `right` rejects. If there is one, it is shown in `last`.
std::optional<Tree> refute(const Party& left, const Party& right, Budget& budget, Observer* observer, Step& last)
{
    const ExplicitRules rules(left.named.automaton, ExplicitRules::Silent::Keep, budget);
    PairSearch search(*rules, right.named.automaton, PairSearch::Order::SmallestSet, budget);
    std::optional<PairSteps> steps;
    if (observer)
        steps.emplace(search, left, right);
    while (const PairId pair = search.advance()) {
        if (isWatching(observer)) {
            Step step = steps->stepFor(pair, largestStepTree);
            step.caption << ".";
            observer->step(std::move(step));
        }
    }
    if (!search.counterexample())
        return std::nullopt;
    if (observer) {
        last = steps->stepFor(search.counterexample(), largestShownCounterexample);
        last.caption =
            say(search[search.counterexample()].set == SubsetTable::emptySet ? "%1." : "%1, which does not accept.",
                last.caption);
    }
    return search.treeOf(search.counterexample());
}

void begin(Observer* observer, Sentence introduction)
{
    if (observer)
        observer->begin(std::move(introduction),
                        {i18n("step"), i18n("sets of states"), {i18n("antichain"), i18n("dropped")}, 1});
}

Sentence pairIntroduction(NamedAutomaton subject, NamedAutomaton other)
{
    return say("Each tree pairs a state of %1 with all its states in %2; only the smallest sets matter", subject.name,
               other.name);
}

Sentence witnessPhrase(NamedAutomaton accepting, NamedAutomaton rejecting)
{
    return say("%1 accepts this tree and %2 rejects it.", accepting.name, rejecting.name);
}

Comparison conclude(std::optional<Tree> counterexample, Sentence summary, Observer* observer, Step last)
{
    if (observer && counterexample) {
        Step verdict = last;
        verdict.caption = summary;
        verdict.counters.clear();
        verdict.produced.clear();
        if (observer->wantsSteps())
            observer->step(std::move(last));
        observer->conclude(std::move(verdict));
    } else if (observer) {
        observer->conclude({summary});
    }
    return {std::move(counterexample), std::move(summary)};
}

} // namespace

Comparison decideInclusion(NamedAutomaton subject, NamedAutomaton other, Budget& budget, Observer* observer)
{
    begin(observer, pairIntroduction(subject, other) << ".");
    Step last;
    std::optional<Tree> tree = refute({subject, Side::Subject}, {other, Side::Other}, budget, observer, last);
    Sentence summary = tree ? say("Not included: %1", witnessPhrase(subject, other))
                            : say("Included: %1 accepts every tree that %2 does.", other.name, subject.name);
    return conclude(std::move(tree), std::move(summary), observer, std::move(last));
}

Comparison decideEquivalence(NamedAutomaton subject, NamedAutomaton other, Budget& budget, Observer* observer)
{
    begin(observer, say("%1, and then the two swap roles.", pairIntroduction(subject, other)));
    Step last;
    const Party first{subject, Side::Subject};
    const Party second{other, Side::Other};
    if (std::optional<Tree> tree = refute(first, second, budget, observer, last))
        return conclude(std::move(tree), say("Not equivalent: %1", witnessPhrase(subject, other)), observer,
                        std::move(last));
    if (isWatching(observer))
        observer->step(
            {say("%1 accepts every tree that %2 does, so now the two swap roles.", other.name, subject.name)});
    std::optional<Tree> tree = refute(second, first, budget, observer, last);
    Sentence summary = tree ? say("Not equivalent: %1", witnessPhrase(other, subject))
                            : say("Equivalent: %1 and %2 accept the same trees.", subject.name, other.name);
    return conclude(std::move(tree), std::move(summary), observer, std::move(last));
}

Comparison decideUniversality(NamedAutomaton subject, Budget& budget, Observer* observer)
{
    FiniteAutomaton everything = overAlphabetOf(Direction::BottomUp, subject.automaton);
    const StateId any = everything.addState("any");
    everything.markRootState(any);
    for (const SymbolId symbol : everything.alphabet().ids())
        everything.addRule({symbol, std::vector<StateId>(everything.alphabet()[symbol].arity, any), any});

    begin(observer, say("Each tree reaches a set of states, and only the smallest sets matter."));
    Step last;
    std::optional<Tree> tree = refute({{everything, ""}, {}}, {subject, Side::Subject}, budget, observer, last);
    Sentence summary =
        say(tree ? "Not universal: %1 rejects this tree." : "Universal: %1 accepts every tree over its alphabet.",
            subject.name);
    return conclude(std::move(tree), std::move(summary), observer, std::move(last));
}

} // namespace espalier
