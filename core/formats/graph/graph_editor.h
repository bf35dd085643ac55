#pragma once

#include "formats/document/block_editor.h"
#include "formats/graph/graph_block.h"

#include <functional>
#include <set>

namespace espalier {

struct RuleChange {
    NamedRule before;
    /// The rules that take its place in the text; none to remove it.
    std::vector<NamedRule> after;
};

/// Edits states and rules as text. A state goes only when it is removed by name: one that loses its
/// last rule is declared in `states:`. New symbols join a declared alphabet. In a game, a state without the flag Bob
/// is Alice's, and setting Reach or Safe makes that the aim.
class GraphEditor final : public BlockEditor {
public:
    GraphEditor(std::string text, const std::shared_ptr<const GraphBlock>& block);

    const GraphBlock& graph() const { return static_cast<const GraphBlock&>(block()); }
    std::shared_ptr<const GraphBlock> sharedGraph() const
    {
        return std::static_pointer_cast<const GraphBlock>(sharedBlock());
    }
    const FiniteAutomaton& automaton() const { return graph().automaton; }

    /// These two throw EditError if the name is taken.
    void addState(const std::string& name);
    void renameState(const std::string& before, const std::string& after);
    /// With their rules and positions.
    void removeStates(const std::set<std::string>& names);
    void setFlag(const std::set<std::string>& names, StateFlag flag);
    void clearFlag(const std::set<std::string>& names, StateFlag flag);
    void setOtherwise(const std::optional<std::string>& state);

    /// Skips the rules that are there already.
    void addRules(std::span<const NamedRule> rules);
    /// With ranked rules, a symbol that a change (not a removal) leaves unused is dropped from the alphabet.
    void changeRules(std::span<const RuleChange> changes);
    void removeRules(std::span<const NamedRule> rules);

private:
    using Mention = GraphBlock::Mention;

    void declareSymbols(std::span<const NamedRule> rules);
    void dropUnusedSymbols(std::set<Symbol> candidates);
    /// Rewrites each field that has a `doomed` mention without it, and removes each such rule.
    std::vector<Splice> removalsOf(const std::function<bool(const Mention&)>& doomed) const;
    void applyKeepingStates(std::vector<Splice> splices, const std::set<std::string>& except = {});
    /// The statement with only these of its mentions; empty if it must go.
    std::string remainder(const Statement& statement, std::span<const Span> kept) const;

    bool isArena() const;
    /// `owner` is the field "alice" or "bob".
    void setOwner(const std::set<std::string>& names, std::string_view owner);
    void setAim(StateFlag aim);
    void addMoves(std::span<const NamedRule> moves);
    void changeMoves(std::span<const RuleChange> changes);
};

} // namespace espalier
