#include "operations/teaching/language.h"

#include "engine/finite/enumeration.h"
#include "formats/finite/finite_block.h"
#include "formats/text/term.h"
#include "operations/kinds.h"

namespace espalier::teaching {

bool hasLanguage(const Object& object)
{
    const Kind* kind = kindOf(object);
    return kind && kind->makeAcceptor && kind->alphabet;
}

Language::Language(const DocumentEntry& entry)
    : entry_(&entry), alphabet_(&kindOf(object())->alphabet(object())),
      acceptor_(kindOf(object())->makeAcceptor(object()))
{
}

std::shared_ptr<const FiniteBlock> Language::finite(Budget& budget) const
{
    try {
        return isRegular(object()) ? kindOf(object())->toFinite(*entry_, budget) : nullptr;
    } catch (const BudgetExceeded&) {
        budget.check();
        return nullptr;
    }
}

Members Language::members(std::size_t most, Budget& budget) const
{
    if (const auto block = finite(budget)) {
        std::vector<Tree> trees = smallestTrees(block->automaton, most, budget);
        const bool areAll = trees.size() < most;
        return {std::move(trees), areAll};
    }
    const Operation* emptiness = findOperation(object(), "emptiness");
    if (!emptiness)
        return {};
    Outcome outcome = perform(*emptiness, {.subject = *entry_, .budget = budget});
    if (outcome.verdict != Verdict::No)
        outcome.trees.clear();
    return {std::move(outcome.trees), outcome.verdict == Verdict::Yes};
}

std::vector<Tree> Language::testTrees() const
{
    std::vector<Tree> trees;
    if (const auto block = entry_->as<Block>()) {
        for (const TestCase& test : block->tests) {
            if (!test.tree.hasHoles())
                trees.push_back(test.tree);
        }
    }
    return trees;
}

InputWording::InputWording(const Object& first, const Object* second) : notation_(kindOf(first)->samples)
{
    if (second && !kindOf(*second)->samples)
        notation_ = nullptr;
}

std::string InputWording::noun() const
{
    return std::string(notation_ ? notation_->noun : "tree");
}

std::uint64_t InputWording::measure(std::uint64_t nodes) const
{
    // The leaf of a word's tree is no symbol of the word.
    return notation_ ? nodes - 1 : nodes;
}

std::string InputWording::size(std::uint64_t nodes) const
{
    return i18n(notation_ ? plural(measure(nodes), "%n symbol", "%n symbols")
                          : plural(measure(nodes), "%n node", "%n nodes"));
}

std::string InputWording::text(const Tree& tree) const
{
    const std::string written = notation_ ? notation_->write(tree) : writeTerm(tree);
    return written.empty() ? "ε" : written;
}

} // namespace espalier::teaching
