#include "engine/branching/emptiness/push_plans.h"

#include "engine/base/size_limit.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace espalier::branching {
namespace {

constexpr SizeLimit draftLimit{40'000'000, translatable("states in the ways to share out one constraint")};

/// A plan in the making. The counted leaves are served first, in order.
struct Draft {
    std::size_t servedCount = 0;
    States unshared;
    States popsFrom;

    auto operator<=>(const Draft&) const = default;
};

struct Extension {
    const Draft* draft = nullptr;
    std::size_t before = 0;
    const LeafOption* option = nullptr;
    StateId popsFrom = {};
};

PushPlan planOf(const std::vector<Extension>& extensions, std::size_t index)
{
    PushPlan plan{extensions[index].draft->popsFrom, {}};
    for (; index > 0; index = extensions[index].before) {
        plan.leaves.push_back(extensions[index].option->premise);
        plan.leaves.back().popsFrom = extensions[index].popsFrom;
    }
    std::ranges::reverse(plan.leaves);
    return plan;
}

} // namespace

std::vector<PushPlan> planPush(const Transition& push, const Counts& constraint, const States& wanted,
                               const std::vector<LeafOption>& options, Outlook& outlook, Budget& budget,
                               std::uint64_t& work)
{
    std::set<Draft> drafts{{0, wanted, {}}};
    std::vector<Extension> extensions{{&*drafts.begin()}};
    std::vector<PushPlan> plans;
    std::uint64_t memory = 0;
    for (std::size_t next = 0; next < extensions.size(); ++next) {
        const Draft& draft = *extensions[next].draft;
        const bool isServed = draft.servedCount == constraint.counted.size();
        if (isServed && draft.unshared.empty()) {
            plans.push_back(planOf(extensions, next));
            continue;
        }
        budget.spend(options.size());
        work += options.size() / 4;
        for (const LeafOption& option : options) {
            // Further leaves have no order, so the next one may as well take the first state that is left.
            const States& share = option.premise.share;
            const bool fits =
                isServed ? !share.empty() && share[0] == draft.unshared[0] && contains(constraint.starred, option.leaf)
                         : option.leaf == constraint.counted[draft.servedCount];
            if (!fits || !std::ranges::includes(draft.unshared, share))
                continue;
            for (const StateId source : outlook.popSources(option.leaf)) {
                if (!outlook.mayEndIn(push.to, source))
                    continue;
                const std::size_t size = 40 + draft.unshared.size() + draft.popsFrom.size();
                budget.spend(size / 8);
                work += size / 8;
                const auto [added, isNew] =
                    drafts.insert({draft.servedCount + (isServed ? 0 : 1), without(draft.unshared, share),
                                   with(draft.popsFrom, source)});
                if (isNew) {
                    extensions.push_back({&*added, next, &option, source});
                    draftLimit.check(memory += size);
                }
            }
        }
    }
    return plans;
}

} // namespace espalier::branching
