#include "engine/pushdown/run_narrator.h"

#include "engine/pushdown/pushdown_phrases.h"

#include <algorithm>

namespace espalier::pushdown {
namespace {

Fact factOf(const PushdownConfiguration& configuration)
{
    return {configuration.node, configuration.state, Side::Subject, configuration.store};
}

} // namespace

RunNarrator::RunNarrator(const PushdownAutomaton& automaton, const Tree& tree, StateId initial, Stores& stores)
    : automaton_(automaton), tree_(tree), stores_(stores), ancestry_(tree), player_(automaton, tree, initial, stores)
{
}

Chart RunNarrator::chart(const PushdownAutomaton& automaton)
{
    return {i18n("move"),
            i18n("height"),
            {i18n(automaton.hasWordStore() ? "stack of the moving branch" : "store of the moving branch")}};
}

Sentence RunNarrator::storeOf(const PushdownConfiguration& configuration) const
{
    if (stores_.isEmpty(configuration.store))
        return say(automaton_.hasWordStore() ? "an empty stack" : "an empty store");
    return say(automaton_.hasWordStore() ? "the stack %1" : "the store %1", stores_.phrase(configuration.store));
}

Step RunNarrator::startStep() const
{
    const PushdownConfiguration& start = player_.at(tree_.root());
    Step step;
    step.caption << say("The run starts at the root in %1, with %2.", statePhrase(automaton_, start.state),
                        storeOf(start));
    step.produced.push_back(factOf(start));
    step.counters = {static_cast<double>(stores_.height(start.store))};
    return step;
}

Sentence RunNarrator::withOutcome(const Sentence& move, NodeId node) const
{
    const PushdownConfiguration& now = player_.at(node);
    if (!player_.acceptsAt(node))
        return say("%1 and leaves %2.", move, storeOf(now));
    if (automaton_.acceptsByFinalState())
        return say("%1, and the branch accepts in the final state %2.", move, statePhrase(automaton_, now.state));
    return say("%1, and the branch accepts with %2.", move, storeOf(now));
}

Step RunNarrator::play(PushdownMove move)
{
    const PushdownRule& rule = automaton_.rule(move.rule);
    const PushdownConfiguration before = player_.at(move.node);
    const std::vector<PushdownConfiguration> after = player_.play(move);
    Step step;
    step.rules = {move.rule};
    step.used = step.retracted = {factOf(before)};
    if (after.front().node != move.node)
        step.produced.push_back({move.node, before.state});
    std::size_t height = 0;
    for (const PushdownConfiguration& configuration : after) {
        step.produced.push_back(factOf(configuration));
        height = std::max(height, stores_.height(configuration.store));
    }
    step.counters = {static_cast<double>(height)};

    const Sentence used = rulePhrase(automaton_, move.rule);
    const Name read{tree_.name(move.node)};
    const auto place = describe(move.node);
    if (rule.isSilent())
        step.caption = say("%1 moves silently at %2", used, place);
    else if (rule.readsLeaf())
        step.caption = say(rule.isExtended() ? "%1 reads the leaf %2 and more at %3" : "%1 reads the leaf %2 at %3",
                           used, read, place);
    else
        step.caption = say(rule.isExtended() ? "%1 reads %2 and more at %3" : "%1 reads %2 at %3", used, read, place);
    if (after.size() == 1)
        step.caption = withOutcome(step.caption, after.front().node);
    else
        step.caption = say(automaton_.hasWordStore() ? "%1, and each branch goes on with a stack of its own."
                                                     : "%1, and each branch goes on with a store of its own.",
                           step.caption);
    return step;
}

Step RunNarrator::acceptanceStep() const
{
    Step step;
    if (automaton_.acceptsByFinalState())
        step.caption = say("Accepted: every branch has read its leaf and reached a final state.");
    else
        step.caption =
            say(automaton_.hasWordStore() ? "Accepted: every branch has read its leaf and emptied its stack."
                                          : "Accepted: every branch has read its leaf and emptied its store.");
    return step;
}

Step RunNarrator::pointAt(NodeId node) const
{
    return {.used = {factOf(player_.at(node))}};
}

Step RunNarrator::failAt(NodeId node) const
{
    Step step = pointAt(node);
    step.failed = {factOf(player_.at(node)), {node, {}}};
    return step;
}

Sentence RunNarrator::obstacleAt(NodeId node) const
{
    const PushdownConfiguration& now = player_.at(node);
    const Name state = statePhrase(automaton_, now.state);
    const bool canMove = !player_.rulesThatApply(node).empty();

    if (now.isRead && automaton_.acceptsByFinalState())
        return say("the leaf is read, but %1 is not final and no silent rule leads to a final state", state);
    if (now.isRead)
        return say("the leaf is read, but no silent rules from %1 remove %2", state, storeOf(now));
    if (tree_.isHole(node))
        return say("the tree has a hole there");
    const Name symbol{tree_.name(node)};
    if (!automaton_.alphabet().find(symbol.text, tree_.children(node).size()))
        return say("%1/%2 is not in the alphabet", symbol, tree_.children(node).size());
    if (stores_.isEmpty(now.store))
        return say(automaton_.hasWordStore() ? "the stack is empty before %1 is read"
                                             : "the store is empty before %1 is read",
                   symbol);
    if (canMove)
        return say("no moves from %1 with %2 lead to acceptance", state, storeOf(now));
    const auto startsAlike = [&](RuleId id) {
        const PushdownRule& rule = automaton_.rule(id);
        return rule.top == player_.topAt(node) && rule.isExtended() &&
               automaton_.alphabet()[rule.input[0].terminal()].name == symbol.text;
    };
    const bool failsBelow = std::ranges::any_of(automaton_.rulesFrom(now.state), startsAlike);
    return say(failsBelow ? "no rule reads %1 with these children in %2 with %3 on top"
                          : "no rule reads %1 in %2 with %3 on top",
               symbol, state, Name{stores_.symbol(now.store)});
}

} // namespace espalier::pushdown
