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
          noun_(dynamic_cast<const GraphBlock*>(&material.block) ? "state" : "nonterminal")
    {
        requireFewOptions(phrases_.stateNames.size(), noun_ + "s");
    }

private:
    const Step& round() const { return traced()[next_]; }
    /// The rounds of a word automaton go by the length of words, and have only numbers.
    bool readsWords() const { return kindOf(material().block)->samples != nullptr; }
    Sentence roundName(std::size_t index) const
    {
        return Sentence(readsWords() ? "round " : "") << Name{traced()[index].tag};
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
        Question::Field states{"New", {}, true};
        for (const std::string& name : phrases_.stateNames)
            states.options.push_back(Sentence() << Name{name});
        Sentence prompt("Which " + noun_ + "s ");
        if (readsWords())
            return {prompt << "does a word of length " << round().tag << " reach, and no shorter one?",
                    {std::move(states)}};
        if (next_ == 1)
            prompt << "are in " << roundName(next_) << "?";
        else
            prompt << "does " << roundName(next_) << " add to " << roundName(next_ - 1) << "?";
        return {prompt << " Pick none if the fixpoint is reached.", {std::move(states)}};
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
            return {Feedback::Mark::Wrong, Sentence("This is not the fixpoint yet: ") << hint()};
        if (newCount < wanted)
            return {Feedback::Mark::NotYet, Sentence("Right so far, but ") << roundName(next_) << " has "
                                                                           << wanted - newCount << " more: " << hint()};
        Feedback feedback = take(round());
        if (++next_ == traced().size() - 1)
            conclude(Sentence("Is the language empty?"));
        return feedback;
    }

    Sentence hint() const
    {
        if (next_ == 1 && readsWords())
            return Sentence("take the initial states, and follow silent moves.");
        if (next_ == 1)
            return Sentence("look for rules that need no " + noun_ + " found before.");
        return Sentence("look for rules that need only " + noun_ + "s of ") << roundName(next_ - 1) << ".";
    }

    /// A state of a later round belongs in the fixpoint, so naming it is hasty but not wrong.
    Feedback tooEarly(StateId state) const
    {
        const bool comesLater = roundOf(state) < traced().size();
        Sentence text = Sentence() << nameOf(state);
        if (comesLater)
            text << " does get in, but later than " << roundName(next_);
        else
            text << " is not in " << roundName(next_);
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
                return Sentence(phrases_.rules.at(implication.rule).text)
                       << " needs " << nameOf(latest) << ", which no earlier round has"
                       << (count > 1 ? ", and its other rules fare no better" : "");
        }
        return count == 0 && !implications_.empty() ? std::optional(Sentence("no rule gives it")) : std::nullopt;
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
    std::string noun_;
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
        throw DrillRefusal("the emptiness test of this kind is not a fixpoint over states");
    return std::make_unique<FixpointDrill>(material);
}

} // namespace espalier::teaching
