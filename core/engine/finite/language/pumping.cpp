#include "engine/finite/language/pumping.h"

#include "engine/base/buckets.h"
#include "engine/finite/accepting_run.h"
#include "engine/finite/phrases.h"
#include "engine/trees/context.h"

#include <algorithm>

namespace espalier {
namespace {

/// A state at two nodes of a path. Places count the nodes in post-order, where a subtree is a range.
struct Repetition {
    StateId state;
    std::size_t upperPlace = 0;
    std::size_t lowerPlace = 0;
};

class Pump {
public:
    Pump(const Labelling& labelling, Budget& budget)
        : automaton_(labelling.automaton()), tree_(labelling.tree()), moves_(acceptingRun(labelling, budget)),
          order_(visitingOrder(tree_, Direction::BottomUp)), sizes_(subtreeSizes(tree_)),
          movesAt_(tree_.nodeCount(), [&](const auto& put) {
              for (const Move& move : moves_)
                  put(move.node, &move);
          })
    {
    }

    Repetition findRepetition() const
    {
        IdVector<StateId, std::size_t> lastPlace(automaton_.states().size(), SIZE_MAX);
        for (std::size_t place = 0; place < order_.size(); ++place) {
            for (const Move* move : movesAt_[order_[place]]) {
                if (const std::size_t last = lastPlace[move->parent]; last < place && last >= firstPlace(place))
                    return {move->parent, place, last};
            }
            for (const Move* move : movesAt_[order_[place]])
                lastPlace[move->parent] = place;
        }
        return {};
    }

    NodeId nodeAt(std::size_t place) const { return order_[place]; }

    std::vector<Tree> parts(const Repetition& repetition) const
    {
        const NodeId upper = order_[repetition.upperPlace];
        const NodeId lowerInUpper(repetition.lowerPlace - firstPlace(repetition.upperPlace));
        return {contextAround(tree_, upper), contextAround(subtree(tree_, upper), lowerInUpper),
                subtree(tree_, order_[repetition.lowerPlace])};
    }

    Step stepFor(const Repetition& repetition, std::size_t times) const
    {
        Step step;
        step.groups = {{"C", {}}, {"C′", {}}, {"t′", {}}};
        Tree pumped;
        std::vector<NodeId> built;
        const auto copy = [&](std::size_t begin, std::size_t end, Group& group) {
            for (const NodeId node : std::span(order_).subspan(begin, end - begin)) {
                const std::size_t arity = tree_.children(node).size();
                const NodeId added = pumped.add(tree_.name(node), std::span(built).last(arity));
                built.resize(built.size() - arity);
                built.push_back(added);
                group.members.push_back({added, {}});
                for (const Move* move : movesAt_[node])
                    step.produced.push_back({added, move->parent});
            }
        };
        const auto [state, upper, lower] = repetition;
        copy(0, firstPlace(upper), step.groups[0]);
        for (std::size_t time = 0; time < times; ++time)
            copy(firstPlace(upper), firstPlace(lower), step.groups[1]);
        copy(firstPlace(lower), lower + 1, step.groups[2]);
        step.used.push_back({built.back(), state});
        for (std::size_t time = 0; time < times; ++time) {
            copy(lower + 1, upper + 1, step.groups[1]);
            step.used.push_back({built.back(), state});
        }
        copy(upper + 1, order_.size(), step.groups[0]);

        step.tag = "n = " + std::to_string(times);
        step.caption << say(plural(pumped.nodeCount(),
                                   "With %1 the tree has %n node and is accepted, as %2 leads from %3 back to %3.",
                                   "With %1 the tree has %n nodes and is accepted, as %2 leads from %3 back to %3."),
                            Name{step.tag}, Name{"C′"}, statePhrase(automaton_, state));
        if (times > 0)
            step.rules = rulesOfLoop(repetition);
        step.counters = {static_cast<double>(pumped.nodeCount())};
        step.tree = std::make_shared<const Tree>(std::move(pumped));
        return step;
    }

private:
    /// Where the subtree of the node at `place` starts.
    std::size_t firstPlace(std::size_t place) const { return place + 1 - sizes_[order_[place]]; }

    std::vector<RuleId> rulesOfLoop(const Repetition& repetition) const
    {
        std::vector<RuleId> rules;
        for (std::size_t place = firstPlace(repetition.upperPlace); place <= repetition.upperPlace; ++place) {
            if (place >= firstPlace(repetition.lowerPlace) && place <= repetition.lowerPlace)
                continue;
            for (const Move* move : movesAt_[order_[place]]) {
                if (move->id)
                    rules.push_back(move->id);
            }
        }
        std::ranges::sort(rules);
        rules.erase(std::unique(rules.begin(), rules.end()), rules.end());
        return rules;
    }

    const FiniteAutomaton& automaton_;
    const Tree& tree_;
    std::vector<Move> moves_;
    std::vector<NodeId> order_;
    IdVector<NodeId, std::uint64_t> sizes_;
    Buckets<NodeId, const Move*> movesAt_;
};

} // namespace

Pumping pump(const Labelling& labelling, Budget& budget, Observer* observer)
{
    const Pump run(labelling, budget);
    const Repetition repetition = run.findRepetition();
    Pumping result;
    if (!repetition.state) {
        if (labelling.acceptingState())
            result.summary << say(
                "Too short to pump: the run repeats no state on any path, as it must in a tree of height %1 or more.",
                labelling.automaton().states().size());
        else
            result.summary << say("Nothing to pump: the tree is rejected.");
        if (observer) {
            observer->begin(say("Does an accepting run have a state below itself?"), {});
            observer->conclude({.caption = result.summary, .failed = {{labelling.tree().root(), {}}}});
        }
        return result;
    }

    const Ancestry ancestry(labelling.tree());
    result.parts = run.parts(repetition);
    result.summary << say(
        "The run has %1 at %2 and at %3, so the part %4 between them can stand any number %5 of times.",
        statePhrase(labelling.automaton(), repetition.state), ancestry.describe(run.nodeAt(repetition.upperPlace)),
        ancestry.describe(run.nodeAt(repetition.lowerPlace)), Name{"C′"}, Name{"n"});
    if (observer) {
        observer->begin(result.summary, {"n", i18n("nodes"), {i18n("nodes")}});
        std::size_t times = 0;
        for (; times < mostRepetitionsShown && observer->wantsSteps(); ++times)
            observer->step(run.stepFor(repetition, times));
        observer->conclude(run.stepFor(repetition, times));
    }
    return result;
}

} // namespace espalier
