#include "tests/reference/memory.h"

#include "engine/trees/context.h"

#include <algorithm>
#include <array>
#include <functional>

namespace espalier::reference {
namespace {

using By = MemoryTest::By;
using Kind = MemoryMove::Kind;
using Values = std::map<std::size_t, Memory>;

bool matches(const MemoryTerm& term, std::size_t& at, const Memory& memory, Values& values)
{
    const MemoryTermPart& part = term[at++];
    if (part.variable)
        return values.try_emplace(*part.variable, memory).first->second == memory;
    return part.symbol == memory.symbol &&
           std::ranges::all_of(memory.parts, [&](const Memory& below) { return matches(term, at, below, values); });
}

Memory instance(const MemoryTerm& term, std::size_t& at, const Values& values)
{
    const MemoryTermPart& part = term[at++];
    if (part.variable)
        return values.at(*part.variable);
    Memory memory{part.symbol, {}};
    while (memory.parts.size() < part.symbol.arity)
        memory.parts.push_back(instance(term, at, values));
    return memory;
}

bool haveOneShape(const Memory& left, const Memory& right)
{
    return std::ranges::equal(left.parts, right.parts, haveOneShape);
}

Tree overlapOf(const Memory& left, const Memory& right)
{
    const Memory padding{emptyMemory(), {}};
    std::vector<Tree> children;
    for (std::size_t at = 0; at < std::max(left.parts.size(), right.parts.size()); ++at)
        children.push_back(overlapOf(at < left.parts.size() ? left.parts[at] : padding,
                                     at < right.parts.size() ? right.parts[at] : padding));
    return joinTrees("[" + left.symbol.name + "," + right.symbol.name + "]", children);
}

bool holds(const MemoryAutomaton& automaton, const MemoryTest& test, const Memory& left, const Memory& right)
{
    if (test.by != By::Relation)
        return test.by == By::Shape ? haveOneShape(left, right) : left == right;
    const Tree pair = overlapOf(left, right);
    return statesAt(automaton.relations, pair, pair.root()).contains(automaton.relations.states().find(test.relation));
}

std::size_t sizeOf(const Memory& memory)
{
    std::size_t size = 1;
    for (const Memory& part : memory.parts)
        size += sizeOf(part);
    return size;
}

/// Adds what the rule gives when its i-th child may have any configuration of `below(i)`.
void addResults(const MemoryAutomaton& automaton, RuleId id,
                const std::function<const MemoryConfigurationSet&(std::size_t)>& below, MemoryConfigurationSet& results)
{
    const MemoryRule rule = automaton.rule(id);
    std::vector<Memory> memories;
    const std::function<void()> extend = [&] {
        if (memories.size() == rule.children.size()) {
            if (const auto memory = applyRule(automaton, id, memories))
                results.emplace(rule.parent, *memory);
            return;
        }
        for (const auto& [state, memory] : below(memories.size())) {
            if (state == rule.children[memories.size()]) {
                memories.push_back(memory);
                extend();
                memories.pop_back();
            }
        }
    };
    extend();
}

MemoryTest randomTest(std::mt19937& random, MemoryClass wanted, std::size_t left, std::size_t right)
{
    const std::size_t sortCount = wanted == MemoryClass::ShapeTests ? 1 : wanted == MemoryClass::EqualityTests ? 2 : 3;
    const By by = std::array{By::Shape, By::Equality, By::Relation}[below(random, sortCount)];
    return {by, below(random, 2) == 0, std::min(left, right), std::max(left, right), by == By::Relation ? "R" : ""};
}

/// On the left, a variable may be a new one.
void appendRandomTerm(std::mt19937& random, MemoryTerm& term, std::size_t depth, std::size_t& variables, bool isLeft)
{
    if (depth > 0 && below(random, isLeft ? 4 : 2) == 0) {
        const std::size_t arity = 1 + below(random, 2);
        term.push_back({{below(random, 2) == 0 ? "h" : "k", arity}});
        for (std::size_t part = 0; part < arity; ++part)
            appendRandomTerm(random, term, depth - 1, variables, isLeft);
    } else if (isLeft && below(random, 4) > 0) {
        term.push_back({{}, variables++});
    } else if (variables > 0 && below(random, 5) > 0) {
        term.push_back({{}, below(random, variables)});
    } else {
        term.push_back({emptyMemory()});
    }
}

MemoryLabel randomGeneralLabel(std::mt19937& random, const Symbol& symbol)
{
    MemoryLabel label{symbol, std::vector<MemoryTerm>(symbol.arity), {}};
    std::size_t variables = 0;
    for (MemoryTerm& pattern : label.patterns)
        appendRandomTerm(random, pattern, 2, variables, true);
    appendRandomTerm(random, label.result, 2, variables, false);
    if (variables > 0 && below(random, 2) == 0) {
        const std::size_t left = below(random, variables);
        label.test = randomTest(random, MemoryClass::General, left, below(random, variables));
    }
    return label;
}

void addRandomRelation(std::mt19937& random, FiniteAutomaton& relations)
{
    const std::array states{relations.addState("R"), relations.addState("S")};
    relations.addRule({relations.addSymbol("[⊥,⊥]", 0), {}, states[below(random, 2)]});
    const std::array<std::string, 3> names{"⊥", "h", "k"};
    for (std::size_t count = 0; count < 60; ++count) {
        std::vector<StateId> children(1 + below(random, 2));
        std::ranges::generate(children, [&] { return states[below(random, 2)]; });
        const std::string& left = names[below(random, 3)];
        const SymbolId symbol = relations.addSymbol("[" + left + "," + names[below(random, 3)] + "]", children.size());
        relations.addRule({symbol, children, states[below(random, 2)]});
    }
}

} // namespace

bool Memory::operator<(const Memory& other) const
{
    if (symbol != other.symbol)
        return symbol < other.symbol;
    const auto [own, theirs] = std::ranges::mismatch(parts, other.parts);
    return own != parts.end() && *own < *theirs;
}

std::optional<Memory> applyRule(const MemoryAutomaton& automaton, RuleId rule, const std::vector<Memory>& memories)
{
    const MemoryLabel& label = automaton.entryOf(rule).label;
    Values values;
    for (std::size_t child = 0; child < memories.size(); ++child) {
        if (std::size_t at = 0; !matches(label.patterns[child], at, memories[child], values))
            return std::nullopt;
    }
    if (const auto& test = label.test;
        test && holds(automaton, *test, values.at(test->left), values.at(test->right)) == test->isNegated)
        return std::nullopt;
    std::size_t at = 0;
    return instance(label.result, at, values);
}

IdVector<NodeId, MemoryConfigurationSet> configurationsOf(const MemoryAutomaton& automaton, const Tree& tree)
{
    IdVector<NodeId, MemoryConfigurationSet> sets(tree.nodeCount());
    for (const NodeId node : tree.nodes()) {
        const auto ofChild = [&](std::size_t child) -> const auto& { return sets[tree.children(node)[child]]; };
        const SymbolId symbol = automaton.alphabet().find(tree.name(node), tree.children(node).size());
        for (const RuleId rule : automaton.ruleIds()) {
            if (automaton.entryOf(rule).symbol == symbol)
                addResults(automaton, rule, ofChild, sets[node]);
        }
    }
    return sets;
}

bool accepts(const MemoryAutomaton& automaton, const Tree& tree)
{
    return std::ranges::any_of(configurationsOf(automaton, tree).back(),
                               [&](const auto& configuration) { return automaton.isFinal(configuration.first); });
}

MemoryConfigurationSet smallConfigurations(const MemoryAutomaton& automaton, std::size_t mostNodes)
{
    for (MemoryConfigurationSet known;;) {
        MemoryConfigurationSet next;
        for (const RuleId rule : automaton.ruleIds())
            addResults(
                automaton, rule, [&](std::size_t) -> const auto& { return known; }, next);
        std::erase_if(next, [&](const auto& configuration) { return sizeOf(configuration.second) > mostNodes; });
        if (next.size() == known.size())
            return known;
        known = std::move(next);
    }
}

Tree treeOfMemory(const Memory& memory)
{
    std::vector<Tree> children;
    children.reserve(memory.parts.size());
    for (const Memory& part : memory.parts)
        children.push_back(treeOfMemory(part));
    return joinTrees(memory.symbol.name, children);
}

CategoryMap randomCategories(std::mt19937& random)
{
    const auto arity = [&] { return std::array<std::size_t, 6>{1, 1, 2, 2, 2, 3}[below(random, 6)]; };
    CategoryMap categories{{{"a", 0}, {}}};
    const std::size_t pushed = arity();
    categories[{"push", pushed}] = {};
    if (below(random, 4) == 0)
        categories[{"more", below(random, 3)}] = {};
    const std::size_t popping = std::min<std::size_t>(arity(), 2);
    const std::size_t child = below(random, popping);
    categories[{"pop", popping}] = {Kind::Pop, child, below(random, pushed)};
    if (below(random, 4) == 0)
        categories[{"cut", 1}] = {Kind::Pop, 0, below(random, 2)};
    const std::size_t keeping = below(random, 4) == 0 ? 3 : 2;
    const std::size_t left = below(random, keeping - 1);
    categories[{"test", keeping}] = {Kind::Keep, below(random, keeping), 0, false,
                                     MemoryTest{By::Shape, false, left, keeping - 1}};
    return categories;
}

MemoryAutomaton randomMemoryAutomaton(std::mt19937& random, const CategoryMap& categories, MemoryClass wanted,
                                      std::size_t mostStates)
{
    MemoryAutomaton automaton;
    const std::size_t stateCount = 2 + below(random, mostStates - 1);
    while (automaton.states().size() < stateCount)
        automaton.addState("q" + std::to_string(automaton.states().size()));
    automaton.markFinal(StateId(stateCount - 1));
    if (wanted >= MemoryClass::RelationTests)
        addRandomRelation(random, automaton.relations);
    std::vector<Symbol> tops{emptyMemory(), {"c", 0}};
    for (const auto& [symbol, category] : categories) {
        if (category.kind == Kind::Push && symbol.arity > 0)
            tops.insert(tops.end(), {{"h", symbol.arity}, {"h", symbol.arity}, {"k", symbol.arity}});
    }
    // Most rules lead from states that have a rule already to the next one, so that the last is hard to reach.
    std::size_t reached = 1;
    for (std::size_t count = 0; count < 5 * stateCount; ++count) {
        const auto& [symbol, category] =
            *std::next(categories.begin(), count == 0 ? 0 : below(random, categories.size()));
        MemoryMove move = moveOfCategory(category, tops[below(random, tops.size())]);
        if (category.kind == Kind::Push)
            move.top =
                symbol.arity == 0 ? tops[below(random, 4) / 3] : Symbol{below(random, 3) > 0 ? "h" : "k", symbol.arity};
        if (category.test && wanted != MemoryClass::Plain && below(random, 8) > 0)
            move.test = randomTest(random, wanted, category.test->left, category.test->right);
        std::vector<StateId> children(symbol.arity);
        std::ranges::generate(children, [&] { return StateId(below(random, reached)); });
        const bool mayAdvance = category.kind != Kind::Push || reached + 1 < stateCount;
        const bool advances = count > 0 && reached < stateCount && mayAdvance && below(random, 3) == 0;
        const StateId parent(advances ? reached++
                                      : below(random, std::min(reached, stateCount - (mayAdvance ? 0 : 1))));
        const bool isGeneral = wanted == MemoryClass::General && below(random, 2) == 0;
        automaton.addRule(
            {automaton.addLabel(isGeneral ? randomGeneralLabel(random, symbol) : labelOfMove(symbol, move)), children,
             parent});
    }
    for (const auto& entry : categories)
        automaton.addSymbol(entry.first);
    return automaton;
}

} // namespace espalier::reference
