#include "engine/walking/walk_search.h"

#include "engine/base/i18n.h"

#include <algorithm>

namespace espalier {
namespace {

class Searcher {
public:
    Searcher(const WalkingAutomaton& automaton, const Tree& tree, const Ancestry& ancestry, Budget& budget)
        : automaton_(automaton), tree_(tree), ancestry_(ancestry), budget_(budget),
          symbols_(tree.alphabet().translationTo(automaton.alphabet()))
    {
    }

    WalkSearch search(WalkSearch::Goal goal)
    {
        const auto isDone = [&] {
            return goal == WalkSearch::Goal::Loop ? result_.loop.has_value() : static_cast<bool>(result_.accepting);
        };
        const std::vector<StateId> initial = automaton_.initialStates();
        result_.hasChoices = initial.size() > 1;
        for (const StateId state : initial) {
            if (isDone())
                break;
            enter({tree_.root(), state});
            while (!path_.empty() && !isDone())
                tryNextRule();
        }
        return std::move(result_);
    }

private:
    struct Frame {
        VisitId visit;
        std::uint32_t nextRule = 0;
    };

    void tryNextRule()
    {
        budget_.spend();
        const VisitId id = path_.back().visit;
        Visit& visit = result_.visits[id];
        const std::span<const RuleId> rules = automaton_.rulesFrom(visit.state);
        if (path_.back().nextRule == rules.size() || automaton_.isFinal(visit.state)) {
            isOnPath_[id] = false;
            path_.pop_back();
            return;
        }
        const RuleId rule = rules[path_.back().nextRule++];
        const ChildNumber place =
            visit.node == tree_.root() ? ChildNumber() : ChildNumber(ancestry_.childNumber(visit.node));
        if (!automaton_.applies(rule, {symbols_[tree_.symbol(visit.node)], place}))
            return;
        if (!std::exchange(visit.isStuck, false))
            result_.hasChoices = true;
        enter({nodeAfter(visit.node, automaton_.rule(rule).instruction), automaton_.rule(rule).to, id, rule});
    }

    NodeId nodeAfter(NodeId node, const Instruction& instruction) const
    {
        if (instruction.way == Instruction::Way::Down)
            return tree_.children(node)[instruction.child.index()];
        return instruction.way == Instruction::Way::Up ? ancestry_.parent(node) : node;
    }

    void enter(const Visit& visit)
    {
        const std::uint64_t hash = mixHash(mixHash(0, visit.node.index()), visit.state.index());
        const VisitId known = index_.find(hash, [&](VisitId id) {
            return result_.visits[id].node == visit.node && result_.visits[id].state == visit.state;
        });
        if (known) {
            if (isOnPath_[known] && !result_.loop)
                result_.loop = {visit.previous, visit.rule, known};
            return;
        }
        if (result_.visits.size() == mostConfigurations)
            throw BudgetExceeded(i18n("the head has more than %1 configurations on this tree", mostConfigurations));
        const VisitId id(result_.visits.size());
        result_.visits.push_back(visit);
        isOnPath_.push_back(true);
        index_.insert(hash, id);
        path_.push_back({id});
        if (automaton_.isFinal(visit.state) && !result_.accepting)
            result_.accepting = id;
    }

    const WalkingAutomaton& automaton_;
    const Tree& tree_;
    const Ancestry& ancestry_;
    Budget& budget_;
    IdVector<SymbolId, SymbolId> symbols_;
    WalkSearch result_;
    HashIndex<VisitId> index_;
    IdVector<VisitId, bool> isOnPath_;
    std::vector<Frame> path_;
};

} // namespace

std::vector<VisitId> WalkSearch::walkTo(VisitId last) const
{
    std::vector<VisitId> walk;
    for (; last; last = visits[last].previous)
        walk.push_back(last);
    std::ranges::reverse(walk);
    return walk;
}

WalkSearch searchWalks(const WalkingAutomaton& automaton, const Tree& tree, const Ancestry& ancestry,
                       WalkSearch::Goal goal, Budget& budget)
{
    if (const NodeId foreign = findForeignNode(automaton.alphabet(), tree))
        return {foreign};
    return Searcher(automaton, tree, ancestry, budget).search(goal);
}

NodeId findForeignNode(const Alphabet& alphabet, const Tree& tree)
{
    const IdVector<SymbolId, SymbolId> symbols = tree.alphabet().translationTo(alphabet);
    for (const NodeId node : tree.nodes()) {
        if (tree.isHole(node) || !symbols[tree.symbol(node)])
            return node;
    }
    return {};
}

} // namespace espalier
