#include "engine/memory/runs/memory_narrator.h"

#include "engine/finite/phrases.h"
#include "engine/memory/memory_phrases.h"

#include <algorithm>

namespace espalier {
namespace {

Sentence placePhrase(const std::vector<std::size_t>& way)
{
    constexpr std::size_t deepestNamed = 12;
    if (way.size() > deepestNamed)
        return say("at depth %1", way.size());
    Position position;
    for (const std::size_t part : way)
        position.push_back(static_cast<std::uint32_t>(part));
    return way.empty() ? say("at their roots") : say("at position %1", positionText(position));
}

} // namespace

MemoryNarrator::MemoryNarrator(MemoryLabelling& labelling, Stores& stores, Budget& budget)
    : labelling_(labelling), automaton_(labelling.automaton()), matcher_(labelling.matcher()),
      stores_(automaton_.memoryAlphabet(), matcher_.sets(), stores, budget), ancestry_(labelling.tree())
{
}

std::vector<MemoryAttempt> MemoryNarrator::attemptsAt(NodeId node, std::span<const MemoryConfigurations> children)
{
    std::vector<MemoryAttempt> attempts;
    const auto visit = [&](RuleId rule, std::span<const MemorySetId> memories) {
        const MemoryLabelId label = automaton_.rule(rule).label;
        for (MemoryBinding& binding : matcher_.match(label, memories)) {
            const bool passes = matcher_.passes(label, binding);
            const bool isRepeat = !attempts.empty() && attempts.back().rule == rule;
            if (isRepeat && (attempts.back().passes || !passes))
                continue;
            if (isRepeat)
                attempts.pop_back();
            if (passes)
                matcher_.choose(label, binding);
            for (MemorySetId& set : binding)
                set = matcher_.sets().sample(set);
            attempts.push_back({rule, std::move(binding), passes});
        }
    };
    labelling_.forEachCandidate(node, children, visit);
    return attempts;
}

MemoryConfiguration MemoryNarrator::resultOf(const MemoryAttempt& attempt)
{
    return {automaton_.rule(attempt.rule).parent,
            matcher_.build(automaton_.entryOf(attempt.rule).label.result, attempt.binding)};
}

Fact MemoryNarrator::factOf(NodeId node, MemoryConfiguration single)
{
    return {node, single.state, Side::Subject, stores_.idOf(single.memories)};
}

void MemoryNarrator::useChildren(Step& step, NodeId node, const MemoryAttempt& attempt)
{
    step.rules.push_back(attempt.rule);
    const auto children = labelling_.tree().children(node);
    for (std::size_t child = 0; child < children.size(); ++child) {
        const MemoryTerm& pattern = automaton_.entryOf(attempt.rule).label.patterns[child];
        step.used.push_back(factOf(children[child], {automaton_.rule(attempt.rule).children[child],
                                                     matcher_.build(pattern, attempt.binding)}));
    }
}

Sentence MemoryNarrator::compare(Step& step, const MemoryAttempt& attempt)
{
    const MemoryTest& test = *automaton_.entryOf(attempt.rule).label.test;
    const MemorySetId left = attempt.binding[test.left];
    const MemorySetId right = attempt.binding[test.right];
    MemoryTest truth = test;
    truth.isNegated = test.isNegated == attempt.passes;
    Overlay::Comparison comparison{
        stores_.idOf(left), stores_.idOf(right), memorySignPhrase(truth, MemorySpelling::Caption).plainText(), {}};

    const Sentence first = stores_.phrase(left);
    const Sentence second = stores_.phrase(right);
    Sentence clause;
    if (test.by == MemoryTest::By::Relation) {
        clause = say(truth.isNegated ? "%1 and %2 are not related by %3" : "%1 and %2 are related by %3", first, second,
                     Name{test.relation});
    } else {
        const bool isByShape = test.by == MemoryTest::By::Shape;
        comparison.difference = matcher_.sets().firstDifference(
            left, right, isByShape ? MemorySets::Labels::Ignored : MemorySets::Labels::Matter);
        if (comparison.difference)
            clause = say(isByShape ? "%1 and %2 differ in shape %3" : "%1 and %2 differ %3", first, second,
                         placePhrase(*comparison.difference));
        else
            clause = say(isByShape ? "%1 and %2 have the same shape" : "%1 and %2 are equal", first, second);
    }
    const auto overlay = std::make_shared<Overlay>();
    overlay->comparison = std::move(comparison);
    step.overlay = overlay;
    return clause;
}

Step MemoryNarrator::testStep(NodeId node, const MemoryAttempt& attempt)
{
    Step step;
    useChildren(step, node, attempt);
    const Sentence clause = compare(step, attempt);
    step.caption << say(attempt.passes ? "The test %1 holds at %2: %3." : "The test %1 fails at %2: %3.",
                        memorySignPhrase(*automaton_.entryOf(attempt.rule).label.test, MemorySpelling::Caption),
                        ancestry_.describe(node), clause);
    return step;
}

Step MemoryNarrator::firingStep(NodeId node, const MemoryAttempt& attempt)
{
    static const auto noOverlay = std::make_shared<const Overlay>();
    Step step;
    step.overlay = noOverlay;
    useChildren(step, node, attempt);
    const MemoryConfiguration result = resultOf(attempt);
    step.produced.push_back(factOf(node, result));
    step.caption << say("%1 fires at %2", memoryRulePhrase(automaton_, attempt.rule), ancestry_.describe(node));

    const std::optional<MemoryMove>& move = automaton_.entryOf(attempt.rule).move;
    if (!move)
        step.caption = say("%1 and makes the memory %2", step.caption, stores_.phrase(result.memories));
    else if (move->kind == MemoryMove::Kind::Keep)
        step.caption = say("%1 and keeps the memory %2", step.caption, stores_.phrase(result.memories));
    else if (move->top == emptyMemory())
        step.caption =
            move->kind == MemoryMove::Kind::Pop ? say("%1, and the memory stays empty", step.caption) : step.caption;
    else if (move->kind == MemoryMove::Kind::Push)
        step.caption =
            say("%1 and pushes %2, making %3", step.caption, Name{move->top.name}, stores_.phrase(result.memories));
    else
        step.caption =
            say("%1 and pops %2, leaving %3", step.caption, Name{move->top.name}, stores_.phrase(result.memories));
    step.caption << ".";
    return step;
}

Step MemoryNarrator::acceptanceStep(StateId state) const
{
    Step step;
    step.caption << say("Accepted: the root gets the final state %1.", Name{automaton_.states()[state]});
    step.used.push_back({labelling_.tree().root(), state});
    return step;
}

Step MemoryNarrator::deadEndStep(NodeId node, std::span<const MemoryConfigurations> children)
{
    const Tree& tree = labelling_.tree();
    Step step;
    step.failed.push_back({node, {}});
    if (tree.isHole(node)) {
        step.caption << say("the slot is still empty");
        return step;
    }
    if (!labelling_.symbolAt(node)) {
        step.caption << say("%1/%2 is not in the alphabet", Name{tree.name(node)}, children.size());
        return step;
    }
    if (const std::vector<MemoryAttempt> attempts = attemptsAt(node, children); !attempts.empty()) {
        useChildren(step, node, attempts[0]);
        const Sentence clause = compare(step, attempts[0]);
        step.caption << say("%1 cannot fire, as %2", memoryRulePhrase(automaton_, attempts[0].rule), clause);
        return step;
    }
    Sentence pattern;
    pattern << Name{tree.name(node)};
    for (std::size_t child = 0; child < children.size(); ++child) {
        const MemoryConfigurations own = children[child];
        pattern << (child == 0 ? "(" : ", ") << setPhrase(automaton_.control(), statesOfConfigurations(own));
        if (own.size() == 1 && matcher_.sets().isSingle(own[0].memories))
            pattern << "[" << stores_.phrase(own[0].memories) << "]";
    }
    pattern << (children.empty() ? "" : ")");
    step.caption = say("no rule reads %1", pattern);
    return step;
}

Step MemoryNarrator::verdictStep()
{
    if (const auto accepting = labelling_.accepting())
        return acceptanceStep(accepting->state);
    const Tree& tree = labelling_.tree();
    for (const NodeId node : tree.nodes()) {
        if (labelling_.at(node).empty()) {
            Step step = deadEndStep(node, labelling_.below(node));
            step.caption = say("Rejected at %1: %2.", ancestry_.describe(node), step.caption);
            return step;
        }
    }
    const std::vector<StateId> states = statesOfConfigurations(labelling_.at(tree.root()));
    Step step;
    step.caption << say(plural(states.size(), "Rejected: the root gets %1, which is not final.",
                               "Rejected: the root gets %1, and none of these is final."),
                        setPhrase(automaton_.control(), states));
    step.failed.push_back({tree.root(), {}});
    return step;
}

} // namespace espalier
