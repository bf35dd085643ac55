#pragma once

#include "engine/trace/overlay.h"
#include "formats/graph/graph_block.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "operations/teaching/drills/drill.h"

#include <random>

namespace espalier {

/// All that the layers without Qt say about a document: its problems, operations, steps and exercises.
class Transcript {
public:
    /// Text for the user.
    std::vector<Sentence> prose;
    /// Verdicts, witnesses and documents, which no language may change.
    std::vector<std::string> results;

    explicit Transcript(const ParsedDocument& document) : document_(document)
    {
        for (const Diagnostic& diagnostic : document.diagnostics) {
            prose.emplace_back(diagnostic.message);
            results.push_back(std::to_string(diagnostic.line) + ":" + std::to_string(diagnostic.column));
        }
    }

    /// Stops each operation after `seconds`, and leaves out the searches, whose results depend on time.
    void addObjects(double seconds)
    {
        seconds_ = seconds;
        std::vector<const DocumentEntry*> blocks;
        for (const DocumentEntry& entry : document_.entries) {
            if (entry.as<Block>())
                blocks.push_back(&entry);
        }
        for (std::size_t index = 0; index < blocks.size(); ++index) {
            const DocumentEntry& subject = *blocks[index];
            const DocumentEntry& other = *blocks[(index + 1) % blocks.size()];
            addBlock(*subject.as<Block>());
            for (const Operation* listed : allOperations()) {
                const bool takesTwo = listed->input == Operation::Input::TwoSubjects;
                const Operation* operation = takesTwo ? findOperation(*subject.object, *other.object, listed->id)
                                                      : findOperation(*subject.object, listed->id);
                if (!operation)
                    prose.emplace_back(takesTwo ? whyUnavailable(*subject.object, *other.object, listed->id)
                                                : whyUnavailable(*subject.object, listed->id));
                else if (operation->standsInFor.empty())
                    addOperation(*operation, subject, takesTwo ? &other : nullptr);
            }
        }
    }

private:
    void addBlock(const Block& block)
    {
        const Kind& kind = *kindOf(block);
        Budget budget;
        for (const std::string& doubt : kind.doubts ? kind.doubts(block, budget) : std::vector<std::string>())
            prose.emplace_back(doubt);
        for (const Repair& repair : kind.repairs ? kind.repairs(block) : std::vector<Repair>())
            prose.insert(prose.end(), {Sentence(repair.problem), Sentence(repair.action)});
        const auto* graph = dynamic_cast<const GraphBlock*>(&block);
        if (!graph)
            return;
        prose.push_back(graph->legend());
        for (const RuleId id : graph->automaton.ruleIds()) {
            const NamedRule rule = namedRule(graph->automaton, id);
            std::vector<std::string> values;
            for (const LabelPart& part : graph->labelParts(rule)) {
                prose.insert(prose.end(), {Sentence(part.title), Sentence(part.value)});
                values.push_back(part.value);
            }
            if (!values.empty())
                results.push_back(graph->labelOfParts(rule, values));
        }
    }

    std::vector<Tree> samplesFor(const Block& block) const
    {
        constexpr std::uint64_t mostNodes = 40;
        std::vector<Tree> samples;
        for (const DocumentEntry& entry : document_.entries) {
            if (const auto named = entry.as<TreeObject>(); named && unfoldedSize(named->tree) <= mostNodes)
                samples.push_back(unfold(named->tree));
        }
        for (const auto& test : block.tests) {
            if (unfoldedSize(test.tree) <= mostNodes)
                samples.push_back(unfold(test.tree));
        }
        return samples;
    }

    void addOperation(const Operation& operation, const DocumentEntry& subject, const DocumentEntry* other)
    {
        std::vector<std::string> names;
        names.reserve(operation.parameters.size());
        for (const Operation::Parameter& parameter : operation.parameters)
            names.emplace_back(parameter.example);
        if (const auto graph = subject.as<GraphBlock>();
            graph && graph->automaton.states().size() > 1 && operation.input == Operation::Input::SubjectAndTwoStates)
            names = {graph->automaton.states()[StateId(0)], graph->automaton.states()[StateId(1)]};
        if (operation.input != Operation::Input::SubjectAndTree)
            return addSteered(operation, subject, other, nullptr, names);
        for (const Tree& tree : samplesFor(*subject.as<Block>()))
            addSteered(operation, subject, other, &tree, names);
    }

    void addSteered(const Operation& operation, const DocumentEntry& subject, const DocumentEntry* other,
                    const Tree* tree, std::span<const std::string> names)
    {
        constexpr std::size_t mostPicks = 4;
        for (std::vector<std::size_t> picks; picks.size() <= mostPicks;) {
            Trace trace;
            Budget budget;
            budget.limitSeconds(seconds_);
            const Outcome outcome = perform(operation, {subject, budget, &trace, tree, other, names, picks, 4});
            addOutcome(outcome);
            if (outcome.wasStopped)
                return;
            addSteps(trace);
            const auto shown = outcome.shownSubject ? outcome.shownSubject : subject.as<Block>();
            const bool hasDrill = operation.id.ends_with("run") || operation.id == "emptiness" ||
                                  operation.id == "determinise" || operation.id == "minimise";
            if (hasDrill && picks.empty() && !trace.steps().empty())
                addDrill({operation.id, *shown, tree, trace, outcome});
            if (outcome.choices.empty())
                return;
            picks.push_back(random_() % outcome.choices.size());
        }
    }

    void addOutcome(const Outcome& outcome)
    {
        prose.push_back(outcome.summary);
        for (const Choice& choice : outcome.choices)
            prose.push_back(choice.description);
        for (const Byproduct& byproduct : outcome.byproducts)
            prose.push_back(byproduct.title);
        results.emplace_back(verdictWord(outcome.verdict));
        for (const Tree& tree : outcome.trees)
            results.push_back(writeTerm(tree));
        if (const auto& product = outcome.product) {
            Budget budget;
            std::string text = findConversion(*product, product->kind())->write(*product, outcome.productName, budget);
            if (!product->about.empty())
                text.erase(text.find(product->about), product->about.size());
            results.push_back(std::move(text));
        }
    }

    void addSteps(const Trace& trace)
    {
        const Chart& chart = trace.chart();
        prose.insert(prose.end(), {Sentence(chart.stepTitle), Sentence(chart.valueTitle)});
        for (const std::string& series : chart.series)
            prose.emplace_back(series);
        for (const Step& step : trace.steps()) {
            prose.insert(prose.end(), {step.caption, Sentence(step.tag)});
            prose.insert(prose.end(), step.findings.begin(), step.findings.end());
            for (const Group& group : step.groups)
                prose.emplace_back(group.name);
            if (!step.overlay)
                continue;
            for (const Overlay::Remark& remark : step.overlay->remarks)
                prose.push_back(remark.text);
            for (const Overlay::Aside& aside : step.overlay->asides)
                prose.push_back(aside.title);
        }
    }

    /// Guesses, and then gives the solution.
    void addDrill(const teaching::DrillMaterial& material)
    {
        constexpr int mostAnswers = 40;
        Budget budget;
        try {
            const auto drill = teaching::makeDrill(material, budget);
            for (int count = 0; count < mostAnswers && !drill->isFinished(); ++count) {
                const teaching::Answer solution = drill->solution();
                const teaching::Question question = drill->question(solution);
                prose.push_back(question.prompt);
                teaching::Answer guess;
                for (const teaching::Question::Field& field : question.fields) {
                    prose.emplace_back(field.title);
                    prose.insert(prose.end(), field.options.begin(), field.options.end());
                    guess.emplace_back();
                    if (!field.options.empty() && (!field.takesMany || random_() % 3 > 0))
                        guess.back().push_back(random_() % field.options.size());
                }
                const teaching::Feedback feedback = drill->submit(count % 3 == 2 ? solution : guess);
                prose.push_back(feedback.text);
                results.push_back(std::to_string(static_cast<int>(feedback.mark)));
                if (feedback.pick)
                    return;
            }
        } catch (const teaching::DrillRefusal& refusal) {
            prose.emplace_back(refusal.what());
        }
    }

    const ParsedDocument& document_;
    double seconds_ = 0;
    std::mt19937 random_{1};
};

} // namespace espalier
