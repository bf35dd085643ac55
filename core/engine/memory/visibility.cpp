#include "engine/memory/visibility.h"

#include <algorithm>

namespace espalier {
namespace {

MemoryClass classOfTest(const MemoryTest& test)
{
    return test.by == MemoryTest::By::Shape      ? MemoryClass::ShapeTests
           : test.by == MemoryTest::By::Equality ? MemoryClass::EqualityTests
                                                 : MemoryClass::RelationTests;
}

std::size_t endOfSubterm(const MemoryTerm& term, std::size_t at)
{
    for (std::size_t open = 1; open > 0; ++at)
        open = open - 1 + term[at].symbol.arity;
    return at;
}

bool overlap(const MemoryTerm& first, const MemoryTerm& second)
{
    for (std::size_t left = 0, right = 0; left < first.size();) {
        if (first[left].variable || second[right].variable) {
            left = endOfSubterm(first, left);
            right = endOfSubterm(second, right);
        } else if (first[left++].symbol != second[right++].symbol) {
            return false;
        }
    }
    return true;
}

bool excludes(const MemoryTest& positive, const MemoryTest& negative)
{
    const bool isSame = positive.by == negative.by && positive.relation == negative.relation;
    const bool isStronger = positive.by == MemoryTest::By::Equality && negative.by == MemoryTest::By::Shape;
    return !positive.isNegated && negative.isNegated && positive.left == negative.left &&
           positive.right == negative.right && (isSame || isStronger);
}

bool compete(const MemoryAutomaton::Entry& one, const MemoryAutomaton::Entry& other)
{
    const auto pops = [](const auto& entry) { return entry.move && entry.move->kind == MemoryMove::Kind::Pop; };
    if (pops(one) && pops(other) && one.move->child == other.move->child)
        return one.top == other.top;
    const MemoryLabel& first = one.label;
    const MemoryLabel& second = other.label;
    if (first.test && second.test && first.patterns == second.patterns &&
        (excludes(*first.test, *second.test) || excludes(*second.test, *first.test)))
        return false;
    return std::ranges::equal(first.patterns, second.patterns, overlap);
}

} // namespace

MemoryCategory categoryOfMove(const MemoryMove& move)
{
    return {move.kind, move.child, move.part, move.popsNothing(), move.test};
}

std::optional<MemoryCategory> commonCategory(const MemoryCategory& first, const MemoryCategory& second)
{
    const std::size_t part = std::max(first.part, second.part);
    const auto allowsPart = [&](const MemoryCategory& category) {
        return category.isPartOpen || category.part == part;
    };
    if (first.kind != second.kind || first.child != second.child || !allowsPart(first) || !allowsPart(second))
        return std::nullopt;
    if (first.test && second.test &&
        std::minmax(first.test->left, first.test->right) != std::minmax(second.test->left, second.test->right))
        return std::nullopt;
    return MemoryCategory{first.kind, first.child, part, first.isPartOpen && second.isPartOpen,
                          first.test ? first.test : second.test};
}

MemoryCategory defaultCategory(const Symbol& symbol)
{
    return {symbol.arity == 0 ? MemoryMove::Kind::Push : MemoryMove::Kind::Keep};
}

MemoryMove moveOfCategory(const MemoryCategory& category, const Symbol& top)
{
    return {category.kind, category.child, category.part, top};
}

Visibility classifyMemory(const MemoryAutomaton& automaton)
{
    Visibility result;
    result.categories.resize(automaton.alphabet().size());
    // For each symbol, the rule that last changed its category, and so the one that a misfit disagrees with.
    IdVector<SymbolId, RuleId> deciding(automaton.alphabet().size());
    IdVector<MemoryLabelId, bool> isSeen(automaton.control().alphabet().size(), false);
    for (const RuleId rule : automaton.ruleIds()) {
        const MemoryLabelId label = automaton.rule(rule).label;
        if (isSeen[label])
            continue;
        isSeen[label] = true;
        const MemoryAutomaton::Entry& entry = automaton.entry(label);
        if (entry.label.test)
            result.automatonClass = std::max(result.automatonClass, classOfTest(*entry.label.test));
        if (!entry.move || result.automatonClass == MemoryClass::RelationTests)
            result.hasDecidableEmptiness = false;
        if (!entry.move) {
            result.faults.push_back({rule, {}});
            continue;
        }
        std::optional<MemoryCategory>& known = result.categories[entry.symbol];
        const MemoryCategory own = categoryOfMove(*entry.move);
        if (const auto common = known ? commonCategory(*known, own) : own; !common) {
            result.faults.push_back({rule, deciding[entry.symbol]});
        } else if (common != known) {
            known = common;
            deciding[entry.symbol] = rule;
        }
    }
    for (const auto& [symbol, declared] : automaton.declaredCategories) {
        if (const SymbolId id = automaton.alphabet().find(symbol.name, symbol.arity)) {
            std::optional<MemoryCategory>& known = result.categories[id];
            known = known ? commonCategory(*known, declared).value_or(*known) : declared;
        }
    }
    if (!result.isVisibly())
        result.automatonClass = MemoryClass::General;
    return result;
}

std::optional<std::pair<RuleId, RuleId>> findRivalRules(const MemoryAutomaton& automaton)
{
    const auto compareLeftSides = [&](RuleId first, RuleId second) {
        if (const auto order = automaton.entryOf(first).symbol <=> automaton.entryOf(second).symbol; order != 0)
            return order;
        const auto left = automaton.rule(first).children;
        const auto right = automaton.rule(second).children;
        return std::lexicographical_compare_three_way(left.begin(), left.end(), right.begin(), right.end());
    };
    std::vector<RuleId> rules;
    for (const RuleId rule : automaton.ruleIds())
        rules.push_back(rule);
    std::ranges::stable_sort(rules, [&](RuleId first, RuleId second) { return compareLeftSides(first, second) < 0; });
    for (auto first = rules.begin(); first != rules.end(); ++first) {
        for (auto second = first + 1; second != rules.end() && compareLeftSides(*first, *second) == 0; ++second) {
            if (compete(automaton.entryOf(*first), automaton.entryOf(*second)))
                return std::pair(*first, *second);
        }
    }
    return std::nullopt;
}

} // namespace espalier
