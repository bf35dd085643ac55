#pragma once

#include "model/performance.h"
#include "model/selection.h"
#include "views/picture/picture.h"

namespace espalier {

/// How the states and rules of one side look at a moment, in any view of them.
class StepLooks {
public:
    /// With no moment everything is plain.
    StepLooks(const Moment* moment, Side side);

    Look of(StateId state) const;
    Look of(RuleId rule) const;
    /// The round that produced the state, or its group; may be empty.
    std::string tagOf(StateId state) const;
    /// Whether the step uses some rule, so that the others should step back.
    bool usesRules() const { return !rules_.empty() && side_ != Side::Product; }

private:
    bool isHidden(bool isMade) const;

    const Moment* moment_;
    Side side_;
    std::set<RuleId> rules_;
    std::set<RuleId> offeredRules_;
    std::map<StateId, Mark> states_;
};

/// What the user points at, which exports leave out.
struct Pointing {
    const Selection* selection = nullptr;
    /// Dims what does not touch this state.
    StateId hovered;
    /// States that the one under the pointer in another view came from.
    std::set<StateId> linked = {};
};

} // namespace espalier
