#include "engine/rewriting/saturation.h"

#include "engine/finite/constructions/construction.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/phrases.h"
#include "engine/rewriting/term_states.h"

#include <algorithm>
#include <array>

namespace espalier::rewriting {
namespace {

constexpr SizeLimit factLimit{30'000'000, translatable("pairs of a subterm and a state")};

/// Finds which states each side that is matched reaches, in the automaton as it grows.
class Saturation {
public:
    Saturation(const System& system, Lineage lineage, Budget& budget, Observer* observer)
        : system_(system), terms_(system.terms()), budget_(budget),
          matched_(lineage == Lineage::Descendants ? &GroundRule::left : &GroundRule::right),
          added_(lineage == Lineage::Descendants ? &GroundRule::right : &GroundRule::left),
          rulesMatching_(system.rulesBy(matched_)), termUses_(usesOfTerms(terms_)), states_(terms_, automaton_),
          report_(automaton_, observer)
    {
    }

    FiniteAutomaton run(const FiniteAutomaton& language)
    {
        copy(language);
        for (const RuleId id : system_.ruleIds())
            states_.add(system_.rule(id).*added_);
        if (report_.isWanted())
            report_.add({say(matched_ == &GroundRule::left
                                 ? "Each right side, and each of its subterms, gets a state that accepts it."
                                 : "Each left side, and each of its subterms, gets a state that accepts it.")});
        index();
        for (const RuleId id : automaton_.ruleIds()) {
            const Rule rule = automaton_.rule(id);
            const SymbolId symbol = rule.children.empty() ? symbols_[rule.symbol] : SymbolId();
            if (const TermId constant = symbol ? terms_.find(symbol, {}) : TermId())
                reach(constant, rule.parent);
        }
        // NOLINTNEXTLINE(modernize-loop-convert): the list grows on the way.
        for (std::size_t next = 0; next < facts_.size(); ++next)
            takeUp(facts_[next]);
        return std::move(automaton_);
    }

private:
    struct Reached {
        TermId term;
        StateId state;
    };
    struct StateUse {
        RuleId rule;
        std::size_t position = 0;
    };

    void copy(const FiniteAutomaton& language)
    {
        const ExplicitRules plain(language, ExplicitRules::Silent::Keep, budget_);
        automaton_ = plain->withoutRules(Direction::BottomUp);
        for (const RuleId id : plain->ruleIds())
            automaton_.addNewRule(plain->rule(id));
        for (const SymbolId symbol : system_.alphabet().ids())
            automaton_.addSymbol(system_.alphabet()[symbol].name, system_.alphabet()[symbol].arity);
        symbols_ = automaton_.alphabet().translationTo(system_.alphabet());
        if (report_.isWanted())
            report_.add({say("Start with the automaton of the language, as zero steps are allowed.")});
    }

    void index()
    {
        isMatched_.assign(terms_.count(), false);
        for (std::size_t index = terms_.count(); index-- > 0;) {
            const TermId term(index);
            isMatched_[term] = isMatched_[term] || !rulesMatching_[term].empty();
            for (const TermId child : terms_.children(term))
                isMatched_[child] = isMatched_[child] || isMatched_[term];
        }
        reaching_.resize(automaton_.states().size());
        silentTargets_.resize(automaton_.states().size());
        stateUses_.resize(automaton_.states().size());
        for (const RuleId id : automaton_.ruleIds()) {
            const Rule rule = automaton_.rule(id);
            for (std::size_t position = 0; position < rule.children.size(); ++position) {
                if (rule.isSilent())
                    silentTargets_[rule.children[position]].push_back(rule.parent);
                else if (symbols_[rule.symbol])
                    stateUses_[rule.children[position]].push_back({id, position});
            }
        }
    }

    void reach(TermId term, StateId state)
    {
        budget_.spend();
        if (!isMatched_[term] || std::exchange(known_.at(term, state), state))
            return;
        facts_.push_back({term, state});
        reaching_[state].push_back(term);
        factLimit.check(facts_.size());
    }

    void takeUp(Reached fact)
    {
        for (const StateId target : silentTargets_[fact.state])
            reach(fact.term, target);
        const auto reaches = [&](TermId term, StateId state) { return static_cast<bool>(known_.find(term, state)); };
        for (const StateUse& stateUse : stateUses_[fact.state]) {
            const Rule rule = automaton_.rule(stateUse.rule);
            budget_.spend(1 + termUses_[fact.term].size());
            for (const TermUse& use : termUses_[fact.term]) {
                if (use.position == stateUse.position && terms_.symbol(use.parent) == symbols_[rule.symbol] &&
                    std::ranges::equal(terms_.children(use.parent), rule.children, reaches))
                    reach(use.parent, rule.parent);
            }
        }
        for (const RuleId id : rulesMatching_[fact.term])
            link(id, fact.state);
    }

    void link(RuleId id, StateId target)
    {
        const StateId source = states_[system_.rule(id).*added_];
        const std::array children{source};
        const Rule silent{{}, children, target};
        if (source == target || automaton_.findRule(silent))
            return;
        automaton_.addNewRule(silent);
        ruleLimit.check(automaton_.ruleCount());
        silentTargets_[source].push_back(target);
        for (const TermId term : reaching_[source])
            reach(term, target);
        if (report_.isWanted())
            report_.add({.caption = say("%1 reaches %2, so by %3 a silent rule leads there from %4.",
                                        terms_.phrase(system_.rule(id).*matched_), statePhrase(automaton_, target),
                                        system_.phrase(id), statePhrase(automaton_, source)),
                         .rules = {id},
                         .used = {{{}, source, Side::Product}, {{}, target, Side::Product}}});
    }

    const System& system_;
    const Terms& terms_;
    Budget& budget_;
    TermId GroundRule::*matched_;
    TermId GroundRule::*added_;
    Buckets<TermId, RuleId> rulesMatching_;
    Buckets<TermId, TermUse> termUses_;
    FiniteAutomaton automaton_;
    TermStates states_;
    GrowthReport report_;

    /// The system's id for each of the automaton's symbols, or none.
    IdVector<SymbolId, SymbolId> symbols_;
    /// Whether a term is part of a side that is matched.
    IdVector<TermId, bool> isMatched_;
    IdVector<StateId, std::vector<StateUse>> stateUses_;
    IdVector<StateId, std::vector<StateId>> silentTargets_;
    IdVector<StateId, std::vector<TermId>> reaching_;
    PairMap<TermId, StateId, StateId> known_;
    std::vector<Reached> facts_;
};

} // namespace

FiniteAutomaton closeLanguage(const System& system, const FiniteAutomaton& language, Lineage lineage, Budget& budget,
                              Observer* observer)
{
    const bool isForward = lineage == Lineage::Descendants;
    if (observer)
        observer->begin(
            say(isForward
                    ? "Wherever the automaton can read a left side, it must be able to read the right side instead."
                    : "Wherever the automaton can read a right side, it must be able to read the left side instead."),
            growthChart());
    FiniteAutomaton closed = Saturation(system, lineage, budget, observer).run(language);
    if (observer)
        concludeWithSize(*observer, i18n(isForward ? "The automaton of descendants" : "The automaton of ancestors"),
                         closed);
    return closed;
}

} // namespace espalier::rewriting
