#include "engine/pushdown/decision/word_summaries.h"

#include <algorithm>

namespace espalier::pushdown {
namespace {

using VisitId = Id<struct VisitTag>;
using FrameId = Id<struct FrameTag>;

/// From the start of its frame a run can come to this state and subtree, with this term in place of the top.
struct Visit {
    FrameId frame;
    TermId term;
    StateId state;
    NodeId node;
    /// It follows `before` by `rule`, or by the run of an inner frame up to `exit`. All none at the start.
    VisitId before = {};
    RuleId rule = {};
    VisitId exit = {};
    /// Whether anything has been read since the start of the frame.
    bool hasRead = false;
};

/// The runs from one state, subtree and top symbol, whatever lies below that.
struct Frame {
    VisitId start;
    std::vector<VisitId> callers = {};
    /// Its visits whose term is a variable.
    std::vector<VisitId> exits = {};
};

class WordSummaries final : public Solver {
public:
    WordSummaries(const Input& input, Budget& budget) : input_(input), terms_(input.terms()), budget_(budget)
    {
        frames_.emplace_back();
        for (const StateId state : input.automaton().initialStates())
            add({FrameId(0), terms_.firstStore(), state, input.root()});
    }

    Progress advance(std::uint64_t /*work*/) override
    {
        for (std::size_t next = 0; next < visits_.size() && !accepting_; ++next) {
            if (visits_.size() > factLimit.most)
                return Progress::TooLarge;
            follow(VisitId(next));
        }
        return accepting_ ? Progress::Accepts : Progress::Rejects;
    }

    Script script() const override
    {
        Script script = traceBack(false);
        if (script.rules.size() > moveLimit)
 return {input_.automaton().initialStates().front(), {}};
        std::ranges::reverse(script.rules);
        script.rules.emplace_back();
        return script;
    }

    std::optional<Tree> witness() const override
    {
        const Script backwards = traceBack(true);
        if (backwards.rules.size() > moveLimit)
            return std::nullopt;
        TermPool pool;
        NodeId node;
        for (const RuleId rule : backwards.rules)
            node = pool.addRead(input_.automaton().rule(rule).input, std::span(&node, 1));
        return pool.treeAt(node, input_.automaton().alphabet());
    }

private:
    void add(const Visit& visit)
    {
        budget_.spend();
        const std::uint64_t hash = mixHash(mixHash(0, std::uint64_t{visit.frame.index()} << 32U | visit.term.index()),
                                           std::uint64_t{visit.state.index()} << 32U | visit.node.index());
        const auto isSame = [&](VisitId id) {
            const Visit& known = visits_[id];
            return known.frame == visit.frame && known.term == visit.term && known.state == visit.state &&
                   known.node == visit.node;
        };
        if (visitIndex_.find(hash, isSame))
            return;
        const VisitId id(visits_.size());
        visitIndex_.insert(hash, id);
        visits_.push_back(visit);
        // Some run enters each frame, and it has no other branch to finish.
        if (!accepting_ && input_.accepts(visit.state, visit.node, terms_[visit.term].sort == StoreTerm::Sort::Empty))
            accepting_ = id;
    }

    void follow(VisitId id)
    {
        const Visit visit = visits_[id];
        const StoreTerm& term = terms_[visit.term];
        if (term.sort == StoreTerm::Sort::Variable) {
            frames_[visit.frame].exits.push_back(id);
            for (const VisitId caller : frames_[visit.frame].callers)
                resume(caller, id);
        } else if (terms_.isWhole(visit.term)) {
            for (const RuleId rule : terms_.rules(visit.state, term.symbol())) {
                budget_.spend();
                const PushdownRule& move = input_.automaton().rule(rule);
                if (input_.match(rule, visit.node, rests_))
                    add({visit.frame,
                         terms_.targetsOf(rule)[0],
                         move.targets[0].state,
                         rests_[0],
                         id,
                         rule,
                         {},
                         visit.hasRead || !move.isSilent()});
            }
        } else if (term.sort == StoreTerm::Sort::Symbol && !terms_.rules(visit.state, term.symbol()).empty()) {
            Frame& inner = frames_[enter(visit.state, visit.node, terms_.whole(term.symbol()))];
            inner.callers.push_back(id);
            for (const VisitId exit : inner.exits)
                resume(id, exit);
        }
    }

    FrameId enter(StateId state, NodeId node, TermId whole)
    {
        const std::uint64_t hash = mixHash(mixHash(mixHash(0, state.index()), node.index()), whole.index());
        const auto isSame = [&](FrameId id) {
            const Visit& start = visits_[frames_[id].start];
            return start.state == state && start.node == node && start.term == whole;
        };
        if (const FrameId known = frameIndex_.find(hash, isSame))
            return known;
        const FrameId id(frames_.size());
        frames_.push_back({VisitId(visits_.size())});
        frameIndex_.insert(hash, id);
        add({id, whole, state, node});
        return id;
    }

    void resume(VisitId caller, VisitId exit)
    {
        const Visit& outer = visits_[caller];
        const Visit& inner = visits_[exit];
        add({outer.frame,
             terms_[outer.term].children[terms_[inner.term].index],
             inner.state,
             inner.node,
             caller,
             {},
             exit,
             outer.hasRead || inner.hasRead});
    }

    /// The accepting run from its last rule to its first. It stops once it is past `moveLimit`.
    Script traceBack(bool onlyReading) const
    {
        Script script;
        std::vector<VisitId> resumed;
        for (VisitId id = accepting_; id && script.rules.size() <= moveLimit;) {
            budget_.spend();
            const Visit& visit = visits_[id];
            script.initial = visit.state;
            if (visit.rule && !(onlyReading && input_.automaton().rule(visit.rule).isSilent()))
                script.rules.push_back(visit.rule);
            if (visit.exit && (!onlyReading || visits_[visit.exit].hasRead)) {
                resumed.push_back(visit.before);
                id = visit.exit;
            } else if (visit.before) {
                id = visit.before;
            } else if (!resumed.empty()) {
                id = resumed.back();
                resumed.pop_back();
            } else {
                id = frames_[visit.frame].callers.empty() ? VisitId() : frames_[visit.frame].callers.front();
            }
        }
        return script;
    }

    const Input& input_;
    const RuleTerms& terms_;
    Budget& budget_;
    IdVector<VisitId, Visit> visits_;
    HashIndex<VisitId> visitIndex_;
    IdVector<FrameId, Frame> frames_;
    HashIndex<FrameId> frameIndex_;
    VisitId accepting_;
    std::vector<NodeId> rests_;
};

} // namespace

std::unique_ptr<Solver> summariseWords(const Input& input, Budget& budget)
{
    return std::make_unique<WordSummaries>(input, budget);
}

} // namespace espalier::pushdown
