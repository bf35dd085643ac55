#pragma once

#include "engine/base/size_limit.h"
#include "engine/trees/tree.h"

#include <optional>

namespace espalier::pushdown {

inline constexpr SizeLimit factLimit{12'000'000, translatable("facts about stores")};
inline constexpr std::size_t moveLimit = 5'000'000;

enum class Progress : std::uint8_t { Open, Accepts, Rejects, TooLarge };

/// An accepting run as its rules in pre-order, with none where a branch ends.
struct Script {
    StateId initial;
    std::vector<RuleId> rules;
};

/// A way to decide whether an Input is accepted, which can take turns with others.
class Solver {
public:
    virtual ~Solver() = default;

    /// Goes on for about `work` units of the budget. Only `Open` allows another call.
    virtual Progress advance(std::uint64_t work) = 0;

    /// After `Accepts`. Past `moveLimit` it has no rules.
    virtual Script script() const = 0;
    /// After `Accepts`: a tree that the run reads, unless building it would pass `moveLimit`.
    virtual std::optional<Tree> witness() const = 0;
};

} // namespace espalier::pushdown
