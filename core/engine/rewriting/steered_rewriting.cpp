#include "engine/rewriting/steered_rewriting.h"

#include "engine/rewriting/redexes.h"
#include "engine/trace/overlay.h"

#include <algorithm>

namespace espalier::rewriting {
namespace {

/// What the user can do with one term and its marks.
class Situation {
public:
    struct ParallelStep {
        const char* adjective = "";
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
            parallelSteps_.push_back({"marked", {marked.begin(), marked.end()}});
            return;
        }
        const Nesting nesting = nestingOf(redexes_);
        const std::vector<Redex> outermost = firstOfEachNode(nesting.hasAbove);
        const std::vector<Redex> innermost = firstOfEachNode(nesting.hasBelow);
        if (outermost.size() > 1)
            parallelSteps_.push_back({"outermost", outermost});
        if (innermost.size() > 1 && innermost != outermost)
            parallelSteps_.push_back({"innermost", innermost});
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
            const char* verb = picking_ == Picking::Rewrites ? "" : isMarked(redex) ? "Unmark " : "Mark ";
            result.choices.push_back(
                {Sentence(verb) << system_.phrase(redex.rule) << " at " << ancestry.describe(redex.node),
                 redex.rule,
                 {},
                 redex.node});
        }
        for (const auto& [adjective, redexes] : situation.parallelSteps()) {
            Sentence description("Rewrite the ");
            if (redexes.size() == 1)
                description << adjective << " redex";
            else
                description << redexes.size() << " " << adjective;
            result.choices.insert(marked_.empty() ? result.choices.end() : result.choices.begin(),
                                  Choice{std::move(description)});
        }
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
        Step step = showing(system_.terms().phrase(system_.rule(redex.rule).left)
                                << " at " << Ancestry(*term_).describe(redex.node)
                                << (wasMarked ? " is no longer marked." : " is marked."),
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
        Sentence text;
        if (!marked_.empty())
            return text << "Mark more redexes, none inside another, or rewrite the marked "
                        << (marked_.size() == 1 ? "one." : "ones at once.");
        if (stepCount_ > 0)
            text << "After " << countPhrase(stepCount_, "step") << " the term";
        else
            text << "The term";
        if (redexes.empty())
            return text << " is a normal form: no rule applies.";
        std::size_t count = 0;
        for (std::size_t index = 0; index < redexes.size(); ++index)
            count += index == 0 || redexes[index].node != redexes[index - 1].node ? 1 : 0;
        text << " has " << count << (count == 1 ? " redex. " : " redexes. ");
        if (picking_ == Picking::Marks)
            return text << "Click those to rewrite in one parallel step.";
        return text << (count == 1 ? "Click it to rewrite it." : "Click one to rewrite it.");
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
        observer->begin(Sentence("A redex is a subterm that is the left side of a rule."), {});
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
