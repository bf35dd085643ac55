#include "engine/grammars/made_grammar.h"

#include "engine/trace/counts.h"

namespace espalier {

StateId MadeGrammar::addNonterminal(std::string_view name, StateId source)
{
    sources.push_back(source);
    return grammar.addNonterminal(name);
}

Step MadeGrammar::stepMaking(std::vector<RuleId> rules) const
{
    Step step;
    for (const RuleId id : rules) {
        const Production& rule = grammar.rule(id);
        if (sources[rule.left])
            step.used.push_back({{}, sources[rule.left]});
        step.produced.push_back({{}, rule.left, Side::Product});
        for (const StateId nonterminal : nonterminalsIn(rule.right))
            step.produced.push_back({{}, nonterminal, Side::Product});
    }
    step.madeRules = std::move(rules);
    return step;
}

Step MadeGrammar::conclusion(std::string_view what) const
{
    Step step;
    step.caption << say("%1 has %2 and %3.", what,
                        say(plural(grammar.nonterminalCount(), "%n nonterminal", "%n nonterminals")),
                        counted::rules(grammar.ruleCount()));
    for (const StateId nonterminal : nonterminalsIn(grammar.start()))
        step.produced.push_back({{}, nonterminal, Side::Product});
    return step;
}

} // namespace espalier
