#include "engine/grammars/grammar.h"
#include "formats/grammars/grammar_block.h"
#include "operations/kinds.h"
#include "operations/teaching/drills/block_phrases.h"
#include "operations/teaching/drills/drill_automaton.h"
#include "operations/teaching/drills/drills.h"

#include <algorithm>
#include <set>

namespace espalier::teaching {
namespace {

/// A rule as the fixpoint sees it.
struct Implication {
    RuleId rule;
    States premises;
    StateId conclusion;
};

/// Empty for a kind whose rules are not understood here. Feedback is then less exact.
std::vector<Implication> implicationsOf(const Block& block)
{
    std::vector<Implication> implications;
    if (const auto* grammar = dynamic_cast<const GrammarBlock*>(&block)) {
        for (const RuleId id : grammar->grammar.ruleIds())
            implications.push_back(
                {id, nonterminalsIn(grammar->grammar.rule(id).right), grammar->grammar.rule(id).left});
    } else if (DrillAutomaton::canRead(block)) {
        const FiniteAutomaton& automaton = dynamic_cast<const GraphBlock&>(block).automaton;
        for (const RuleId id : automaton.ruleIds()) {
            const Rule rule = automaton.rule(id);
            implications.push_back({id, {rule.children.begin(), rule.children.end()}, rule.parent});
        }
    }
    return implications;
}

class FixpointDrill final : public Drill {
public:
    explicit FixpointDrill(const DrillMaterial& material)
        : Drill(material), phrases_(material.block), implications_(implicationsOf(material.block)),
          hasStates_(dynamic_cast<const GraphBlock*>(&material.block) != nullptr)
    {
        requireFewOptions(phrases_.stateNames.size(), translatable(hasStates_ ? "states" : "nonterminals"));
    }

private:
    const Step& round() const { return traced()[next_]; }
    /// The rounds of a word automaton go by the length of words, and have only numbers.
    bool readsWords() const { return kindOf(material().block)->samples != nullptr; }
    Sentence roundName(std::size_t index) const
    {
        return readsWords() ? say("round %1", Name{traced()[index].tag}) : Sentence() << Name{traced()[index].tag};
    }
    Name nameOf(StateId state) const { return {phrases_.stateNames[state]}; }

    /// The index of the step that adds the state; past the end if none does.
    std::size_t roundOf(StateId state) const
    {
        const auto adds = [&](const Step& step) { return std::ranges::count(step.produced, Fact{{}, state}) > 0; };
        return static_cast<std::size_t>(std::ranges::find_if(traced(), adds) - traced().begin());
    }

    Question ask(const Answer& /*picked*/) const override
    {
        Question::Field states{i18n("New"), {}, true};
        for (const std::string& name : phrases_.stateNames)
            states.options.push_back(Sentence() << Name{name});
        if (readsWords())
            return {say("Which states does a word of length %1 reach, and no shorter one?", round().tag),
                    {std::move(states)}};
        Sentence prompt;
        if (next_ == 1)
            prompt = say(hasStates_ ? "Which states are in %1?" : "Which nonterminals are in %1?", roundName(next_));
        else
            prompt = say(hasStates_ ? "Which states does %1 add to %2?" : "Which nonterminals does %1 add to %2?",
                         roundName(next_), roundName(next_ - 1));
        return {prompt << " " << say("Pick none if the fixpoint is reached."), {std::move(states)}};
    }

    Feedback judge(const Answer& answer) override
    {
        // Naming the states of earlier rounds again does no harm.
        std::size_t newCount = 0;
        for (const StateId state : statesAt(answer[0])) {
            if (roundOf(state) > next_)
                return tooEarly(state);
            newCount += roundOf(state) == next_ ? 1 : 0;
        }
        const std::size_t wanted = solve({}).front().size();
        if (newCount == 0 && wanted > 0)
            return {Feedback::Mark::Wrong, say("This is not the fixpoint yet: %1", hint())};
        if (newCount < wanted)
            return {Feedback::Mark::NotYet,
                    say("Right so far, but %1 has %2 more: %3", roundName(next_), wanted - newCount, hint())};
        Feedback feedback = take(round());
        if (++next_ == traced().size() - 1)
            conclude(say("Is the language empty?"));
        return feedback;
    }

    Sentence hint() const
    {
        if (next_ == 1 && readsWords())
            return say("take the initial states, and follow silent moves.");
        if (next_ == 1)
            return say(hasStates_ ? "look for rules that need no state found before."
                                  : "look for rules that need no nonterminal found before.");
        return say(hasStates_ ? "look for rules that need only states of %1."
                              : "look for rules that need only nonterminals of %1.",
                   roundName(next_ - 1));
    }

    /// A state of a later round belongs in the fixpoint, so naming it is hasty but not wrong.
    Feedback tooEarly(StateId state) const
    {
        const bool comesLater = roundOf(state) < traced().size();
        Sentence text =
            say(comesLater ? "%1 does get in, but later than %2" : "%1 is not in %2", nameOf(state), roundName(next_));
        const std::optional<Sentence> reason = obstacleTo(state);
        text << (reason ? Sentence(": ") << *reason : Sentence()) << ".";
        return {comesLater ? Feedback::Mark::NotYet : Feedback::Mark::Wrong, std::move(text)};
    }

    std::optional<Sentence> obstacleTo(StateId state) const
    {
        const auto count = std::ranges::count(implications_, state, &Implication::conclusion);
        for (const Implication& implication : implications_) {
            if (implication.conclusion != state || implication.premises.empty())
                continue;
            const StateId latest =
                std::ranges::max(implication.premises, {}, [&](StateId premise) { return roundOf(premise); });
            if (roundOf(latest) >= next_)
                return say(count > 1 ? "%1 needs %2, which no earlier round has, and its other rules fare no better"
                                     : "%1 needs %2, which no earlier round has",
                           phrases_.rules.at(implication.rule).text, nameOf(latest));
        }
        return count == 0 && !implications_.empty() ? std::optional(say("no rule gives it")) : std::nullopt;
    }

    Answer solve(const Answer& /*picked*/) const override
    {
        std::set<std::size_t> added;
        for (const Fact& fact : round().produced)
            added.insert(fact.state.index());
        return {{added.begin(), added.end()}};
    }

    BlockPhrases phrases_;
    std::vector<Implication> implications_;
    bool hasStates_;
    std::size_t next_ = 1;
};

} // namespace

bool goesInRounds(const Trace& trace)
{
    if (trace.steps().size() < 3)
        return false;
    std::set<std::string> tags;
    std::set<Fact> facts;
    return std::ranges::all_of(std::span(trace.steps()).subspan(1, trace.steps().size() - 2), [&](const Step& step) {
        return !step.tag.empty() && tags.insert(step.tag).second && step.findings.empty() &&
               std::ranges::all_of(step.produced, [&](const Fact& fact) {
                   return fact.state && fact == Fact{{}, fact.state} && facts.insert(fact).second;
               });
    });
}

std::unique_ptr<Drill> makeFixpointDrill(const DrillMaterial& material)
{
    if (!goesInRounds(material.trace))
        throw DrillRefusal(i18n("the emptiness test of this kind is not a fixpoint over states"));
    return std::make_unique<FixpointDrill>(material);
}

} // namespace espalier::teaching
