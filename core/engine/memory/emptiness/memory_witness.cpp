#include "engine/memory/emptiness/memory_witness.h"

#include <algorithm>

namespace espalier {
namespace {

/// Shows that one memory satisfies a condition: a clause of that condition, and evidence for each part. The
/// evidence for a part may be of a stronger condition than the clause asks for. Its Shape atoms may instead be
/// backed by a donor, which is evidence for another memory of the same shape.
using EvidenceId = Id<struct EvidenceTag>;

constexpr std::size_t mostEvidence = 5'000'000;

/// Undoing a clause's reason leads to older clauses only, so this ends. Searching the finished clauses for a
/// derivation could go round in circles.
class WitnessBuilder {
public:
    WitnessBuilder(MemorySaturation& saturation, Budget& budget)
        : saturation_(saturation), automaton_(saturation.automaton()), conditions_(saturation.conditions()),
          budget_(budget), oldest_(conditions_.size())
    {
        for (const MemoryClauseId id : IdRange<MemoryClauseId>(saturation.clauses().size())) {
            budget.spend();
            const MemoryClause& clause = saturation.clauses()[id];
            clauseIndex_.at(clause.owner, clause.form) = id;
            if (!oldest_[clause.owner])
                oldest_[clause.owner] = make(id, oldestParts(id));
        }
    }

    std::optional<Tree> treeFor(StateId state)
    {
        struct Frame {
            EvidenceId goal;
            Cause cause;
        };
        Tree tree;
        PairMap<EvidenceId, StateId, NodeId> built;
        const EvidenceId root = oldest_[MemoryConditions::of(state)];
        for (std::vector<Frame> path{{root, causeOf(root)}}; !path.empty();) {
            if (table_.size() > mostEvidence)
                return std::nullopt;
            Cause& cause = path.back().cause;
            budget_.spend();
            if (cause.nodes.size() == cause.children.size()) {
                built.at(path.back().goal, {}) =
                    tree.add(automaton_.entryOf(cause.rule).label.symbol.name, cause.nodes);
                path.pop_back();
            } else if (const EvidenceId next = cause.children[cause.nodes.size()]; built.find(next, {})) {
                cause.nodes.push_back(built.find(next, {}));
            } else {
                path.push_back({next, causeOf(next)});
            }
        }
        return tree;
    }

private:
    /// The last rule of a run, with evidence for the state and memory of each child.
    struct Cause {
        RuleId rule;
        std::vector<EvidenceId> children;
        /// The trees of the first few children.
        std::vector<NodeId> nodes = {};
    };

    MemoryClauseId clauseIdOf(EvidenceId evidence) const { return MemoryClauseId(table_[evidence][0].index()); }
    const MemoryClause& clauseOf(EvidenceId evidence) const { return saturation_.clauses()[clauseIdOf(evidence)]; }
    EvidenceId donorOf(EvidenceId evidence) const { return table_[evidence][1]; }
    std::vector<EvidenceId> partsOf(EvidenceId evidence) const
    {
        return {table_[evidence].begin() + 2, table_[evidence].end()};
    }

    EvidenceId make(MemoryClauseId clause, std::span<const EvidenceId> parts, EvidenceId donor = {})
    {
        std::vector<EvidenceId> key(parts.size() + 2, donor);
        key[0] = EvidenceId(clause.index());
        std::ranges::copy(parts, key.begin() + 2);
        const auto [evidence, isNew] = table_.intern(key);
        if (isNew) {
            std::vector<MemorySetId> below;
            for (const EvidenceId part : parts)
                below.push_back(memories_[part]);
            memories_.push_back(saturation_.sets().push(saturation_.symbol(saturation_.clauses()[clause].form), below));
        }
        return evidence;
    }

    std::vector<EvidenceId> oldestParts(MemoryClauseId clause) const
    {
        std::vector<EvidenceId> parts;
        for (const MemoryConditionId part : saturation_.parts(saturation_.clauses()[clause].form))
            parts.push_back(oldest_[part]);
        return parts;
    }

    /// Among the clauses that a conjunction's clause was made from, that of one of its atoms.
    MemoryClauseId clauseOfAtom(MemoryClauseId id, MemoryAtomId atom) const
    {
        for (;; id = saturation_.clauses()[id].first) {
            const MemoryClause& clause = saturation_.clauses()[id];
            if (conditions_.isState(clause.owner))
                return id;
            if (conditions_.atoms(clause.owner).back() == atom)
                return clause.second;
        }
    }

    /// For one of the states of the evidence's condition.
    EvidenceId narrowed(EvidenceId evidence, StateId state)
    {
        return make(clauseOfAtom(clauseIdOf(evidence), MemoryAtomId(state.index())), partsOf(evidence));
    }

    /// Who backs Shape(wanted): the evidence or a donor, and the Shape atom unless it satisfies `wanted` itself.
    std::pair<EvidenceId, MemoryAtomId> backingOf(EvidenceId evidence, MemoryConditionId wanted) const
    {
        for (;; evidence = donorOf(evidence)) {
            budget_.spend();
            const MemoryConditionId owner = clauseOf(evidence).owner;
            if (conditions_.includes(owner, wanted))
                return {evidence, {}};
            for (const MemoryAtomId atom : conditions_.atoms(owner)) {
                if (conditions_[atom].kind == MemoryAtom::Kind::Shape &&
                    conditions_.includes(conditions_[atom].condition, wanted))
                    return {evidence, atom};
            }
        }
    }

    /// From evidence of Shape(wanted), evidence that a memory of the same shape satisfies `wanted`.
    EvidenceId lookalike(EvidenceId evidence, MemoryConditionId wanted)
    {
        for (std::vector<std::pair<EvidenceId, MemoryConditionId>> pending{{evidence, wanted}}; !pending.empty();) {
            const auto [given, condition] = pending.back();
            auto [found, atom] = backingOf(given, condition);
            if (atom) {
                const MemoryClauseId clause = clauseOfAtom(clauseIdOf(found), atom);
                const std::size_t before = pending.size();
                std::vector<EvidenceId> parts = partsOf(found);
                for (std::size_t at = 0; at < parts.size(); ++at) {
                    const MemoryConditionId core =
                        conditions_.core(saturation_.parts(saturation_.clauses()[clause].form)[at]);
                    const EvidenceId known = lookalikes_.find(parts[at], core);
                    if (!known)
                        pending.emplace_back(parts[at], core);
                    else if (known != parts[at])
                        parts[at] = make(clauseIdOf(known), partsOf(known), parts[at]);
                }
                if (pending.size() > before)
                    continue;
                found = make(clause, parts);
            }
            lookalikes_.at(given, condition) = found;
            pending.pop_back();
        }
        return lookalikes_.find(evidence, wanted);
    }

    /// Evidence for a memory of `sibling` that passes the test against that of `tested`.
    EvidenceId partnerOf(EvidenceId tested, StateId sibling, const MemoryTest& test)
    {
        const MemoryConditionId own = MemoryConditions::of(sibling);
        const bool isByShape = test.by == MemoryTest::By::Shape;
        if (!test.isNegated)
            return narrowed(isByShape ? lookalike(tested, own) : tested, sibling);
        const MemorySets& sets = saturation_.sets();
        const MemorySetId sample = saturation_.sample(own);
        if (isByShape ? sets.shape(memories_[tested]) != sets.shape(sample) : memories_[tested] != sample)
            return oldest_[own];
        return narrowed(oldest_[conditions_.excluding(own, negationFor(test), sample)], sibling);
    }

    /// The goal must be evidence for a state alone.
    Cause causeOf(EvidenceId goal)
    {
        const MemoryClause& clause = clauseOf(goal);
        const MemoryLink* link = clause.link ? &saturation_.links()[clause.link] : nullptr;
        Cause cause{link ? link->rule : clause.rule, {}};
        const auto states = automaton_.rule(cause.rule).children;
        const MemoryMove& move = *automaton_.entryOf(cause.rule).move;
        for (const StateId state : states)
            cause.children.push_back(oldest_[MemoryConditions::of(state)]);

        const std::vector<EvidenceId> parts = partsOf(goal);
        if (move.kind == MemoryMove::Kind::Push) {
            for (std::size_t child = 0; child < states.size(); ++child)
                cause.children[child] = narrowed(parts[child], states[child]);
            return cause;
        }
        if (!link) {
            cause.children[move.child] = make(clause.first, oldestParts(clause.first));
            return cause;
        }
        const EvidenceId source = make(clauseIndex_.find(link->source, clause.form), parts);
        if (move.kind == MemoryMove::Kind::Pop) {
            std::vector<EvidenceId> below = oldestParts(link->popped);
            below[move.part] = source;
            cause.children[move.child] = make(link->popped, below);
            return cause;
        }
        cause.children[move.child] = narrowed(source, states[move.child]);
        if (move.test) {
            const auto [first, second] = testedChildren(move);
            const EvidenceId tested = link->guard ? oldest_[link->guard] : source;
            cause.children[first] = narrowed(tested, states[first]);
            cause.children[second] = partnerOf(tested, states[second], *move.test);
        }
        return cause;
    }

    MemorySaturation& saturation_;
    const MemoryAutomaton& automaton_;
    MemoryConditions& conditions_;
    Budget& budget_;
    /// The clause's index, the donor, and then the parts.
    SequenceTable<EvidenceId, EvidenceId> table_;
    IdVector<EvidenceId, MemorySetId> memories_;
    /// For each inhabited condition, the evidence of its oldest clauses.
    IdVector<MemoryConditionId, EvidenceId> oldest_;
    PairMap<MemoryConditionId, MemoryFormId, MemoryClauseId> clauseIndex_;
    PairMap<EvidenceId, MemoryConditionId, EvidenceId> lookalikes_;
};

} // namespace

std::optional<Tree> memoryWitness(MemorySaturation& saturation, StateId state, Budget& budget)
{
    return WitnessBuilder(saturation, budget).treeFor(state);
}

} // namespace espalier
