#pragma once

#include "engine/finite/labelling.h"
#include "engine/trace/trace.h"

namespace espalier {

inline constexpr std::size_t mostRepetitionsShown = 6;

struct Pumping {
    /// C, C′ and t′, with the tree as C[C′[t′]] and C[C′ⁿ[t′]] accepted for every n. Empty if the tree is
    /// rejected or the run that was tried repeats no state.
    std::vector<Tree> parts;
    Sentence summary;
};

/// Wu's pumping lemma: splits the tree where an accepting run has a state below itself, as low as it can.
/// Linear. The tree must not share subtrees. Reports a step for each n from 0, with the pumped tree, the run on
/// it and the three parts as groups.
Pumping pump(const Labelling& labelling, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
