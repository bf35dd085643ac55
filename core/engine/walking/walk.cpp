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
        begin("The head starts at the root, and accepts as soon as it is in a final state.");
        if (const VisitId last = search_.accepting) {
            play(search_.walkTo(last));
            return {true,
                    conclude({.caption = Sentence("Accepted: the head reaches the final state ") << where(last) << ".",
                              .used = {factOf(last)}})};
        }
        playAll();
        if (search_.visits.empty())
            return {false, conclude(stepWithoutWalk("Rejected: "))};
        if (search_.hasChoices)
            return {false, conclude({.caption = Sentence("Rejected: every walk gets stuck")
                                                << (search_.loop ? " or loops" : "") << " before a final state."})};
        if (search_.loop)
            return {false, conclude(loopStep("Rejected: the head loops, as "))};

        const VisitId last(search_.visits.size() - 1);
        return {false, conclude({.caption = Sentence("Rejected: the head is stuck in ")
                                            << where(last) << ", as no rule has a move for "
                                            << sitePhrase(automaton_, siteOf(search_.visits[last].node)) << ".",
                                 .failed = {factOf(last)}})};
    }

    WalkVerdict tellLoop()
    {
        begin("A walk can go on for ever exactly when it can be in one state at one node twice.");
        if (search_.loop) {
            play(search_.walkTo(search_.loop->last));
            return {true, conclude(loopStep("The head can loop: "))};
        }
        playAll();
        if (search_.visits.empty())
            return {false, conclude(stepWithoutWalk("No walk starts: "))};
        return {false, conclude({.caption = Sentence("No loop: every walk on this tree accepts or gets stuck.")})};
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
        return Sentence() << statePhrase(automaton_, visit.state) << " at " << ancestry_.describe(visit.node);
    }

    void begin(std::string_view introduction) const
    {
        if (observer_)
            observer_->begin(Sentence(introduction), {"move", "depth", {"head"}});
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
            back.caption << "Nothing new lies that way, so the search goes back to " << where(visit.previous) << ".";
            observer_->step(std::move(back));
        }
        const bool isFirst = !head_;
        Step step = moveHead(id);
        if (visit.rule) {
            step.rules = {visit.rule};
            step.used.push_back(factOf(visit.previous));
            step.caption << rulePhrase(automaton_, visit.rule) << " puts the head in " << where(id);
        } else {
            step.caption << (isFirst ? "The head starts in " : "Another walk starts in ") << where(id);
        }
        if (automaton_.isFinal(visit.state))
            step.caption << ", which is final";
        else if (visit.isStuck)
            step.caption << ", where it has no move";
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

    Step loopStep(std::string_view opening)
    {
        const WalkLoop& loop = *search_.loop;
        Step step = moveHead(loop.repeated);
        step.caption << opening << rulePhrase(automaton_, loop.rule) << " brings it back to " << where(loop.repeated)
                     << ".";
        step.rules = {loop.rule};
        step.failed.push_back(factOf(loop.repeated));
        if (!observer_)
            return step;
        Group& group = step.groups.emplace_back(Group{"loop"});
        for (VisitId id = loop.last; id != search_.visits[loop.repeated].previous; id = search_.visits[id].previous)
            group.members.push_back({search_.visits[id].node, {}});
        return step;
    }

    Step stepWithoutWalk(std::string_view opening) const
    {
        Step step;
        step.caption << opening;
        const NodeId node = search_.foreignNode;
        if (!node)
            step.caption << "there is no initial state.";
        else if (tree_.isHole(node))
            step.caption << ancestry_.describe(node) << " is an empty slot.";
        else
            step.caption << "the alphabet lacks the symbol " << Name{tree_.name(node)} << "/"
                         << tree_.children(node).size() << " at " << ancestry_.describe(node) << ".";
        if (node)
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
