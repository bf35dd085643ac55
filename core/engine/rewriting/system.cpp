#include "engine/rewriting/system.h"

namespace espalier::rewriting {

RuleId System::addRule(const Tree& left, const Tree& right)
{
    const GroundRule rule{terms_.add(left), terms_.add(right)};
    RuleId& id = index_.at(rule.left, rule.right);
    if (!id) {
        id = RuleId(rules_.size());
        rules_.push_back(rule);
    }
    return id;
}

Buckets<TermId, RuleId> System::rulesBy(TermId GroundRule::*side) const
{
    return {terms_.count(), [&](const auto& put) {
                for (const RuleId id : ruleIds())
                    put(rules_[id].*side, id);
            }};
}

Sentence System::phrase(RuleId id, std::size_t mostNames) const
{
    return terms_.phrase(rules_[id].left, mostNames) << " → " << terms_.phrase(rules_[id].right, mostNames);
}

} // namespace espalier::rewriting
