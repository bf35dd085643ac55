#include "operations/kinds.h"

#include "operations/expression_kind.h"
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

template <class Entry> const Entry* find(const Object& object, std::vector<Entry> Kind::*list, std::string_view id)
{
    const Kind* kind = kindOf(object);
    if (!kind)
        return nullptr;
    const auto found = std::ranges::find(kind->*list, id, &Entry::id);
    return found == (kind->*list).end() ? nullptr : &*found;
}

} // namespace

std::span<const Kind> allKinds()
{
    static const std::vector<Kind> kinds{withTranslations(finiteKind(Direction::BottomUp)),
                                         withTranslations(finiteKind(Direction::TopDown)),
                                         withTranslations(grammarKind(Notation::Trees)),
                                         withTranslations(grammarKind(Notation::Words)),
                                         withTranslations(expressionKind()),
                                         withTranslations(walkingKind())};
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

std::vector<const Operation*> allOperations()
{
    return collect(&Kind::operations);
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

std::string whyUnavailable(const Object& object)
{
    if (const Kind* kind = kindOf(object))
        return "it does not apply to a " + std::string(kind->title);
    if (object.kind() == TreeObject::keyword)
        return "it is a tree, not an automaton";
    return "this version does not know the kind " + cited(object.kind());
}

} // namespace espalier
