#include "operations/teaching/drills/transition_table.h"

#include "engine/base/saturating.h"

#include <algorithm>
#include <map>
#include <utility>

namespace espalier::teaching {

TransitionTable::TransitionTable(const DrillAutomaton& automaton, Budget& budget) : automaton_(automaton)
{
    findRows(budget);
    std::ranges::sort(rows_);
    if (!rows_.empty() && rows_.front().empty())
        std::ranges::rotate(rows_, rows_.begin() + 1);
    findContexts(budget);
    refine(budget);
}

DrillAutomaton::Successor TransitionTable::successor(SymbolId symbol, const std::vector<std::size_t>& children) const
{
    std::vector<States> sets;
    sets.reserve(children.size());
    for (const std::size_t child : children)
        sets.push_back(rows_[child]);
    return automaton_.successor(symbol, sets);
}

void TransitionTable::findRows(Budget& budget)
{
    constexpr std::uint64_t mostEntries = 50'000;
    const Alphabet& alphabet = automaton_->alphabet();
    for (bool hasGrown = true; hasGrown;) {
        const std::size_t known = rows_.size();
        std::uint64_t entries = 0;
        for (const SymbolId symbol : alphabet.ids()) {
            const std::size_t arity = alphabet[symbol].arity;
            entries = saturatingSum(entries, saturatingProduct(saturatingPower(known, arity), arity * arity));
            if (entries > mostEntries)
                throw DrillRefusal(i18n("the automaton's table is too large for an exercise"));
            std::vector<std::size_t> children(known > 0 ? arity : 0);
            for (bool hasTuple = known > 0 || arity == 0; hasTuple; hasTuple = advanceTuple(children, known)) {
                budget.spend();
                States states = successor(symbol, children).states;
                if (states.size() > 1)
                    throw DrillRefusal(i18n("the automaton must be determinised first"));
                if (std::ranges::find(rows_, states) == rows_.end())
                    rows_.push_back(std::move(states));
            }
        }
        hasGrown = rows_.size() > known;
    }
}

void TransitionTable::findContexts(Budget& budget)
{
    const Alphabet& alphabet = automaton_->alphabet();
    for (const SymbolId symbol : alphabet.ids()) {
        for (std::size_t hole = 0; hole < alphabet[symbol].arity && !rows_.empty(); ++hole) {
            std::vector<std::size_t> others(alphabet[symbol].arity - 1);
            do {
                budget.spend(rows_.size());
                Context& context = contexts_.emplace_back(Context{symbol, others, hole, {}});
                context.children.insert(context.children.begin() + static_cast<std::ptrdiff_t>(hole), 0);
                for (std::size_t row = 0; row < rows_.size(); ++row) {
                    context.children[hole] = row;
                    const auto target = std::ranges::find(rows_, successor(symbol, context.children).states);
                    context.targets.push_back(static_cast<std::size_t>(target - rows_.begin()));
                }
            } while (advanceTuple(others, rows_.size()));
        }
    }
}

void TransitionTable::refine(Budget& budget)
{
    for (std::size_t row = 0; row < rows_.size(); ++row)
        equivalence_.push_back(isFinal(row) ? 1 : 0);
    for (std::size_t before = SIZE_MAX, count = 0; count != before;) {
        std::map<std::vector<std::size_t>, std::size_t> numbers;
        Blocks next;
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            budget.spend(contexts_.size());
            std::vector<std::size_t> signature{equivalence_[row]};
            for (const Context& context : contexts_)
                signature.push_back(equivalence_[context.targets[row]]);
            next.push_back(numbers.try_emplace(std::move(signature), numbers.size()).first->second);
        }
        equivalence_ = std::move(next);
        before = std::exchange(count, numbers.size());
    }
}

Sentence TransitionTable::rowPhrase(std::size_t row) const
{
    return Sentence() << Name{stateOf(row) ? std::string_view(automaton_->states()[stateOf(row)]) : "∅"};
}

const TransitionTable::Context* TransitionTable::separator(std::size_t first, std::size_t second,
                                                           const Blocks& blocks) const
{
    const auto found = std::ranges::find_if(contexts_, [&](const Context& context) {
        return blocks[context.targets[first]] != blocks[context.targets[second]];
    });
    return found == contexts_.end() ? nullptr : &*found;
}

Sentence TransitionTable::contextPhrase(const Context& context) const
{
    if (automaton_.noun() == "word")
        return automaton_.symbolPhrase(context.symbol);
    std::vector<Sentence> children;
    for (std::size_t at = 0; at < context.children.size(); ++at)
        children.push_back(at == context.hole ? Sentence() << Name{"□"} : rowPhrase(context.children[at]));
    return automaton_.leftSidePhrase(context.symbol, children);
}

std::vector<RuleId> TransitionTable::rulesFor(const Context& context, std::size_t row) const
{
    std::vector<std::size_t> children = context.children;
    children[context.hole] = row;
    return successor(context.symbol, children).rules;
}

} // namespace espalier::teaching
