#include "engine/rewriting/redexes.h"

#include "engine/base/saturating.h"
#include "engine/base/size_limit.h"
#include "engine/trees/rebuild.h"

#include <algorithm>

namespace espalier::rewriting {
namespace {

constexpr SizeLimit termLimit{2'000'000, translatable("nodes")};
constexpr std::uint64_t mostDrawnNodes = 5'000;

} // namespace

std::vector<Redex> redexesOf(const System& system, const Tree& term, Budget& budget)
{
    const Buckets<TermId, RuleId> rules = system.rulesBy(&GroundRule::left);
    const IdVector<SymbolId, SymbolId> symbols = term.alphabet().translationTo(system.alphabet());
    IdVector<NodeId, TermId> subterms;
    std::vector<TermId> children;
    std::vector<Redex> redexes;
    for (const NodeId node : term.nodes()) {
        budget.spend();
        children.clear();
        for (const NodeId child : term.children(node))
            children.push_back(subterms[child]);
        subterms.push_back(term.isHole(node) ? TermId() : system.terms().find(symbols[term.symbol(node)], children));
        for (const RuleId rule : subterms.back() ? rules[subterms.back()] : std::span<const RuleId>())
            redexes.push_back({node, rule});
        termLimit.check(redexes.size());
    }
    return redexes;
}

std::vector<Fact> nodesOfRedexes(const Tree& term, std::span<const Redex> redexes)
{
    IdVector<NodeId, bool> isInside(term.nodeCount(), false);
    for (const Redex& redex : redexes)
        isInside[redex.node] = true;
    std::vector<Fact> facts;
    for (std::size_t index = term.nodeCount(); index-- > 0;) {
        if (!isInside[NodeId(index)])
            continue;
        facts.push_back({NodeId(index), {}});
        for (const NodeId child : term.children(NodeId(index)))
            isInside[child] = true;
    }
    return facts;
}

Step contract(const System& system, const Tree& term, std::span<const Redex> redexes, Budget& budget)
{
    Step step;
    IdVector<NodeId, RuleId> applied(term.nodeCount());
    std::uint64_t size = term.nodeCount();
    for (const Redex& redex : redexes) {
        applied[redex.node] = redex.rule;
        step.rules.push_back(redex.rule);
        size = saturatingSum(size, system.terms().size(system.rule(redex.rule).right));
    }
    termLimit.check(size);
    budget.spend(size);
    std::ranges::sort(step.rules);
    step.rules.erase(std::unique(step.rules.begin(), step.rules.end()), step.rules.end());

    Tree result;
    rebuildInto(result, term, term.root(), [&](NodeId node) {
        if (!applied[node])
            return NodeId();
        const Tree right = system.terms().tree(system.rule(applied[node]).right);
        const std::size_t first = result.nodeCount();
        const NodeId root = result.addCopy(right, right.root());
        for (std::size_t index = result.nodeCount(); index-- > first;)
            step.produced.push_back({NodeId(index), {}});
        return root;
    });

    const Ancestry ancestry(term);
    if (redexes.size() == 1) {
        const GroundRule& rule = system.rule(redexes.front().rule);
        step.caption << say("%1 at %2 becomes %3.", system.terms().phrase(rule.left),
                            ancestry.describe(redexes.front().node), system.terms().phrase(rule.right));
    } else {
        step.caption = say("One parallel step: %1.", Sentence().list(redexes, 3, [&](const Redex& redex) {
            return say("%1 at %2", system.phrase(redex.rule, 8), ancestry.describe(redex.node));
        }));
    }
    step.findings.push_back(Sentence(redexes.size() == 1 ? "→ " : "⇉ ") << treePhrase(result, 30));
    step.tree = std::make_shared<Tree>(std::move(result));
    return step;
}

std::shared_ptr<const Tree> drawable(const Tree& term)
{
    return unfoldedSize(term) <= mostDrawnNodes ? std::make_shared<Tree>(unfold(term)) : nullptr;
}

void playSequence(const System& system, std::shared_ptr<const Tree> start, const Sequence& sequence, Budget& budget,
                  Observer& observer)
{
    std::shared_ptr<const Tree> term = std::move(start);
    std::size_t played = 0;
    for (const Move& move : sequence.moves) {
        const GroundRule& rule = system.rule(move.rule);
        if (!term || !observer.wantsSteps() ||
            saturatingSum(term->nodeCount(), system.terms().size(rule.right)) > mostDrawnNodes)
            break;
        const Redex redex{nodeAt(*term, move.position), move.rule};
        Step marking{.caption = say("Step %1 of %2: the rule %3 applies at %4.", ++played, sequence.length,
                                    system.phrase(move.rule), Ancestry(*term).describe(redex.node)),
                     .rules = {move.rule},
                     .used = nodesOfRedexes(*term, std::span(&redex, 1))};
        if (played == 1)
            marking.findings.push_back(treePhrase(*term, 30));
        observer.step(std::move(marking));
        Step step = contract(system, *term, std::span(&redex, 1), budget);
        term = step.tree;
        observer.step(std::move(step));
    }
    if (played < sequence.length && observer.wantsSteps())
        observer.step({say("The rest of the sequence is too long, or its terms too large, to show.")});
}

} // namespace espalier::rewriting
