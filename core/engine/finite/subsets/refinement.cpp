#include "engine/finite/subsets/refinement.h"

#include "engine/base/sequence_table.h"

#include <algorithm>

namespace espalier {
namespace {

// States and fits are the nodes of a deterministic word automaton. A state reads a slot and goes to its fit
// there. A fit reads the fits of its siblings and goes to the parent. Missing edges lead to the fallback state, or
// to an extra node for the empty fit; those two never change block, so that such edges need no looking at.

using VertexId = Id<struct VertexTag>;
using BlockId = Id<struct BlockTag>;
using LetterId = Id<struct LetterTag>;

struct Edge {
    VertexId source;
    LetterId letter;
};

/// Blocks are ranges of one array, so that splitting takes time only for what moves.
class Blocks {
public:
    Blocks(std::size_t stateCount, std::size_t vertexCount)
        : ranges_{{0, stateCount}, {stateCount, vertexCount}}, blockOf_(vertexCount), placeOf_(vertexCount)
    {
        for (const VertexId vertex : IdRange<VertexId>(vertexCount)) {
            order_.push_back(vertex);
            placeOf_[vertex] = vertex.index();
            blockOf_[vertex] = BlockId(vertex.index() < stateCount ? 0 : 1);
        }
    }

    std::size_t size() const { return ranges_.size(); }
    BlockId of(VertexId vertex) const { return blockOf_[vertex]; }
    std::span<const VertexId> operator[](BlockId block) const
    {
        return {order_.data() + ranges_[block].begin, order_.data() + ranges_[block].end};
    }

    /// Moves some vertices of one block to a new one. `part` must not point into the blocks.
    void splitOff(std::span<const VertexId> part)
    {
        Range& range = ranges_[blockOf_[part.front()]];
        for (const VertexId vertex : part) {
            const VertexId last = order_[--range.end];
            std::swap(order_[placeOf_[vertex]], order_[range.end]);
            std::swap(placeOf_[vertex], placeOf_[last]);
            blockOf_[vertex] = BlockId(size());
        }
        ranges_.push_back({range.end, range.end + part.size()});
    }

private:
    struct Range {
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    IdVector<BlockId, Range> ranges_;
    IdVector<VertexId, BlockId> blockOf_;
    IdVector<VertexId, std::size_t> placeOf_;
    std::vector<VertexId> order_;
};

class Refinement {
public:
    Refinement(const ProductForm& form, Budget& budget)
        : form_(form), budget_(budget), emptyFit_(form.stateCount() + form.statesWithFit.size()),
          blocks_(form.stateCount(), emptyFit_.index() + 1), changes_(emptyFit_.index() + 1)
    {
        incoming_ = {changes_.size(), [&](const auto& put) { listEdges(put); }};
    }

    void separateFinalStates()
    {
        for (const StateId state : form_.states()) {
            if (form_.isFinal(state))
                note(VertexId(state.index()), 0);
        }
        split();
    }

    /// Splits the fits, then the states. Returns whether the states split.
    bool playRound() { return propagate() && propagate(); }

    Partition partition() const
    {
        IdVector<BlockId, StateId> firstOf(blocks_.size());
        Partition result;
        for (const StateId state : form_.states()) {
            StateId& first = firstOf[blocks_.of(VertexId(state.index()))];
            result.push_back(first = first ? first : state);
        }
        return result;
    }

private:
    VertexId vertexOf(FitId fit) const { return VertexId(form_.stateCount() + fit.index()); }

    template <class Put> void listEdges(const Put& put)
    {
        for (const FitId fit : IdRange<FitId>(form_.statesWithFit.size())) {
            for (const StateId state : form_.statesWithFit[fit])
                put(vertexOf(fit), Edge{VertexId(state.index()), LetterId(form_.slotOfFit[fit].index())});
        }
        for (const ProductForm::ProductRule& rule : form_.rules) {
            const std::span<const FitId> fits = form_.fitsOf(rule);
            for (std::size_t position = 0; position < fits.size(); ++position)
                put(VertexId(rule.parent.index()), Edge{vertexOf(fits[position]), siblingsOf(fits, position)});
        }
    }

    /// Only fits of one slot are ever compared, so letters need differ only within a slot.
    LetterId siblingsOf(std::span<const FitId> fits, std::size_t position)
    {
        budget_.spend(fits.size());
        if (fits.size() <= 2)
            return LetterId(fits.size() == 1 ? 0 : fits[1 - position].index());
        std::vector<FitId> siblings(fits.begin(), fits.end());
        siblings[position] = {};
        const auto [letter, isNew] = siblings_.intern(siblings);
        productRuleLimit.check(siblingCount_ += isNew ? siblings.size() : 0);
        return letter;
    }

    void note(VertexId vertex, std::uint64_t change)
    {
        if (changes_[vertex].empty())
            touched_.push_back(vertex);
        changes_[vertex].push_back(change);
    }

    /// Splits by the edges into the newest blocks: the vertices of a block agree on all others.
    bool propagate()
    {
        for (; firstNewBlock_ < blocks_.size(); ++firstNewBlock_) {
            for (const VertexId target : blocks_[BlockId(firstNewBlock_)]) {
                budget_.spend(1 + incoming_[target].size());
                for (const Edge& edge : incoming_[target])
                    note(edge.source, std::uint64_t{firstNewBlock_} << 32U | edge.letter.index());
            }
        }
        return split();
    }

    bool split()
    {
        for (const VertexId vertex : touched_) {
            budget_.spend(changes_[vertex].size());
            std::ranges::sort(changes_[vertex]);
        }
        std::ranges::sort(touched_, [&](VertexId a, VertexId b) {
            return blocks_.of(a) != blocks_.of(b) ? blocks_.of(a) < blocks_.of(b) : changes_[a] < changes_[b];
        });
        std::vector<std::span<const VertexId>> parts;
        for (std::size_t begin = 0, end = 1; begin < touched_.size(); ++end) {
            const bool endsBlock = end == touched_.size() || blocks_.of(touched_[end]) != blocks_.of(touched_[begin]);
            if (endsBlock || changes_[touched_[end]] != changes_[touched_[begin]]) {
                parts.emplace_back(&touched_[begin], end - begin);
                begin = end;
            }
            if (endsBlock)
                splitBlock(std::exchange(parts, {}));
        }
        for (const VertexId vertex : std::exchange(touched_, {}))
            changes_[vertex] = std::vector<std::uint64_t>();
        return firstNewBlock_ < blocks_.size();
    }

    /// `parts` are the touched vertices of one block, and its others form one more part.
    void splitBlock(const std::vector<std::span<const VertexId>>& parts)
    {
        const BlockId block = blocks_.of(parts.front().front());
        std::size_t restCount = blocks_[block].size();
        for (const auto part : parts)
            restCount -= part.size();

        auto staying = std::ranges::max_element(parts, {}, &std::span<const VertexId>::size);
        if (const VertexId fallback(form_.fallback.index()); fallback && blocks_.of(fallback) == block)
            staying = std::ranges::find_if(parts, [&](auto part) { return std::ranges::count(part, fallback) > 0; });
        else if (blocks_.of(emptyFit_) == block || restCount >= staying->size())
            staying = parts.end();

        if (staying != parts.end() && restCount > 0) {
            std::vector<VertexId> rest;
            std::ranges::copy_if(blocks_[block], std::back_inserter(rest),
                                 [&](VertexId vertex) { return changes_[vertex].empty(); });
            blocks_.splitOff(rest);
        }
        for (auto part = parts.begin(); part != parts.end(); ++part) {
            if (part != staying)
                blocks_.splitOff(*part);
        }
    }

    const ProductForm& form_;
    Budget& budget_;
    VertexId emptyFit_;
    Blocks blocks_;
    std::size_t firstNewBlock_ = blocks_.size();
    SequenceTable<LetterId, FitId> siblings_;
    std::size_t siblingCount_ = 0;
    Buckets<VertexId, Edge> incoming_;
    /// For each touched vertex, the new blocks that its letters lead to.
    IdVector<VertexId, std::vector<std::uint64_t>> changes_;
    std::vector<VertexId> touched_;
};

} // namespace

Partition coarsestCongruence(const ProductForm& form, Budget& budget, std::function<bool(const Partition&)> onRound)
{
    Refinement refinement(form, budget);
    refinement.separateFinalStates();
    do {
        if (onRound && !onRound(refinement.partition()))
            onRound = nullptr;
    } while (refinement.playRound());
    return refinement.partition();
}

} // namespace espalier
