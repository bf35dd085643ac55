#include "engine/rewriting/pair_automata.h"

#include "engine/finite/constructions/construction.h"
#include "engine/finite/phrases.h"
#include "engine/rewriting/closures.h"
#include "engine/rewriting/term_states.h"
#include "engine/trees/overlap.h"

#include <algorithm>
#include <optional>

namespace espalier::rewriting {
namespace {

class PairBuilder {
public:
    PairBuilder(const System& system, Rewrite rewrite, const PairNamer& namer, Budget& budget, Observer* observer)
        : system_(system), terms_(system.terms()), rewrite_(rewrite), namer_(namer), budget_(budget),
          report_(automaton_, observer)
    {
        for (const TermId term : terms_.ids())
            names_.push_back(shortTermName(terms_, term));
    }

    FiniteAutomaton build()
    {
        addContexts();
        if (rewrite_ == Rewrite::Steps)
            addClosure(rewrites_.emplace(rewriteClosure(system_, budget_)));
        else
            addRules();
        return std::move(automaton_);
    }

private:
    void addContexts()
    {
        const bool isSingle = rewrite_ == Rewrite::Step;
        const StateId plain = automaton_.addState(isSingle ? "same" : rewrite_ == Rewrite::Steps ? "steps" : "par");
        root_ = isSingle ? automaton_.addState("step") : plain;
        automaton_.markRootState(root_);
        for (const SymbolId symbol : system_.alphabet().ids())
            addContextRules(automaton_, symbolFor(symbol, symbol), plain, isSingle ? root_ : StateId(), budget_);
        if (!report_.isWanted())
            return;
        Sentence caption = say("Outside what is rewritten, both terms have the same symbols");
        if (isSingle)
            caption = say("%1: %2 has no step below it, and %3 exactly one", caption, statePhrase(automaton_, plain),
                          statePhrase(automaton_, root_));
        report_.add({caption << "."});
    }

    void addRules()
    {
        for (const RuleId id : system_.ruleIds()) {
            addWithParts({system_.rule(id).left, system_.rule(id).right});
            if (report_.isWanted())
                report_.add({say("For %1, the left side laid over the right leads to %2.", system_.phrase(id),
                                 statePhrase(automaton_, root_)),
                             {id}});
        }
    }

    void addClosure(const TermRelation& rewrites)
    {
        const auto isRelated = [&](TermId left, TermId right) { return rewrites.has(left, right); };
        for (const TermId left : terms_.ids()) {
            for (const TermId right : rewrites.rightsOf(left).members()) {
                budget_.spend();
                // The contexts cover what needs no step at the root.
                if (terms_.symbol(left) == terms_.symbol(right) &&
                    std::ranges::equal(terms_.children(left), terms_.children(right), isRelated))
                    continue;
                addWithParts({left, right});
                if (!report_.isWanted())
                    continue;
                Step step{
                    say("%1 rewrites to %2, so %3 accepts the one over the other, with any steps below their roots.",
                        terms_.phrase(left), terms_.phrase(right), statePhrase(automaton_, root_))};
                if (const RuleId id = system_.findRule(left, right))
                    step.rules.push_back(id);
                report_.add(std::move(step));
            }
        }
    }

    /// Leads the pair to the root state, and completes the states that this brings.
    void addWithParts(TermPair top)
    {
        addRule(top, root_);
        while (!open_.empty()) {
            const auto [pair, state] = open_.back();
            open_.pop_back();
            const std::vector<TermId> rights =
                rewrites_ && pair.right ? rewrites_->rightsOf(pair.right).members() : std::vector{pair.right};
            for (const TermId left :
                 rewrites_&& pair.left ? rewrites_->leftsOf(pair.left).members() : std::vector{pair.left}) {
                for (const TermId right : rights)
                    addRule({left, right}, state);
            }
        }
    }

    void addRule(TermPair pair, StateId parent)
    {
        const auto lefts = pair.left ? terms_.children(pair.left) : std::span<const TermId>();
        const auto rights = pair.right ? terms_.children(pair.right) : std::span<const TermId>();
        children_.clear();
        for (std::size_t position = 0; position < std::max(lefts.size(), rights.size()); ++position)
            children_.push_back(stateFor({position < lefts.size() ? lefts[position] : TermId(),
                                          position < rights.size() ? rights[position] : TermId()}));
        budget_.spend(1 + children_.size());
        automaton_.addRule({symbolFor(pair.left ? terms_.symbol(pair.left) : SymbolId(),
                                      pair.right ? terms_.symbol(pair.right) : SymbolId()),
                            children_, parent});
        ruleLimit.check(automaton_.ruleCount());
    }

    StateId stateFor(TermPair pair)
    {
        StateId& state = states_.at(pair.left ? pair.left : TermId(terms_.count()), pair.right);
        if (!state) {
            const auto nameOf = [&](TermId term) { return term ? names_[term] : "⊥"; };
            state = addFreshState(automaton_, "⟨" + nameOf(pair.left) + "|" + nameOf(pair.right) + "⟩");
            open_.emplace_back(pair, state);
        }
        return state;
    }

    SymbolId symbolFor(SymbolId left, SymbolId right)
    {
        const Alphabet& alphabet = system_.alphabet();
        SymbolId& symbol = symbols_.at(left ? left : SymbolId(alphabet.size()), right);
        if (!symbol)
            symbol = automaton_.addSymbol(namer_(left, right),
                                          std::max(left ? alphabet[left].arity : 0, right ? alphabet[right].arity : 0));
        return symbol;
    }

    const System& system_;
    const Terms& terms_;
    Rewrite rewrite_;
    const PairNamer& namer_;
    Budget& budget_;
    FiniteAutomaton automaton_;
    GrowthReport report_;
    /// Only for many steps.
    std::optional<TermRelation> rewrites_;
    IdVector<TermId, std::string> names_;
    StateId root_;
    PairMap<TermId, TermId, StateId> states_;
    PairMap<SymbolId, SymbolId, SymbolId> symbols_;
    /// The states that have no rules yet.
    std::vector<std::pair<TermPair, StateId>> open_;
    std::vector<StateId> children_;
};

} // namespace

PairNamer overlapNamer(const Alphabet& alphabet)
{
    return [&alphabet](SymbolId left, SymbolId right) {
        const auto nameOf = [&](SymbolId id) { return id ? std::optional(alphabet[id].name) : std::nullopt; };
        return overlapName({nameOf(left), nameOf(right)});
    };
}

FiniteAutomaton pairAutomaton(const System& system, Rewrite rewrite, const PairNamer& namer, Budget& budget,
                              Observer* observer)
{
    if (observer)
        observer->begin(say(rewrite == Rewrite::Step ? "The automaton reads one term laid over another, and accepts if "
                                                       "the first rewrites to the second in one step."
                            : rewrite == Rewrite::Parallel
                                ? "The automaton reads one term laid over another, and accepts if the first rewrites "
                                  "to the second in one parallel step."
                                : "The automaton reads one term laid over another, and accepts if the first rewrites "
                                  "to the second in zero or more steps."),
                        growthChart());
    FiniteAutomaton automaton = PairBuilder(system, rewrite, namer, budget, observer).build();
    if (observer)
        concludeWithSize(*observer, i18n("The automaton"), automaton);
    return automaton;
}

} // namespace espalier::rewriting
