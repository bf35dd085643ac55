#include "engine/rewriting/confluence.h"

#include "engine/rewriting/closures.h"
#include "engine/rewriting/shapes.h"

#include <algorithm>

namespace espalier::rewriting {
namespace {

class PeakSearch {
public:
    PeakSearch(const System& system, Budget& budget)
        : own_(system.terms()), terms_(own_), budget_(budget), rewrites_(rewriteClosure(system, budget)),
          joinability_(system, rewrites_, budget), joinable_(joinability_.relation())
    {
    }

    std::optional<Peak> run(Observer* observer)
    {
        report(observer, say("The rules have %1. Among them, %2 of different terms can be rewritten one to the other.",
                             say(plural(own_.count(), "%n distinct subterm", "%n distinct subterms")),
                             say(plural(rewrites_.count() - own_.count(), "%n pair", "%n pairs"))));
        if (auto peak = peakAmongSubterms())
            return peak;
        if (auto peak = intransitivePeak())
            return peak;
        const Shapes shapes(own_, rewrites_, joinable_, budget_);
        reportClasses(observer, shapes);
        if (auto peak = stablePeak(shapes))
            return peak;
        report(observer, say("A term that rewrites to none of the subterms keeps its root. Whatever is convertible to "
                             "it can get the same root, with convertible children."));
        return std::nullopt;
    }

private:
    static void report(Observer* observer, Sentence caption)
    {
        if (observer)
            observer->step({.caption = std::move(caption)});
    }

    void reportClasses(Observer* observer, const Shapes& shapes) const
    {
        constexpr std::size_t mostShown = 30;
        if (!observer)
            return;
        Step step{say("Any two subterms that are convertible, using rules either way, can be joined.")};
        for (const TermId term : own_.ids()) {
            if (shapes.classOf(term) != term || step.findings.size() == mostShown)
                continue;
            const std::vector<TermId> members = joinable_.rightsOf(term).members();
            if (members.size() > 1)
                step.findings.push_back(say("%1 can be joined.", Sentence().list(members, 6, [&](TermId member) {
                    return own_.phrase(member);
                })));
        }
        observer->step(std::move(step));
    }

    Peak peakOf(TermId top, TermId left, TermId right) const
    {
        return {terms_.tree(top), terms_.tree(left), terms_.tree(right)};
    }

    TermId join(TermId left, TermId right) { return joinability_.join({left, right}, terms_, budget_); }

    /// `intransitivePeak` would find a peak too, but these are the easiest to read.
    std::optional<Peak> peakAmongSubterms() const
    {
        for (const TermId left : own_.ids()) {
            for (const TermId top : rewrites_.leftsOf(left).members()) {
                budget_.spend(rewrites_.rightsOf(top).cost());
                if (const TermId right = rewrites_.rightsOf(top).firstNotIn(joinable_.rightsOf(left)))
                    return peakOf(top, left, right);
            }
        }
        return std::nullopt;
    }

    /// Joinability is transitive if each term is joinable with the same terms as the least one that it joins.
    std::optional<Peak> intransitivePeak()
    {
        for (const TermId term : own_.ids()) {
            const TermSet& partners = joinable_.rightsOf(term);
            budget_.spend(partners.cost());
            const TermId least = partners.firstAlsoIn(partners);
            for (const TermPair pair : {TermPair{term, least}, TermPair{least, term}}) {
                if (const TermId other = joinable_.rightsOf(pair.left).firstNotIn(joinable_.rightsOf(pair.right))) {
                    const TermId left = join(pair.left, pair.right);
                    return peakOf(pair.left, left, join(pair.left, other));
                }
            }
        }
        return std::nullopt;
    }

    /// Takes the shapes of stable terms from the smallest up, checking each before those above it.
    std::optional<Peak> stablePeak(const Shapes& shapes)
    {
        const Buckets<TermId, TermUse> uses = usesOfTerms(own_);
        stableShapes_.assign(own_.count(), {});
        stableChildren_.assign(shapes.count(), std::nullopt);
        std::vector<ShapeId> found = shapes.escaping();
        for (std::size_t next = 0; next < found.size(); ++next) {
            const ShapeId shape = found[next];
            const TermId example = shapes.members(shape).front();
            const TermSet& convertible = joinable_.rightsOf(example);
            TermSet reaching(own_.count());
            for (const TermId member : shapes.members(shape))
                reaching.addAll(rewrites_.leftsOf(member));
            budget_.spend(reaching.cost() * (shapes.members(shape).size() + 1));
            if (const TermId stray = convertible.firstNotIn(reaching)) {
                const TermId stable = stableReduct(example, shape, shapes);
                return peakOf(example, stable, join(example, stray));
            }
            if (const ShapeId rival = stableShapes_[shapes.classOf(example)]) {
                const TermId stable = stableReduct(example, shape, shapes);
                return peakOf(example, stable, stableReduct(example, rival, shapes));
            }
            stableShapes_[shapes.classOf(example)] = shape;
            for (const TermId member : convertible.members()) {
                for (const TermUse& use : uses[member]) {
                    const ShapeId above = shapes.shapeOf(use.parent);
                    if (!shapes.escapeOf(above) && !stableChildren_[above]) {
                        stableChildren_[above] = use.position;
                        found.push_back(above);
                    }
                }
            }
        }
        return std::nullopt;
    }

    /// A stable term of the shape that `term` rewrites to. It must rewrite to a subterm of that shape.
    TermId stableReduct(TermId term, ShapeId shape, const Shapes& shapes)
    {
        std::vector<TermUse> path;
        for (;;) {
            budget_.spend(shapes.members(shape).size());
            if (shapes.shapeOf(term) != shape)
                term = *std::ranges::find_if(shapes.members(shape), [&](TermId to) { return rewrites_.has(term, to); });
            const std::optional<std::uint32_t> position = stableChildren_[shape];
            if (!position)
                break;
            path.push_back({term, *position});
            term = own_.children(term)[*position];
            shape = stableShapes_[shapes.classOf(term)];
        }
        const Escape& escape = *shapes.escapeOf(shape);
        std::vector<TermId> children(own_.children(term).begin(), own_.children(term).end());
        for (std::size_t position = 0; position <= escape.position; ++position)
            children[position] = join(
                children[position], position < escape.position ? own_.children(escape.start)[position] : escape.child);
        TermId stable = terms_.make(own_.symbol(term), children);
        for (; !path.empty(); path.pop_back())
            stable = terms_.replaced(path.back().parent, {path.back().position}, stable);
        return stable;
    }

    const Terms& own_;
    /// The subterms of the rules, and then the parts of the peak.
    Terms terms_;
    Budget& budget_;
    TermRelation rewrites_;
    Joinability joinability_;
    const TermRelation& joinable_;
    /// For each class, the shape of its stable terms, once that has been checked.
    IdVector<TermId, ShapeId> stableShapes_;
    /// For a shape without an escape, a child that can be stable.
    IdVector<ShapeId, std::optional<std::uint32_t>> stableChildren_;
};

} // namespace

std::optional<Peak> findUnjoinablePeak(const System& system, Budget& budget, Observer* observer)
{
    return PeakSearch(system, budget).run(observer);
}

} // namespace espalier::rewriting
