#pragma once

#include "engine/logic/symbolic/table.h"

#include <optional>

namespace espalier::logic {

/// Pairs of states of a table such that every context that accepts the lesser accepts the greater. A subset needs
/// only its greatest states.
class Dominance {
public:
    /// A greatest fixpoint, in at worst cubic time a round. None if it would take long.
    static std::optional<Dominance> of(Table& table, const Signature& signature, Effort& effort);

    bool isAtMost(StateId lesser, StateId greater) const { return holds_[indexOf(lesser, greater)] != 0; }

private:
    class Round;

    std::size_t indexOf(StateId lesser, StateId greater) const { return lesser.index() * size_ + greater.index(); }

    std::size_t size_ = 0;
    std::vector<std::uint8_t> holds_;
};

} // namespace espalier::logic
