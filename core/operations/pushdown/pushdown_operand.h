#pragma once

#include "engine/pushdown/pushdown_automaton.h"
#include "operations/operation.h"

namespace espalier {

/// Whether the object is a pushdown automaton, a tree grammar or of a regular kind.
bool isContextFree(const Object& object);

/// An automaton with the language of a context-free object. One that comes from a finite automaton gets `shape`.
/// Throws BudgetExceeded.
PushdownAutomaton pushdownOf(const Object& object, Budget& budget, StoreShape shape = StoreShape::Tree);
/// The same with a word as the store, and without extended rules.
PushdownAutomaton restrictedOf(const Object& object, Budget& budget);

/// The automaton's language as a block of the kind `pushdown`, `restricted-pushdown` or `tree-grammar`.
std::string writeAsPushdown(PushdownAutomaton automaton, std::string_view name, Budget& budget);
std::string writeAsRestricted(PushdownAutomaton automaton, std::string_view name, Budget& budget);
std::string writeAsGrammar(const PushdownAutomaton& automaton, std::string_view name, Budget& budget);

template <auto Translate, auto Write>
std::string writeThroughPushdown(const Object& object, std::string_view name, Budget& budget)
{
    return Write(Translate(object, budget), name, budget);
}

/// Those three conversions, for a kind whose objects `Translate(object, budget)` makes pushdown automata of.
template <auto Translate> std::vector<Conversion> pushdownConversionsVia()
{
    return {{"pushdown", translatable("Pushdown automaton"), "", writeThroughPushdown<Translate, writeAsPushdown>},
            {"restricted-pushdown", translatable("Restricted pushdown automaton"), "",
             writeThroughPushdown<Translate, writeAsRestricted>},
            {"tree-grammar", translatable("Tree grammar"), "", writeThroughPushdown<Translate, writeAsGrammar>}};
}

} // namespace espalier
