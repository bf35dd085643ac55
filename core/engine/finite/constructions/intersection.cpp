#include "engine/finite/constructions/intersection.h"

#include "engine/base/pair_map.h"
#include "engine/finite/constructions/reduction.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/left_sides.h"
#include "engine/finite/phrases.h"

#include <algorithm>

namespace espalier {
namespace {

using PairId = Id<struct PairTag>;
constexpr SizeLimit pairLimit{10'000'000, translatable("pairs of states")};

/// One operand, with symbols numbered as in the product.
class Factor {
public:
    /// A left side, under a key that a matching one of the other operand has too.
    struct Entry {
        std::uint64_t key = 0;
        LeftSideId leftSide;
        const StateId* children = nullptr;
    };

    Factor(const FiniteAutomaton& automaton, const Alphabet& alphabet)
        : leftSides(automaton), symbols_(automaton.alphabet().translationTo(alphabet))
    {
        std::vector<std::pair<Entry, StateId>> byChild;
        std::vector<std::pair<Entry, StateId>> byParent;
        for (const LeftSideId id : leftSides.ids()) {
            const auto [own, children] = leftSides[id];
            const std::uint64_t key = std::uint64_t{(own ? symbols_[own] : SymbolId()).index()} << 32U;
            if (children.empty())
                constants.push_back({key, id, nullptr});
            for (std::size_t position = 0; position < children.size(); ++position)
                byChild.emplace_back(Entry{key | position, id, children.data()}, children[position]);
            for (const StateId parent : leftSides.parents(id))
                byParent.emplace_back(Entry{key, id, children.data()}, parent);
        }
        std::ranges::sort(constants, {}, &Entry::key);
        above = sorted(byChild, automaton.states().size());
        below = sorted(byParent, automaton.states().size());
    }

    static SymbolId symbolOf(const Entry& entry) { return SymbolId(entry.key >> 32U); }

    LeftSides leftSides;
    /// All in the order of their keys, so that silent rules come last.
    std::vector<Entry> constants;
    Buckets<StateId, Entry> above;
    Buckets<StateId, Entry> below;

private:
    static Buckets<StateId, Entry> sorted(std::vector<std::pair<Entry, StateId>>& entries, std::size_t stateCount)
    {
        std::ranges::stable_sort(entries, {}, [](const auto& entry) { return entry.first.key; });
        return {stateCount, [&](const auto& put) {
                    for (const auto& [entry, state] : entries)
                        put(state, entry);
                }};
    }

    IdVector<SymbolId, SymbolId> symbols_;
};

using Entries = std::span<const Factor::Entry>;

class Product {
public:
    Product(const FiniteAutomaton& left, const FiniteAutomaton& right, Budget& budget)
        : left_(left), right_(right), budget_(budget), result_(overAlphabetOf(left.direction(), left, &right)),
          first_(left, result_.alphabet()), second_(right, result_.alphabet())
    {
    }

    Construction build(const Observer* observer)
    {
        findInhabitedPairs();
        stateOf_.resize(pairs_.size());
        for (const PairId pair : IdRange<PairId>(pairs_.size())) {
            if (left_.isRootState(pairs_[pair].first) && right_.isRootState(pairs_[pair].second))
                result_.markRootState(stateFor(pair));
        }
        for (std::size_t next = 0; next < pairOf_.size(); ++next)
            addRulesOf(StateId(next));
        Construction made{std::move(result_), {}};
        for (const PairId pair : observer ? std::span<const PairId>(pairOf_) : std::span<const PairId>())
            made.sources.push_back({{pairs_[pair].first}, {pairs_[pair].second}});
        return made;
    }

private:
    /// Visits the pairs of left sides that read the same symbol at the same position, and whose children are
    /// pairs found before `end`. It leaves those in `childPairs_`.
    template <class Visit> void join(Entries left, Entries right, PairId end, const Visit& visit)
    {
        auto begin = right.begin();
        for (const Factor::Entry& one : left) {
            const SymbolId symbol = Factor::symbolOf(one);
            if (!symbol)
                break;
            while (begin != right.end() && begin->key < one.key)
                ++begin;
            childPairs_.resize(result_.alphabet()[symbol].arity);
            auto another = begin;
            for (; another != right.end() && another->key == one.key; ++another) {
                std::size_t at = 0;
                while (at < childPairs_.size() &&
                       (childPairs_[at] = ids_.find(one.children[at], another->children[at])) < end)
                    ++at;
                if (at == childPairs_.size())
                    visit(one, *another);
            }
            budget_.spend(1 + (another - begin));
        }
    }

    static Entries silent(Entries entries)
    {
        return {std::ranges::partition_point(entries, [](const auto& entry) { return bool(Factor::symbolOf(entry)); }),
                entries.end()};
    }

    void reach(std::span<const StateId> lefts, std::span<const StateId> rights)
    {
        budget_.spend(lefts.size() * rights.size());
        for (const StateId left : lefts) {
            for (const StateId right : rights) {
                if (PairId& pair = ids_.at(left, right); !pair) {
                    pair = PairId(pairs_.size());
                    pairs_.emplace_back(left, right);
                    pairLimit.check(pairs_.size());
                }
            }
        }
    }

    void findInhabitedPairs()
    {
        const auto fire = [&](const Factor::Entry& one, const Factor::Entry& another) {
            reach(first_.leftSides.parents(one.leftSide), second_.leftSides.parents(another.leftSide));
        };
        join(first_.constants, second_.constants, PairId(0), fire);
        for (std::size_t next = 0; next < pairs_.size(); ++next) {
            const auto [left, right] = pairs_[PairId(next)];
            join(first_.above[left], second_.above[right], PairId(next + 1), fire);
            for (const Factor::Entry& entry : silent(first_.above[left]))
                reach(first_.leftSides.parents(entry.leftSide), std::span(&right, 1));
            for (const Factor::Entry& entry : silent(second_.above[right]))
                reach(std::span(&left, 1), second_.leftSides.parents(entry.leftSide));
        }
    }

    StateId stateFor(PairId pair)
    {
        if (!stateOf_[pair]) {
            const auto [left, right] = pairs_[pair];
            stateOf_[pair] = addFreshState(result_, "(" + left_.states()[left] + "," + right_.states()[right] + ")");
            pairOf_.push_back(pair);
        }
        return stateOf_[pair];
    }

    void addRulesOf(StateId parent)
    {
        const auto [left, right] = pairs_[pairOf_[parent]];
        join(first_.below[left], second_.below[right], PairId(), [&](const Factor::Entry& one, const Factor::Entry&) {
            children_.clear();
            for (const PairId pair : childPairs_)
                children_.push_back(stateFor(pair));
            result_.addNewRule({Factor::symbolOf(one), children_, parent});
            ruleLimit.check(result_.ruleCount());
        });
        for (const Factor::Entry& entry : silent(first_.below[left]))
            addSilentRule(ids_.find(entry.children[0], right), parent);
        for (const Factor::Entry& entry : silent(second_.below[right]))
            addSilentRule(ids_.find(left, entry.children[0]), parent);
    }

    void addSilentRule(PairId pair, StateId parent)
    {
        if (const StateId child = pair ? stateFor(pair) : parent; child != parent)
            result_.addNewRule({{}, std::span(&child, 1), parent});
        ruleLimit.check(result_.ruleCount());
    }

    const FiniteAutomaton& left_;
    const FiniteAutomaton& right_;
    Budget& budget_;
    FiniteAutomaton result_;
    Factor first_;
    Factor second_;
    PairMap<StateId, StateId, PairId> ids_;
    IdVector<PairId, std::pair<StateId, StateId>> pairs_;
    IdVector<PairId, StateId> stateOf_;
    IdVector<StateId, PairId> pairOf_;
    std::vector<PairId> childPairs_;
    std::vector<StateId> children_;
};

} // namespace

Construction intersect(const FiniteAutomaton& subject, const FiniteAutomaton& other, Budget& budget, Observer* observer)
{
    const ReducedOperand first(subject, budget);
    const ReducedOperand second(other, budget);
    const ExplicitRules left(*first, ExplicitRules::Silent::Keep, budget);
    const ExplicitRules right(*second, ExplicitRules::Silent::Keep, budget);
    Construction made = Product(*left, *right, budget).build(observer);
    for (Sources& sources : made.sources) {
        first.traceBack(sources.subject);
        second.traceBack(sources.other);
    }
    if (!observer)
        return made;

    observer->begin(say("A pair of states runs both automata at once; only pairs that accept a common tree count."),
                    growthChart());
    const auto caption = [&](StateId state, RuleId reason) {
        const Name pair = statePhrase(made.automaton, state);
        if (made.automaton.isRootState(state))
            return say(subject.isTopDown() ? "The pair %1 is initial, as both states accept at the root."
                                           : "The pair %1 is final, as both states accept at the root.",
                       pair);
        if (!reason)
            return say("The pair %1 is a child in a rule that both automata share.", pair);
        return say("The pair %1 comes with the joint rule %2.", pair,
                   rulePhrase(made.automaton, made.automaton.rule(reason)));
    };
    reportGrowth(made, {&subject, &other}, caption, budget, *observer);
    concludeWithSize(*observer, i18n("The intersection"), made.automaton);
    return made;
}

} // namespace espalier
