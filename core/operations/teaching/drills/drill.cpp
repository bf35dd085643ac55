#include "operations/teaching/drills/drill.h"

#include "operations/teaching/drills/drills.h"

#include <algorithm>

namespace espalier::teaching {

void requireFewOptions(std::size_t count, std::string_view things)
{
    constexpr std::size_t mostOptions = 120;
    if (count > mostOptions)
        throw DrillRefusal(i18n("an exercise can have at most %1 %2", mostOptions, i18n(things)));
}

Drill::Drill(const DrillMaterial& material) : material_(material), steps_{material.trace.steps().front()} {}

Question Drill::question(const Answer& picked) const
{
    if (verdictPrompt_.isEmpty())
        return ask(picked);
    return {verdictPrompt_, {{i18n("Answer"), {say("yes"), say("no")}}}};
}

Feedback Drill::submit(Answer answer)
{
    const Question asked = question(answer);
    answer.resize(asked.fields.size());
    for (std::size_t index = 0; index < answer.size(); ++index) {
        const Question::Field& field = asked.fields[index];
        std::erase_if(answer[index], [&](std::size_t option) { return option >= field.options.size(); });
        if (!field.takesMany && answer[index].size() != 1)
            return {Feedback::Mark::NotYet, say("Pick one entry beside “%1” first.", field.title)};
    }
    if (verdictPrompt_.isEmpty())
        return judge(answer);
    const bool isRight = answer == solution();
    isFinished_ = true;
    Feedback feedback = take(traced().back());
    // With two answers there is nothing left to try, so a wrong one ends the exercise too.
    feedback.mark = isRight ? Feedback::Mark::Right : Feedback::Mark::Wrong;
    return feedback;
}

Answer Drill::solution(const Answer& picked) const
{
    if (verdictPrompt_.isEmpty())
        return solve(picked);
    return {{material_.outcome.verdict == Verdict::Yes ? 0U : 1U}};
}

Feedback Drill::take(Step step)
{
    return {Feedback::Mark::Right, steps_.emplace_back(std::move(step)).caption};
}

void Drill::conclude(Sentence verdictPrompt)
{
    const Verdict verdict = material_.outcome.verdict;
    if (verdict == Verdict::Yes || verdict == Verdict::No)
        verdictPrompt_ = std::move(verdictPrompt);
    isFinished_ = verdictPrompt_.isEmpty();
    if (isFinished_)
        take(traced().back());
}

std::optional<std::size_t> pickIn(const Answer& answer, std::size_t field)
{
    return field < answer.size() && answer[field].size() == 1 ? std::optional(answer[field].front()) : std::nullopt;
}

std::unique_ptr<Drill> makeDrill(const DrillMaterial& material, Budget& budget)
{
    constexpr std::size_t mostSteps = 1000;
    const std::size_t stepCount = material.trace.steps().size();
    if (stepCount > mostSteps)
        throw DrillRefusal(i18n("an exercise can have at most %1 steps", mostSteps));
    if (stepCount < 2 && material.outcome.choices.empty())
        throw DrillRefusal(i18n("there are no steps to take"));
    if (material.operation == "emptiness")
        return makeFixpointDrill(material);
    if (material.operation == "determinise")
        return makeSubsetDrill(material);
    if (material.operation == "minimise")
        return makePartitionDrill(material, budget);
    return labelsAllNodes(material) ? makeLabellingDrill(material, budget) : makeRuleDrill(material);
}

} // namespace espalier::teaching
