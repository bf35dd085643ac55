#include "tests/reference/branching.h"

#include "tests/reference/finite.h"

#include <algorithm>
#include <array>
#include <functional>
#include <set>

namespace espalier::reference {
namespace {

using branching::Action;
using branching::Automaton;
using branching::Counts;
using branching::Pattern;
using branching::Power;
using branching::Transition;

using Cut = std::vector<std::pair<NodeId, StateId>>;
using Cuts = std::set<Cut>;

Cuts product(const Cuts& lefts, const Cuts& rights)
{
    Cuts joined;
    for (const Cut& left : lefts) {
        for (const Cut& right : rights) {
            Cut both = left;
            both.insert(both.end(), right.begin(), right.end());
            joined.insert(std::move(both));
        }
    }
    return joined;
}

class RunTable {
public:
    RunTable(const Automaton& automaton, const Tree& tree) : automaton_(automaton), tree_(tree)
    {
        for (const NodeId node : tree.nodes()) {
            for (const StateId state : automaton.states().ids())
                ends_[{node, state}] = {{{node, state}}};
            for (bool hasGrown = true; hasGrown;) {
                hasGrown = false;
                for (const RuleId id : automaton.ruleIds()) {
                    for (const Cut& cut : endsAfter(automaton.rule(id), node))
                        hasGrown = ends_[{node, automaton.rule(id).from}].insert(cut).second || hasGrown;
                }
            }
        }
    }

    const Cuts& ends(NodeId node, StateId state) { return ends_[{node, state}]; }

private:
    Cuts endsAfter(const Transition& rule, NodeId node)
    {
        const auto children = tree_.children(node);
        if (rule.action == Action::Swap)
            return ends(node, rule.to);
        if (rule.action == Action::Branch && children.size() == 2 &&
            tree_.name(node) == automaton_.alphabet()[rule.symbol].name)
            return product(ends(children[0], rule.to), ends(children[1], rule.right));
        Cuts found;
        for (const Cut& popped : rule.action == Action::Push ? afterMatchingPops(rule, node) : Cuts()) {
            Cuts continued{{}};
            for (const auto& [at, state] : popped)
                continued = product(continued, ends(at, state));
            found.merge(continued);
        }
        return found;
    }

    Cuts afterMatchingPops(const Transition& push, NodeId node)
    {
        Cuts found;
        for (const Cut& inner : ends(node, push.to)) {
            Cuts popped{{}};
            for (const auto& [at, state] : inner) {
                Cuts targets;
                for (const RuleId id : automaton_.rulesFrom(state)) {
                    const Transition& pop = automaton_.rule(id);
                    if (pop.action == Action::Pop && (!pop.entry || pop.entry == push.entry))
                        targets.insert({{at, pop.to}});
                }
                popped = product(popped, targets);
            }
            found.merge(popped);
        }
        std::erase_if(found, [&](const Cut& cut) {
            std::vector<StateId> word;
            for (const auto& [at, state] : cut)
                word.push_back(state);
            return !meetsConstraint(automaton_.entry(push.entry), word);
        });
        return found;
    }

    const Automaton& automaton_;
    const Tree& tree_;
    std::map<std::pair<NodeId, StateId>, Cuts> ends_;
};

/// The places where a part of a regular expression can stop if it starts at one of `starts`.
class Matcher {
public:
    using Places = std::set<std::size_t>;
    Matcher(const Pattern& pattern, const std::vector<StateId>& word) : tokens_(pattern.tokens), word_(word) {}

    /// Reads a state or a bracket with the marks after it, and moves `at` past them.
    Places factor(std::size_t& at, const Places& starts) const
    {
        const std::size_t begin = at;
        Places ends = atom(at, starts);
        bool isOptional = false;
        bool repeats = false;
        for (; at < tokens_.size() && std::string_view("*+?").find(tokens_[at].mark) != std::string_view::npos; ++at) {
            isOptional = isOptional || tokens_[at].mark != '+';
            repeats = repeats || tokens_[at].mark != '?';
        }
        for (std::size_t round = 0; repeats && round < word_.size(); ++round) {
            std::size_t again = begin;
            ends.merge(atom(again, ends));
        }
        if (isOptional)
            ends.insert(starts.begin(), starts.end());
        return ends;
    }

private:
    Places atom(std::size_t& at, const Places& starts) const
    {
        Places ends;
        if (const StateId state = tokens_[at].state) {
            for (const std::size_t start : starts) {
                if (start < word_.size() && word_[start] == state)
                    ends.insert(start + 1);
            }
        }
        while (tokens_[at].mark == '(' || tokens_[at].mark == '|') {
            Places places = starts;
            for (++at; tokens_[at].mark != '|' && tokens_[at].mark != ')';)
                places = factor(at, places);
            ends.merge(places);
        }
        ++at;
        return ends;
    }

    const std::vector<Pattern::Token>& tokens_;
    const std::vector<StateId>& word_;
};

void addRandomBracket(std::mt19937& random, std::size_t stateCount, int depth, Pattern& pattern)
{
    pattern.tokens.push_back({{}, '('});
    for (std::size_t left = 1 + below(random, 3); left-- > 0;) {
        if (depth > 0 && below(random, 3) == 0)
            addRandomBracket(random, stateCount, depth - 1, pattern);
        else
            pattern.tokens.push_back({StateId(below(random, stateCount))});
        while (below(random, 2) == 0)
            pattern.tokens.push_back({{}, "**+?"[below(random, 4)]});
        if (left > 0 && below(random, 3) == 0)
            pattern.tokens.push_back({{}, '|'});
    }
    pattern.tokens.push_back({{}, ')'});
}

branching::Entry randomConstraint(std::mt19937& random, Power power, std::size_t stateCount)
{
    if (power == Power::Ordered && below(random, 4) > 0) {
        Pattern pattern;
        addRandomBracket(random, stateCount, 2, pattern);
        return pattern;
    }
    Counts counts;
    for (const StateId state : IdRange<StateId>(stateCount)) {
        const std::size_t count = power != Power::Plain && below(random, stateCount) == 0 ? 1 + below(random, 2) : 0;
        counts.counted.insert(counts.counted.end(), count, state);
        if (below(random, 3) > 0 || (count > 0 && power == Power::AtLeast))
            counts.starred.push_back(state);
    }
    return counts;
}

} // namespace

bool meetsConstraint(const branching::Entry& constraint, const std::vector<StateId>& word)
{
    if (const auto* pattern = std::get_if<Pattern>(&constraint)) {
        std::size_t at = 0;
        return Matcher(*pattern, word).factor(at, {0}).contains(word.size());
    }
    const auto* counts = std::get_if<Counts>(&constraint);
    const auto isRight = [&](StateId state) {
        const auto surplus = std::ranges::count(word, state) - std::ranges::count(counts->counted, state);
        return surplus == 0 || (surplus > 0 && std::ranges::count(counts->starred, state) > 0);
    };
    return !counts || (std::ranges::all_of(word, isRight) && std::ranges::all_of(counts->counted, isRight));
}

bool acceptsByRuns(const Automaton& automaton, const Tree& tree)
{
    RunTable table(automaton, tree);
    const auto isFinalLeaf = [&](const std::pair<NodeId, StateId>& end) {
        return tree.children(end.first).empty() && tree.name(end.first) == "⊥" && automaton.isFinal(end.second);
    };
    return std::ranges::any_of(automaton.initialStates(), [&](StateId state) {
        return std::ranges::any_of(table.ends(tree.root(), state),
                                   [&](const Cut& cut) { return std::ranges::all_of(cut, isFinalLeaf); });
    });
}

Automaton randomBranching(std::mt19937& random, branching::Model model, Power power, std::size_t stateCount)
{
    Automaton automaton(model);
    const bool hasSymbols = model == branching::Model::Stack;
    const std::array symbols{automaton.addSymbol("f"), automaton.addSymbol("g")};
    for (std::size_t number = 0; number < stateCount; ++number) {
        const StateId added = automaton.addState("q" + std::to_string(number));
        if (number == 0 || below(random, 3) == 0)
            automaton.markFinal(added);
    }
    const auto state = [&] { return StateId(below(random, stateCount)); };
    const auto entry = [&] {
        return automaton.addEntry(hasSymbols ? std::string(1, "AB"[below(random, 2)])
                                             : randomConstraint(random, power, stateCount));
    };
    const auto repeat = [&](std::size_t least, const std::function<Transition()>& make) {
        for (std::size_t left = least + below(random, stateCount); left > 0; --left)
            automaton.addRule(make());
    };
    repeat(2, [&] { return Transition{Action::Branch, state(), state(), {}, symbols.at(below(random, 2)), state()}; });
    repeat(1, [&] { return Transition{Action::Push, state(), state(), entry()}; });
    repeat(2, [&] { return Transition{Action::Pop, state(), state(), hasSymbols ? entry() : branching::EntryId()}; });
    repeat(0, [&] { return Transition{Action::Swap, state(), state()}; });
    const StateId start = automaton.addState("start");
    automaton.markInitial(start);
    automaton.addRule({Action::Push, start, state(), entry()});
    if (below(random, 8) == 0)
        automaton.markInitial(state());
    return automaton;
}

} // namespace espalier::reference
