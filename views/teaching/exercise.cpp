#include "views/teaching/exercise.h"

#include "formats/finite/finite_block.h"
#include "model/qt_text.h"
#include "operations/kinds.h"
#include "operations/teaching/drills/drills.h"
#include "operations/teaching/drills/run_reading.h"

namespace espalier {
namespace {

using namespace teaching;

std::shared_ptr<const Performance> carriedOut(Performance performance, Budget& budget)
{
    performance.carryOut(budget);
    if (performance.outcome.verdict == Verdict::Unknown)
        throw std::runtime_error(performance.outcome.summary.plainText());
    return std::make_shared<const Performance>(std::move(performance));
}

/// The arguments of a performance, for another operation or other picks.
Performance requestLike(const Performance& performance, const Operation* operation)
{
    Performance request;
    request.operation = operation;
    request.subject = performance.subject;
    request.tree = performance.tree;
    return request;
}

DrillMaterial materialOf(const Performance& performance)
{
    return {performance.operation->id, *performance.block(Side::Subject), performance.tree.get(), performance.trace,
            performance.outcome};
}

const Operation* finiteOperation(std::string_view id)
{
    const auto& operations =
        std::ranges::find(allKinds(), "bottom-up", [](const Kind& kind) { return kind.syntax.keyword; })->operations;
    return &*std::ranges::find(operations, id, &Operation::id);
}

/// For a kind whose own run applies no rules, such as a formula.
std::shared_ptr<const Performance> runOfTranslation(const Performance& request, Budget& budget)
{
    Performance run = requestLike(request, finiteOperation("run"));
    run.subject.object = kindOf(*request.subject.object)->toFinite(request.subject, budget);
    run.carryOut(budget);
    run.outcome.shownSubject = run.subject.as<Block>();
    return std::make_shared<const Performance>(std::move(run));
}

} // namespace

Exercise::Exercise(const Operation& operation, DocumentEntry subject, std::shared_ptr<const Tree> tree)
{
    request_.operation = &operation;
    request_.subject = std::move(subject);
    request_.tree = std::move(tree);
    connect(&job_, &Job::failed, this, [this](const QString& reason) {
        emit refused(capitalised(reason.toStdString()) + (reason.endsWith('.') ? "" : "."));
    });
}

Exercise::Prepared Exercise::prepare(const Performance& request, std::shared_ptr<const Performance> guide,
                                     RuleId pickedRule, Budget& budget)
{
    const Object& subject = *request.subject.object;
    Prepared prepared{carriedOut(request, budget), std::move(guide), {}};
    const Trace& trace = prepared.performance->trace;
    const std::string_view id = request.operation->id;
    const Operation* steered = findOperation(subject, "steered-run");
    if (id == "emptiness" && !goesInRounds(trace) && isRegular(subject)) {
        prepared.performance = carriedOut(requestLike(request, finiteOperation(id)), budget);
    } else if (id == "run" && isRegular(subject) && !request.subject.as<GraphBlock>() &&
               !prepared.performance->outcome.shownSubject &&
               (!citesOwnRules(materialOf(*prepared.performance)) ||
                std::ranges::none_of(trace.steps(), appliesRules))) {
        prepared.performance = runOfTranslation(request, budget);
    } else if (steered && steered != request.operation && id.ends_with("run") && isSingleRun(trace) &&
               !labelsAllNodes(materialOf(*prepared.performance))) {
        // Where the program's run is one of several, the student may take another.
        prepared.guide = std::exchange(prepared.performance, carriedOut(requestLike(request, steered), budget));
    }
    DrillMaterial material = materialOf(*prepared.performance);
    material.pickedRule = pickedRule;
    material.guide = prepared.guide ? &prepared.guide->trace : nullptr;
    prepared.drill = makeDrill(material, budget);
    return prepared;
}

void Exercise::compute(const Performance& request, RuleId pickedRule, const std::function<void()>& then)
{
    constexpr int patienceMilliseconds = 20;
    job_.start([this, request, guide = prepared_.guide, pickedRule, then](Budget& budget) -> Job::Delivery {
        return [this, then, result = prepare(request, guide, pickedRule, budget)] {
            prepared_ = result;
            emit prepared();
            if (then)
                then();
        };
    });
    job_.waitFor(patienceMilliseconds);
}

void Exercise::start()
{
    score_ = {};
    compute(request_, {}, {});
}

void Exercise::submit(const Answer& answer)
{
    take(answer, false);
}

void Exercise::reveal(const Answer& picked)
{
    if (drill() && !drill()->isFinished())
        take(drill()->solution(picked), true);
}

void Exercise::take(const Answer& answer, bool isShown)
{
    if (!drill() || drill()->isFinished() || isBusy())
        return;
    const std::size_t next = drill()->steps().size();
    const Feedback feedback = prepared_.drill->submit(answer);
    if (feedback.mark == Feedback::Mark::Wrong)
        ++score_.wrong;
    else if (feedback.mark == Feedback::Mark::Right)
        ++(isShown ? score_.shown : score_.right);
    const auto report = [this, feedback, next, isShown] {
        emit judged(feedback, next < drill()->steps().size() ? next : 0, isShown);
    };
    if (!feedback.pick) {
        report();
        return;
    }
    Performance request = requestLike(*performance(), performance()->operation);
    request.picks = performance()->picks;
    request.picks.push_back(*feedback.pick);
    compute(request, performance()->outcome.choices[*feedback.pick].rule, report);
}

std::shared_ptr<const Performance> Exercise::transcript(const std::vector<Fact>& facts) const
{
    const std::vector<Step>& taken = drill()->steps();
    const auto made = std::make_shared<Performance>(*performance());
    made->outcome.choices.clear();
    made->trace.begin(taken.front().caption, performance()->trace.chart(), taken.front().tree);
    for (const Step& step : std::span(taken).subspan(1))
        made->trace.step(step);
    if (drill()->isFinished())
        return made;
    made->trace.step({.used = facts});
    // The pictures keep room for what later steps bring, and show a product whole at the last one.
    for (const Step& step : std::span(performance()->trace.steps()).subspan(1))
        made->trace.step(step);
    return made;
}

QString whyNoExercise(const Object* subject, std::string_view operation)
{
    if (!subject)
        return Exercise::tr("Draw or open an automaton first.");
    if (!findOperation(*subject, operation))
        return capitalised(whyUnavailable(*subject, operation)) + '.';
    if (operation != "run" && !findOperation(*subject, "minimise"))
        return Exercise::tr("This exercise is for finite automata, and for what converts to one.");
    return {};
}

} // namespace espalier
