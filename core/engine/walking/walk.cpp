#include "engine/walking/walk.h"

#include "engine/walking/walk_search.h"
#include "engine/walking/walking_phrases.h"

namespace espalier {
namespace {

/// Searches the walks on a tree, and tells of what it found.
class Narrator {
public:
    Narrator(const WalkingAutomaton& automaton, const Tree& tree, WalkSearch::Goal goal, Budget& budget,
             Observer* observer)
        : automaton_(automaton), tree_(tree), ancestry_(tree), observer_(observer),
          search_(searchWalks(automaton, tree, ancestry_, goal, budget))
    {
    }

    WalkVerdict tellAcceptance()
    {
        begin(i18n("The head starts at the root, and accepts as soon as it is in a final state."));
        if (const VisitId last = search_.accepting) {
            play(search_.walkTo(last));
            return {true, conclude({.caption = say("Accepted: the head reaches the final state %1.", where(last)),
                                    .used = {factOf(last)}})};
        }
        playAll();
        if (search_.visits.empty())
            return {false, conclude(stepWithoutWalk(say("Rejected: %1", whyNoWalk())))};
        if (search_.hasChoices)
            return {
                false,
                conclude({.caption = say(search_.loop ? "Rejected: every walk gets stuck or loops before a final state."
                                                      : "Rejected: every walk gets stuck before a final state.")})};
        if (search_.loop)
            return {false, conclude(loopStep(say("Rejected: the head loops, as %1", howItLoops())))};

        const VisitId last(search_.visits.size() - 1);
        return {false, conclude({.caption = say("Rejected: the head is stuck in %1, as no rule has a move for %2.",
                                                where(last), sitePhrase(automaton_, siteOf(search_.visits[last].node))),
                                 .failed = {factOf(last)}})};
    }

    WalkVerdict tellLoop()
    {
        begin(i18n("A walk can go on for ever exactly when it can be in one state at one node twice."));
        if (search_.loop) {
            play(search_.walkTo(search_.loop->last));
            return {true, conclude(loopStep(say("The head can loop: %1", howItLoops())))};
        }
        playAll();
        if (search_.visits.empty())
            return {false, conclude(stepWithoutWalk(say("No walk starts: %1", whyNoWalk())))};
        return {false, conclude({.caption = say("No loop: every walk on this tree accepts or gets stuck.")})};
    }

private:
    Fact factOf(VisitId id) const { return {search_.visits[id].node, search_.visits[id].state}; }

    Site siteOf(NodeId node) const
    {
        return {automaton_.alphabet().find(tree_.name(node), tree_.children(node).size()),
                node == tree_.root() ? ChildNumber() : ChildNumber(ancestry_.childNumber(node))};
    }

    /// "q at node 0.1".
    Sentence where(VisitId id) const
    {
        const Visit& visit = search_.visits[id];
        return say("%1 at %2", statePhrase(automaton_, visit.state), ancestry_.describe(visit.node));
    }

    void begin(std::string_view introduction) const
    {
        if (observer_)
            observer_->begin(Sentence(introduction), {i18n("move"), i18n("depth"), {i18n("head")}});
    }

    Sentence conclude(const Step& step) const
    {
        if (observer_)
            observer_->conclude(step);
        return step.caption;
    }

    Step moveHead(VisitId id)
    {
        Step step;
        if (head_ != id) {
            if (head_)
                step.retracted.push_back(factOf(head_));
            step.produced.push_back(factOf(id));
        }
        step.counters = {static_cast<double>(ancestry_.depth(search_.visits[id].node))};
        head_ = id;
        return step;
    }

    void arrive(VisitId id)
    {
        const Visit& visit = search_.visits[id];
        if (visit.previous && visit.previous != head_) {
            Step back = moveHead(visit.previous);
            back.caption << say("Nothing new lies that way, so the search goes back to %1.", where(visit.previous));
            observer_->step(std::move(back));
        }
        const bool isFirst = !head_;
        Step step = moveHead(id);
        if (visit.rule) {
            step.rules = {visit.rule};
            step.used.push_back(factOf(visit.previous));
            step.caption << say("%1 puts the head in %2", rulePhrase(automaton_, visit.rule), where(id));
        } else {
            step.caption << say(isFirst ? "The head starts in %1" : "Another walk starts in %1", where(id));
        }
        if (automaton_.isFinal(visit.state))
            step.caption = say("%1, which is final", step.caption);
        else if (visit.isStuck)
            step.caption = say("%1, where it has no move", step.caption);
        step.caption << ".";
        observer_->step(std::move(step));
    }

    template <class Visits> void play(const Visits& visits)
    {
        for (const VisitId id : visits) {
            if (!isWatching(observer_))
                return;
            arrive(id);
        }
    }

    void playAll() { play(IdRange<VisitId>(search_.visits.size())); }

    Sentence howItLoops() const
    {
        return say("%1 brings it back to %2.", rulePhrase(automaton_, search_.loop->rule),
                   where(search_.loop->repeated));
    }

    Step loopStep(Sentence caption)
    {
        const WalkLoop& loop = *search_.loop;
        Step step = moveHead(loop.repeated);
        step.caption = std::move(caption);
        step.rules = {loop.rule};
        step.failed.push_back(factOf(loop.repeated));
        if (!observer_)
            return step;
        Group& group = step.groups.emplace_back(Group{i18n("loop")});
        for (VisitId id = loop.last; id != search_.visits[loop.repeated].previous; id = search_.visits[id].previous)
            group.members.push_back({search_.visits[id].node, {}});
        return step;
    }

    Sentence whyNoWalk() const
    {
        const NodeId node = search_.foreignNode;
        if (!node)
            return say("there is no initial state.");
        if (tree_.isHole(node))
            return say("%1 is an empty slot.", ancestry_.describe(node));

        return say("the alphabet lacks the symbol %1/%2 at %3.", Name{tree_.name(node)}, tree_.children(node).size(),
                   ancestry_.describe(node));
    }

    Step stepWithoutWalk(Sentence caption) const
    {
        Step step{std::move(caption)};
        if (const NodeId node = search_.foreignNode)
            step.failed.push_back({node, {}});
        return step;
    }

    const WalkingAutomaton& automaton_;
    const Tree& tree_;
    const Ancestry ancestry_;
    Observer* observer_;
    const WalkSearch search_;
    VisitId head_;
};

} // namespace

WalkVerdict walkOnTree(const WalkingAutomaton& automaton, const Tree& tree, Budget& budget, Observer* observer)
{
    return Narrator(automaton, tree, WalkSearch::Goal::Acceptance, budget, observer).tellAcceptance();
}

WalkVerdict findEndlessWalk(const WalkingAutomaton& automaton, const Tree& tree, Budget& budget, Observer* observer)
{
    return Narrator(automaton, tree, WalkSearch::Goal::Loop, budget, observer).tellLoop();
}

} // namespace espalier
