#include "engine/base/size_limit.h"
#include "engine/words/context_free.h"
#include "engine/words/simple_pushdown.h"

#include "engine/trace/counts.h"

#include <tuple>

namespace espalier::words {
namespace {

constexpr SizeLimit cfgLimit{2'000'000, translatable("rules")};

using Symbols = std::span<const SymbolId>;

class Triples {
public:
    Triples(const Automaton& automaton, Budget& budget) : simple_(automaton, budget), budget_(budget)
    {
        for (const SimplePushdown::Rule& rule : simple_.rules)
            heads_[{rule.from, rule.top}].rules.push_back(&rule);
        saturate();
        grammar_.declared = automaton.letters();
        grammar_.start = grammar_.addFreshVariable("S");
        triples_.emplace_back();
    }

    /// `sources` gets, for each rule, the move that it comes from or none.
    Cfg build(IdVector<RuleId, RuleId>& sources)
    {
        for (const StateId state : simple_.initial)
            addRules(grammar_.start, {}, state, simple_.firstStack, simple_.end);
        sources.resize(grammar_.ruleCount());
        for (std::size_t next = 1; next < triples_.size(); ++next) {
            const auto [from, symbols, to] = triples_[next];
            if (symbols.size() > 1) {
                addRules(StateId(next), {}, from, symbols, to);
                sources.resize(grammar_.ruleCount());
                continue;
            }
            for (const SimplePushdown::Rule* rule : heads_[{from, symbols[0]}].rules) {
                addRules(StateId(next), Word(rule->letter ? 1 : 0, rule->letter), rule->to, rule->push, to);
                sources.resize(grammar_.ruleCount(), rule->move);
            }
        }
        return std::move(grammar_);
    }

private:
    using Triple = std::tuple<StateId, std::vector<SymbolId>, StateId>;
    struct Head {
        std::vector<const SimplePushdown::Rule*> rules;
        /// The states in which the symbol can have been taken off.
        std::set<StateId> ends;
        /// The rules whose ends were worked out from these.
        std::set<const SimplePushdown::Rule*> readers;
    };

    std::set<StateId> endsOf(StateId from, Symbols symbols, const SimplePushdown::Rule* reader = nullptr)
    {
        std::set<StateId> states{from};
        for (const SymbolId symbol : symbols) {
            for (const StateId state : std::exchange(states, {})) {
                Head& head = heads_[{state, symbol}];
                budget_.spend(1 + head.ends.size());
                states.insert(head.ends.begin(), head.ends.end());
                if (reader)
                    head.readers.insert(reader);
            }
        }
        return states;
    }

    void saturate()
    {
        std::set<const SimplePushdown::Rule*> pending;
        for (const SimplePushdown::Rule& rule : simple_.rules)
            pending.insert(&rule);
        std::size_t count = 0;
        while (!pending.empty()) {
            for (const SimplePushdown::Rule* rule : std::exchange(pending, {})) {
                Head& head = heads_[{rule->from, rule->top}];
                const std::size_t before = head.ends.size();
                head.ends.merge(endsOf(rule->to, rule->push, rule));
                cfgLimit.check(count += head.ends.size() - before);
                if (head.ends.size() > before)
                    pending.insert(head.readers.begin(), head.readers.end());
            }
        }
    }

    /// Appends the variable of a triple, unless it stands for nothing but the empty word.
    void append(std::vector<Cfg::Item>& items, StateId from, Symbols symbols, StateId to)
    {
        if (symbols.empty() || from == simple_.end)
            return;
        const Triple triple{from, {symbols.begin(), symbols.end()}, to};
        StateId& variable = variables_[triple];
        if (!variable) {
            std::string name;
            for (const SymbolId symbol : symbols)
                name.append(name.empty() ? "" : " ").append(simple_.symbols[symbol]);
            variable =
                grammar_.addFreshVariable("[" + simple_.states[from] + "," + name + "," + simple_.states[to] + "]");
            triples_.push_back(triple);
        }
        items.push_back({variable});
    }

    /// Lets `left` derive `read` and then what takes `symbols` off the stack. All but the first symbol share one
    /// variable, which keeps the grammar polynomial.
    void addRules(StateId left, const Word& read, StateId from, Symbols symbols, StateId to)
    {
        const std::size_t split = std::min<std::size_t>(symbols.size(), 1);
        for (const StateId middle : endsOf(from, symbols.first(split))) {
            if (!endsOf(middle, symbols.subspan(split)).contains(to))
                continue;
            Cfg::Rule rule{left, std::vector<Cfg::Item>(read.size(), {{}, read})};
            append(rule.right, from, symbols.first(split), middle);
            append(rule.right, middle, symbols.subspan(split), to);
            grammar_.addRule(std::move(rule));
            cfgLimit.check(grammar_.ruleCount());
        }
    }

    const SimplePushdown simple_;
    Budget& budget_;
    std::map<std::pair<StateId, SymbolId>, Head> heads_;
    Cfg grammar_;
    std::map<Triple, StateId> variables_;
    std::vector<Triple> triples_;
};

Cfg rightLinear(const Automaton& automaton, IdVector<RuleId, RuleId>& sources, Budget& budget)
{
    Cfg grammar;
    grammar.declared = automaton.letters();
    for (const StateId state : automaton.states().ids())
        grammar.addFreshVariable(automaton.states()[state]);
    const std::vector<StateId> initial = automaton.initialStates();
    grammar.start = initial.size() == 1 ? initial[0] : grammar.addFreshVariable("S");
    for (const StateId state : initial.size() == 1 ? std::vector<StateId>() : initial)
        grammar.addRule({grammar.start, {{state}}});
    for (const StateId state : automaton.states().ids()) {
        if (automaton.isFinal(state))
            grammar.addRule({state, {}});
        sources.resize(grammar.ruleCount());
        for (const RuleId move : automaton.movesFrom(state)) {
            for (const Word& read : automaton.move(move).label.readings()) {
                budget.spend();
                Cfg::Rule rule{state, {}};
                for (const Letter letter : read)
                    rule.right.push_back({{}, Word(1, letter)});
                rule.right.push_back({automaton.move(move).to});
                grammar.addRule(std::move(rule));
            }
            cfgLimit.check(grammar.ruleCount());
            sources.resize(grammar.ruleCount(), move);
        }
    }
    return grammar;
}

} // namespace

Cfg cfgOfAutomaton(const Automaton& automaton, Budget& budget, Observer* observer)
{
    constexpr std::size_t mostNamed = 2;
    IdVector<RuleId, RuleId> sources;
    Cfg grammar =
        automaton.hasStack() ? Triples(automaton, budget).build(sources) : rightLinear(automaton, sources, budget);
    if (!observer)
        return grammar;
    observer->begin(automaton.hasStack() ? say("%1 derives the words that take %2 off the stack on the way from %3 to "
                                               "%4, and a run that accepts pops the rest in “end”.",
                                               Name{"[p,X,q]"}, Name{"X"}, Name{"p"}, Name{"q"})
                                         : say("Each state becomes a variable for the words accepted from it."),
                    {});
    for (const StateId variable : grammar.variables().ids()) {
        if (!observer->wantsSteps())
            break;
        Step step;
        step.produced = {{{}, variable, Side::Product}};
        step.madeRules.assign(grammar.rulesOf(variable).begin(), grammar.rulesOf(variable).end());
        for (const RuleId rule : step.madeRules) {
            if (sources[rule])
                step.rules.push_back(sources[rule]);
        }
        const Name left{grammar.variables()[variable]};
        const auto rightSide = [&](RuleId rule) { return itemsPhrase(grammar, grammar.rule(rule).right); };
        step.caption = step.madeRules.empty()
                           ? say("%1 has no rule.", left)
                           : say("%1 derives %2.", left, Sentence().list(step.madeRules, mostNamed, rightSide));
        observer->step(std::move(step));
    }
    observer->conclude({say("The grammar has %1 and %2.", counted::variables(grammar.variables().size()),
                            counted::rules(grammar.ruleCount()))});
    return grammar;
}

} // namespace espalier::words
