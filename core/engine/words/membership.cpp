#include "engine/words/membership.h"

#include "engine/finite/labelling.h"
#include "engine/pushdown/pushdown_decider.h"
#include "engine/words/mirror.h"
#include "engine/words/simple_pushdown.h"

namespace espalier::words {
namespace {

/// A pushdown automaton on the trees of words. It reads the leaf where the word automaton would accept.
class OnTrees {
public:
    OnTrees(const Automaton& automaton, Budget& budget)
    {
        const SimplePushdown simple(automaton, budget);
        for (const StateId state : simple.states.ids())
            pushdown_.addState(simple.states[state]);
        for (const SymbolId symbol : simple.symbols.ids())
            pushdown_.addStoreSymbol(simple.symbols[symbol]);
        for (const StateId state : simple.initial)
            pushdown_.markInitial(state);
        pushdown_.markFinal(simple.end);
        pushdown_.setAcceptance(PushdownAcceptance::FinalState);
        pushdown_.setFirstStore(pushdown_.word(simple.firstStack));
        for (const SimplePushdown::Rule& rule : simple.rules) {
            budget.spend();
            if (rule.from == simple.end)
                continue;
            const Term input = rule.to == simple.end ? pushdown_.reading(pushdown_.addSymbol(endOfWord, 0))
                               : rule.letter != 0    ? pushdown_.reading(pushdown_.addSymbol(toUtf8(rule.letter), 1))
                                                     : Term();
            pushdown_.addRule({rule.from, rule.top, input, {{rule.to, pushdown_.word(rule.push)}}});
            moves_.resize(pushdown_.ruleCount(), rule.move);
        }
    }

    const PushdownAutomaton& pushdown() const { return pushdown_; }
    /// The move that a rule completes, or none.
    RuleId moveOf(RuleId rule) const { return moves_[rule]; }

private:
    PushdownAutomaton pushdown_{StoreShape::Word};
    IdVector<RuleId, RuleId> moves_;
};

} // namespace

Recogniser recogniserOf(const Automaton& automaton, Budget& budget)
{
    if (automaton.hasStack()) {
        const auto onTrees = std::make_shared<const OnTrees>(automaton, budget);
        return [onTrees, decider = PushdownDecider(onTrees->pushdown())](WordView word, Budget& spent) {
            return decider.accepts(wordTree(word), spent);
        };
    }
    const auto mirror = std::make_shared<const Mirror>(mirrorOf(splitLongMoves(automaton), budget));
    return [mirror, index = RuleIndex(mirror->automaton)](WordView word, Budget& spent) {
        const Tree tree = wordTree(Word(word.rbegin(), word.rend()));
        return static_cast<bool>(Labelling(index, tree, spent).acceptingState());
    };
}

std::optional<Run> acceptingRun(const Automaton& automaton, WordView word, Budget& budget)
{
    const OnTrees onTrees(automaton, budget);
    const std::optional<PushdownRun> found = PushdownDecider(onTrees.pushdown()).acceptingRun(wordTree(word), budget);
    if (!found)
        return std::nullopt;
    // Any run reads the leaf, so one without moves was too long to write down.
    if (found->moves.empty())
        throw BudgetExceeded(i18n("the accepting run has millions of moves"));
    Run run{found->initial, {}};
    for (const PushdownMove& step : found->moves) {
        if (const RuleId move = onTrees.moveOf(step.rule))
            run.moves.push_back(move);
    }
    return run;
}

} // namespace espalier::words
