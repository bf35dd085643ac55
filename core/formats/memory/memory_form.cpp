// The form under the field of a label.

#include "formats/memory/memory_completion.h"
#include "formats/memory/memory_rule_text.h"
#include "formats/text/names.h"

#include <set>

namespace espalier {
namespace {

/// The value of a part that the symbol's category settles.
constexpr const char* usual = translatable("as usual");
constexpr const char* noTest = translatable("none");

std::string testText(const std::optional<MemoryTest>& test)
{
    return test ? writeMemoryPhrases(categoryTestPhrase(test, MemorySpelling::Document)).substr(1) : i18n(noTest);
}

/// A name may have several arities, so one that the rule pops already keeps its own.
std::string memorySymbolText(const NamedRule& rule, const std::string& name)
{
    const MemoryLabelDraft old = rule.symbol ? draftOfRule(rule) : MemoryLabelDraft();
    Lexer lexer(name);
    return (acceptCategoryWord(lexer) ? quoted(name) : writeName(name)) +
           (old.name == name && old.nameArity ? "/" + std::to_string(*old.nameArity) : "");
}

void addOffers(const MemoryBlock& block, std::size_t arity, std::vector<LabelPart>& parts)
{
    const MemoryAutomaton& machine = block.machine();
    std::set<std::string> symbols;
    for (const SymbolId id : machine.alphabet().ids()) {
        if (machine.alphabet()[id].arity >= arity && (arity > 0 || machine.alphabet()[id].arity == 0))
            symbols.insert(machine.alphabet()[id].name);
    }
    for (const auto& declared : machine.declaredCategories) {
        if (declared.first.arity == arity)
            symbols.insert(declared.first.name);
    }
    parts[0].offers.assign(symbols.begin(), symbols.end());
    for (const MemoryCategory& category : offeredCategories(block, {"", arity})) {
        if (!category.test)
            parts[1].offers.push_back(categoryWord(category, arity));
    }
    for (const SymbolId id : machine.memoryAlphabet().ids())
        parts[2].offers.push_back(machine.memoryAlphabet()[id].name);
    for (const StateId relation : machine.relations.states().ids())
        parts[3].offers.push_back(writeName(machine.relations.states()[relation]));
}

} // namespace

std::vector<LabelPart> MemoryBlock::labelParts(const NamedRule& rule) const
{
    const std::size_t arity = rule.children.size();
    const std::string settled = i18n(usual);
    std::vector<LabelPart> parts{{i18n("Symbol"), ""},
                                 {i18n("Category"), settled, {settled}},
                                 {i18n("Memory symbol"), ""},
                                 {i18n("Test"), settled, {settled, i18n(noTest), "~", "!~", "=", "!="}}};
    addOffers(*this, arity, parts);
    if (rule.symbol) {
        const MemoryLabel label = completeMemoryLabel(*this, draftOfRule(rule), arity);
        const std::optional<MemoryMove> move = moveOfLabel(label);
        if (!move)
            return {};
        const std::optional<MemoryCategory> intended = intendedCategory(label.symbol);
        parts[0].value = label.symbol.name;
        if (!intended || !commonCategory(*intended, categoryOfMove(*move)))
            parts[1].value = categoryWord(categoryOfMove(*move), arity);
        if (move->kind != MemoryMove::Kind::Keep)
            parts[2].value = move->top.name;
        else if (!intended || move->test != intended->test)
            parts[3].value = testText(move->test);
    }
    parts.resize(arity > 1 ? 4 : 3);
    return parts;
}

std::string MemoryBlock::labelOfParts(const NamedRule& rule, std::span<const std::string> values) const
{
    const auto isSettled = [&](std::size_t part) {
        return part >= values.size() || values[part].empty() || values[part] == i18n(usual);
    };
    if (values.empty() || values[0].empty())
        return {};
    const Symbol symbol{values[0], rule.children.size()};
    std::optional<MemoryCategory> category = intendedCategory(symbol);
    std::string text = writeName(symbol.name);
    if (!isSettled(1)) {
        Lexer lexer(values[1]);
        category = acceptCategoryWord(lexer);
        text += ": " + values[1];
    }
    const bool keeps = category ? category->kind == MemoryMove::Kind::Keep : !isSettled(3);
    if (!keeps)
        return isSettled(2) ? text : text + " " + memorySymbolText(rule, values[2]);
    if (isSettled(3))
        return text;
    if (values[3] != i18n(noTest))
        return text + " " + values[3];
    return category && isSettled(1) ? text + ": " + categoryWord(*category, symbol.arity) : text;
}

} // namespace espalier
