#include "formats/foreign/import_builder.h"

#include "formats/finite/finite_block.h"
#include "formats/text/names.h"

#include <charconv>

namespace espalier {

void ImportBuilder::add(const std::string& name, FiniteAutomaton automaton, const Alphabet& declared)
{
    std::unordered_set<std::string> contradicted;
    for (const SymbolId symbol : automaton.alphabet().ids())
        contradicted.insert(automaton.alphabet()[symbol].name);
    for (const SymbolId symbol : declared.ids()) {
        if (automaton.alphabet().find(declared[symbol].name, declared[symbol].arity))
            contradicted.erase(declared[symbol].name);
    }
    for (const SymbolId symbol : declared.ids()) {
        if (!contradicted.contains(declared[symbol].name))
            automaton.addSymbol(declared[symbol].name, declared[symbol].arity);
    }
    const std::string unique =
        freshName(name.empty() ? "A" : name, [&](const std::string& candidate) { return names_.contains(candidate); });
    names_.insert(unique);
    document_.entries.push_back({unique, std::make_shared<FiniteBlock>(std::move(automaton)), {}, {}});
}

void ImportBuilder::note(std::size_t offset, std::string message)
{
    constexpr std::size_t mostNotes = 50;
    if (document_.diagnostics.size() < mostNotes)
        document_.diagnostics.push_back(diagnosticAt(text_, offset, std::move(message), Severity::Note));
}

std::size_t parseArity(std::string_view digits, std::size_t offset)
{
    std::size_t arity = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), arity);
    if (error != std::errc() || end != digits.data() + digits.size() || arity > largestDeclaredArity)
        throw SyntaxError(offset,
                          i18n("expected an arity of at most %1, but found %2", largestDeclaredArity, cited(digits)));
    return arity;
}

} // namespace espalier
