#include "engine/base/pair_map.h"
#include "engine/pushdown/constructions/normal_forms.h"
#include "engine/pushdown/pushdown_phrases.h"

#include <algorithm>

namespace espalier {
namespace {

class Simplifier {
public:
    Simplifier(const PushdownAutomaton& subject, Budget& budget, Observer* observer)
        : subject_(subject),
          builder_(withoutRules(subject),
                   i18n("A leaf is guessed in the state, and only read by the move that empties the store."), budget,
                   observer)
    {
    }

    MadePushdown run()
    {
        for (const RuleId id : subject_.ruleIds()) {
            const PushdownRule& rule = subject_.rule(id);
            if (rule.readsLeaf())
                delay(rule, rule.from, rule.input[0].terminal());
            // A branch whose store is empty before its leaf is read cannot accept.
            else if (std::ranges::none_of(rule.targets, [](const PushdownTarget& next) { return next.store.empty(); }))
                builder_.addRule(rule);
            builder_.reportCopy(subject_, id);
        }
        // NOLINTNEXTLINE(modernize-loop-convert): copying adds guesses.
        for (std::size_t next = 0; next < guesses_.size(); ++next)
            copySilentRules(guesses_[next]);
        return builder_.finish(i18n("The simplified automaton"));
    }

private:
    /// The subject is in `state` and has read `leaf`, which the product has yet to read.
    struct Guess {
        StateId state;
        SymbolId leaf;
    };

    void copySilentRules(Guess guess)
    {
        for (const RuleId id : subject_.rulesFrom(guess.state)) {
            if (!subject_.rule(id).isSilent())
                continue;
            delay(subject_.rule(id), stateOf_.find(guess.state, guess.leaf), guess.leaf);
            builder_.report([&](Step& step, const Sentence& made) {
                step.rules = {id};
                step.caption << say("With the leaf %1 still to read, %2 becomes %3.",
                                    Name{subject_.alphabet()[guess.leaf].name}, rulePhrase(subject_, id), made);
            });
        }
    }

    /// Makes the move to the rule's one target from `from`, and reads `leaf` if that empties the store.
    void delay(const PushdownRule& rule, StateId from, SymbolId leaf)
    {
        const PushdownTarget& target = rule.targets[0];
        if (!target.store.empty()) {
            builder_.addRule({from, rule.top, {}, {{guessing(target.state, leaf), target.store}}, rule.variables});
            return;
        }
        SymbolId top = rule.top;
        if (subject_.storeAlphabet()[top].arity > 0) {
            if (!last_)
                last_ = builder_.addStoreSymbol("Last", 0);
            const StateId reader = guessing(target.state, leaf);
            builder_.addRule({from, top, {}, {{reader, builder_.automaton().keeping(last_)}}, rule.variables});
            from = reader;
            top = last_;
        }
        builder_.addRule({from, top, subject_.reading(leaf), {{from, {}}}});
    }

    StateId guessing(StateId state, SymbolId leaf)
    {
        StateId& made = stateOf_.at(state, leaf);
        if (!made) {
            made = builder_.addState(subject_.states()[state] + "_" + subject_.alphabet()[leaf].name, {{state}, {}});
            guesses_.push_back({state, leaf});
        }
        return made;
    }

    const PushdownAutomaton& subject_;
    PushdownBuilder builder_;
    PairMap<StateId, SymbolId, StateId> stateOf_;
    std::vector<Guess> guesses_;
    /// A constant that takes the place of a larger store just before it is emptied.
    SymbolId last_;
};

} // namespace

MadePushdown simplify(const PushdownAutomaton& subject, Budget& budget, Observer* observer)
{
    return Simplifier(subject, budget, observer).run();
}

} // namespace espalier
