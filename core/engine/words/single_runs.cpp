#include "engine/words/configurations.h"
#include "engine/words/runs.h"
#include "engine/words/word_phrases.h"

namespace espalier::words {
namespace {

/// Reports the steps of one run.
class SingleRun {
public:
    SingleRun(const Automaton& automaton, WordView word, std::string_view introduction, Observer& observer)
        : automaton_(automaton), word_(word), observer_(observer), stepper_(automaton, word, observer)
    {
        observer.begin(Sentence(introduction),
                       automaton.hasStack() ? Chart{i18n("move"), i18n("symbols"), {i18n("stack")}} : Chart{});
    }

    std::size_t stepCount() const { return stepCount_; }
    bool accepts() const { return stepper_.accepts(at_); }

    std::vector<RuleId> movesThatApply() const
    {
        std::vector<RuleId> moves;
        for (const RuleId move : automaton_.movesFrom(at_.state)) {
            if (stepper_.after(at_, move))
                moves.push_back(move);
        }
        return moves;
    }

    void start(StateId state)
    {
        at_ = stepper_.start(state);
        arrive({say("The run starts in %1.", stepper_.phrase(at_))});
    }

    /// The move must apply.
    void make(RuleId move)
    {
        const Configuration before = std::exchange(at_, stepper_.after(at_, move).value_or(at_));
        const WordView read = word_.substr(before.position, at_.position - before.position);
        Step step;
        step.caption << (read.empty() ? say("A silent move leads from %1 to %2.", statePhrase(automaton_, before.state),
                                            stepper_.phrase(at_))
                                      : say("Reading %1 leads from %2 to %3.", wordPhrase(read),
                                            statePhrase(automaton_, before.state), stepper_.phrase(at_)));
        step.rules = {move};
        step.retracted = {stepper_.fact(before)};
        arrive(std::move(step));
    }

    Sentence conclude()
    {
        Step step;
        (accepts() ? step.used : step.failed) = {stepper_.fact(at_)};
        if (accepts())
            step.caption = stepper_.acceptancePhrase(at_);
        else if (at_.position == word_.size())
            step.caption << say("This run ends in %1, where it does not accept.", stepper_.phrase(at_));
        else
            step.caption << say("This run is stuck in %1: no move reads %2.", stepper_.phrase(at_),
                                wordPhrase(word_.substr(at_.position, 1)));
        Sentence verdict = step.caption;
        observer_.conclude(std::move(step));
        return verdict;
    }

private:
    void arrive(Step step)
    {
        if (!observer_.wantsSteps())
            return;
        step.produced = {stepper_.fact(at_)};
        if (at_.stack)
            step.counters = {static_cast<double>(observer_.stores().height(at_.stack))};
        observer_.step(std::move(step));
        ++stepCount_;
    }

    const Automaton& automaton_;
    WordView word_;
    Observer& observer_;
    Stepper stepper_;
    Configuration at_;
    std::size_t stepCount_ = 0;
};

} // namespace

Sentence traceRun(const Automaton& automaton, WordView word, const Run& run, Budget& budget, Observer& observer)
{
    SingleRun shown(automaton, word, i18n("One run accepts this word."), observer);
    shown.start(run.initial);
    for (const RuleId move : run.moves) {
        budget.spend();
        shown.make(move);
    }
    return shown.conclude();
}

Steering steerRun(const Automaton& automaton, WordView word, std::span<const std::size_t> picks, Budget& budget,
                  Observer& observer)
{
    SingleRun run(automaton, word, i18n("You choose wherever the run has a choice, and before each silent move."),
                  observer);
    Steering steering;
    // Takes a pick for the choices, and withdraws them if there is one.
    const auto choose = [&]() -> std::optional<Choice> {
        const std::size_t used = steering.stepsBeforePick.size();
        if (used == picks.size() || picks[used] >= steering.choices.size())
            return std::nullopt;
        steering.stepsBeforePick.push_back(run.stepCount());
        return std::exchange(steering.choices, {})[picks[used]];
    };
    const std::vector<StateId> initial = automaton.initialStates();
    if (initial.size() == 1) {
        run.start(initial[0]);
    } else {
        for (const StateId state : initial)
            steering.choices.push_back({say("Start in %1", statePhrase(automaton, state)), {}, state, {}});
        const std::optional<Choice> choice = choose();
        if (!choice)
            return steering;
        run.start(choice->state);
    }
    for (std::vector<RuleId> moves = run.movesThatApply(); !run.accepts() && !moves.empty();
         moves = run.movesThatApply()) {
        budget.spend();
        if (moves.size() == 1 && !automaton.move(moves[0]).label.isSilent()) {
            run.make(moves[0]);
            continue;
        }
        for (const RuleId move : moves)
            steering.choices.push_back({movePhrase(automaton, move), move, {}, {}});
        const std::optional<Choice> choice = choose();
        if (!choice)
            return steering;
        run.make(choice->rule);
    }
    run.conclude();
    return steering;
}

} // namespace espalier::words
