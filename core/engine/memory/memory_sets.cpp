#include "engine/memory/memory_sets.h"

#include "engine/base/saturating.h"
#include "engine/base/size_limit.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr SizeLimit memoryLimit{20'000'000, translatable("parts of memories")};

} // namespace

MemorySets::MemorySets(Budget& budget) : budget_(budget)
{
    sets_.intern({});
    traits_.emplace_back();
}

MemoryCellId MemorySets::cellOf(SymbolId symbol, std::span<const MemorySetId> parts)
{
    std::vector<MemorySetId> key(parts.size() + 1, MemorySetId(symbol.index()));
    std::ranges::copy(parts, key.begin() + 1);
    memoryLimit.check(cells_.size() + sets_.size());
    return cells_.intern(key).first;
}

MemorySetId MemorySets::setOf(std::vector<MemoryCellId> cells)
{
    budget_.spend(1 + cells.size());
    std::ranges::sort(cells);
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    const auto [set, isNew] = sets_.intern(cells);
    if (!isNew)
        return set;

    std::vector<MemorySetId> samples;
    std::vector<MemoryShapeId> partShapes;
    std::uint64_t nodeCount = 1;
    for (const MemorySetId part : parts(cells[0])) {
        samples.push_back(sample(part));
        partShapes.push_back(shape(part));
        nodeCount = saturatingSum(nodeCount, size(part));
    }
    const auto [ownShape, isNewShape] = shapes_.intern(partShapes);
    if (isNewShape)
        sizes_.push_back(nodeCount);
    traits_.push_back({set, ownShape});
    if (cells.size() > 1 || !std::ranges::equal(samples, parts(cells[0]))) {
        const MemorySetId member = push(symbol(cells[0]), samples);
        traits_[set].sample = member;
    }
    return set;
}

MemorySetId MemorySets::push(SymbolId symbol, std::span<const MemorySetId> parts)
{
    return setOf({cellOf(symbol, parts)});
}

MemorySetId MemorySets::unite(std::span<const MemorySetId> sets)
{
    if (sets.size() == 1)
        return sets[0];
    std::vector<MemoryCellId> all;
    for (const MemorySetId set : sets)
        all.insert(all.end(), cells(set).begin(), cells(set).end());
    return setOf(std::move(all));
}

MemorySetId MemorySets::intersect(MemorySetId first, MemorySetId second)
{
    if (first == second)
        return first;
    if (shape(first) != shape(second) || (isSingle(first) && isSingle(second)))
        return nothing;
    return solve(intersections_, &MemorySets::combineBoth, first, second);
}

MemorySetId MemorySets::without(MemorySetId set, MemorySetId memory)
{
    if (set == memory)
        return nothing;
    if (shape(set) != shape(memory) || isSingle(set))
        return set;
    return solve(differences_, &MemorySets::combineWithout, set, memory);
}

MemorySetId MemorySets::solve(Memo& memo, Combine combine, MemorySetId first, MemorySetId second)
{
    std::vector<std::pair<MemorySetId, MemorySetId>> pending{{first, second}};
    const auto askForParts = [&](MemoryCellId left, MemoryCellId right) {
        for (std::size_t part = 0; symbol(left) == symbol(right) && part < parts(left).size(); ++part) {
            const MemorySetId one = parts(left)[part];
            const MemorySetId other = parts(right)[part];
            if (one != other && !(isSingle(one) && isSingle(other)) && !memo.find(one, other))
                pending.emplace_back(one, other);
        }
    };
    while (!pending.empty()) {
        const auto [one, other] = pending.back();
        if (!memo.find(one, other)) {
            const std::size_t before = pending.size();
            for (const MemoryCellId left : cells(one)) {
                budget_.spend(cells(other).size());
                memoryLimit.check(pending.size() + memo.size());
                for (const MemoryCellId right : cells(other))
                    askForParts(left, right);
            }
            if (pending.size() > before)
                continue;
            const MemorySetId result = (this->*combine)(one, other);
            memo.at(one, other) = result;
        }
        pending.pop_back();
    }
    return memo.find(first, second);
}

MemorySetId MemorySets::combineBoth(MemorySetId first, MemorySetId second)
{
    std::vector<MemoryCellId> found;
    for (const MemoryCellId left : cells(first)) {
        budget_.spend(cells(second).size());
        for (const MemoryCellId right : cells(second)) {
            if (symbol(left) != symbol(right))
                continue;
            std::vector<MemorySetId> common;
            for (std::size_t part = 0; part < parts(left).size(); ++part)
                common.push_back(intersect(parts(left)[part], parts(right)[part]));
            if (std::ranges::count(common, nothing) == 0)
                found.push_back(cellOf(symbol(left), common));
        }
    }
    const MemorySetId result = setOf(std::move(found));
    // Cells may overlap, and then repeated tests would square their number each time, even in a small set.
    constexpr std::size_t fewCells = 16;
    const std::size_t cellCount = cells(result).size();
    if (cellCount <= fewCells)
        return result;
    const std::vector<MemorySetId> all = members(result, cellCount);
    return all.size() < cellCount ? unite(all) : result;
}

MemorySetId MemorySets::combineWithout(MemorySetId set, MemorySetId memory)
{
    const MemoryCellId removed = root(memory);
    std::vector<MemoryCellId> found;
    for (const MemoryCellId cell : cells(set)) {
        std::vector<MemorySetId> kept(parts(cell).begin(), parts(cell).end());
        bool hasMemory = symbol(cell) == symbol(removed);
        for (std::size_t part = 0; hasMemory && part < kept.size(); ++part)
            hasMemory = contains(kept[part], parts(removed)[part]);
        if (!hasMemory)
            found.push_back(cell);
        // What is left of the cell, by the first part that differs from the memory's.
        for (std::size_t part = 0; hasMemory && part < kept.size(); ++part) {
            kept[part] = without(kept[part], parts(removed)[part]);
            if (kept[part] != nothing)
                found.push_back(cellOf(symbol(cell), kept));
            kept[part] = parts(removed)[part];
        }
    }
    return setOf(std::move(found));
}

std::vector<MemorySetId> MemorySets::members(MemorySetId set, std::size_t most)
{
    std::vector<MemorySetId> found;
    while (set != nothing && found.size() < most) {
        found.push_back(sample(set));
        if (found.size() < most)
            set = without(set, found.back());
    }
    return found;
}

std::optional<std::vector<std::size_t>> MemorySets::firstDifference(MemorySetId left, MemorySetId right,
                                                                    Labels labels) const
{
    const auto agree = [&](MemorySetId one, MemorySetId other) {
        return labels == Labels::Matter ? one == other : shape(one) == shape(other);
    };
    if (agree(left, right))
        return std::nullopt;
    std::vector<std::size_t> way;
    for (;;) {
        const auto leftParts = parts(root(left));
        const auto rightParts = parts(root(right));
        if (labels == Labels::Matter ? symbol(root(left)) != symbol(root(right))
                                     : leftParts.size() != rightParts.size())
            return way;
        std::size_t part = 0;
        while (agree(leftParts[part], rightParts[part]))
            ++part;
        way.push_back(part);
        left = leftParts[part];
        right = rightParts[part];
    }
}

} // namespace espalier
