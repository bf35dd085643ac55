#pragma once

#include "engine/base/hash_index.h"

#include <string>
#include <string_view>

namespace espalier {

/// Distinct names, numbered in the order they were first seen.
template <class IdType> class NameTable {
public:
    IdType intern(std::string_view name)
    {
        if (const IdType known = find(name))
            return known;
        const IdType id(names_.size());
        names_.emplace_back(name);
        index_.insert(hashText(names_.back()), id);
        return id;
    }

    IdType find(std::string_view name) const
    {
        return index_.find(hashText(name), [&](IdType id) { return names_[id] == name; });
    }

    const std::string& operator[](IdType id) const { return names_[id]; }
    std::size_t size() const { return names_.size(); }
    IdRange<IdType> ids() const { return IdRange<IdType>(names_.size()); }

private:
    IdVector<IdType, std::string> names_;
    HashIndex<IdType> index_;
};

} // namespace espalier
