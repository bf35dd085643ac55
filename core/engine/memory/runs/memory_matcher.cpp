#include "engine/memory/runs/memory_matcher.h"

#include "engine/base/size_limit.h"

#include <algorithm>
#include <ranges>

namespace espalier {
namespace {

constexpr SizeLimit bindingLimit{1'000'000, translatable("memories at one node")};

} // namespace

MemoryMatcher::MemoryMatcher(const MemoryAutomaton& automaton, Budget& budget)
    : automaton_(automaton), budget_(budget), sets_(budget), relations_(automaton, sets_, budget),
      plans_(automaton.control().alphabet().size())
{
}

MemoryMatcher::Plan MemoryMatcher::planOf(const MemoryLabel& label)
{
    Plan plan{label.variableCount(), {}};
    std::vector<std::size_t> uses(plan.variableCount);
    for (const MemoryTermPart& part : label.result) {
        if (part.variable && ++uses[*part.variable] == 2)
            plan.singles.push_back(*part.variable);
    }
    if (!label.test)
        return plan;
    plan.kept = label.test->left;
    plan.spare = label.test->right;
    if (uses[plan.kept] == 0)
        std::swap(plan.kept, plan.spare);
    if (label.test->by == MemoryTest::By::Relation)
        plan.singles.insert(plan.singles.end(), {plan.kept, plan.spare});
    else if (label.test->by == MemoryTest::By::Equality && uses[plan.spare] > 0)
        plan.singles.push_back(plan.spare);
    return plan;
}

void MemoryMatcher::fit(const MemoryTerm& term, MemorySetId set, std::vector<MemoryBinding>& bindings)
{
    // While the term is read, each binding has the sets that are still to be matched on its end.
    for (MemoryBinding& binding : bindings)
        binding.push_back(set);
    for (const MemoryTermPart& part : term) {
        const SymbolId symbol = part.variable ? SymbolId() : idOf(part.symbol);
        for (MemoryBinding& binding : std::exchange(bindings, {})) {
            const MemorySetId next = binding.back();
            binding.pop_back();
            budget_.spend(1 + binding.size());
            if (part.variable) {
                MemorySetId& bound = binding[*part.variable];
                bound = bound ? sets_.intersect(bound, next) : next;
                if (bound != MemorySets::nothing)
                    bindings.push_back(std::move(binding));
                continue;
            }
            for (const MemoryCellId cell : sets_.cells(next)) {
                if (sets_.symbol(cell) != symbol)
                    continue;
                MemoryBinding& branch = bindings.emplace_back(binding);
                branch.insert(branch.end(), sets_.parts(cell).rbegin(), sets_.parts(cell).rend());
            }
            bindingLimit.check(bindings.size());
        }
    }
}

void MemoryMatcher::split(std::size_t variable, std::vector<MemoryBinding>& bindings)
{
    for (MemoryBinding& binding : std::exchange(bindings, {})) {
        for (const MemorySetId memory : sets_.members(binding[variable], bindingLimit.most + 1 - bindings.size())) {
            binding[variable] = memory;
            bindings.push_back(binding);
        }
        bindingLimit.check(bindings.size());
    }
}

std::vector<MemoryBinding> MemoryMatcher::match(MemoryLabelId label, std::span<const MemorySetId> memories)
{
    const MemoryLabel& terms = automaton_.entry(label).label;
    if (!plans_[label])
        plans_[label] = planOf(terms);
    std::vector<MemoryBinding> bindings{MemoryBinding(plans_[label]->variableCount)};
    for (std::size_t child = 0; child < memories.size(); ++child)
        fit(terms.patterns[child], memories[child], bindings);
    for (const std::size_t variable : plans_[label]->singles)
        split(variable, bindings);
    return bindings;
}

bool MemoryMatcher::passes(MemoryLabelId label, MemoryBinding& binding)
{
    const std::optional<MemoryTest>& test = automaton_.entry(label).label.test;
    if (!test)
        return true;
    if (test->by == MemoryTest::By::Relation)
        return relations_.holds(test->relation, binding[test->left], binding[test->right]) != test->isNegated;
    if (test->by == MemoryTest::By::Shape || test->left == test->right)
        return (sets_.shape(binding[test->left]) == sets_.shape(binding[test->right])) != test->isNegated;

    MemorySetId& kept = binding[plans_[label]->kept];
    const MemorySetId spare = binding[plans_[label]->spare];
    const MemorySetId passing = !test->isNegated        ? sets_.intersect(kept, spare)
                                : sets_.isSingle(spare) ? sets_.without(kept, spare)
                                                        : kept;
    if (passing == MemorySets::nothing)
        return false;
    kept = passing;
    return true;
}

MemorySetId MemoryMatcher::build(const MemoryTerm& term, const MemoryBinding& binding)
{
    std::vector<MemorySetId> built;
    for (const auto& part : std::ranges::reverse_view(term)) {
        if (part.variable) {
            built.push_back(binding[*part.variable]);
            continue;
        }
        const std::span<MemorySetId> parts = std::span(built).last(part.symbol.arity);
        std::ranges::reverse(parts);
        const MemorySetId set = sets_.push(idOf(part.symbol), parts);
        built.resize(built.size() - parts.size());
        built.push_back(set);
    }
    return built.back();
}

void MemoryMatcher::choose(MemoryLabelId label, MemoryBinding& binding)
{
    if (const auto& test = automaton_.entry(label).label.test; test && test->by == MemoryTest::By::Equality) {
        const MemorySetId kept = sets_.sample(binding[plans_[label]->kept]);
        MemorySetId& spare = binding[plans_[label]->spare];
        spare = test->isNegated ? sets_.without(spare, kept) : kept;
    }
    for (MemorySetId& set : binding)
        set = sets_.sample(set);
}

bool MemoryMatcher::aimAt(MemoryLabelId label, MemoryBinding& binding, MemorySetId memory)
{
    std::vector<MemoryBinding> fitting{binding};
    fit(automaton_.entry(label).label.result, memory, fitting);
    if (!fitting.empty())
        binding = std::move(fitting.front());
    return !fitting.empty();
}

} // namespace espalier
