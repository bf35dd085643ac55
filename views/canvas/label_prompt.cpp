#include "views/canvas/label_prompt.h"

#include "model/qt_text.h"
#include "model/typed_rules.h"
#include "model/workspace.h"

namespace espalier {

Prompt withLabelChecks(Prompt prompt, std::shared_ptr<const GraphBlock> graph, const NamedRule& pattern)
{
    const NamedRule blank{{}, pattern.children, pattern.parent};
    const bool hasForm = !graph->labelParts(blank).empty();
    if (graph->hasPlainLabels() && !hasForm)
        return prompt;
    if (hasForm)
        prompt.completions.clear();
    // The rule whose parts the form shows, and the other labels in the field, which the form leaves alone.
    struct Edited {
        NamedRule rule;
        std::vector<std::optional<std::string>> others;
    };
    const auto edited = std::make_shared<Edited>(Edited{blank, {}});
    prompt.read = [graph, blank, edited](const QString& text) -> Reading {
        try {
            if (text.trimmed().isEmpty()) {
                *edited = {blank, {}};
                return {.parts = graph->labelParts(blank)};
            }
            const std::vector<NamedRule> rules = typedRules(*graph, blank, text.toStdString());
            if (rules.empty())
                return {};
            QStringList lines;
            *edited = {rules.back(), {}};
            for (const NamedRule& rule : rules) {
                lines << toQt(graph->ruleText(rule));
                if (&rule != &rules.back())
                    edited->others.push_back(rule.symbol);
            }
            return {.result = lines.mid(0, 6).join('\n'), .parts = graph->labelParts(rules.back())};
        } catch (const EditError& error) {
            return {toQt(error.what())};
        } catch (const SyntaxError& error) {
            return {capitalised(error.what()) + '.'};
        }
    };
    prompt.compose = [graph = std::move(graph), edited](const std::vector<std::string>& values) {
        std::string text = graph->labelOfParts(edited->rule, values);
        if (edited->others.empty())
            return toQt(text);
        try {
            std::vector<std::optional<std::string>> labels = edited->others;
            std::ranges::copy(graph->parseLabels(text), std::back_inserter(labels));
            return toQt(graph->labelsText(labels));
        } catch (const std::runtime_error&) {
            return toQt(graph->labelsText(edited->others) + "; " + text);
        }
    };
    return prompt;
}

} // namespace espalier
