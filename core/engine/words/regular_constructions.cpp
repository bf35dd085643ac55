#include "engine/words/regular_constructions.h"

#include "engine/finite/constructions/determinisation.h"
#include "engine/finite/constructions/difference.h"
#include "engine/finite/constructions/intersection.h"
#include "engine/finite/constructions/minimisation.h"
#include "engine/finite/constructions/same_states.h"
#include "engine/finite/constructions/trimming.h"
#include "engine/finite/constructions/union.h"
#include "engine/finite/properties.h"
#include "engine/words/mirror.h"
#include "engine/words/word_phrases.h"

#include <array>

namespace espalier::words {
namespace {

/// Makes a construction on trees fill in its sources, and drops its steps, which speak of trees.
class Deaf final : public Observer {
public:
    void begin(Sentence /*introduction*/, Chart /*chart*/, std::shared_ptr<const Tree> /*tree*/) override {}
    bool wantsSteps() override { return false; }
    void step(Step /*step*/) override {}
    void conclude(Step /*step*/) override {}
};

Made fromMirror(Construction made, Budget& budget)
{
    return {automatonOfMirror(made.automaton, budget), std::move(made.sources)};
}

void citeSources(const Automaton* operand, std::span<const StateId> states, Side side, Step& step)
{
    appendStates(step.used, states, side);
    std::vector<RuleId>& cited = side == Side::Subject ? step.rules : step.otherRules;
    for (const StateId state : operand ? states : std::span<const StateId>())
        cited.insert(cited.end(), operand->movesFrom(state).begin(), operand->movesFrom(state).end());
}

Sentence movesCaption(const Automaton& made, StateId state)
{
    constexpr std::size_t mostNamed = 4;
    const Sentence moves =
        made.movesFrom(state).empty()
            ? say("there is no move")
            : Sentence().list(made.movesFrom(state), mostNamed, [&](RuleId move) {
                  return say("%1 leads to %2", labelPhrase(made, move), statePhrase(made, made.move(move).to));
              });
    return say(made.isFinal(state) ? "From the final state %1, %2." : "From %1, %2.", statePhrase(made, state), moves);
}

/// Says in terms of words why a block splits, and cites moves in place of rules.
Step splitStep(Step step, const Automaton& subject, const Mirror& mirror)
{
    if (step.rules.size() != 2) {
        step.caption =
            say(step.groups.size() > 1
                    ? (step.failed.empty()
                           ? "The final states form one block and the others another."
                           : "The final states form one block and the others another; no word reaches the rest.")
                : step.failed.empty()
                    ? "The states are all final or all not final, and form one block."
                    : "The states are all final or all not final, and form one block; no word reaches the rest.");
        step.rules.clear();
        return step;
    }
    const Rule first = mirror.automaton.rule(step.rules[1]);
    const Rule second = mirror.automaton.rule(step.rules[0]);
    step.caption = say("A block splits: %1 takes %2 to %3 but %4 to %5, which is in another block.",
                       wordPhrase(fromUtf8(mirror.automaton.alphabet()[first.symbol].name)),
                       statePhrase(subject, first.children[0]), statePhrase(subject, first.parent),
                       statePhrase(subject, second.children[0]), statePhrase(subject, second.parent));
    for (RuleId& rule : step.rules)
        rule = mirror.moves[rule];
    return step;
}

} // namespace

void reportMoves(const Made& made, const Automaton* subject, const Automaton* other, Budget& budget, Observer& observer)
{
    const Automaton& automaton = made.automaton;
    std::vector<StateId> order;
    IdVector<StateId, bool> isSeen(automaton.states().size());
    const auto show = [&](StateId state, Step& step) {
        if (isSeen[state])
            return;
        isSeen[state] = true;
        order.push_back(state);
        step.produced.push_back({{}, state, Side::Product});
    };
    Step start;
    for (const StateId state : automaton.initialStates()) {
        show(state, start);
        if (!made.sources.empty()) {
            citeSources(nullptr, made.sources[state].subject, Side::Subject, start);
            citeSources(nullptr, made.sources[state].other, Side::Other, start);
        }
    }
    start.caption << say("Runs start in %1.", statesPhrase(automaton, order));
    if (!order.empty() && observer.wantsSteps())
        observer.step(std::move(start));

    std::size_t unreached = 0;
    for (std::size_t next = 0; next < automaton.states().size() && observer.wantsSteps(); ++next) {
        Step step;
        while (next == order.size())
            show(StateId(unreached++), step);
        const StateId state = order[next];
        step.caption = movesCaption(automaton, state);
        step.used.push_back({{}, state, Side::Product});
        step.madeRules.assign(automaton.movesFrom(state).begin(), automaton.movesFrom(state).end());
        for (const RuleId move : step.madeRules)
            show(automaton.move(move).to, step);
        if (!made.sources.empty()) {
            citeSources(subject, made.sources[state].subject, Side::Subject, step);
            citeSources(other, made.sources[state].other, Side::Other, step);
        }
        budget.spend(1 + step.madeRules.size() + step.rules.size());
        observer.step(std::move(step));
    }
    observer.conclude({say("The result has %1.", sizePhrase(automaton))});
}

Made construct(Unary construction, const Automaton& subject, Budget& budget, Observer* observer)
{
    struct Recipe {
        Construction (*make)(const FiniteAutomaton&, Budget&, Observer*);
        std::string_view introduction;
    };
    const std::array<Recipe, 5> recipes{
        {{determinise, i18n("Each new state is the set of all states that one word can reach.")},
         {complement,
          i18n("Each new state is the set of all states that one word can reach, and is final if none of them is.")},
         {trim, i18n("Only the states between an initial and a final one are kept.")},
         {complete, i18n("A new state that is never left takes all the moves that are missing.")},
         {removeSilentRules, i18n("Each move, and the start, also leads wherever silent moves go on to.")}}};
    const Recipe& recipe = recipes.at(static_cast<std::size_t>(construction));
    Deaf deaf;
    Made made =
        fromMirror(recipe.make(mirrorOf(subject, budget).automaton, budget, observer ? &deaf : nullptr), budget);
    if (observer) {
        observer->begin(Sentence(recipe.introduction), {});
        reportMoves(made, &subject, nullptr, budget, *observer);
    }
    return made;
}

Made construct(Binary construction, const Automaton& subject, const Automaton& other, Budget& budget,
               Observer* observer)
{
    struct Recipe {
        Construction (*make)(const FiniteAutomaton&, const FiniteAutomaton&, Budget&, Observer*);
        std::string_view introduction;
    };
    const std::array<Recipe, 3> recipes{
        {{unite, i18n("The two automata stand side by side, and a run keeps to one of them.")},
         {intersect,
          i18n("A pair of states runs both automata at once; only pairs on the way to acceptance are kept.")},
         {subtract,
          i18n("A new state pairs a state of the first automaton with all those that the second can be in.")}}};
    const Recipe& recipe = recipes.at(static_cast<std::size_t>(construction));
    Deaf deaf;
    Made made = fromMirror(recipe.make(mirrorOf(subject, budget).automaton, mirrorOf(other, budget).automaton, budget,
                                       observer ? &deaf : nullptr),
                           budget);
    if (observer) {
        observer->begin(Sentence(recipe.introduction), {});
        reportMoves(made, &subject, &other, budget, *observer);
    }
    return made;
}

std::optional<Automaton> preparedForMinimising(const Automaton& subject, Budget& budget)
{
    const Mirror mirror = mirrorOf(subject, budget);
    const RuleIndex index(mirror.automaton);
    if (!isDeterministic(index))
        return automatonOfMirror(complete(determinise(mirror.automaton, budget).automaton, budget).automaton, budget);
    if (!isComplete(index))
        return automatonOfMirror(complete(mirror.automaton, budget).automaton, budget);
    return std::nullopt;
}

Made minimise(const Automaton& subject, Budget& budget, Observer* observer)
{
    const Mirror mirror = mirrorOf(subject, budget);
    Trace onTrees;
    Minimisation result = espalier::minimise(mirror.automaton, budget, observer ? &onTrees : nullptr);
    Made made = fromMirror(std::move(result.made), budget);
    if (!observer)
        return made;
    observer->begin(say("Blocks of states split until no word tells two states of one block apart."), onTrees.chart());
    // A large automaton is reduced first, and its splits are then those of other states.
    for (const Step& step : onTrees.steps()) {
        if (!result.shown && !step.groups.empty() && observer->wantsSteps())
            observer->step(splitStep(step, subject, mirror));
    }
    if (observer->wantsSteps())
        observer->step({say("No block splits any further, so each becomes one state.")});
    reportMoves(made, &subject, nullptr, budget, *observer);
    return made;
}

} // namespace espalier::words
