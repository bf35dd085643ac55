#pragma once

#include "operations/operation.h"

#include <set>
#include <unordered_map>

namespace espalier {

/// An operation with its arguments, and after `carryOut` its outcome and steps. It owns all it refers to.
struct Performance {
    const Operation* operation = nullptr;
    DocumentEntry subject;
    DocumentEntry other;
    /// May share subtrees; the verdict then comes without steps.
    std::shared_ptr<const Tree> tree;
    std::vector<std::string> names;
    std::vector<std::size_t> picks;
    std::uint64_t seed = 0;

    Outcome outcome;
    Trace trace;

    /// Afterwards there is at least one step.
    void carryOut(Budget& budget);

    std::size_t lastStep() const { return trace.steps().size() - 1; }
    /// The block whose ids the steps use for a side, or null.
    std::shared_ptr<const Block> block(Side side) const;
    /// The name of a state of a side; empty if there is no such state.
    std::string_view stateName(const Fact& fact) const;
    /// Whether the steps speak of a tree, the user's or their own.
    bool showsTree() const { return tree || hasStepTrees_; }
    bool hasStepTrees() const { return hasStepTrees_; }
    /// The byproduct that stands beside the subject at this step, or null.
    const Byproduct* byproductAt(std::size_t step) const;
    /// Whether the steps make the product piece by piece. If not, it appears whole at the end.
    bool buildsProduct() const { return buildsProduct_; }

private:
    std::map<Side, IdVector<StateId, std::string>> stateNames_;
    bool hasStepTrees_ = false;
    bool buildsProduct_ = false;
};

/// All that holds at one step of a performance.
struct Moment {
    Moment(std::shared_ptr<const Performance> shown, std::size_t stepIndex);

    struct Standing {
        Fact fact;
        bool hasFailed = false;
        /// The tag of the step that produced it.
        std::string_view tag;
    };

    const Step& step() const { return performance->trace.steps()[index]; }
    bool isLast() const { return index == performance->lastStep(); }
    const std::vector<RuleId>& rulesUsed(Side side) const;
    /// The ways to go on, once the steps have reached the point where they are offered.
    std::span<const Choice> choices() const;
    /// The index in `groups` of the group that has this state or node, or -1.
    int groupOf(const Fact& fact) const;

    std::shared_ptr<const Performance> performance;
    std::size_t index = 0;
    /// How far the step's animation has come, from 0 to 1.
    double phase = 1;

    /// The tree that the facts speak of, and the step that brought it.
    std::shared_ptr<const Tree> tree;
    std::size_t treeStep = 0;
    std::unordered_map<std::uint32_t, std::vector<Standing>> factsAtNode;
    std::set<NodeId> failedNodes;
    /// Facts without a node.
    std::map<Fact, Standing> stateFacts;
    std::vector<bool> madeRules;
    std::span<const Group> groups;
    const Overlay* overlay = nullptr;

private:
    void apply(const Step& step);
    Standing& standingOf(const Fact& fact);

    std::map<Fact, int> groupIndex_;
};

} // namespace espalier
