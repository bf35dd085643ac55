#include "operations/teaching/drills/block_phrases.h"

#include "engine/finite/phrases.h"
#include "formats/finite/finite_block.h"
#include "formats/text/names.h"
#include "operations/kinds.h"

namespace espalier::teaching {

Sentence drawnRulePhrase(const GraphBlock& graph, RuleId rule)
{
    if (dynamic_cast<const FiniteBlock*>(&graph))
        return rulePhrase(graph.automaton, graph.automaton.rule(rule));
    const std::string text = graph.ruleText(namedRule(graph.automaton, rule));
    Sentence phrase;
    for (std::string_view rest = text; !rest.empty();) {
        std::size_t length = 1;
        if (rest.starts_with("->") || rest.starts_with("=>")) {
            phrase << (rest.front() == '-' ? "→" : "⇒");
            length = 2;
        } else if (const std::size_t bare = bareNameLength(rest)) {
            phrase << Name{rest.substr(0, length = bare)};
        } else if (const std::size_t inQuotes = rest.front() == '"' ? quotedLength(rest) : 0) {
            phrase << Name{unquoted(rest.substr(0, length = inQuotes))};
        } else {
            phrase << rest.substr(0, 1);
        }
        rest.remove_prefix(length);
    }
    return phrase;
}

BlockPhrases::BlockPhrases(const Block& block)
{
    if (const auto* graph = dynamic_cast<const GraphBlock*>(&block)) {
        for (const StateId state : graph->automaton.states().ids())
            stateNames.push_back(graph->automaton.states()[state]);
        for (const RuleId rule : graph->automaton.ruleIds())
            rules[rule] = {drawnRulePhrase(*graph, rule), {}};
    } else if (const Kind* kind = kindOf(block); kind && kind->list) {
        Listing listing = kind->list(block);
        stateNames = std::move(listing.stateNames);
        for (Listing::Line& line : listing.lines) {
            if (line.rule)
                rules[line.rule] = {std::move(line.text), line.state};
        }
    }
}

} // namespace espalier::teaching
