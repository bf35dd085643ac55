#pragma once

#include "engine/finite/labelling.h"
#include "engine/trace/trace.h"

namespace espalier {

struct SteeredRun {
    enum class End : std::uint8_t { Waiting, Accepts, Fails };

    End end = End::Waiting;
    /// While waiting: the ways to go on.
    std::vector<Choice> choices;
    /// For each pick that was used, the number of steps reported before it.
    std::vector<std::size_t> stepsBeforePick;
};

/// Reports a single run. Wherever it has several ways to go on it takes the next of `picks`, an index into
/// the choices there; it stops and offers the choices when the picks run out or one does not fit.
/// The tree must not share subtrees.
SteeredRun traceSteeredRun(const Labelling& labelling, std::span<const std::size_t> picks, Budget& budget,
                           Observer& observer);

} // namespace espalier
