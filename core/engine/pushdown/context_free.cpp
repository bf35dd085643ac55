#include "engine/pushdown/context_free.h"

#include "engine/grammars/grammar_phrases.h"
#include "engine/grammars/sentential_form.h"
#include "engine/grammars/term_fold.h"
#include "engine/pushdown/constructions/from_grammar.h"
#include "engine/trace/overlay.h"
#include "engine/trees/position.h"

#include <algorithm>

namespace espalier {
namespace {

/// A sentential form on its way to a given tree.
class GuidedDerivation {
public:
    GuidedDerivation(const Grammar& grammar, const Tree& tree, Budget& budget)
        : grammar_(grammar), tree_(tree), budget_(budget), form_(grammar)
    {
    }

    /// Plays the moves of a run of the recogniser that are rules of the grammar. Returns whether it played them all.
    bool play(const PushdownRun& run, Observer& observer)
    {
        constexpr std::size_t largestShown = 50'000;
        observer.step(form_.startStep());
        for (const PushdownMove& move : run.moves) {
            if (move.rule.index() >= grammar_.ruleCount())
                continue;
            budget_.spend(form_.term().size());
            const SententialForm::Slot slot =
                *std::ranges::find(form_.slots(), offsetOf(move.node), &SententialForm::Slot::offset);
            if (!observer.wantsSteps())
                return false;
            if (form_.sizeAfter(slot, move.rule) > largestShown) {
                observer.step({say("The next terms are too large to show.")});
                return false;
            }
            observer.step(form_.rewrite(slot, move.rule));
        }
        return true;
    }

    /// The last step of a derivation that was played up to where it fails at this node of the tree.
    Step failure(NodeId node, bool isStuck) const
    {
        const std::size_t offset = offsetOf(node);
        const TermItem item = form_.term()[offset];
        const std::string where = Ancestry(tree_).describe(node);
        Step step;
        step.failed.push_back({form_.nodeAt(offset), {}});
        if (item.terminal())
            step.caption << say("No derivation: this one has %1/%2 at %3, where the tree has %4/%5.",
                                Name{grammar_.name(item)}, item.arity, where, Name{tree_.name(node)},
                                tree_.children(node).size());
        else if (isStuck)
            step.caption << say("No derivation: in this one, %1 cannot give the subtree at %2.",
                                termPhrase(grammar_, firstSubterm(TermView(form_.term()).subspan(offset))), where);
        else
            step.caption << say("No derivation: however this one goes on at %1, it does not give the tree.", where);
        auto overlay = std::make_shared<Overlay>();
        overlay->asides.push_back({say("The tree"), std::make_shared<const Tree>(tree_), node});
        step.overlay = std::move(overlay);
        return step;
    }

private:
    /// Where the term has the position of a node above which it agrees with the tree.
    std::size_t offsetOf(NodeId node) const
    {
        const TermView term = form_.term();
        std::size_t offset = 0;
        for (const std::uint32_t number : ancestry_.position(node)) {
            ++offset;
            for (std::uint32_t skipped = 0; skipped < number; ++skipped)
                offset += firstSubterm(term.subspan(offset)).size();
        }
        return offset;
    }

    const Grammar& grammar_;
    const Tree& tree_;
    Budget& budget_;
    const Ancestry ancestry_{tree_};
    SententialForm form_;
};

Step playRejection(const Grammar& grammar, const PushdownAutomaton& recogniser, const Tree& tree, Budget& budget,
                   Observer& observer)
{
    observer.begin(say("No derivation gives the tree. Of those tried, this one matches the most of it."), {});
    if (grammar.start().empty())
        return {say("No derivation: the grammar has no start term.")};
    const PushdownDecider::Attempt attempt = PushdownDecider(recogniser).furthestAttempt(tree, budget);
    GuidedDerivation derivation(grammar, tree, budget);
    if (!derivation.play(attempt.run, observer))
        return {say("No derivation: the grammar does not generate this tree.")};
    Stores stores;
    PushdownPlayer player(recogniser, tree, attempt.run.initial, stores);
    for (const PushdownMove& move : attempt.run.moves)
        player.play(move);
    return derivation.failure(attempt.failsAt, attempt.isBest || player.rulesThatApply(attempt.failsAt).empty());
}

} // namespace

PushdownAutomaton recogniserOf(const Grammar& grammar)
{
    GrammarStores stores(grammar);
    PushdownAutomaton automaton = stores.automatonWithoutRules();
    const StateId state(0);
    for (const RuleId id : grammar.ruleIds()) {
        const Production& production = grammar.rule(id);
        PushdownRule rule{state, stores.symbolOf(grammar.item(production.left)), {}, {}, production.parameters};
        for (TermView rest = production.right; !rest.empty();) {
            const TermView part = rest[0].terminal() ? rest.first(1) : firstSubterm(rest);
            rule.input.push_back(part[0].terminal() ? part[0] : parameterItem(0));
            if (rule.input.back().arity == 0)
                rule.targets.push_back({state, part[0].terminal() ? Term() : stores.storeOf(part)});
            rest = rest.subspan(part.size());
        }
        if (!rule.input[0].terminal())
            rule.input.clear();
        automaton.addRule(std::move(rule));
    }
    for (PushdownRule& rule : stores.terminalRules())
        automaton.addRule(std::move(rule));
    return automaton;
}

Derivation deriveOutsideIn(const Grammar& grammar, const Tree& tree, Budget& budget, Observer* observer)
{
    const PushdownAutomaton recogniser = recogniserOf(grammar);
    const PushdownDecider decider(recogniser);
    if (!observer)
        return {decider.accepts(tree, budget), {}};
    const std::optional<PushdownRun> run = decider.acceptingRun(tree, budget);
    Step last{say("Derived: the grammar generates this tree.")};
    if (run) {
        observer->begin(say("A derivation of the tree that always rewrites the leftmost outermost nonterminal."), {});
        if (!GuidedDerivation(grammar, tree, budget).play(*run, *observer) || run->moves.empty())
            last.tree = std::make_shared<const Tree>(tree);
    } else {
        last = playRejection(grammar, recogniser, tree, budget, *observer);
    }
    observer->conclude(last);
    return {run.has_value(), std::move(last.caption)};
}

ExplainedEmptiness explainEmptiness(const Grammar& grammar, Budget& budget, Observer* observer)
{
    const PushdownAutomaton recogniser = recogniserOf(grammar);
    ExplainedEmptiness explained{PushdownDecider(recogniser).emptiness(budget), {}};
    if (!explained.result.isEmpty)
        explained.summary = witnessPhrase(explained.result, i18n("derived"));
    else if (grammar.start().empty())
        explained.summary << say("Empty: the grammar has no start.");
    else
        explained.summary << say("Empty: no further term gives a new fact, and %1 derives no tree.",
                                 termPhrase(grammar, grammar.start()));
    if (!observer)
        return explained;

    const auto describe = [&](const StoreFinding& finding) -> std::optional<Step> {
        if (finding.rule.index() >= grammar.ruleCount())
            return std::nullopt;
        Step step{.rules = {finding.rule}, .produced = {{{}, grammar.rule(finding.rule).left}}};
        step.findings.push_back(say("%1 derives a tree", finding.store));
        step.caption << say("By %1, %2.", rulePhrase(grammar, finding.rule), step.findings[0]);
        return step;
    };
    showStoreFindings(recogniser, say("Which terms derive a tree? That depends only on which of their arguments do."),
                      describe, budget, *observer);
    observer->conclude({explained.summary});
    return explained;
}

bool derivesSomeTree(const Grammar& grammar, TermView term, Budget& budget)
{
    Grammar restarted = grammar;
    restarted.setStart({term.begin(), term.end()});
    const PushdownAutomaton recogniser = recogniserOf(restarted);
    return !PushdownDecider(recogniser).emptiness(budget).isEmpty;
}

} // namespace espalier
