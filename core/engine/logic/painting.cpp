#include "engine/logic/painting.h"

#include "engine/logic/value_phrases.h"

#include <algorithm>

namespace espalier::logic {
namespace {

class Easel {
public:
    Easel(Solver& solver, const Tree& tree, Budget& budget)
        : solver_(solver), main_(solver.formula().main()), palette_(paletteOf(solver.formula())), tree_(tree),
          ancestry_(tree), budget_(budget), values_(main_.variables.size()), brush_(palette_.variables.at(0))
    {
        for (const VariableId variable : palette_.variables) {
            if (main_.isSet[variable])
                values_[variable.index()] = Nodes();
        }
    }

    void take(std::size_t pick)
    {
        if (pick < palette_.variables.size()) {
            brush_ = palette_.variables[pick];
            return;
        }
        if (pick - palette_.variables.size() >= tree_.nodeCount())
            return;
        const NodeId node(pick - palette_.variables.size());
        std::optional<Nodes>& value = values_[brush_.index()];
        if (!main_.isSet[brush_]) {
            value = Nodes{node};
            if (const std::vector<VariableId> waiting = unplaced(); !waiting.empty())
                brush_ = waiting[0];
        } else if (std::erase(*value, node) == 0) {
            value->insert(std::ranges::upper_bound(*value, node), node);
        }
    }

    /// Fills in the value and the summary.
    Step judge(Painting& painting)
    {
        const std::vector<VariableId> waiting = unplaced();
        const bool canHold = solver_.solve(palette_.body, true, values_, waiting, tree_, budget_).has_value();
        painting.value = waiting.empty() ? std::optional(canHold) : std::nullopt;
        std::vector<VariableId> painted = palette_.variables;
        std::erase_if(painted, [&](VariableId variable) { return !values_[variable.index()]; });

        Step step;
        Sentence& caption = step.caption;
        if (!painted.empty())
            caption << say(waiting.empty() ? (canHold ? "With %1 the marked formula is true."
                                                      : "With %1 the marked formula is false.")
                           : canHold       ? "With %1 the marked formula can still be true."
                                           : "With %1 the marked formula can only be false.",
                           valuesPhrase(main_, painted, values_, ancestry_));
        painting.summary = caption;
        caption << (painted.empty() ? "" : " ");
        caption << say(main_.isSet[brush_] ? "Click nodes to put them in %1 or take them out."
                                           : "Click a node to place %1.",
                       nameOf(brush_));
        if (painted.empty())
            painting.summary = caption;
        step.rules = {solver_.formula().ruleOf(palette_.body)};
        Overlay overlay;
        for (std::size_t group = 0; group < palette_.variables.size(); ++group) {
            const VariableId variable = palette_.variables[group];
            remarkOn(overlay, main_.variables[variable], values_[variable.index()].value_or(Nodes()), group);
        }
        step.overlay = std::make_shared<Overlay>(std::move(overlay));
        return step;
    }

    std::vector<Choice> choices() const
    {
        std::vector<Choice> all;
        all.reserve(palette_.variables.size());
        for (const VariableId variable : palette_.variables)
            all.push_back({say("Paint %1", nameOf(variable)), {}, {}, {}});
        for (const NodeId node : tree_.nodes())
            all.push_back({say("%1 at %2", nameOf(brush_), ancestry_.describe(node)), {}, {}, node});
        return all;
    }

private:
    Name nameOf(VariableId variable) const { return {main_.variables[variable]}; }

    std::vector<VariableId> unplaced() const
    {
        std::vector<VariableId> waiting = palette_.variables;
        std::erase_if(waiting, [&](VariableId variable) { return values_[variable.index()].has_value(); });
        return waiting;
    }

    Solver& solver_;
    const Definition& main_;
    Palette palette_;
    const Tree& tree_;
    Ancestry ancestry_;
    Budget& budget_;
    Values values_;
    VariableId brush_;
};

} // namespace

Palette paletteOf(const Formula& formula)
{
    Palette palette{formula.main().freeVariables, formula.whole()};
    const Part& top = formula[palette.body];
    if (!palette.variables.empty() || !top.isQuantifier())
        return palette;
    for (; formula[palette.body].connective == top.connective; palette.body.part = formula[palette.body].operands[0])
        palette.variables.push_back(formula[palette.body].variable);
    return palette;
}

Painting paint(Solver& solver, const Tree& tree, std::span<const std::size_t> picks, Budget& budget, Observer* observer)
{
    Easel easel(solver, tree, budget);
    Painting painting;
    if (observer)
        observer->begin(say("Paint the variables on the tree, and see whether the formula is true."), {});
    std::size_t stepCount = 0;
    for (const std::size_t pick : picks) {
        if (isWatching(observer)) {
            observer->step(easel.judge(painting));
            ++stepCount;
        }
        painting.stepsBeforePick.push_back(stepCount);
        easel.take(pick);
    }
    Step last = easel.judge(painting);
    if (observer)
        observer->conclude(std::move(last));
    painting.choices = easel.choices();
    return painting;
}

} // namespace espalier::logic
