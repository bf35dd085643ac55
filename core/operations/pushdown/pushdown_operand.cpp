#include "operations/pushdown/pushdown_operand.h"

#include "engine/pushdown/constructions/combinations.h"
#include "engine/pushdown/constructions/from_grammar.h"
#include "engine/pushdown/constructions/normal_forms.h"
#include "engine/pushdown/constructions/to_grammar.h"
#include "formats/grammars/grammar_block.h"
#include "formats/pushdown/pushdown_block.h"
#include "operations/finite_operand.h"
#include "operations/kinds.h"
#include "operations/pushdown/pushdown_operations.h"

namespace espalier {
namespace {

Grammar grammarOfAny(const PushdownAutomaton& automaton, Budget& budget)
{
    const std::optional<PushdownAutomaton> simplified = simplifiedIfNeeded(automaton, budget);
    return grammarOfPushdown(simplified ? *simplified : automaton, budget).grammar;
}

PushdownAutomaton restricted(PushdownAutomaton automaton, Budget& budget)
{
    if (automaton.hasWordStore())
        return automaton;
    return restrictedOfGrammar(grammarOfAny(automaton, budget), budget).automaton;
}

} // namespace

bool isContextFree(const Object& object)
{
    return pushdown::machineIn(object) || pushdown::treeGrammarIn(object) || isRegular(object);
}

PushdownAutomaton pushdownOf(const Object& object, Budget& budget, StoreShape shape)
{
    if (const PushdownAutomaton* machine = pushdown::machineIn(object))
        return *machine;
    if (const Grammar* grammar = pushdown::treeGrammarIn(object))
        return pushdownOfGrammar(*grammar, budget).automaton;
    const DocumentEntry borrowed{"", std::shared_ptr<const Object>(std::shared_ptr<const Object>(), &object)};
    return pushdownOfFinite(FiniteOperand(borrowed, budget).automaton(), shape, budget).automaton;
}

PushdownAutomaton restrictedOf(const Object& object, Budget& budget)
{
    if (const Grammar* grammar = pushdown::treeGrammarIn(object))
        return restrictedOfGrammar(*grammar, budget).automaton;
    return removeExtendedRules(restricted(pushdownOf(object, budget, StoreShape::Word), budget), budget).automaton;
}

std::string writeAsPushdown(PushdownAutomaton automaton, std::string_view name, Budget& budget)
{
    if (automaton.hasWordStore())
        automaton = wordsAsTrees(automaton, budget).automaton;
    return writePushdownBlock(name, PushdownBlock(std::move(automaton)));
}

std::string writeAsRestricted(PushdownAutomaton automaton, std::string_view name, Budget& budget)
{
    return writePushdownBlock(name, PushdownBlock(restricted(std::move(automaton), budget)));
}

std::string writeAsGrammar(const PushdownAutomaton& automaton, std::string_view name, Budget& budget)
{
    return writeGrammarBlock(name, GrammarBlock(grammarOfAny(automaton, budget)));
}

} // namespace espalier
