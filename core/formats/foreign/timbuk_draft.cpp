#include "formats/foreign/timbuk_draft.h"

namespace espalier {

void TimbukDraft::addRules(const Alphabet& ops)
{
    for (const DraftRule& rule : rules) {
        if (const StateId source = silentSource(rule, ops))
            automaton.addRule({{}, std::span(&source, 1), rule.parent});
        else
            automaton.addRule({automaton.addSymbol(rule.symbol, rule.arity),
                               std::span(children).subspan(rule.firstChild, rule.arity), rule.parent});
    }
}

StateId TimbukDraft::silentSource(const DraftRule& rule, const Alphabet& ops) const
{
    const StateId state = rule.isLoneName ? automaton.states().find(rule.symbol) : StateId();
    if (!state || state.index() >= declared.size() || ops.find(rule.symbol, 0))
        return {};
    // Without `States`, `a -> a` for a final a can only be meant to read a constant.
    const bool isState =
        declared[state] == Declared::InStates || (declared[state] == Declared::AsFinal && state != rule.parent);
    return isState ? state : StateId();
}

} // namespace espalier
