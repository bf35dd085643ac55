#include "engine/finite/steered_run.h"

#include "engine/finite/phrases.h"
#include "engine/finite/run_steps.h"

#include <algorithm>
#include <optional>

namespace espalier {
namespace {

using Towards = RuleIndex::Towards;

/// Each `bool` result says whether the run goes on.
class Steering {
public:
    Steering(const Labelling& labelling, std::span<const std::size_t> picks, Budget& budget, Observer& observer)
        : labelling_(labelling), automaton_(labelling.automaton()), tree_(labelling.tree()), ancestry_(tree_),
          stateAt_(tree_.nodeCount()), picks_(picks), budget_(budget), observer_(observer)
    {
    }

    SteeredRun run()
    {
        observer_.begin(say("One run. You choose wherever it has a choice."), {});
        if (automaton_.isTopDown() && !chooseInitialState())
            return result_;
        const StateId initial = stateAt_[tree_.root()];
        for (const NodeId node : visitingOrder(tree_, automaton_.direction())) {
            visited_.clear();
            if (!(automaton_.isTopDown() ? goDown(node) : goUp(node)))
                return result_;
        }
        const StateId rootState = initial ? initial : stateAt_[tree_.root()];
        if (automaton_.isRootState(rootState)) {
            result_.end = SteeredRun::End::Accepts;
            observer_.conclude(acceptanceStep(labelling_, rootState));
        } else {
            fail(tree_.root(), say("%1 is not final", statePhrase(automaton_, rootState)));
        }
        return result_;
    }

private:
    bool chooseInitialState()
    {
        const std::vector<StateId> initial = automaton_.rootStates();
        if (initial.empty())
            return fail(tree_.root(), say("there is no initial state"));
        std::vector<Choice> choices;
        choices.reserve(initial.size());
        for (const StateId state : initial)
            choices.push_back({say("start in %1", statePhrase(automaton_, state)), {}, state});
        const auto picked = pick(tree_.root(), std::move(choices));
        if (!picked)
            return false;
        stateAt_[tree_.root()] = initial[*picked];
        report(startStep(labelling_, std::span(initial).subspan(*picked, 1)));
        return true;
    }

    bool goUp(NodeId node)
    {
        const SymbolId symbol = labelling_.symbolAt(node);
        if (!symbol)
            return fail(node, say("its symbol is not in the alphabet"));
        std::vector<StateId> children;
        for (const NodeId child : tree_.children(node))
            children.push_back(stateAt_[child]);
        std::vector<Move> moves;
        for (const RuleId rule : labelling_.index().group(symbol, children))
            moves.push_back(moveBy(automaton_, rule, node));
        if (moves.empty() && automaton_.otherwise())
            moves.push_back({node, {}, symbol, children, automaton_.otherwise()});
        if (moves.empty())
            return fail(node, say("no rule reads %1", termPhrase(automaton_, symbol, children)));

        for (bool mayStay = false; !moves.empty(); mayStay = true) {
            std::vector<Choice> choices = choicesOf(moves);
            if (mayStay)
                choices.push_back({say("stay in %1", statePhrase(automaton_, stateAt_[node])), {}, stateAt_[node]});
            const auto picked = pick(node, std::move(choices));
            if (!picked || *picked == moves.size())
                return picked.has_value();
            stateAt_[node] = moves[*picked].parent;
            report(moveStep(labelling_, ancestry_, moves[*picked]));
            moves = silentMoves(node, Towards::Parents);
        }
        return true;
    }

    bool goDown(NodeId node)
    {
        if (!labelling_.symbolAt(node))
            return fail(node, say("its symbol is not in the alphabet"));
        for (;;) {
            std::vector<Move> moves = silentMoves(node, Towards::Children);
            for (const RuleId rule : labelling_.index().reading(labelling_.symbolAt(node))) {
                if (automaton_.rule(rule).parent == stateAt_[node])
                    moves.push_back(moveBy(automaton_, rule, node));
            }
            if (moves.empty())
                return fail(node, say("no rule reads %1 from %2", Name{tree_.name(node)},
                                      statePhrase(automaton_, stateAt_[node])));
            const auto picked = pick(node, choicesOf(moves));
            if (!picked)
                return false;
            const Move& move = moves[*picked];
            report(moveStep(labelling_, ancestry_, move));
            for (std::size_t number = 0; number < move.children.size(); ++number)
                stateAt_[move.symbol ? tree_.children(node)[number] : node] = move.children[number];
            if (move.symbol)
                return true;
        }
    }

    /// Leaves out moves back to a state this node has had, so that a silent loop cannot go on for ever.
    std::vector<Move> silentMoves(NodeId node, Towards towards)
    {
        visited_.push_back(stateAt_[node]);
        std::vector<Move> moves;
        for (const RuleId rule : labelling_.index().silentRules(stateAt_[node], towards)) {
            if (std::ranges::find(visited_, labelling_.index().silentTarget(rule, towards)) == visited_.end())
                moves.push_back(moveBy(automaton_, rule, node));
        }
        return moves;
    }

    std::vector<Choice> choicesOf(const std::vector<Move>& moves) const
    {
        std::vector<Choice> choices;
        choices.reserve(moves.size());
        for (const Move& move : moves)
            choices.push_back({movePhrase(automaton_, move), move.id, {}});
        return choices;
    }

    std::optional<std::size_t> pick(NodeId node, std::vector<Choice> choices)
    {
        if (choices.size() == 1)
            return 0;
        const std::size_t next = result_.stepsBeforePick.size();
        if (next < picks_.size() && picks_[next] < choices.size()) {
            result_.stepsBeforePick.push_back(stepCount_);
            return picks_[next];
        }
        Step step;
        step.caption << say("Choose how to go on at %1.", ancestry_.describe(node));
        step.used.push_back({node, {}});
        observer_.conclude(std::move(step));
        result_.choices = std::move(choices);
        return std::nullopt;
    }

    bool fail(NodeId node, const Sentence& why)
    {
        Step step;
        step.caption << say(labelling_.acceptingState() ? "This run fails at %1: %2. Another run accepts."
                                                        : "This run fails at %1: %2. No other run accepts either.",
                            ancestry_.describe(node), why);
        step.failed.push_back({node, {}});
        observer_.conclude(std::move(step));
        result_.end = SteeredRun::End::Fails;
        return false;
    }

    void report(Step step)
    {
        budget_.spend();
        ++stepCount_;
        if (observer_.wantsSteps())
            observer_.step(std::move(step));
    }

    const Labelling& labelling_;
    const FiniteAutomaton& automaton_;
    const Tree& tree_;
    Ancestry ancestry_;
    IdVector<NodeId, StateId> stateAt_;
    std::vector<StateId> visited_;
    std::span<const std::size_t> picks_;
    Budget& budget_;
    Observer& observer_;
    std::size_t stepCount_ = 0;
    SteeredRun result_;
};

} // namespace

SteeredRun traceSteeredRun(const Labelling& labelling, std::span<const std::size_t> picks, Budget& budget,
                           Observer& observer)
{
    return Steering(labelling, picks, budget, observer).run();
}

} // namespace espalier
