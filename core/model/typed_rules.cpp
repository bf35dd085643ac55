#include "model/typed_rules.h"

#include "formats/document/document_edits.h"

namespace espalier {

void requireWellFormed(const GraphBlock& graph, std::span<const NamedRule> rules)
{
    for (const NamedRule& rule : rules) {
        if (rule.children.size() != 1 && !graph.hasRankedRules())
            throw EditError(i18n("A rule of this kind leads from one state to one state."));
        if (rule.children.size() != 1 && !rule.symbol)
            throw EditError(i18n("A silent rule leads from one state to one state. Give this rule a symbol."));
    }
}

std::vector<NamedRule> typedRules(const GraphBlock& graph, const NamedRule& pattern, std::string_view labels)
{
    std::vector<NamedRule> rules;
    for (const auto& label : graph.hasLabels() ? graph.parseLabels(labels) : std::vector<std::optional<std::string>>(1))
        rules.push_back({label, pattern.children, pattern.parent});
    requireWellFormed(graph, rules);
    for (NamedRule& rule : rules)
        rule = graph.completed(std::move(rule), nullptr);
    return rules;
}

NamedRule reshapedRule(const GraphBlock& graph, const NamedRule& before, NamedRule after)
{
    requireWellFormed(graph, std::span(&after, 1));
    return graph.completed(std::move(after), &before);
}

} // namespace espalier
