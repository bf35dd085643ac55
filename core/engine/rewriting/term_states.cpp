#include "engine/rewriting/term_states.h"

#include "engine/finite/constructions/construction.h"

#include <algorithm>

namespace espalier::rewriting {

std::string shortTermName(const Terms& terms, TermId term)
{
    constexpr std::uint64_t mostNodes = 7;
    if (terms.size(term) > mostNodes)
        return terms.alphabet()[terms.symbol(term)].name + "…" + std::to_string(term.index());
    std::string name;
    for (const Sentence phrase = terms.phrase(term); const Sentence::Phrase& part : phrase.phrases()) {
        std::ranges::copy_if(part.text, std::back_inserter(name),
                             [&](char byte) { return byte != ' ' || part.role == Sentence::Role::Name; });
    }
    return name;
}

std::string termStateName(const Terms& terms, TermId term)
{
    return "⟨" + shortTermName(terms, term) + "⟩";
}

TermStates::TermStates(const Terms& terms, FiniteAutomaton& automaton)
    : terms_(terms), automaton_(automaton), states_(terms.count())
{
}

StateId TermStates::add(TermId term)
{
    std::vector<TermId> open{term};
    std::vector<StateId> children;
    while (!open.empty()) {
        const TermId next = open.back();
        if (states_[next]) {
            open.pop_back();
            continue;
        }
        children.clear();
        for (const TermId child : terms_.children(next)) {
            if (states_[child])
                children.push_back(states_[child]);
            else
                open.push_back(child);
        }
        const Symbol& symbol = terms_.alphabet()[terms_.symbol(next)];
        if (children.size() == symbol.arity) {
            states_[next] = addFreshState(automaton_, termStateName(terms_, next));
            automaton_.addNewRule({automaton_.addSymbol(symbol.name, symbol.arity), children, states_[next]});
        }
    }
    return states_[term];
}

FiniteAutomaton automatonOfTerm(const Terms& terms, TermId term)
{
    FiniteAutomaton automaton;
    for (const SymbolId symbol : terms.alphabet().ids())
        automaton.addSymbol(terms.alphabet()[symbol].name, terms.alphabet()[symbol].arity);
    automaton.markRootState(TermStates(terms, automaton).add(term));
    return automaton;
}

void addContextRules(FiniteAutomaton& automaton, SymbolId symbol, StateId plain, StateId marked, Budget& budget)
{
    constexpr SizeLimit childLimit{50'000'000, translatable("children in rules")};
    std::vector<StateId> children(automaton.alphabet()[symbol].arity, plain);
    automaton.addRule({symbol, children, plain});
    if (!marked)
        return;
    childLimit.check(children.size() * children.size());
    for (StateId& child : children) {
        budget.spend(children.size());
        child = marked;
        automaton.addRule({symbol, children, marked});
        child = plain;
    }
}

void GrowthReport::add(Step step)
{
    for (; stateCount_ < automaton_.states().size(); ++stateCount_)
        step.produced.push_back({{}, StateId(stateCount_), Side::Product});
    for (; ruleCount_ < automaton_.ruleCount(); ++ruleCount_)
        step.madeRules.emplace_back(ruleCount_);
    step.counters = {static_cast<double>(stateCount_), static_cast<double>(ruleCount_)};
    observer_->step(std::move(step));
}

} // namespace espalier::rewriting
