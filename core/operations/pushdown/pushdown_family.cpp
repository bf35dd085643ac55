#include "formats/grammars/grammar_block.h"
#include "operations/families.h"
#include "operations/pushdown/pushdown_operand.h"
#include "operations/pushdown/pushdown_operations.h"

#include <algorithm>

namespace espalier {
namespace {

PushdownAutomaton withTreeStore(const Object& object, Budget& budget)
{
    return pushdownOf(object, budget);
}

/// Leads a regular kind, or that of tree grammars, to both kinds of pushdown automata.
void addTranslations(Kind& kind)
{
    kind.operations.push_back(pushdown::translationTo(StoreShape::Tree));
    kind.operations.push_back(pushdown::translationTo(StoreShape::Word));
    kind.conversions.push_back(pushdownConversionsVia<withTreeStore>()[0]);
    kind.conversions.push_back(pushdownConversionsVia<restrictedOf>()[1]);
}

} // namespace

void addPushdown(std::vector<Kind>& kinds)
{
    for (Kind& kind : kinds) {
        if (kind.toFinite)
            addTranslations(kind);
    }
    Kind& grammars = *std::ranges::find(kinds, grammarSyntax(Notation::Trees).keyword,
                                        [](const Kind& kind) { return kind.syntax.keyword; });
    for (const Operation& operation : pushdown::operationsOnTwo())
        *std::ranges::find(grammars.operations, operation.id, &Operation::id) = operation;

    const Operation yield = *std::ranges::find(grammars.operations, "yield", &Operation::id);
    for (const StoreShape shape : {StoreShape::Tree, StoreShape::Word}) {
        kinds.push_back(pushdown::makeKind(shape));
        kinds.back().operations.push_back(yield);
    }
}

} // namespace espalier
