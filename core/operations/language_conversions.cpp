#include "engine/finite/plain_rules.h"
#include "formats/finite/finite_writer.h"
#include "formats/foreign/timbuk.h"
#include "formats/foreign/vtf.h"
#include "operations/finite_operand.h"
#include "operations/language_operations.h"

namespace espalier {
namespace {

/// An entry that refers to `object` without owning it.
DocumentEntry borrowedEntry(const Object& object, std::string_view name)
{
    return {std::string(name), std::shared_ptr<const Object>(std::shared_ptr<const Object>(), &object), {}, {}};
}

template <Direction Way> std::string writeAsBlock(const Object& object, std::string_view name, Budget& budget)
{
    const DocumentEntry entry = borrowedEntry(object, name);
    const FiniteOperand operand(entry, budget);
    if (operand.automaton().direction() == Way)
        return writeFiniteBlock(name, operand.block());
    FiniteBlock block = operand.block();
    block.automaton = spellOutOtherwise(block.automaton, Way, budget);
    block.about.clear();
    return writeFiniteBlock(name, block);
}

template <auto Write> std::string writeAsFile(const Object& object, std::string_view name, Budget& budget)
{
    const DocumentEntry entry = borrowedEntry(object, name);
    return Write(name, withPlainRules(FiniteOperand(entry, budget).automaton(), budget));
}

} // namespace

std::vector<Conversion> languageConversions()
{
    return {{"bottom-up", translatable("Bottom-up automaton"), "", writeAsBlock<Direction::BottomUp>},
            {"top-down", translatable("Top-down automaton"), "", writeAsBlock<Direction::TopDown>},
            {"timbuk", "Timbuk", "tim", writeAsFile<writeTimbuk>},
            {"vtf", "VTF", "vtf", writeAsFile<writeVtf>}};
}

} // namespace espalier
