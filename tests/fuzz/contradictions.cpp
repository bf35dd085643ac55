#include "tests/fuzz/contradictions.h"

#include "engine/teaching/tree_enumerator.h"
#include "formats/document/document_edits.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"

#include <algorithm>
#include <array>

namespace espalier {
namespace {

using Input = Operation::Input;
using Maybe = std::optional<bool>;

/// Whether a tree is in a construction's result, or is a witness for a question, given which operands accept it.
Maybe expectation(std::string_view id, bool inFirst, bool inSecond)
{
    constexpr std::array keepers{"complete",
                                 "remove-silent",
                                 "determinise",
                                 "minimise",
                                 "trim",
                                 "reduce",
                                 "determinise-top-down",
                                 "reduce-grammar",
                                 "normalize",
                                 "remove-extended",
                                 "switch-acceptance",
                                 "simplify-leaves",
                                 "switch-word-acceptance"};
    if (id.starts_with("to-") || std::ranges::count(keepers, id) > 0 || id == "emptiness")
        return inFirst;
    if (id.starts_with("search-"))
        id.remove_prefix(std::string_view("search-").size());
    if (id == "complement" || id == "universality")
        return !inFirst;
    if (id == "union")
        return inFirst || inSecond;
    if (id == "intersection" || id == "disjointness")
        return inFirst && inSecond;
    if (id == "difference" || id == "inclusion")
        return inFirst && !inSecond;
    return id == "equivalence" ? Maybe(inFirst != inSecond) : std::nullopt;
}

class Checker {
public:
    Checker(const ParsedDocument& document, const DocumentEntry& subject, const DocumentEntry& other, double seconds,
            CrossCheck& result)
        : subject_(subject), other_(other), kind_(*kindOf(*subject.object)), seconds_(seconds), result_(result)
    {
        constexpr std::uint64_t largestSample = 60;
        for (const DocumentEntry& entry : document.entries) {
            if (const auto named = entry.as<TreeObject>();
                named && !named->tree.hasHoles() && unfoldedSize(named->tree) <= largestSample)
                samples_.push_back(unfold(named->tree));
        }
        if (kind_.alphabet)
            addSmallTrees();
    }

    void check(const Operation& listed)
    {
        const bool takesTwo = listed.input == Input::TwoSubjects;
        const Operation* operation = takesTwo ? findOperation(*subject_.object, *other_.object, listed.id)
                                              : findOperation(*subject_.object, listed.id);
        if (!operation || (operation->input == Input::SubjectAndTree && samples_.empty()))
            return;
        std::vector<std::string> names;
        names.reserve(operation->parameters.size());
        for (const Operation::Parameter& parameter : operation->parameters)
            names.emplace_back(parameter.example);
        for (const bool isWatched : {false, true}) {
            Trace trace;
            Budget budget;
            budget.limitSeconds(seconds_);
            const Tree* tree =
                operation->input == Input::SubjectAndTree ? &samples_[isWatched ? 0 : samples_.size() - 1] : nullptr;
            judge(*operation, tree,
                  perform(*operation,
                          {subject_, budget, isWatched ? &trace : nullptr, tree, takesTwo ? &other_ : nullptr, names}));
        }
    }

private:
    void addSmallTrees()
    {
        constexpr std::size_t mostSamples = 24;
        constexpr std::size_t mostNodes = 9;
        Budget budget;
        teaching::TreeEnumerator trees(kind_.alphabet(*subject_.object));
        while (samples_.size() < mostSamples && trees.advance(budget, mostNodes))
            samples_.push_back(trees.tree());
    }

    Maybe accepts(const Object& object, const Tree& tree) const
    {
        const Kind& kind = *kindOf(object);
        if (!kind.makeAcceptor || kind.samples != kind_.samples)
            return std::nullopt;
        Budget budget;
        budget.limitSeconds(seconds_);
        try {
            return kind.makeAcceptor(object)(tree, budget);
        } catch (const BudgetExceeded&) {
            return std::nullopt;
        }
    }

    Maybe expected(const Operation& operation, const Tree& tree) const
    {
        const Alphabet& alphabet = kind_.alphabet(*subject_.object);
        const bool isForeign = std::ranges::count(tree.alphabet().translationTo(alphabet), SymbolId()) > 0;
        if (isForeign && (operation.id == "complement" || operation.id.ends_with("universality")))
            return std::nullopt;
        const Maybe inFirst = accepts(*subject_.object, tree);
        const Maybe inSecond = operation.input == Input::TwoSubjects ? accepts(*other_.object, tree) : false;
        return inFirst && inSecond ? expectation(operation.id, *inFirst, *inSecond) : std::nullopt;
    }

    void compare(const Operation& operation, const Tree& tree, Maybe found, Maybe wanted)
    {
        if (!found || !wanted)
            return;
        ++result_.comparisonCount;
        if (found != wanted)
            result_.contradictions.push_back(std::string(operation.id) + " of " + subject_.name + " is wrong about " +
                                             writeTerm(tree));
    }

    void judge(const Operation& operation, const Tree* tree, const Outcome& outcome)
    {
        const bool isDecided = outcome.verdict == Verdict::Yes || outcome.verdict == Verdict::No;
        // With a no, the product is only the nearest that exists.
        if (outcome.product && outcome.verdict != Verdict::No) {
            judgeProduct(operation, *outcome.product);
        } else if (!kind_.makeAcceptor || !isDecided || operation.category == Operation::Category::Construction) {
            return;
        } else if (operation.id == "run" || operation.id == "accepting-run") {
            compare(operation, *tree, outcome.verdict == Verdict::Yes, accepts(*subject_.object, *tree));
        } else if (outcome.verdict == Verdict::Yes) {
            for (const Tree& sample : samples_)
                compare(operation, sample, false, expected(operation, sample));
        } else if (!outcome.trees.empty() && expectation(operation.id, true, true)) {
            compare(operation, outcome.trees[0], true, expected(operation, outcome.trees[0]));
        }
    }

    /// Judges it as it reads back from its text.
    void judgeProduct(const Operation& operation, const Block& product)
    {
        constexpr std::size_t longestText = 50'000;
        Budget budget;
        const std::string text = findConversion(product, product.kind())->write(product, "Product", budget);
        if (text.size() > longestText)
            return;
        const ParsedDocument read = readDocument(documentOf(text));
        if (const Diagnostic* error = read.firstError()) {
            result_.contradictions.push_back(error->format(std::string(operation.id)) + "\n" + text);
        } else if (kind_.makeAcceptor) {
            for (const Tree& sample : samples_) {
                if (const Maybe wanted = expected(operation, sample))
                    compare(operation, sample, accepts(*read.entries.at(0).object, sample), wanted);
            }
        }
    }

    const DocumentEntry& subject_;
    const DocumentEntry& other_;
    const Kind& kind_;
    double seconds_;
    CrossCheck& result_;
    std::vector<Tree> samples_;
};

} // namespace

CrossCheck crossCheck(const ParsedDocument& document, double seconds)
{
    std::vector<const DocumentEntry*> blocks;
    for (const DocumentEntry& entry : document.entries) {
        if (entry.as<Block>())
            blocks.push_back(&entry);
    }
    CrossCheck result;
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        Checker checker(document, *blocks[index], *blocks[(index + 1) % blocks.size()], seconds, result);
        for (const Operation* operation : allOperations())
            checker.check(*operation);
    }
    return result;
}

} // namespace espalier
