#include "engine/base/pair_map.h"
#include "engine/finite/explicit_rules.h"
#include "engine/pushdown/constructions/combinations.h"
#include "engine/pushdown/pushdown_phrases.h"

#include <map>

namespace espalier {
namespace {

PushdownAutomaton withoutStates(const PushdownAutomaton& automaton, const Alphabet& more)
{
    PushdownAutomaton start(automaton.shape());
    start.setAcceptance(automaton.acceptance());
    start.setFirstStore(automaton.firstStore());
    start.addSymbols(automaton.alphabet());
    start.addSymbols(more);
    start.addStoreSymbols(automaton.storeAlphabet());
    return start;
}

class Intersector {
public:
    Intersector(const PushdownAutomaton& automaton, const FiniteAutomaton& finite, Side pushdownSide, Budget& budget,
                Observer* observer)
        : automaton_(automaton), finite_(finite, ExplicitRules::Silent::Remove, budget),
          isFirst_(pushdownSide == Side::Subject), budget_(budget),
          builder_(withoutStates(automaton, finite.alphabet()),
                   i18n("Both automata read from the root down: a state is a pair, and the store works as before."),
                   budget, observer)
    {
        const IdVector<SymbolId, SymbolId> symbols = finite_->alphabet().translationTo(automaton.alphabet());
        for (const RuleId id : finite_->ruleIds())
            finiteRules_[{finite_->rule(id).parent, symbols[finite_->rule(id).symbol]}].push_back(id);
    }

    MadePushdown run()
    {
        for (const StateId state : automaton_.initialStates()) {
            for (const StateId root : finite_->rootStates())
                builder_.automaton().markInitial(stateOf({state, root}));
        }
        for (std::size_t next = 0; next < pairs_.size(); ++next)
            addRulesFrom(StateId(next));
        return builder_.finish(i18n("The intersection"));
    }

private:
    /// Once both have read a leaf, the finite automaton's state is none.
    struct Pair {
        StateId own;
        StateId finite;
    };

    StateId stateOf(Pair pair)
    {
        StateId& made = stateOf_.at(pair.own, pair.finite);
        if (made)
            return made;
        std::string name = automaton_.states()[pair.own];
        Sources sources{{pair.own}, {}};
        if (pair.finite) {
            const std::string& other = finite_->states()[pair.finite];
            name = "(" + (isFirst_ ? name + "," + other : other + "," + name) + ")";
            sources.other = {pair.finite};
        }
        if (!isFirst_)
            std::swap(sources.subject, sources.other);
        made = builder_.addState(std::move(name), std::move(sources));
        if (!pair.finite && automaton_.isFinal(pair.own))
            builder_.automaton().markFinal(made);
        pairs_.push_back(pair);
        return made;
    }

    /// `partners` has the finite automaton's state for each target, or nothing after a leaf.
    void addRule(StateId from, PushdownRule rule, std::span<const StateId> partners)
    {
        rule.from = from;
        for (std::size_t index = 0; index < rule.targets.size(); ++index) {
            StateId& state = rule.targets[index].state;
            // With the store emptied the state does not matter, and the rule needs no `then`.
            const bool isOver = partners.empty() && rule.targets[0].store.empty() && !automaton_.acceptsByFinalState();
            state = isOver ? from : stateOf({state, partners.empty() ? StateId() : partners[index]});
        }
        builder_.addRule(std::move(rule));
    }

    void addRulesFrom(StateId from)
    {
        const Pair pair = pairs_[from];
        std::vector<RuleId> ownRules;
        std::vector<RuleId> finiteRules;
        for (const RuleId id : automaton_.rulesFrom(pair.own)) {
            budget_.spend();
            const PushdownRule& rule = automaton_.rule(id);
            if (rule.isSilent()) {
                addRule(from, rule, std::span(&pair.finite, 1));
            } else if (const auto found = finiteRules_.find({pair.finite, rule.input[0].terminal()});
                       found != finiteRules_.end()) {
                for (const RuleId partner : found->second) {
                    addRule(from, rule, finite_->rule(partner).children);
                    finite_.cite(partner, finiteRules);
                }
            } else {
                continue;
            }
            ownRules.push_back(id);
        }
        builder_.report([&](Step& step, const Sentence& made) {
            step.rules = isFirst_ ? ownRules : finiteRules;
            step.otherRules = isFirst_ ? finiteRules : ownRules;
            if (pair.finite)
                step.caption << say("The pair %1 gets %2.", statePhrase(builder_.automaton(), from), made);
            else
                step.caption << say("After a leaf only the pushdown automaton moves, by %1.", made);
        });
    }

    const PushdownAutomaton& automaton_;
    const ExplicitRules finite_;
    bool isFirst_;
    Budget& budget_;
    PushdownBuilder builder_;
    /// By their parent, and by their symbol in the pushdown automaton's alphabet.
    std::map<std::pair<StateId, SymbolId>, std::vector<RuleId>> finiteRules_;
    IdVector<StateId, Pair> pairs_;
    PairMap<StateId, StateId, StateId> stateOf_;
};

} // namespace

MadePushdown intersectWithFinite(const PushdownAutomaton& automaton, const FiniteAutomaton& finite, Side pushdownSide,
                                 Budget& budget, Observer* observer)
{
    return Intersector(automaton, finite, pushdownSide, budget, observer).run();
}

} // namespace espalier
