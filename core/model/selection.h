#pragma once

#include "engine/base/id.h"

#include <algorithm>
#include <set>

namespace espalier {

/// What is selected in the current automaton and tree. All views share it.
struct Selection {
    /// In the order they were picked, which is the order of a new rule's children.
    std::vector<StateId> states = {};
    std::set<RuleId> rules = {};
    std::set<std::size_t> notes = {};
    NodeId node = {};

    bool has(StateId state) const { return std::ranges::find(states, state) != states.end(); }
    bool isEmpty() const { return *this == Selection(); }
    bool operator==(const Selection&) const = default;
};

} // namespace espalier
