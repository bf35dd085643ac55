#include "formats/memory/memory_completion.h"

#include "formats/graph/graph_editor.h"
#include "formats/memory/memory_rule_text.h"

#include <algorithm>

namespace espalier {
namespace {

using Kind = MemoryMove::Kind;

/// A rule is drawn with one child and then given more. Until then it borrows the category of its full symbol.
std::optional<MemoryCategory> borrowedCategory(const MemoryBlock& block, const Symbol& symbol)
{
    std::vector<Symbol> candidates;
    for (const auto& declared : block.machine().declaredCategories)
        candidates.push_back(declared.first);
    for (const SymbolId id : block.alphabet().ids())
        candidates.push_back(block.alphabet()[id]);
    for (const Symbol& candidate : candidates) {
        if (symbol.arity == 0 || candidate.name != symbol.name || candidate.arity < symbol.arity)
            continue;
        if (std::optional<MemoryCategory> category = block.intendedCategory(candidate)) {
            category->child = std::min(category->child, symbol.arity - 1);
            if (!categoryMisfit(*category, symbol).empty())
                category->test.reset();
            return category;
        }
    }
    return std::nullopt;
}

MemoryCategory categoryOfDraft(const MemoryBlock& block, const MemoryLabelDraft& draft, const Symbol& symbol)
{
    std::optional<MemoryCategory> category = draft.category ? draft.category : block.intendedCategory(symbol);
    if (!category)
        category = borrowedCategory(block, symbol);
    const bool namesRelation = draft.name && block.machine().relations.states().find(*draft.name);
    if (!category)
        category = draft.name && !namesRelation ? MemoryCategory() : defaultCategory(symbol);

    std::optional<MemoryTest> test = draft.test;
    if (category->kind == Kind::Keep && draft.name) {
        if (!draft.category && !namesRelation)
            throw EditError(
                i18n("%1 is %2, so it takes no memory symbol.", symbol.name, categoryTitle(*category, symbol.arity)));
        test = {.by = MemoryTest::By::Relation, .relation = *draft.name};
    }
    // A bare sign compares the children that the symbol's other tests do.
    if (test && category->test && test->left == 0 && test->right == 1 && test->by != MemoryTest::By::Relation)
        std::tie(test->left, test->right) = std::minmax(category->test->left, category->test->right);
    if (test)
        category->test = test;
    return *category;
}

Symbol topOfDraft(const MemoryBlock& block, const MemoryLabelDraft& draft, const MemoryCategory& category,
                  std::size_t arity)
{
    const bool isPush = category.kind == Kind::Push;
    if (draft.name && (isPush || draft.nameArity))
        return {*draft.name, isPush ? arity : *draft.nameArity};
    if (draft.name == emptyMemory().name || (isPush && arity == 0))
        return emptyMemory();
    const Alphabet& known = block.machine().memoryAlphabet();
    for (const SymbolId id : known.ids()) {
        const bool fits = isPush ? known[id].arity == arity : known[id].arity > category.part;
        if (draft.name ? known[id].name == *draft.name : fits)
            return known[id];
    }
    return {draft.name.value_or("h"), isPush ? arity : std::max(arity, category.part + 1)};
}

MemoryLabelDraft draftOfMove(const Symbol& symbol, const MemoryMove& move, const MemoryCategory& wanted)
{
    MemoryLabelDraft draft{symbol.name, wanted};
    if (wanted.kind == Kind::Keep) {
        const bool keepsTest =
            move.test &&
            (!wanted.test || (move.test->left == wanted.test->left && move.test->right == wanted.test->right));
        draft.category->test = keepsTest ? move.test : wanted.test;
    } else if (move.kind != Kind::Keep && (wanted.kind == Kind::Pop || move.top.arity > 0)) {
        draft.name = move.top.name;
        draft.nameArity = move.top.arity;
    }
    return draft;
}

} // namespace

MemoryLabelDraft draftOfRule(const NamedRule& rule)
{
    if (!rule.symbol)
        throw EditError(i18n("A rule of an automaton with memory reads a symbol."));
    try {
        std::vector<MemoryLabelDraft> drafts = parseMemoryLabels(*rule.symbol);
        if (drafts.size() > 1)
            throw EditError(i18n("A rule has one label."));
        return std::move(drafts[0]);
    } catch (const SyntaxError& error) {
        throw EditError(i18n("That is not the label of a rule with memory: %1.", error.what()));
    }
}

MemoryLabel completeMemoryLabel(const MemoryBlock& block, const MemoryLabelDraft& draft, std::size_t arity)
{
    if (draft.spelt && draft.spelt->patterns.size() != arity)
        throw EditError(
            i18n("The label needs a pattern for each child: %1, not %2.", arity, draft.spelt->patterns.size()));
    if (draft.spelt)
        return *draft.spelt;
    const Symbol symbol{draft.symbol, arity};
    const MemoryCategory category = categoryOfDraft(block, draft, symbol);
    if (const std::string misfit = categoryMisfit(category, symbol); !misfit.empty())
        throw EditError(i18n("That label does not fit: %1.", misfit));

    MemoryMove move = moveOfCategory(category, emptyMemory());
    move.test = category.test;
    if (category.kind != Kind::Keep)
        move.top = topOfDraft(block, draft, category, arity);
    if (category.isPartOpen && draft.category)
        move.part = move.top.arity;
    return labelOfMove(symbol, move);
}

void refitDraft(const MemoryBlock& block, MemoryLabelDraft& draft, std::size_t arity)
{
    if (draft.spelt) {
        draft.spelt->symbol.arity = arity;
        while (draft.spelt->patterns.size() < arity)
            draft.spelt->patterns.push_back({{{}, draft.spelt->variableCount()}});
        return;
    }
    const std::optional<MemoryCategory> category = block.intendedCategory({draft.symbol, arity});
    if (!category)
        return;
    const bool wasKept = !draft.category || draft.category->kind == Kind::Keep;
    if (wasKept != (category->kind == Kind::Keep))
        draft = {draft.symbol};
    draft.category.reset();
    draft.nameArity.reset();
}

std::vector<MemoryCategory> offeredCategories(const MemoryBlock& block, const Symbol& symbol)
{
    // Past this many children and parts, a category is typed.
    constexpr std::size_t mostOffered = 4;
    std::size_t partCount = std::max<std::size_t>(symbol.arity, 1);
    for (const SymbolId id : block.machine().memoryAlphabet().ids())
        partCount = std::max(partCount, block.machine().memoryAlphabet()[id].arity);
    const std::size_t childCount = std::min(symbol.arity, mostOffered);

    std::vector<MemoryCategory> categories{MemoryCategory()};
    for (std::size_t child = 0; child < childCount; ++child) {
        for (std::size_t part = 0; part < std::min(partCount, mostOffered); ++part)
            categories.push_back({Kind::Pop, child, part});
    }
    for (std::size_t child = 0; child < childCount; ++child)
        categories.push_back({Kind::Keep, child});
    for (const MemoryTest::By by : {MemoryTest::By::Shape, MemoryTest::By::Equality}) {
        for (const bool isNegated : {false, true}) {
            for (std::size_t child = 0; childCount > 1 && child < childCount; ++child)
                categories.push_back({.kind = Kind::Keep, .child = child, .test = MemoryTest{by, isNegated}});
        }
    }
    return categories;
}

void setMemoryCategory(GraphEditor& editor, const Symbol& symbol, const std::optional<MemoryCategory>& category)
{
    const auto blockOf = [&] { return std::static_pointer_cast<const MemoryBlock>(editor.sharedGraph()); };
    const std::string line = category ? writeDeclaredCategory(symbol, *category) : "";
    if (const auto block = blockOf(); block->categoryStatements.contains(symbol))
        editor.setStatement(block->categoryStatements.at(symbol), line);
    else if (category)
        editor.addStatement(line);
    if (!category)
        return;

    const auto block = blockOf();
    std::vector<RuleChange> changes;
    for (const RuleId rule : block->machine().ruleIds()) {
        const MemoryAutomaton::Entry& entry = block->machine().entryOf(rule);
        if (entry.label.symbol != symbol || !entry.move || commonCategory(categoryOfMove(*entry.move), *category))
            continue;
        const NamedRule before = namedRule(block->automaton, rule);
        const MemoryLabel label =
            completeMemoryLabel(*block, draftOfMove(symbol, *entry.move, *category), symbol.arity);
        changes.push_back({before, {{writeMemoryLabel(label), before.children, before.parent}}});
    }
    editor.changeRules(changes);
}

} // namespace espalier
