#include "engine/walking/walking_translation.h"

#include "engine/base/saturating.h"
#include "engine/finite/enumeration.h"
#include "engine/finite/phrases.h"
#include "engine/finite/tuples.h"
#include "engine/walking/behaviour_phrases.h"

#include <algorithm>
#include <set>

namespace espalier {
namespace {

enum class Aim : std::uint8_t { Automaton, Witness };

class BehaviourSearch {
public:
    BehaviourSearch(const WalkingAutomaton& walker, Aim aim, Budget& budget, Observer* observer)
        : walker_(walker), aim_(aim), budget_(budget), observer_(observer), calculus_(walker),
          places_(walker.mostChildren())
    {
        for (const SymbolId symbol : walker.alphabet().ids())
            automaton_.addSymbol(walker.alphabet()[symbol].name, walker.alphabet()[symbol].arity);
    }

    /// A tuple of children is tried once: when the last of them gets its turn.
    void search()
    {
        if (observer_)
            observer_->begin(say("A subtree matters only by its behaviour: how the head can come back from it, for "
                                 "each state it may enter in."),
                             {i18n("behaviour"), i18n("count"), {i18n("found"), i18n("waiting")}, 1});
        const Alphabet& alphabet = walker_.alphabet();
        for (const SymbolId symbol : alphabet.ids()) {
            if (alphabet[symbol].arity == 0)
                combine(symbol, {});
        }
        while (turn_ < found_.size() && !isDone()) {
            const StateId state(turn_++);
            const ChildNumber place = found_[state].place;
            if (!place)
                continue;
            places_[place].ready.push_back(state);
            while (readyPlaces_ < places_.size() && !places_[ChildNumber(readyPlaces_)].ready.empty())
                ++readyPlaces_;
            budget_.spend(alphabet.size());
            for (const SymbolId symbol : alphabet.ids()) {
                if (place.index() < alphabet[symbol].arity && alphabet[symbol].arity <= readyPlaces_)
                    combineWith(symbol, state);
            }
        }
    }

    const FiniteAutomaton& automaton() const { return automaton_; }
    StateId finalState() const { return finalState_; }

    std::vector<StateId> sourcesOf(StateId state) const
    {
        const std::span<const StateId> entries = calculus_.entries(found_[state].place);
        std::set<StateId> sources(entries.begin(), entries.end());
        for (const Exits& exits : *found_[state].behaviour)
            sources.insert(exits.states.begin(), exits.states.end());
        return {sources.begin(), sources.end()};
    }

private:
    struct Place {
        std::map<Behaviour, StateId> states;
        /// The states that have had their turn.
        std::vector<StateId> ready;
    };

    struct Found {
        ChildNumber place;
        const Behaviour* behaviour = nullptr;
    };

    bool isDone() const { return aim_ == Aim::Witness && finalState_; }

    void combineWith(SymbolId symbol, StateId state)
    {
        std::vector<StateSet> sets;
        for (const ChildNumber place : IdRange<ChildNumber>(walker_.alphabet()[symbol].arity))
            sets.emplace_back(places_[place].ready);
        sets[found_[state].place.index()] = std::span(&state, 1);
        forEachTuple(sets, [&](std::span<const StateId> children) {
            combine(symbol, children);
            return !isDone();
        });
    }

    /// Tries `symbol(children)` at the root and in every other place.
    void combine(SymbolId symbol, std::span<const StateId> children)
    {
        std::vector<const Behaviour*> below;
        for (const StateId child : children)
            below.push_back(found_[child].behaviour);
        if (Behaviour atRoot = calculus_.at({symbol, {}}, below, budget_); !isDone() && isAccepting(atRoot)) {
            if (!finalState_) {
                accepting_ = std::move(atRoot);
                finalState_ = addState("accept", {{}, &accepting_});
                automaton_.markRootState(finalState_);
            }
            addRule({symbol, children, finalState_});
        }
        for (std::size_t index = 0; index < places_.size() && !isDone(); ++index) {
            const ChildNumber place(index);
            if (const StateId state = stateFor(place, calculus_.at({symbol, place}, below, budget_)))
                addRule({symbol, children, state});
        }
    }

    /// None if the search for a witness gains nothing by the behaviour.
    StateId stateFor(ChildNumber place, Behaviour behaviour)
    {
        std::map<Behaviour, StateId>& states = places_[place].states;
        if (const auto known = states.find(behaviour); known != states.end())
            return aim_ == Aim::Witness ? StateId() : known->second;
        if (aim_ == Aim::Witness) {
            budget_.spend(states.size());
            if (std::ranges::any_of(states, [&](const auto& other) { return covers(other.first, behaviour); }))
                return {};
        }
        const auto added = states.emplace(std::move(behaviour), StateId()).first;
        const std::string name = behaviourName(walker_, added->first);
        const std::string stem = name.empty() ? "b" + std::to_string(states.size()) : name;
        added->second = addState(stem + "_" + std::to_string(place.index()), {place, &added->first});
        return added->second;
    }

    StateId addState(std::string name, Found found)
    {
        if (found_.size() == mostBehaviours)
            throw BudgetExceeded(i18n("subtrees have more than %1 behaviours", mostBehaviours));
        for (const Exits& exits : *found.behaviour)
            grow(1 + exits.states.size());
        while (automaton_.states().find(name))
            name += '\'';
        found_.push_back(found);
        return automaton_.addState(name);
    }

    void grow(std::size_t size)
    {
        size_ += size;
        if (size_ > largestWalkingTranslation)
            throw BudgetExceeded(
                i18n("the rules and behaviours of the bottom-up automaton would name more than %1 states",
                     largestWalkingTranslation));
    }

    void addRule(const Rule& rule)
    {
        grow(1 + rule.children.size());
        const RuleId id = automaton_.addRule(rule);
        if (isWatching(observer_))
            observer_->step(rule.parent.index() < samples_.nodeCount() ? ruleStep(id) : stateStep(id));
    }

    Step ruleStep(RuleId id) const
    {
        const Rule rule = automaton_.rule(id);
        Step step{.madeRules = {id}};
        for (const StateId child : rule.children)
            step.used.push_back({{}, child, Side::Product});
        step.caption << say("%1 leads to a behaviour that is known already.", rulePhrase(automaton_, rule));
        return step;
    }

    /// The step for the first rule of a state. A state's sample has the state's number.
    Step stateStep(RuleId id)
    {
        constexpr std::uint64_t largestShownSample = 200;
        const Rule rule = automaton_.rule(id);
        std::vector<NodeId> children;
        std::uint64_t size = 1;
        for (const StateId child : rule.children)
            size = saturatingSum(size, sampleSizes_[children.emplace_back(child.index())]);
        const NodeId sample = samples_.add(automaton_.alphabet()[rule.symbol].name, children);
        sampleSizes_.push_back(size);

        Step step = aim_ == Aim::Automaton ? ruleStep(id) : Step();
        if (size <= largestShownSample)
            step.tree = std::make_shared<const Tree>(subtree(samples_, sample));
        const auto [place, behaviour] = found_[rule.parent];
        const Sentence finding = place ? say("a new behaviour as child %1: %2", place.index(),
                                             behaviourPhrase(walker_, calculus_.entries(place), *behaviour))
                                       : say("a whole tree on which the head reaches a final state");
        if (aim_ == Aim::Automaton) {
            step.produced.push_back({{}, rule.parent, Side::Product});
            step.caption = say("%1 is for %2.", rulePhrase(automaton_, rule), finding);
        } else {
            step.caption << say(step.tree ? "This is %1." : "Too large to show, there is %1.", finding);
        }
        for (const StateId source : sourcesOf(rule.parent))
            step.used.push_back({{}, source});
        step.counters = {static_cast<double>(found_.size()), static_cast<double>(found_.size() - turn_)};
        return step;
    }

    const WalkingAutomaton& walker_;
    Aim aim_;
    Budget& budget_;
    Observer* observer_;
    BehaviourCalculus calculus_;
    FiniteAutomaton automaton_;
    IdVector<ChildNumber, Place> places_;
    IdVector<StateId, Found> found_;
    Behaviour accepting_;
    StateId finalState_;
    std::size_t turn_ = 0;
    /// The places before this one all have a state that is ready.
    std::size_t readyPlaces_ = 0;
    std::size_t size_ = 0;
    /// Only while watched.
    Tree samples_;
    IdVector<NodeId, std::uint64_t> sampleSizes_;
};

} // namespace

WalkingTranslation automatonOfWalker(const WalkingAutomaton& walker, Budget& budget, Observer* observer)
{
    BehaviourSearch search(walker, Aim::Automaton, budget, observer);
    search.search();
    WalkingTranslation translation{search.automaton(), {}};
    for (const StateId state : translation.automaton.states().ids())
        translation.sources.push_back(search.sourcesOf(state));
    if (observer)
        observer->conclude(
            {.caption =
                 say(search.finalState()
                         ? "No other behaviour arises, so the bottom-up automaton is finished."
                         : "No other behaviour arises, so the bottom-up automaton is finished; it accepts no tree.")});
    return translation;
}

std::optional<Tree> findWalkerWitness(const WalkingAutomaton& walker, Budget& budget, Observer* observer)
{
    BehaviourSearch search(walker, Aim::Witness, budget, observer);
    search.search();
    if (observer)
        observer->conclude(
            {.caption = say(
                 search.finalState()
                     ? "Not empty: the head accepts that tree."
                     : "Empty: no subtree allows the head more than these, and no tree made of them is accepted.")});
    if (!search.finalState())
        return std::nullopt;
    return std::move(smallestTrees(search.automaton(), 1, budget).at(0));
}

} // namespace espalier
