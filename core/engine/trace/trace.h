#pragma once

#include "engine/base/id.h"
#include "engine/trace/sentence.h"

#include <memory>

namespace espalier {

class Stores;
class Tree;
struct Overlay;

/// Whose state a fact speaks of: the operand's, the second operand's, or the one under construction.
enum class Side : std::uint8_t { Subject, Other, Product };

/// What a step touches: a state, a node of the tree, or a state at a node. Either id may be none.
struct Fact {
    NodeId node;
    StateId state;
    Side side = Side::Subject;
    /// The stack or memory that goes with a state at a node, in the observer's `stores()`; or none.
    StoreId store = {};

    auto operator<=>(const Fact&) const = default;
};

/// States or nodes that belong together: a block of a partition, a part of a tree.
struct Group {
    std::string name;
    std::vector<Fact> members;
};

/// One step of any algorithm. Views, plots and exporters read steps and know no algorithm.
struct Step {
    Sentence caption;
    /// The subject's rules that the step uses.
    std::vector<RuleId> rules;
    /// The second operand's rules that it uses.
    std::vector<RuleId> otherRules;
    /// The product's rules that it makes. They, and the product's states, are hidden until made.
    std::vector<RuleId> madeRules;
    std::vector<Fact> used;
    /// Facts that hold from this step on.
    std::vector<Fact> produced;
    /// Facts and nodes that lead nowhere, from this step on.
    std::vector<Fact> failed;
    /// Earlier facts that stop holding, such as where a walking head was.
    std::vector<Fact> retracted;
    /// If there are any, they replace the groups of earlier steps.
    std::vector<Group> groups;
    /// If set, the tree that is shown from this step on, without sharing. Earlier facts at nodes lapse.
    std::shared_ptr<const Tree> tree;
    /// A name for the produced facts, such as the round "E2".
    std::string tag;
    /// One value for each series of the chart; empty if the step is not plotted.
    std::vector<double> counters;
    /// What the step has established, in words, for a list that grows as the steps play.
    std::vector<Sentence> findings;
    /// If set, it replaces the overlay of earlier steps. A new tree also ends an overlay.
    std::shared_ptr<const Overlay> overlay;
};

/// What the counters of the steps mean.
struct Chart {
    std::string stepTitle;
    std::string valueTitle;
    std::vector<std::string> series;
    /// The number of the first plotted step.
    int firstStep = 0;
    bool isLogarithmic = false;
};

/// A way to go on from a point where the user steers.
struct Choice {
    Sentence description;
    /// What the user clicks to take it; each may be none.
    RuleId rule;
    StateId state;
    NodeId node;
};

/// Receives the steps of an algorithm. Algorithms take a pointer, and build no step when it is null.
class Observer {
public:
    virtual ~Observer() = default;

    /// `tree`, if any, is shown from the start in place of the user's.
    virtual void begin(Sentence introduction, Chart chart, std::shared_ptr<const Tree> tree = {}) = 0;
    /// Algorithms may leave out the remaining steps, but for the conclusion, once this is false.
    virtual bool wantsSteps() = 0;
    virtual void step(Step step) = 0;
    virtual void conclude(Step step) = 0;

    /// Where algorithms keep the stores that their facts name.
    Stores& stores();
    /// Null if no algorithm has asked for `stores()`.
    const Stores* keptStores() const { return stores_.get(); }

private:
    std::shared_ptr<Stores> stores_;
};

inline bool isWatching(Observer* observer)
{
    return observer && observer->wantsSteps();
}

/// Records steps. Step 0 is the introduction, before anything has happened.
class Trace final : public Observer {
public:
    void begin(Sentence introduction, Chart chart, std::shared_ptr<const Tree> tree = {}) override;
    bool wantsSteps() override;
    void step(Step step) override;
    void conclude(Step step) override;

    const std::vector<Step>& steps() const { return steps_; }
    const Chart& chart() const { return chart_; }

    /// The first step that produced a fact with the given node and state, where none matches any.
    /// Failing that, the first step where it failed; else 0.
    std::size_t stepProducing(Fact pattern) const;

    /// Recording stops at either limit, so that a run on a huge tree stays small. A step says so.
    static constexpr std::size_t stepLimit = 20'000;
    static constexpr std::size_t factLimit = 2'000'000;

private:
    std::vector<Step> steps_;
    Chart chart_;
    std::size_t factCount_ = 0;
    bool cutShort_ = false;
};

} // namespace espalier
