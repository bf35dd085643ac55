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
    return {"move", "height", {std::string(storeNoun(automaton)) + " of the moving branch"}};
}

Sentence RunNarrator::storeOf(const PushdownConfiguration& configuration) const
{
    if (stores_.isEmpty(configuration.store))
        return Sentence("an empty ") << storeNoun(automaton_);
    return Sentence("the ") << storeNoun(automaton_) << " " << stores_.phrase(configuration.store);
}

Step RunNarrator::startStep() const
{
    const PushdownConfiguration& start = player_.at(tree_.root());
    Step step;
    step.caption << "The run starts at the root in " << statePhrase(automaton_, start.state) << ", with "
                 << storeOf(start) << ".";
    step.produced.push_back(factOf(start));
    step.counters = {static_cast<double>(stores_.height(start.store))};
    return step;
}

Sentence RunNarrator::outcomeAt(NodeId node) const
{
    const PushdownConfiguration& now = player_.at(node);
    if (!player_.acceptsAt(node))
        return Sentence(" and leaves ") << storeOf(now);
    if (automaton_.acceptsByFinalState())
        return Sentence(", and the branch accepts in the final state ") << statePhrase(automaton_, now.state);
    return Sentence(", and the branch accepts with ") << storeOf(now);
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

    step.caption << rulePhrase(automaton_, move.rule);
    if (rule.isSilent())
        step.caption << " moves silently";
    else
        step.caption << " reads " << (rule.readsLeaf() ? "the leaf " : "") << Name{tree_.name(move.node)}
                     << (rule.isExtended() ? " and more" : "");
    step.caption << " at " << describe(move.node);
    if (after.size() == 1)
        step.caption << outcomeAt(after.front().node) << ".";
    else
        step.caption << ", and each branch goes on with a " << storeNoun(automaton_) << " of its own.";
    return step;
}

Step RunNarrator::acceptanceStep() const
{
    Step step;
    step.caption << "Accepted: every branch has read its leaf and ";
    if (automaton_.acceptsByFinalState())
        step.caption << "reached a final state.";
    else
        step.caption << "emptied its " << storeNoun(automaton_) << ".";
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
    Sentence text;
    if (now.isRead && automaton_.acceptsByFinalState())
        return text << "the leaf is read, but " << state << " is not final and no silent rule leads to a final state";
    if (now.isRead)
        return text << "the leaf is read, but no silent rules from " << state << " remove " << storeOf(now);
    if (tree_.isHole(node))
        return text << "the tree has a hole there";
    const Name symbol{tree_.name(node)};
    if (!automaton_.alphabet().find(symbol.text, tree_.children(node).size()))
        return text << symbol << "/" << tree_.children(node).size() << " is not in the alphabet";
    if (stores_.isEmpty(now.store))
        return text << "the " << storeNoun(automaton_) << " is empty before " << symbol << " is read";
    if (canMove)
        return text << "no moves from " << state << " with " << storeOf(now) << " lead to acceptance";
    const auto startsAlike = [&](RuleId id) {
        const PushdownRule& rule = automaton_.rule(id);
        return rule.top == player_.topAt(node) && rule.isExtended() &&
               automaton_.alphabet()[rule.input[0].terminal()].name == symbol.text;
    };
    const bool failsBelow = std::ranges::any_of(automaton_.rulesFrom(now.state), startsAlike);
    return text << "no rule reads " << symbol << (failsBelow ? " with these children" : "") << " in " << state
                << " with " << Name{stores_.symbol(now.store)} << " on top";
}

} // namespace espalier::pushdown
