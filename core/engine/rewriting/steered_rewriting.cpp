#include "engine/rewriting/steered_rewriting.h"

#include "engine/rewriting/redexes.h"
#include "engine/trace/counts.h"
#include "engine/trace/overlay.h"

#include <algorithm>

namespace espalier::rewriting {
namespace {

/// What the user can do with one term and its marks.
class Situation {
public:
    struct ParallelStep {
        Sentence description;
        std::vector<Redex> redexes;
    };

    Situation(const System& system, const Tree& term, std::span<const Redex> marked, Budget& budget)
        : term_(term), redexes_(redexesOf(system, term, budget))
    {
        if (!marked.empty()) {
            const Nesting nesting = nestingOf(marked);
            std::erase_if(redexes_, [&](const Redex& redex) {
                return nesting.hasAbove[redex.node] || nesting.hasBelow[redex.node] ||
                       (nesting.isAt[redex.node] && std::ranges::find(marked, redex) == marked.end());
            });
            parallelSteps_.push_back({say(plural(marked.size(), "Rewrite the marked redex", "Rewrite the %n marked")),
                                      {marked.begin(), marked.end()}});
            return;
        }
        const Nesting nesting = nestingOf(redexes_);
        const std::vector<Redex> outermost = firstOfEachNode(nesting.hasAbove);
        const std::vector<Redex> innermost = firstOfEachNode(nesting.hasBelow);
        if (outermost.size() > 1)
            parallelSteps_.push_back({say("Rewrite the %1 outermost", outermost.size()), outermost});
        if (innermost.size() > 1 && innermost != outermost)
            parallelSteps_.push_back({say("Rewrite the %1 innermost", innermost.size()), innermost});
    }

    /// With marks: the marked ones, and those that are disjoint from them.
    const std::vector<Redex>& redexes() const { return redexes_; }
    const std::vector<ParallelStep>& parallelSteps() const { return parallelSteps_; }

private:
    /// For each node, where some redexes are.
    struct Nesting {
        IdVector<NodeId, bool> isAt;
        IdVector<NodeId, bool> hasAbove;
        IdVector<NodeId, bool> hasBelow;
    };

    Nesting nestingOf(std::span<const Redex> redexes) const
    {
        const IdVector<NodeId, bool> none(term_.nodeCount(), false);
        Nesting nesting{none, none, none};
        for (const Redex& redex : redexes)
            nesting.isAt[redex.node] = true;
        for (const NodeId node : term_.nodes()) {
            for (const NodeId child : term_.children(node))
                nesting.hasBelow[node] = nesting.hasBelow[node] || nesting.hasBelow[child] || nesting.isAt[child];
            const NodeId fromTop(term_.nodeCount() - 1 - node.index());
            for (const NodeId child : term_.children(fromTop))
                nesting.hasAbove[child] = nesting.hasAbove[fromTop] || nesting.isAt[fromTop];
        }
        return nesting;
    }

    std::vector<Redex> firstOfEachNode(const IdVector<NodeId, bool>& isExcluded) const
    {
        std::vector<Redex> chosen;
        for (const Redex& redex : redexes_) {
            if (!isExcluded[redex.node] && (chosen.empty() || chosen.back().node != redex.node))
                chosen.push_back(redex);
        }
        return chosen;
    }

    const Tree& term_;
    std::vector<Redex> redexes_;
    std::vector<ParallelStep> parallelSteps_;
};

class Steering {
public:
    Steering(const System& system, const Tree& start, Picking picking, Budget& budget)
        : system_(system), term_(&start), picking_(picking), budget_(budget)
    {
    }

    /// Nothing if there is no such choice.
    std::optional<Step> take(std::size_t pick)
    {
        const Situation situation(system_, *term_, marked_, budget_);
        const std::vector<Redex>& redexes = situation.redexes();
        // With marks, the last choice is offered first.
        if (!marked_.empty() && pick <= redexes.size())
            pick = pick == 0 ? redexes.size() : pick - 1;
        if (pick < redexes.size())
            return picking_ == Picking::Marks ? toggle(redexes[pick]) : rewrite(std::span(&redexes[pick], 1));
        if (pick - redexes.size() < situation.parallelSteps().size())
            return rewrite(situation.parallelSteps()[pick - redexes.size()].redexes);
        return std::nullopt;
    }

    /// Fills in the result, and returns the last step.
    Step stand(SteeredRewriting& result) const
    {
        const Situation situation(system_, *term_, marked_, budget_);
        const Ancestry ancestry(*term_);
        for (const Redex& redex : situation.redexes()) {
            budget_.spend();
            result.choices.push_back({say(picking_ == Picking::Rewrites ? "%1 at %2"
                                          : isMarked(redex)             ? "Unmark %1 at %2"
                                                                        : "Mark %1 at %2",
                                          system_.phrase(redex.rule), ancestry.describe(redex.node)),
                                      redex.rule,
                                      {},
                                      redex.node});
        }
        for (const Situation::ParallelStep& parallel : situation.parallelSteps())
            result.choices.insert(marked_.empty() ? result.choices.end() : result.choices.begin(),
                                  Choice{parallel.description});
        result.reached = reached_;
        result.summary = summary(situation.redexes());
        return picking_ == Picking::Marks ? showing(result.summary, marked_)
                                          : showing(result.summary, situation.redexes());
    }

private:
    bool isMarked(Redex redex) const { return std::ranges::find(marked_, redex) != marked_.end(); }

    Step rewrite(std::span<const Redex> redexes)
    {
        Step step = contract(system_, *term_, redexes, budget_);
        if (stepCount_++ == 0)
            step.findings.insert(step.findings.begin(), treePhrase(*term_, 30));
        marked_.clear();
        reached_ = step.tree;
        term_ = reached_.get();
        return step;
    }

    Step toggle(Redex redex)
    {
        const bool wasMarked = std::erase(marked_, redex) > 0;
        if (!wasMarked)
            marked_.push_back(redex);
        Step step =
            showing(say(wasMarked ? "%1 at %2 is no longer marked." : "%1 at %2 is marked.",
                        system_.terms().phrase(system_.rule(redex.rule).left), Ancestry(*term_).describe(redex.node)),
                    marked_);
        step.rules.push_back(redex.rule);
        return step;
    }

    /// A step that lights the redexes up and, if they are few, says what each would become.
    Step showing(Sentence caption, std::span<const Redex> redexes) const
    {
        constexpr std::size_t mostRemarks = 12;
        const auto overlay = std::make_shared<Overlay>();
        for (const Redex& redex : redexes.size() <= mostRemarks ? redexes : redexes.first(0))
            overlay->remarks.push_back({redex.node,
                                        Sentence("→ ") << system_.terms().phrase(system_.rule(redex.rule).right, 6),
                                        Overlay::Tone::Active});
        return {.caption = std::move(caption), .used = nodesOfRedexes(*term_, redexes), .overlay = overlay};
    }

    Sentence summary(std::span<const Redex> redexes) const
    {
        if (!marked_.empty())
            return say(plural(marked_.size(), "Mark more redexes, none inside another, or rewrite the marked one.",
                              "Mark more redexes, none inside another, or rewrite the marked ones at once."));
        const Sentence steps = counted::steps(stepCount_);
        if (redexes.empty())
            return stepCount_ > 0 ? say("After %1 the term is a normal form: no rule applies.", steps)
                                  : say("The term is a normal form: no rule applies.");
        std::size_t count = 0;
        for (std::size_t index = 0; index < redexes.size(); ++index)
            count += index == 0 || redexes[index].node != redexes[index - 1].node ? 1 : 0;
        Sentence text =
            stepCount_ > 0
                ? say(plural(count, "After %1 the term has %n redex.", "After %1 the term has %n redexes."), steps)
                : say(plural(count, "The term has %n redex.", "The term has %n redexes."));
        text << " ";
        if (picking_ == Picking::Marks)
            return text << say("Click those to rewrite in one parallel step.");
        return text << say(plural(count, "Click it to rewrite it.", "Click one to rewrite it."));
    }

    const System& system_;
    const Tree* term_;
    Picking picking_;
    Budget& budget_;
    std::shared_ptr<const Tree> reached_;
    std::vector<Redex> marked_;
    std::size_t stepCount_ = 0;
};

} // namespace

SteeredRewriting steerRewriting(const System& system, const Tree& start, Picking picking,
                                std::span<const std::size_t> picks, Budget& budget, Observer* observer)
{
    if (observer)
        observer->begin(say("A redex is a subterm that is the left side of a rule."), {});
    SteeredRewriting result;
    Steering steering(system, start, picking, budget);
    for (const std::size_t pick : picks) {
        std::optional<Step> step = steering.take(pick);
        if (!step)
            break;
        result.stepsBeforePick.push_back(result.stepsBeforePick.size());
        // The choices refer to the last term, so no step may be left out.
        if (observer)
            observer->step(std::move(*step));
    }
    Step last = steering.stand(result);
    if (observer)
        observer->conclude(std::move(last));
    return result;
}

} // namespace espalier::rewriting
