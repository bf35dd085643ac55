#pragma once

#include "engine/base/budget.h"
#include "engine/rewriting/system.h"
#include "engine/trace/trace.h"

namespace espalier::rewriting {

/// What picking a redex does: rewrite it, or mark it for a parallel step.
enum class Picking : std::uint8_t { Rewrites, Marks };

struct SteeredRewriting {
    Sentence summary;
    /// Empty at a normal form.
    std::vector<Choice> choices;
    std::vector<std::size_t> stepsBeforePick;
    /// The term that the picks lead to; null if they rewrite nothing.
    std::shared_ptr<const Tree> reached;
};

/// Rewrites a term without sharing as the picks say, each an index into the choices that the earlier ones leave.
/// There is a choice for each redex and rule, with its node, and then some for parallel steps; rewriting the marked
/// redexes comes first. Reports a step a pick.
SteeredRewriting steerRewriting(const System& system, const Tree& start, Picking picking,
                                std::span<const std::size_t> picks, Budget& budget, Observer* observer = nullptr);

} // namespace espalier::rewriting
