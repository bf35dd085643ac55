#include "engine/pushdown/decision/word_summaries.h"

#include "engine/base/sparse_bits.h"

#include <algorithm>
#include <queue>

namespace espalier::pushdown {
namespace {

using VisitId = Id<struct VisitTag>;
using BlockId = Id<struct VisitBlockTag>;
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

/// The visits of a frame that differ only in their subtrees, for 64 of those.
struct Block {
    FrameId frame;
    TermId term;
    StateId state;
    std::uint32_t index = 0;
    std::uint64_t nodes = 0;
    /// Its place among the frame's exits, once it has one.
    std::uint32_t exits = UINT32_MAX;
};

/// The visits of a block whose term is a variable, as far as they have been followed.
struct Exits {
    std::uint32_t variable = 0;
    StateId state;
    NodeId firstNode;
    std::uint64_t nodes = 0;
    /// In the order of their bits.
    std::vector<VisitId> visits = {};

    int rankOf(std::uint64_t bit) const { return std::popcount(nodes & (bit - 1)); }
};

/// The runs from one state, subtree and top symbol, whatever lies below that.
struct Frame {
    VisitId start;
    std::vector<VisitId> callers = {};
    std::vector<Exits> exits = {};
};

std::uint64_t bitOf(NodeId node)
{
    return std::uint64_t{1} << (node.index() % bitsInWord);
}

class WordSummaries final : public Solver {
public:
    WordSummaries(const Input& input, Budget& budget) : input_(input), terms_(input.terms()), budget_(budget)
    {
        frames_.push_back({VisitId(0)});
        for (const StateId state : input.automaton().initialStates())
            add({FrameId(0), terms_.firstStore(), state, input.root()});
    }

    Progress advance(std::uint64_t /*work*/) override
    {
        while (!pending_.empty() && !accepting_) {
            if (visits_.size() > factLimit.most)
                return Progress::TooLarge;
            const VisitId next = pending_.top().second;
            pending_.pop();
            follow(next);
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
    /// Valid until the next call.
    Block& blockOf(FrameId frame, TermId term, StateId state, NodeId node)
    {
        budget_.spend();
        const std::uint32_t index = node.index() / bitsInWord;
        const std::uint64_t hash =
            mixHash(mixHash(mixHash(mixHash(0, frame.index()), term.index()), state.index()), index);
        BlockId id = blockIndex_.find(hash, [&](BlockId candidate) {
            const Block& known = blocks_[candidate];
            return known.frame == frame && known.term == term && known.state == state && known.index == index;
        });
        if (!id) {
            id = BlockId(blocks_.size());
            blocks_.push_back({frame, term, state, index});
            blockIndex_.insert(hash, id);
        }
        return blocks_[id];
    }

    void add(const Visit& visit)
    {
        Block& block = blockOf(visit.frame, visit.term, visit.state, visit.node);
        if ((block.nodes & bitOf(visit.node)) != 0)
            return;
        block.nodes |= bitOf(visit.node);
        const VisitId id(visits_.size());
        visits_.push_back(visit);
        pending_.emplace(visits_[frames_[visit.frame].start].node, id);
        // Some run enters each frame, and it has no other branch to finish.
        if (!accepting_ && input_.accepts(visit.state, visit.node, terms_[visit.term].sort == StoreTerm::Sort::Empty))
            accepting_ = id;
    }

    void follow(VisitId id)
    {
        const Visit visit = visits_[id];
        const StoreTerm& term = terms_[visit.term];
        if (term.sort == StoreTerm::Sort::Variable) {
            addExit(id);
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
            for (const Exits& exits : inner.exits)
                resume(id, exits);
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

    void addExit(VisitId id)
    {
        const Visit& visit = visits_[id];
        std::vector<Exits>& exits = frames_[visit.frame].exits;
        Block& block = blockOf(visit.frame, visit.term, visit.state, visit.node);
        if (block.exits == UINT32_MAX) {
            block.exits = static_cast<std::uint32_t>(exits.size());
            exits.push_back({terms_[visit.term].index, visit.state, visit.node});
        }
        Exits& own = exits[block.exits];
        own.nodes |= bitOf(visit.node);
        own.visits.insert(own.visits.begin() + own.rankOf(bitOf(visit.node)), id);
    }

    void resume(VisitId caller, const Exits& exits)
    {
        const Visit& outer = visits_[caller];
        const TermId term = terms_[outer.term].children[exits.variable];
        std::uint64_t missing = exits.nodes & ~blockOf(outer.frame, term, exits.state, exits.firstNode).nodes;
        for (; missing != 0; missing &= missing - 1)
            resume(caller, exits.visits[exits.rankOf(missing & ~(missing - 1))]);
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
    IdVector<BlockId, Block> blocks_;
    HashIndex<BlockId> blockIndex_;
    /// By the subtree that their frame starts at. With the smallest first, most callers find a frame complete.
    using Pending = std::pair<NodeId, VisitId>;
    std::priority_queue<Pending, std::vector<Pending>, std::greater<>> pending_;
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
