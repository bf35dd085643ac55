#include "operations/kinds.h"

#include "formats/text/term.h"
#include "operations/expression_kind.h"
#include "operations/families.h"
#include "operations/finite_kind.h"
#include "operations/grammar_kind.h"
#include "operations/translations.h"
#include "operations/walking_kind.h"

#include <algorithm>

namespace espalier {
namespace {

template <class Entry> std::vector<const Entry*> collect(std::vector<Entry> Kind::*list)
{
    std::vector<const Entry*> entries;
    for (const Kind& kind : allKinds()) {
        for (const Entry& entry : kind.*list) {
            if (std::ranges::none_of(entries, [&](const Entry* known) { return known->id == entry.id; }))
                entries.push_back(&entry);
        }
    }
    return entries;
}

std::string ownReason(const Object& object, std::string_view id)
{
    const Kind* kind = kindOf(object);
    return kind && kind->whyNot ? kind->whyNot(object, id) : std::string();
}

bool takes(const Operation& operation, const Object& first, const Object& second)
{
    const Kind* firstKind = kindOf(first);
    const Kind* secondKind = kindOf(second);
    if (!firstKind || !secondKind)
        return false;
    if (operation.takes)
        return operation.takes(first, second);
    return (firstKind->toFinite || secondKind->toFinite ? isRegular(first) && isRegular(second)
                                                        : firstKind == secondKind) &&
           findOperation(first, operation.id) && findOperation(second, operation.id);
}

std::vector<Kind> makeKinds()
{
    std::vector<Kind> kinds{withTranslations(finiteKind(Direction::BottomUp)),
                            withTranslations(finiteKind(Direction::TopDown)),
                            withTranslations(grammarKind(Notation::Trees)),
                            withTranslations(grammarKind(Notation::Words)),
                            withTranslations(expressionKind()),
                            withTranslations(walkingKind())};
    for (const auto addFamily :
         {addLogic, addPushdown, addBranching, addMemory, addGames, addRewriting, addWords, addTeaching})
        addFamily(kinds);
    return kinds;
}

template <class Entry> const Entry* find(const Object& object, std::vector<Entry> Kind::*list, std::string_view id)
{
    const Kind* kind = kindOf(object);
    if (!kind)
        return nullptr;
    const auto found = std::ranges::find(kind->*list, id, &Entry::id);
    return found == (kind->*list).end() || !ownReason(object, id).empty() ? nullptr : &*found;
}

} // namespace

std::span<const Kind> allKinds()
{
    static const std::vector<Kind> kinds = makeKinds();
    return kinds;
}

const Kind* kindOf(const Object& object)
{
    for (const Kind& kind : allKinds()) {
        if (kind.syntax.keyword == object.kind())
            return &kind;
    }
    return nullptr;
}

bool isRegular(const Object& object)
{
    const Kind* kind = kindOf(object);
    return kind && kind->toFinite && ownReason(object, "bottom-up").empty();
}

std::vector<std::string_view> allFamilies()
{
    std::vector<std::string_view> families;
    for (const Kind& kind : allKinds()) {
        if (std::ranges::count(families, kind.family) == 0)
            families.push_back(kind.family);
    }
    return families;
}

std::vector<const Operation*> allOperations()
{
    static const std::vector<const Operation*> all = collect(&Kind::operations);
    return all;
}

std::vector<const Conversion*> allConversions()
{
    return collect(&Kind::conversions);
}

const Operation* findOperation(const Object& object, std::string_view id)
{
    return find(object, &Kind::operations, id);
}

const Conversion* findConversion(const Object& object, std::string_view id)
{
    return find(object, &Kind::conversions, id);
}

const Operation* findOperation(const Object& first, const Object& second, std::string_view id)
{
    for (const Object* owner : {&first, &second}) {
        if (const Operation* operation = findOperation(*owner, id); operation && takes(*operation, first, second))
            return operation;
    }
    return nullptr;
}

const Operation* findSearch(const Object& first, const Object* second, std::string_view id)
{
    for (const Operation* search : allOperations()) {
        if (search->standsInFor == id)
            return second ? findOperation(first, *second, search->id) : findOperation(first, search->id);
    }
    return nullptr;
}

Tree readSample(const Object* subject, std::string_view text)
{
    const Kind* kind = subject ? kindOf(*subject) : nullptr;
    return kind && kind->samples ? kind->samples->read(*subject, text) : parseTerm(text);
}

std::string writeSample(const Object* subject, const Tree& tree)
{
    const Kind* kind = subject ? kindOf(*subject) : nullptr;
    return kind && kind->samples ? kind->samples->write(tree) : writeTerm(tree);
}

std::string whyUnavailable(const Object& object, std::string_view id)
{
    std::string reason = ownReason(object, id);
    return reason.empty() ? whyUnavailable(object) : reason;
}

std::string whyUnavailable(const Object& first, const Object& second, std::string_view id)
{
    for (const Object* operand : {&first, &second}) {
        if (!kindOf(*operand) || !ownReason(*operand, id).empty())
            return whyUnavailable(*operand, id);
    }
    for (const Object* operand : {&first, &second}) {
        if (const Operation* operation = findOperation(*operand, id); operation && !operation->whyNotTaken.empty())
            return std::string(i18n(operation->whyNotTaken));
    }
    return whyNotForKinds(first, second);
}

std::string whyNotForKinds(const Object& first, const Object& second)
{
    return i18n("it does not apply to a %1 and a %2", i18n(kindOf(first)->title), i18n(kindOf(second)->title));
}

std::string whyUnavailable(const Object& object)
{
    if (const Kind* kind = kindOf(object))
        return i18n("it does not apply to a %1", i18n(kind->title));
    if (object.kind() == TreeObject::keyword)
        return i18n("it is a tree, not an automaton");
    return i18n("this version does not know the kind %1", cited(object.kind()));
}

} // namespace espalier
