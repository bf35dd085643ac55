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
        const Sentence rightPhrase = set.empty() ? Sentence("no state") : setPhrase(index_.automaton(), set);
        if (left_.side) {
            step.caption << "By " << rulePhrase(left, rule) << " a tree reaches " << statePhrase(left, rule.parent)
                         << " in " << left_.named.name << ", and " << rightPhrase << " in " << right_.named.name;
            step.produced.push_back({{}, rule.parent, *left_.side});
            if (const RuleId own = left.findRule(rule))
                rulesOn(step, *left_.side).push_back(own);
            if (root)
                step.used.push_back({root, rule.parent, *left_.side});
        } else {
            step.caption << "A tree with the root " << Name{left.alphabet()[rule.symbol].name} << " reaches "
                         << (set.empty() ? "" : "exactly ") << rightPhrase;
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
        last.caption << (search[search.counterexample()].set == SubsetTable::emptySet ? "."
                                                                                      : ", which does not accept.");
    }
    return search.treeOf(search.counterexample());
}

void begin(Observer* observer, Sentence introduction)
{
    if (observer)
        observer->begin(std::move(introduction), {"step", "sets of states", {"antichain", "dropped"}, 1});
}

Sentence pairIntroduction(NamedAutomaton subject, NamedAutomaton other)
{
    return Sentence("Each tree pairs a state of ")
           << subject.name << " with all its states in " << other.name << "; only the smallest sets matter";
}

Sentence witnessPhrase(NamedAutomaton accepting, NamedAutomaton rejecting)
{
    return Sentence() << accepting.name << " accepts this tree and " << rejecting.name << " rejects it.";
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
    Sentence summary = tree ? Sentence("Not included: ") << witnessPhrase(subject, other)
                            : Sentence("Included: ")
                                  << other.name << " accepts every tree that " << subject.name << " does.";
    return conclude(std::move(tree), std::move(summary), observer, std::move(last));
}

Comparison decideEquivalence(NamedAutomaton subject, NamedAutomaton other, Budget& budget, Observer* observer)
{
    begin(observer, pairIntroduction(subject, other) << ", and then the two swap roles.");
    Step last;
    const Party first{subject, Side::Subject};
    const Party second{other, Side::Other};
    if (std::optional<Tree> tree = refute(first, second, budget, observer, last))
        return conclude(std::move(tree), Sentence("Not equivalent: ") << witnessPhrase(subject, other), observer,
                        std::move(last));
    if (isWatching(observer))
        observer->step({Sentence() << other.name << " accepts every tree that " << subject.name
                                   << " does, so now the two swap roles."});
    std::optional<Tree> tree = refute(second, first, budget, observer, last);
    Sentence summary = tree ? Sentence("Not equivalent: ") << witnessPhrase(other, subject)
                            : Sentence("Equivalent: ")
                                  << subject.name << " and " << other.name << " accept the same trees.";
    return conclude(std::move(tree), std::move(summary), observer, std::move(last));
}

Comparison decideUniversality(NamedAutomaton subject, Budget& budget, Observer* observer)
{
    FiniteAutomaton everything = overAlphabetOf(Direction::BottomUp, subject.automaton);
    const StateId any = everything.addState("any");
    everything.markRootState(any);
    for (const SymbolId symbol : everything.alphabet().ids())
        everything.addRule({symbol, std::vector<StateId>(everything.alphabet()[symbol].arity, any), any});

    begin(observer, Sentence("Each tree reaches a set of states, and only the smallest sets matter."));
    Step last;
    std::optional<Tree> tree = refute({{everything, ""}, {}}, {subject, Side::Subject}, budget, observer, last);
    Sentence summary = Sentence(tree ? "Not universal: " : "Universal: ")
                       << subject.name << (tree ? " rejects this tree." : " accepts every tree over its alphabet.");
    return conclude(std::move(tree), std::move(summary), observer, std::move(last));
}

} // namespace espalier
