#include "engine/finite/language/counting.h"

#include "engine/finite/constructions/reduction.h"
#include "engine/finite/subsets/product_form.h"
#include "engine/trace/counts.h"

#include <set>

namespace espalier {
namespace {

using SeriesId = Id<struct SeriesTag>;
constexpr SizeLimit numberLimit{20'000'000, translatable("partial counts")};

/// Counts by size, in series: for each fit its trees, and for each start of a tuple of fits its tuples of trees.
class Census {
public:
    Census(const ProductForm& form, const Alphabet& alphabet, std::size_t largestSize, Budget& budget)
        : form_(form), budget_(budget), anyTree_(form.statesWithFit.size()), series_(anyTree_.index() + 1),
          noTrees_(newSeries())
    {
        series_[noTrees_] = {Natural::one()};
        for (const ProductForm::ProductRule& rule : form.rules) {
            // A tuple with more trees than nodes to spend counts for nothing.
            if (rule.arity >= largestSize)
                continue;
            Product product{noTrees_, noTrees_};
            for (const FitId fit : form.fitsOf(rule))
                product = {seriesOf(product), SeriesId(fit.index())};
            terms_.emplace_back(rule.parent, product);
            numberLimit.check(series_.size() * largestSize);
        }
        for (const SymbolId symbol : alphabet.ids()) {
            if (alphabet[symbol].arity >= largestSize)
                continue;
            Product product{noTrees_, noTrees_};
            for (std::size_t position = 0; position < alphabet[symbol].arity; ++position)
                product = {seriesOf(product), anyTree_};
            symbolTerms_.push_back(product);
        }
        for (std::vector<Natural>& series : series_)
            series.resize(1);
    }

    /// For each state, its trees of the next size.
    IdVector<StateId, Natural> countNextSize()
    {
        IdVector<StateId, Natural> counts(form_.stateCount());
        for (const auto& [parent, product] : terms_)
            addCoefficient(counts[parent], product, size_);
        Natural all;
        for (const Product& product : symbolTerms_)
            addCoefficient(all, product, size_);
        if (form_.fallback) {
            Natural rest = all;
            for (const Natural& count : counts)
                rest -= count;
            counts[form_.fallback] = std::move(rest);
        }

        ++size_;
        for (std::vector<Natural>& series : series_)
            series.emplace_back();
        series_[anyTree_].back() = std::move(all);
        for (const FitId fit : IdRange<FitId>(form_.statesWithFit.size())) {
            for (const StateId state : form_.statesWithFit[fit])
                series_[SeriesId(fit.index())].back() += counts[state];
        }
        for (const auto& [id, product] : products_)
            addCoefficient(series_[id].back(), product, size_);
        return counts;
    }

private:
    using Product = std::pair<SeriesId, SeriesId>;

    SeriesId newSeries()
    {
        series_.emplace_back();
        return SeriesId(series_.size() - 1);
    }

    SeriesId seriesOf(Product product)
    {
        if (product.first == noTrees_)
            return product.second;
        SeriesId& id = ids_.at(product.first, product.second);
        if (!id)
            products_.emplace_back(id = newSeries(), product);
        return id;
    }

    void addCoefficient(Natural& sum, Product product, std::size_t size)
    {
        budget_.spend(1 + size);
        for (std::size_t part = 0; part <= size; ++part) {
            if (const Natural& factor = series_[product.first][part]; !factor.isZero())
                sum.addProduct(factor, series_[product.second][size - part]);
        }
    }

    const ProductForm& form_;
    Budget& budget_;
    SeriesId anyTree_;
    IdVector<SeriesId, std::vector<Natural>> series_;
    /// The series of the empty tuple.
    SeriesId noTrees_;
    PairMap<SeriesId, SeriesId, SeriesId> ids_;
    /// Each after its factors.
    std::vector<std::pair<SeriesId, Product>> products_;
    std::vector<std::pair<StateId, Product>> terms_;
    std::vector<Product> symbolTerms_;
    std::size_t size_ = 0;
};

Step sizeStep(const ProductForm& form, const ReducedOperand& operand, const IdVector<StateId, Natural>& counts,
              const Natural& accepted, std::size_t size)
{
    Step step;
    const std::string number = accepted.decimal();
    const Sentence nodes = counted::nodes(size);
    step.caption =
        accepted.isZero()
            ? say("No tree with %1 is accepted.", nodes)
            : say(number == "1" ? "%1 tree with %2 is accepted." : "%1 trees with %2 are accepted.", number, nodes);
    std::set<StateId> roots;
    for (const StateId state : form.states()) {
        if (counts[state].isZero() || !form.isFinal(state))
            continue;
        for (const StateId member : form.members(state)) {
            if ((*operand).isRootState(member))
                roots.insert(member);
        }
    }
    std::vector<StateId> lit(roots.begin(), roots.end());
    operand.traceBack(lit);
    appendStates(step.used, lit, Side::Subject);
    step.counters = {accepted.approximate()};
    return step;
}

} // namespace

std::vector<Natural> countTrees(const FiniteAutomaton& automaton, std::size_t largestSize, Budget& budget,
                                Observer* observer)
{
    countedSizeLimit.check(largestSize);
    if (observer)
        observer->begin(say("How many different trees of each size are accepted?"),
                        {i18n("nodes"), i18n("trees"), {i18n("accepted")}, 1, true});
    const ReducedOperand operand(automaton, budget);
    const ProductForm form = reachableSubsets(*operand, budget);
    Census census(form, automaton.alphabet(), largestSize, budget);
    std::vector<Natural> accepted;
    while (accepted.size() < largestSize) {
        const IdVector<StateId, Natural> counts = census.countNextSize();
        Natural& sum = accepted.emplace_back();
        for (const StateId state : form.states()) {
            if (form.isFinal(state))
                sum += counts[state];
        }
        if (isWatching(observer))
            observer->step(sizeStep(form, operand, counts, sum, accepted.size()));
    }
    if (observer)
        observer->conclude({totalPhrase(accepted)});
    return accepted;
}

Sentence totalPhrase(std::span<const Natural> counts)
{
    Natural total;
    for (const Natural& count : counts)
        total += count;
    return say("The number of accepted trees with up to %1 is %2.", counted::nodes(counts.size()), total.decimal());
}

} // namespace espalier
