#include "engine/base/size_limit.h"
#include "engine/words/regex.h"
#include "engine/words/word_phrases.h"

#include <algorithm>
#include <map>

namespace espalier::words {
namespace {

using Sort = Regex::Sort;

constexpr SizeLimit regexLimit{1'000'000, translatable("subexpressions")};

/// Builds expressions with the obvious simplifications. None stands for the empty language.
class Algebra {
public:
    Regex regex;

    RegexId emptyWord() { return add({Sort::EmptyWord}); }

    RegexId word(WordView letters)
    {
        std::vector<RegexId> operands;
        for (const Letter letter : letters)
            operands.push_back(add({Sort::Character, letter}));
        return combine(Sort::Concatenation, operands);
    }

    RegexId either(RegexId first, RegexId second)
    {
        if (!first)
            return second;
        std::vector<RegexId> operands = alternatives(first);
        for (const RegexId operand : alternatives(second)) {
            if (std::ranges::count(operands, operand) == 0)
                operands.push_back(operand);
        }
        return combine(Sort::Union, operands);
    }

    RegexId chain(std::vector<RegexId> operands)
    {
        std::erase(operands, emptyWord());
        return combine(Sort::Concatenation, operands);
    }

    RegexId star(RegexId operand)
    {
        std::vector<RegexId> operands = operand ? alternatives(operand) : std::vector<RegexId>();
        std::erase(operands, emptyWord());
        const RegexId body = combine(Sort::Union, operands);
        return operands.empty() || regex[body].sort == Sort::Star ? body : add({Sort::Star, 0, {body}});
    }

private:
    std::vector<RegexId> alternatives(RegexId id) const
    {
        return regex[id].sort == Sort::Union ? regex[id].operands : std::vector{id};
    }

    RegexId combine(Sort sort, const std::vector<RegexId>& operands)
    {
        return operands.empty() ? emptyWord() : operands.size() == 1 ? operands[0] : add({sort, 0, operands});
    }

    RegexId add(const Regex::Node& node)
    {
        RegexId& id = known_[node];
        if (!id) {
            id = regex.add(node);
            regexLimit.check(std::max<std::uint64_t>(regex.size(id), (operandCount_ += node.operands.size()) / 16));
        }
        return id;
    }

    std::map<Regex::Node, RegexId> known_;
    std::size_t operandCount_ = 0;
};

/// An automaton whose arrows are expressions, with a source before its initial states and a sink after its final ones.
class Elimination {
public:
    Elimination(const Automaton& automaton, Budget& budget)
        : automaton_(automaton), budget_(budget), source_(automaton.states().size()), sink_(source_.index() + 1),
          out_(sink_.index() + 1), in_(out_.size())
    {
        for (const RuleId id : automaton.moveIds()) {
            for (const Word& read : automaton.move(id).label.readings())
                connect(automaton.move(id).from, algebra_.word(read), automaton.move(id).to);
        }
        for (const StateId state : automaton.initialStates())
            connect(source_, algebra_.emptyWord(), state);
        for (const StateId state : automaton.finalStates())
            connect(state, algebra_.emptyWord(), sink_);
    }

    Regex run(Observer* observer)
    {
        if (observer)
            observer->begin(say("The states go one by one, and expressions take over the ways through them."), {});
        IdVector<StateId, std::uint64_t> costs;
        std::set<std::pair<std::uint64_t, StateId>> queue;
        for (const StateId state : automaton_.states().ids())
            queue.emplace(costs.emplace_back(costOf(state)), state);
        while (!queue.empty()) {
            const StateId state = queue.extract(queue.begin()).value().second;
            std::set<StateId> neighbours = in_[state];
            for (const auto& arrow : out_[state])
                neighbours.insert(arrow.first);
            eliminate(state, observer);
            for (const StateId next : neighbours) {
                if (next < source_ && queue.erase({costs[next], next}) > 0)
                    queue.emplace(costs[next] = costOf(next), next);
            }
        }
        Regex regex = std::move(algebra_.regex);
        regex.value = out_[source_].empty() ? regex.add({Sort::Nothing}) : out_[source_].at(sink_);
        regex.declared = automaton_.letters();
        if (observer)
            observer->conclude({say("The expression is %1.", regexPhrase(regex, regex.value))});
        return regex;
    }

private:
    void connect(StateId from, RegexId way, StateId to)
    {
        RegexId& arrow = out_[from][to];
        budget_.spend(1 + (arrow ? algebra_.regex[arrow].operands.size() : 0));
        arrow = algebra_.either(arrow, way);
        in_[to].insert(from);
    }

    /// How much is written anew if the state goes.
    std::uint64_t costOf(StateId state) const
    {
        const std::size_t loops = in_[state].count(state);
        const std::uint64_t ins = in_[state].size() - loops;
        const std::uint64_t outs = out_[state].size() - loops;
        std::uint64_t cost = 0;
        budget_.spend(ins + outs);
        for (const StateId from : in_[state])
            cost += algebra_.regex.size(out_[from].at(state)) * (from == state ? ins * outs : outs);
        for (const auto& [to, way] : out_[state])
            cost += to == state ? 0 : algebra_.regex.size(way) * ins;
        return ins * outs == 0 ? 0 : cost;
    }

    void eliminate(StateId state, Observer* observer)
    {
        constexpr std::size_t mostNamed = 2;
        const RegexId loop = algebra_.star(out_[state][state]);
        out_[state].erase(state);
        in_[state].erase(state);
        std::vector<std::pair<StateId, StateId>> changed;
        for (const StateId from : in_[state]) {
            const RegexId arrival = out_[from].extract(state).mapped();
            for (const auto& [to, departure] : out_[state]) {
                connect(from, algebra_.chain({arrival, loop, departure}), to);
                changed.emplace_back(from, to);
            }
        }
        for (const auto& arrow : out_[state])
            in_[arrow.first].erase(state);
        if (!isWatching(observer))
            return;
        Step step;
        step.failed = {{{}, state}};
        step.rules.assign(automaton_.movesFrom(state).begin(), automaton_.movesFrom(state).end());
        const Sentence ways = changed.empty()
                                  ? say("no way from the start to the end is lost")
                                  : Sentence().list(changed, mostNamed, [&](const auto& arrow) {
                                        return say("%1 leads from %2 to %3",
                                                   regexPhrase(algebra_.regex, out_[arrow.first].at(arrow.second)),
                                                   endPhrase(arrow.first), endPhrase(arrow.second));
                                    });
        step.caption = say("Without %1, %2.", statePhrase(automaton_, state), ways);
        observer->step(std::move(step));
    }

    Sentence endPhrase(StateId state) const
    {
        return state < source_ ? Sentence() << statePhrase(automaton_, state)
                               : say(state == source_ ? "the start" : "the end");
    }

    const Automaton& automaton_;
    Budget& budget_;
    Algebra algebra_;
    StateId source_;
    StateId sink_;
    IdVector<StateId, std::map<StateId, RegexId>> out_;
    IdVector<StateId, std::set<StateId>> in_;
};

} // namespace

Regex regexOfAutomaton(const Automaton& automaton, Budget& budget, Observer* observer)
{
    return Elimination(automaton, budget).run(observer);
}

} // namespace espalier::words
