#include "operations/teaching/drills/kind_objections.h"

#include "engine/pushdown/pushdown_run.h"
#include "engine/trace/stores.h"
#include "formats/branching/branching_block.h"
#include "formats/pushdown/pushdown_block.h"
#include "formats/walking/walking_block.h"
#include "formats/words/automaton_block.h"

#include <algorithm>

namespace espalier::teaching {
namespace {

std::optional<Sentence> walkingObjection(const WalkingBlock& block, RuleId rule, const RunPlace& place)
{
    const Instruction& instruction = block.walker().rule(rule).instruction;
    const Symbol& symbol = place.tree.alphabet()[place.tree.symbol(place.node)];
    const bool isRoot = place.node == place.tree.root();
    const ChildNumber number = isRoot ? ChildNumber() : ChildNumber(place.ancestry.childNumber(place.node));
    if (instruction.appliesAt(symbol, number))
        return std::nullopt;
    Instruction staying = instruction;
    staying.way = Instruction::Way::Stay;
    if (staying.appliesAt(symbol, number))
        return say("would move the head off the tree");
    Sentence clause = say("tests for another node: this one is %1/%2", Name{symbol.name}, symbol.arity);
    return isRoot ? say("%1 at the root", clause) : say("%1 and child %2 of its parent", clause, number.index());
}

/// Objects if the state has stores at the node, and none of them fits.
template <class Fits>
std::optional<Sentence> topObjection(StateId state, const Sentence& needed, const RunPlace& place, const Fits& fits)
{
    StoreId seen;
    for (const Fact& fact : place.facts) {
        if (fact.node != place.node || fact.state != state || !fact.store || !place.stores)
            continue;
        if (fits(fact.store))
            return std::nullopt;
        seen = fact.store;
    }
    if (!seen)
        return std::nullopt;
    return place.stores->isStack(seen)
               ? (place.stores->isEmpty(seen)
                      ? say("needs %1 on top, but the stack is empty", needed)
                      : say("needs %1 on top, but the stack is %2", needed, place.stores->phrase(seen)))
           : place.stores->isEmpty(seen)
               ? say("needs %1 on top, but the store is empty", needed)
               : say("needs %1 on top, but the store is %2", needed, place.stores->phrase(seen));
}

std::optional<Sentence> pushdownObjection(const PushdownAutomaton& automaton, RuleId id, const RunPlace& place)
{
    if (!targetNodes(automaton, id, place.tree, place.node))
        return say("reads symbols that are not below %1", place.ancestry.describe(place.node));
    const Symbol& top = automaton.storeAlphabet()[automaton.rule(id).top];
    return topObjection(automaton.rule(id).from, Sentence() << Name{top.name}, place, [&](StoreId store) {
        return !place.stores->isEmpty(store) && place.stores->symbol(store) == top.name;
    });
}

std::optional<Sentence> branchingObjection(const branching::Automaton& automaton, RuleId id, const RunPlace& place)
{
    const branching::Transition& rule = automaton.rule(id);
    if (rule.action != branching::Action::Pop)
        return std::nullopt;
    const auto* symbol = rule.entry ? std::get_if<std::string>(&automaton.entry(rule.entry)) : nullptr;
    return topObjection(rule.from, symbol ? Sentence() << Name{*symbol} : say("something"), place, [&](StoreId store) {
        return !place.stores->isEmpty(store) && (!symbol || place.stores->symbol(store) == *symbol);
    });
}

bool startsWith(StoreId stack, std::span<const std::string> symbols, const Stores& stores)
{
    for (const std::string& symbol : symbols) {
        if (stores.isEmpty(stack) || stores.symbol(stack) != symbol)
            return false;
        stack = stores.children(stack).front();
    }
    return true;
}

std::optional<Sentence> wordObjection(const words::Automaton& automaton, RuleId id, const RunPlace& place)
{
    const words::Move& move = automaton.move(id);
    const words::Word rest = words::wordOf(subtree(place.tree, place.node)).value_or(words::Word());
    if (!move.label.fits(rest))
        return rest.empty() ? say("reads a letter, but the word is used up")
                            : say("does not fit the rest of the word, %1", words::wordPhrase(rest));
    Sentence popped;
    for (const std::string& symbol : move.label.pop)
        popped << (popped.isEmpty() ? "" : " ") << Name{symbol};
    return topObjection(move.from, popped, place,
                        [&](StoreId store) { return startsWith(store, move.label.pop, *place.stores); });
}

} // namespace

std::optional<Sentence> kindObjection(RuleId rule, const Block& block, const RunPlace& place)
{
    if (const auto* walking = dynamic_cast<const WalkingBlock*>(&block))
        return walkingObjection(*walking, rule, place);
    if (const auto* withStore = dynamic_cast<const PushdownBlock*>(&block))
        return pushdownObjection(withStore->machine(), rule, place);
    if (const auto* withStack = dynamic_cast<const branching::BranchingBlock*>(&block))
        return branchingObjection(withStack->machine(), rule, place);
    if (const auto* onWords = dynamic_cast<const words::AutomatonBlock*>(&block))
        return wordObjection(onWords->machine(), rule, place);
    return std::nullopt;
}

} // namespace espalier::teaching
