#include "engine/grammars/derivation.h"

#include "engine/finite/accepting_run.h"
#include "engine/finite/rejection.h"
#include "engine/grammars/grammar_automaton.h"
#include "engine/grammars/grammar_phrases.h"
#include "engine/grammars/sentential_form.h"

namespace espalier {
namespace {

/// Reads a run of the grammar's top-down automaton in the grammar's own terms.
class Deriver {
public:
    Deriver(const Grammar& grammar, const Tree& tree, Budget& budget)
        : grammar_(grammar), tree_(tree), budget_(budget),
          split_(automatonOfGrammar(grammar, Direction::TopDown, budget)), index_(split_.automaton),
          labelling_(index_, tree, budget), ancestry_(tree)
    {
    }

    Derivation derive(Observer* observer) const
    {
        const bool exists = static_cast<bool>(labelling_.acceptingState());
        Step last;
        if (exists) {
            last.caption << say("Derived: the grammar generates this tree.");
            if (observer)
                playDerivation(*observer, last);
        } else {
            const Rejection rejection = explainRejection(labelling_, ancestry_, budget_);
            last.caption << say("No derivation: %1.", reasonFor(rejection));
            last.failed.push_back({rejection.node, {}});
            if (observer)
                playLabelling(*observer);
        }
        if (observer)
            observer->conclude(last);
        return {exists, std::move(last.caption)};
    }

private:
    bool isNonterminal(StateId state) const { return state.index() < grammar_.nonterminalCount(); }

    // A top-down run moves in pre-order, so each move from a nonterminal rewrites the leftmost one.
    void playDerivation(Observer& observer, Step& last) const
    {
        SententialForm form(grammar_);
        observer.begin(say("A derivation of the tree that always rewrites the leftmost nonterminal."), {});
        observer.step(form.startStep());
        for (const Move& move : acceptingRun(labelling_, budget_)) {
            if (!isNonterminal(move.parent))
                continue;
            if (!observer.wantsSteps())
                break;
            budget_.spend(form.tree()->nodeCount());
            observer.step(form.rewrite(form.slots().front(), split_.ruleSources[move.id]));
        }
        if (!form.slots().empty())
            last.tree = std::make_shared<const Tree>(tree_);
    }

    void playLabelling(Observer& observer) const
    {
        observer.begin(say("Which nonterminals derive each subtree?"), {});
        for (const NodeId node : tree_.nodes()) {
            if (!observer.wantsSteps())
                return;
            std::vector<StateId> derivers(labelling_.statesAt(node).begin(), labelling_.statesAt(node).end());
            std::erase_if(derivers, [&](StateId state) { return !isNonterminal(state); });
            Step step;
            step.used.push_back({node, {}});
            appendFacts(step.produced, node, derivers);
            for (const RuleId rule : labelling_.firingAt(node).rules) {
                if (isNonterminal(split_.automaton.rule(rule).parent))
                    step.rules.push_back(split_.ruleSources[rule]);
            }
            step.caption << (derivers.empty()
                                 ? say("The subtree at %1 derives from no nonterminal.", ancestry_.describe(node))
                                 : say("The subtree at %1 derives from %2.", ancestry_.describe(node),
                                       setPhrase(grammar_, derivers)));
            observer.step(std::move(step));
        }
    }

    /// The nonterminal or the subterm that a state stands for.
    Sentence meaningOf(StateId state) const
    {
        if (isNonterminal(state))
            return Sentence() << nonterminalPhrase(grammar_, state);
        const auto [rule, offset] = split_.occurrences[state];
        const TermView term = rule ? grammar_.rule(rule).right : grammar_.start();
        return termPhrase(grammar_, firstSubterm(term.subspan(offset)));
    }

    /// What the derivations that match the tree above `target` put there.
    std::vector<StateId> expectedAt(NodeId target) const
    {
        std::vector<StateId> states = split_.automaton.rootStates();
        NodeId node = tree_.root();
        for (const std::uint32_t number : ancestry_.position(target)) {
            index_.close(states, RuleIndex::Towards::Children);
            states = descend(labelling_, node, states).children[number];
            node = tree_.children(node)[number];
        }
        return states;
    }

    Sentence reasonFor(const Rejection& rejection) const
    {
        constexpr std::size_t mostNamed = 4;
        if (rejection.cause == Rejection::Cause::ForeignSymbol)
            return rejection.explanation;
        if (rejection.cause == Rejection::Cause::NoRootState)
            return say("the grammar has no start term");
        // A shared node has several positions, and only one of them is known to fail.
        if (tree_.isShared())
            return say("the start term does not derive the tree");

        const NodeId node = rejection.node;
        const std::vector<StateId> expected = expectedAt(node);
        const Sentence reason =
            say(expected.size() > 1 ? "%1 must come from one of %2" : "%1 must come from %2", ancestry_.describe(node),
                Sentence().list(expected, mostNamed, [&](StateId state) { return meaningOf(state); }));
        const Sentence symbol = Sentence() << Name{tree_.name(node)} << "/" << tree_.children(node).size();
        if (rejection.cause == Rejection::Cause::NoRule)
            return say("%1, which cannot give the symbol %2", reason, symbol);
        return say("%1, and each way to give %2 fails at some child", reason, symbol);
    }

    const Grammar& grammar_;
    const Tree& tree_;
    Budget& budget_;
    const GrammarAutomaton split_;
    const RuleIndex index_;
    const Labelling labelling_;
    const Ancestry ancestry_;
};

} // namespace

Derivation deriveTree(const Grammar& grammar, const Tree& tree, Budget& budget, Observer* observer)
{
    return Deriver(grammar, tree, budget).derive(observer);
}

} // namespace espalier
