#include "engine/branching/emptiness/proof_tree.h"

#include "engine/branching/branching_phrases.h"

#include <algorithm>
#include <set>

namespace espalier::branching {
namespace {

constexpr std::size_t mostProofNodes = 2000;

/// The runs that go on from the leaves of the first inference and make some move. Those that are put in for
/// a starred state come once.
std::vector<ProofId> composedParts(const Proofs& proofs, const Proof& proof)
{
    std::vector<ProofId> parts;
    parts.reserve(proof.parts.size());
    for (const Premise& premise : proof.parts)
        parts.push_back(premise.proof);
    std::set<ProofId> free;
    for (const Premise& premise : proof.free) {
        if (free.insert(premise.proof).second)
            parts.push_back(premise.proof);
    }
    std::erase_if(parts, [&](ProofId part) { return !proofs[part].rule; });
    return parts;
}

struct Line {
    std::string label;
    ProofId proof;
    std::vector<std::size_t> children = {};
};

} // namespace

std::pair<Inference, bool> firstInference(const Automaton& automaton, const Proofs& proofs, const Proof& proof)
{
    if (!proof.rule)
        return {{"BASE", proof.fact}, false};
    const Action action = automaton.rule(proof.rule).action;
    Inference inference{action == Action::Swap     ? "SWAP"
                        : action == Action::Branch ? "BRANCH"
                                                   : "SUMMARIZE",
                        proof.fact};
    if (composedParts(proofs, proof).empty())
        return {inference, false};
    Counts& leaves = inference.fact.leaves = {};
    for (const Premise& premise : proof.parts)
        leaves.counted.push_back(proofs[premise.proof].fact.state);
    for (const Premise& premise : proof.free)
        leaves.starred.push_back(proofs[premise.proof].fact.state);
    std::ranges::sort(leaves.counted);
    leaves.starred = asSet(std::move(leaves.starred));
    return {inference, true};
}

Tree proofTree(const Automaton& automaton, const Proofs& proofs, ProofId root, Budget& budget)
{
    // Breadth first, so that children come after their parent and a cut keeps the top.
    std::vector<Line> lines{{{}, root}};
    std::set<ProofId> shown;
    const auto labelOf = [&](std::string_view rule, const Goal& fact) {
        return std::string(rule) + ": " + factPhrase(automaton, fact.state, fact.leaves).plainText();
    };
    const auto addChild = [&](std::size_t parent, Line line) {
        lines[parent].children.push_back(lines.size());
        lines.push_back(std::move(line));
        return lines.size() - 1;
    };
    for (std::size_t next = 0; next < lines.size(); ++next) {
        budget.spend();
        if (!lines[next].proof)
            continue;
        const Proof& proof = proofs[lines[next].proof];
        const auto [first, isComposed] = firstInference(automaton, proofs, proof);
        const bool isRepeated = !shown.insert(lines[next].proof).second;
        if ((isComposed || proof.inner.proof) && (isRepeated || lines.size() > mostProofNodes)) {
            lines[next].label = labelOf(i18n(isRepeated ? "as elsewhere" : "not shown"), proof.fact);
            continue;
        }
        lines[next].label = labelOf(isComposed ? "COMPOSE" : first.rule, proof.fact);
        const std::size_t firstLine = isComposed ? addChild(next, {labelOf(first.rule, first.fact), {}}) : next;
        for (const ProofId part : composedParts(proofs, proof))
            addChild(next, {{}, part});
        if (proof.inner.proof)
            addChild(firstLine, {{}, proof.inner.proof});
    }

    Tree tree;
    for (std::size_t index = lines.size(); index-- > 0;) {
        std::vector<NodeId> children;
        for (const std::size_t child : lines[index].children)
            children.emplace_back(lines.size() - 1 - child);
        tree.add(lines[index].label, children);
    }
    // Views expect the nodes in post-order.
    return unfold(tree);
}

} // namespace espalier::branching
