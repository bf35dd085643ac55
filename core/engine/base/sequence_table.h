#pragma once

#include "engine/base/hash_index.h"

#include <algorithm>
#include <span>

namespace espalier {

/// Gives each distinct sequence of ids (a set of states, a tuple) a dense id of its own.
template <class IdType, class Element> class SequenceTable {
public:
    /// The id of `sequence`, which must not point into this table, and whether it is new.
    std::pair<IdType, bool> intern(std::span<const Element> sequence)
    {
        std::uint64_t hash = mixHash(0, sequence.size());
        for (const Element element : sequence)
            hash = mixHash(hash, element.index());
        const IdType known = index_.find(hash, [&](IdType id) {
            const auto stored = (*this)[id];
            return std::equal(stored.begin(), stored.end(), sequence.begin(), sequence.end());
        });
        if (known)
            return {known, false};
        const IdType id(size());
        elements_.insert(elements_.end(), sequence.begin(), sequence.end());
        offsets_.push_back(elements_.size());
        index_.insert(hash, id);
        return {id, true};
    }

    /// Valid until the next `intern`.
    std::span<const Element> operator[](IdType id) const
    {
        return std::span(elements_).subspan(offsets_[id.index()], offsets_[id.index() + 1] - offsets_[id.index()]);
    }

    std::size_t size() const { return offsets_.size() - 1; }

private:
    std::vector<Element> elements_;
    std::vector<std::size_t> offsets_{0};
    HashIndex<IdType> index_;
};

} // namespace espalier
