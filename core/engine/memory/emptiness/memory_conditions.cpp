#include "engine/memory/emptiness/memory_conditions.h"

#include "engine/base/size_limit.h"

#include <algorithm>

namespace espalier {
namespace {

using Kind = MemoryAtom::Kind;

constexpr SizeLimit conditionLimit{3'000'000, translatable("conditions on memories")};

} // namespace

MemoryConditions::MemoryConditions(std::size_t stateCount, const MemorySets& sets)
    : stateCount_(stateCount), sets_(sets), atoms_(stateCount)
{
    for (const MemoryAtomId state : IdRange<MemoryAtomId>(stateCount))
        conditions_.intern(std::span(&state, 1));
}

MemoryAtomId MemoryConditions::intern(const MemoryAtom& atom)
{
    const std::uint32_t key = atom.kind == Kind::Shape ? atom.condition.index()
                              : atom.kind == Kind::Not ? atom.memory.index()
                                                       : sets_.shape(atom.memory).index();
    const auto [known, isNew] = atomIndex_.try_emplace({atom.kind, key}, atoms_.size());
    if (isNew)
        atoms_.push_back(atom);
    return known->second;
}

MemoryConditionId MemoryConditions::intern(std::vector<MemoryAtomId> atoms)
{
    conditionLimit.check(size());
    std::ranges::sort(atoms);
    atoms.erase(std::unique(atoms.begin(), atoms.end()), atoms.end());
    std::vector<MemoryAtomId> needed;
    for (const MemoryAtomId atom : atoms) {
        if (atoms_[atom].kind != Kind::Shape || !impliesShape(atoms, atom))
            needed.push_back(atom);
    }
    return conditions_.intern(needed).first;
}

std::vector<MemoryAtomId> MemoryConditions::copyOf(MemoryConditionId condition) const
{
    return {atoms(condition).begin(), atoms(condition).end()};
}

MemoryConditionId MemoryConditions::both(MemoryConditionId first, MemoryConditionId second)
{
    if (first == second)
        return first;
    MemoryConditionId& known = both_.at(std::min(first, second), std::max(first, second));
    if (!known) {
        std::vector<MemoryAtomId> all = copyOf(first);
        all.insert(all.end(), atoms(second).begin(), atoms(second).end());
        known = intern(std::move(all));
    }
    return known;
}

MemoryConditionId MemoryConditions::withShapeOf(MemoryConditionId first, MemoryConditionId second)
{
    MemoryConditionId& known = withShape_.at(first, second);
    if (!known) {
        // Shape(S ∧ Shape(T)) = Shape(S) ∧ Shape(T), which keeps the atoms finite in number.
        std::vector<MemoryAtomId> all = copyOf(first);
        std::ranges::copy_if(atoms(second), std::back_inserter(all),
                             [&](MemoryAtomId atom) { return atoms_[atom].kind == Kind::Shape; });
        all.push_back(intern(MemoryAtom{Kind::Shape, core(second), {}}));
        known = intern(std::move(all));
    }
    return known;
}

MemoryConditionId MemoryConditions::excluding(MemoryConditionId condition, Kind kind, MemorySetId memory)
{
    std::vector<MemoryAtomId> all = copyOf(condition);
    all.push_back(intern(MemoryAtom{kind, {}, memory}));
    return intern(std::move(all));
}

MemoryConditionId MemoryConditions::rest(MemoryConditionId condition)
{
    std::vector<MemoryAtomId> all = copyOf(condition);
    all.pop_back();
    return intern(std::move(all));
}

MemoryConditionId MemoryConditions::core(MemoryConditionId condition)
{
    std::vector<MemoryAtomId> all = copyOf(condition);
    const auto isShape = [&](MemoryAtomId atom) { return atoms_[atom].kind == Kind::Shape; };
    return std::erase_if(all, isShape) > 0 ? intern(std::move(all)) : condition;
}

bool MemoryConditions::includes(MemoryConditionId strong, MemoryConditionId weak) const
{
    return std::ranges::includes(atoms(strong), atoms(weak));
}

bool MemoryConditions::impliesShape(std::span<const MemoryAtomId> given, MemoryAtomId shape) const
{
    const MemoryConditionId wanted = atoms_[shape].condition;
    return std::ranges::includes(given, atoms(wanted)) || std::ranges::any_of(given, [&](MemoryAtomId atom) {
               return atom != shape && atoms_[atom].kind == Kind::Shape && includes(atoms_[atom].condition, wanted);
           });
}

bool MemoryConditions::implies(MemoryConditionId strong, MemoryConditionId weak) const
{
    return strong == weak || std::ranges::all_of(atoms(weak), [&](MemoryAtomId atom) {
               return std::ranges::binary_search(atoms(strong), atom) ||
                      (atoms_[atom].kind == Kind::Shape && impliesShape(atoms(strong), atom));
           });
}

} // namespace espalier
