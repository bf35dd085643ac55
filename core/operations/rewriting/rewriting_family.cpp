#include "engine/rewriting/redexes.h"
#include "engine/trace/overlay.h"
#include "formats/rewriting/rewriting_block.h"
#include "formats/rewriting/trs.h"
#include "operations/families.h"
#include "operations/finite_operand.h"
#include "operations/rewriting/rewriting_operations.h"

#include <algorithm>

namespace espalier {
namespace {

using rewriting::System;

std::vector<Property> describe(const Object& object)
{
    const System& system = rewritingSystemOf(object);
    return {{"rules", std::to_string(system.ruleCount())},
            {"symbols", std::to_string(system.alphabet().size())},
            {"subterms", std::to_string(system.terms().count())}};
}

std::vector<std::string> doubts(const Object& object, Budget& /*budget*/)
{
    constexpr std::size_t mostDoubts = 10;
    const System& system = rewritingSystemOf(object);
    std::vector<std::string> found;
    const auto& statements = dynamic_cast<const Block&>(object).statements;
    if (std::ranges::find(statements, "alphabet", &Statement::field) == statements.end()) {
        for (const std::string name : {"x", "y", "z"}) {
            if (system.alphabet().find(name, 0))
                found.push_back(i18n("%1 is a constant here, as ground rules have no variables.", name));
        }
    }
    for (const RuleId id : system.ruleIds()) {
        if (system.rule(id).left == system.rule(id).right && found.size() < mostDoubts)
            found.push_back(
                say("%1 changes nothing, but keeps its term from being a normal form.", system.phrase(id)).plainText());
    }
    return found;
}

const Alphabet& alphabet(const Object& object)
{
    return rewritingSystemOf(object).alphabet();
}

Listing list(const Object& object)
{
    constexpr std::size_t mostNamesInSide = 250;
    const auto& block = dynamic_cast<const RewritingBlock&>(object);
    Listing listing;
    listing.hint = "g(b) -> h(b)";
    for (const RuleId id : block.system.ruleIds())
        listing.lines.push_back({block.system.phrase(id, mostNamesInSide),
                                 block.ruleStatements.empty() ? 0 : block.ruleStatements[id].front(), id});
    return listing;
}

std::string write(const Object& object, std::string_view name, Budget& /*budget*/)
{
    return writeRewritingBlock(name, dynamic_cast<const RewritingBlock&>(object));
}

} // namespace

const System& rewritingSystemOf(const Object& object)
{
    return dynamic_cast<const RewritingBlock&>(object).system;
}

Outcome refuseTyped(std::string_view what, std::string_view text, const SyntaxError& error)
{
    return refusal(say("%1, column %2: %3", what, error.in(text).column, error.what()));
}

void addAside(Step& step, Sentence title, const Tree& tree)
{
    const auto overlay = step.overlay ? std::make_shared<Overlay>(*step.overlay) : std::make_shared<Overlay>();
    if (auto drawn = rewriting::drawable(tree))
        overlay->asides.push_back({std::move(title), std::move(drawn), {}});
    step.overlay = overlay;
}

void addRewriting(std::vector<Kind>& kinds)
{
    std::vector<Operation> operations = rewritingRuns();
    for (const auto more : {rewritingQuestions, rewritingConstructions})
        std::ranges::copy(more(), std::back_inserter(operations));
    kinds.push_back({.syntax = rewritingSyntax(),
                     .title = translatable("rewriting system"),
                     .describe = describe,
                     .doubts = doubts,
                     .alphabet = alphabet,
                     .list = list,
                     .starter = "f(a, b) -> g(a)\n",
                     .operations = std::move(operations),
                     .conversions = {{rewritingSyntax().keyword, translatable("Rewriting system"), "", write}},
                     .newName = "R",
                     .family = translatable("Rewriting"),
                     .importers = {{"Confluence Competition", ".trs", looksLikeTrs, readTrs},
                                   {"Confluence Competition (ARI)", ".ari", looksLikeTrs, readTrs}}});
}

} // namespace espalier
