#include "engine/words/regular_questions.h"

#include "engine/base/buckets.h"
#include "engine/finite/constructions/construction.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/inclusion/inclusion.h"
#include "engine/finite/inclusion/pair_search.h"
#include "engine/finite/language/state_trees.h"
#include "engine/words/mirror.h"
#include "engine/words/word_phrases.h"

#include <algorithm>
#include <map>

namespace espalier::words {
namespace {

/// Unlike PairSearch it never drops a pair for that of a longer word, so its counterexample is a shortest one.
class WordSearch {
public:
    WordSearch(const FiniteAutomaton& left, const FiniteAutomaton& right, Budget& budget)
        : left_(left, ExplicitRules::Silent::Remove, budget), budget_(budget), machine_(right, budget),
          symbols_(left.alphabet().translationTo(right.alphabet())), isUseful_(statesBelowRoots(*left_)),
          setsAt_(left.states().size())
    {
        rulesFrom_ = {left.states().size(), [&](const auto& put) {
                          for (const RuleId id : left_->ruleIds()) {
                              for (const StateId child : left_->rule(id).children)
                                  put(child, id);
                          }
                      }};
        for (const RuleId id : left_->ruleIds()) {
            if (const Rule rule = left_->rule(id); rule.children.empty())
                offer({rule.parent, machine_.successor(symbols_[rule.symbol], {}), {}, {}});
        }
    }

    bool has(PairId pair) const { return pair.index() < pairs_.size(); }
    StateId state(PairId pair) const { return pairs_[pair].state; }
    std::vector<StateId> set(PairId pair) const { return machine_.sets().states(pairs_[pair].set); }

    bool refutes(PairId pair) const
    {
        return left_->isRootState(pairs_[pair].state) && !machine_.sets().hasRootState(pairs_[pair].set);
    }

    void extend(PairId pair)
    {
        const Pair from = pairs_[pair];
        for (const RuleId id : rulesFrom_[from.state]) {
            const Rule rule = left_->rule(id);
            offer({rule.parent, machine_.successor(symbols_[rule.symbol], std::span(&from.set, 1)), pair, rule.symbol});
        }
    }

    Word word(PairId pair) const
    {
        Word found;
        for (; pairs_[pair].before; pair = pairs_[pair].before)
            found += fromUtf8(left_->alphabet()[pairs_[pair].letter].name);
        std::ranges::reverse(found);
        return found;
    }

private:
    struct Pair {
        StateId state;
        SubsetId set;
        PairId before;
        SymbolId letter;
    };

    void offer(const Pair& pair)
    {
        std::vector<SubsetId>& known = setsAt_[pair.state];
        budget_.spend(1 + known.size());
        if (!isUseful_[pair.state] ||
            std::ranges::any_of(known, [&](SubsetId set) { return machine_.sets().isSubset(set, pair.set); }))
            return;
        known.push_back(pair.set);
        pairs_.push_back(pair);
        pairLimit.check(pairs_.size());
    }

    const ExplicitRules left_;
    Budget& budget_;
    SubsetMachine machine_;
    IdVector<SymbolId, SymbolId> symbols_;
    IdVector<StateId, bool> isUseful_;
    Buckets<StateId, RuleId> rulesFrom_;
    IdVector<StateId, std::vector<SubsetId>> setsAt_;
    IdVector<PairId, Pair> pairs_;
};

Step pairStep(const WordSearch& search, PairId pair, const Party& left, const Party& right)
{
    const Word word = search.word(pair);
    const std::vector<StateId> set = search.set(pair);
    Step step;
    step.tree = std::make_shared<const Tree>(wordTree(word));
    const Sentence reached = set.empty() ? say("no state") : statesPhrase(right.automaton, set);
    if (left.side) {
        step.caption = say("The word %1 reaches %2 in %3, and %4 in %5", wordPhrase(word),
                           statePhrase(left.automaton, search.state(pair)), left.name, reached, right.name);
        step.used.push_back({{}, search.state(pair), *left.side});
    } else {
        step.caption = say("The word %1 reaches %2", wordPhrase(word), reached);
    }
    step.caption = say(search.refutes(pair) ? "%1, which does not accept." : "%1.", step.caption);
    if (right.side)
        appendStates(step.used, set, *right.side);
    return step;
}

} // namespace

std::optional<Word> shortestWord(const Automaton& automaton, Budget& budget, Observer* observer)
{
    const Mirror mirror = mirrorOf(automaton, budget);
    const StateTrees trees(mirror.automaton, budget);
    std::map<std::uint64_t, std::vector<StateId>> byLength;
    for (const StateId state : IdRange<StateId>(observer ? automaton.states().size() : 0)) {
        if (trees.has(state))
            byLength[trees.size(state) - 1].push_back(state);
    }
    for (const auto& [length, states] : byLength) {
        if (!observer->wantsSteps())
            break;
        Step step;
        step.caption << say("Words of length %1 are the shortest to reach %2.", length,
                            statesPhrase(automaton, states));
        step.tag = std::to_string(length);
        appendStates(step.produced, states, Side::Subject);
        observer->step(std::move(step));
    }
    const StateId best = trees.bestRoot();
    return best ? std::optional(wordOfMirror(trees.treeOf(best))) : std::nullopt;
}

std::optional<Word> shortestDifference(const Party& left, const Party& right, Budget& budget, Observer* observer)
{
    const Mirror leftMirror = mirrorOf(left.automaton, budget);
    const Mirror rightMirror = mirrorOf(right.automaton, budget);
    const bool differs = decideInclusion({leftMirror.automaton, left.name}, {rightMirror.automaton, right.name}, budget)
                             .counterexample.has_value();
    if (!differs && !observer)
        return std::nullopt;
    WordSearch search(leftMirror.automaton, rightMirror.automaton, budget);
    for (PairId pair(0); search.has(pair) && (differs || observer->wantsSteps()); pair = PairId(pair.index() + 1)) {
        if (isWatching(observer))
            observer->step(pairStep(search, pair, left, right));
        if (search.refutes(pair))
            return search.word(pair);
        search.extend(pair);
    }
    return std::nullopt;
}

Automaton everyWordOver(WordView letters)
{
    Automaton automaton;
    const StateId state = automaton.addState("any");
    automaton.markInitial(state);
    automaton.markFinal(state);
    for (const Letter letter : letters)
        automaton.addMove({state, {Word(1, letter)}, state});
    return automaton;
}

} // namespace espalier::words
