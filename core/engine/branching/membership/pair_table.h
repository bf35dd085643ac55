#pragma once

#include "engine/base/hash_index.h"

namespace espalier::branching {

/// Gives each distinct pair of ids a dense id of its own. Either part of a pair may be none.
template <class IdType, class First, class Second> class PairTable {
public:
    IdType intern(First first, Second second)
    {
        const std::pair pair(first, second);
        const std::uint64_t hash = mixHash(mixHash(0, first.index()), second.index());
        if (const IdType known = index_.find(hash, [&](IdType id) { return pairs_[id] == pair; }))
            return known;
        const IdType id(pairs_.size());
        pairs_.push_back(pair);
        index_.insert(hash, id);
        return id;
    }

    std::pair<First, Second> operator[](IdType id) const { return pairs_[id]; }
    std::size_t size() const { return pairs_.size(); }

private:
    IdVector<IdType, std::pair<First, Second>> pairs_;
    HashIndex<IdType> index_;
};

} // namespace espalier::branching
