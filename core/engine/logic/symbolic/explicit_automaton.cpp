#include "engine/logic/symbolic/explicit_automaton.h"

#include <cmath>

namespace espalier::logic {
namespace {

class Spelling {
public:
    Spelling(Table& table, const Signature& signature, SizeLimit limit, Budget& budget)
        : table_(table), signature_(signature), limit_(limit), budget_(budget)
    {
    }

    FiniteAutomaton run(bool isNegated, std::span<const std::string> variables)
    {
        constexpr std::size_t mostVariables = 20;
        if (variables.size() > mostVariables)
            limit_.refuse();
        copies_ = std::size_t{1} << variables.size();
        if (copies_ > 1)
            limit_.check(copies_ * signature_.alphabet().size());
        addSymbols(variables);
        chooseOtherwise(isNegated);
        states_.resize(table_.accepting.size());
        for (std::size_t index = 0; index < states_.size(); ++index)
            addState(StateId((index + sinkCount) % states_.size()), isNegated);
        if (otherwise_)
            made_.setOtherwise(states_[otherwise_]);
        std::vector<std::vector<SymbolId>> symbols(signature_.ranks().size());
        for (const SymbolId symbol : signature_.alphabet().ids())
            symbols[signature_.placeOf(symbol).rank].push_back(symbol);
        for (std::size_t rank = 0; rank < symbols.size(); ++rank)
            addRules(signature_.ranks()[rank], symbols[rank]);
        return std::move(made_);
    }

private:
    void addSymbols(std::span<const std::string> variables)
    {
        for (const SymbolId id : signature_.alphabet().ids()) {
            const Symbol& symbol = signature_.alphabet()[id];
            for (std::size_t copy = 0; copy < copies_; ++copy) {
                std::string marks;
                for (std::size_t variable = 0; variable < variables.size(); ++variable) {
                    if ((copy >> variable & 1U) != 0)
                        marks += (marks.empty() ? "{" : ",") + variables[variable];
                }
                std::string name = symbol.name + (marks.empty() ? "" : marks + "}");
                while (made_.alphabet().find(name, symbol.arity))
                    name += '\'';
                made_.addSymbol(name, symbol.arity);
            }
        }
    }

    void chooseOtherwise(bool isNegated)
    {
        constexpr double mostRulesForClarity = 300;
        double rules = 0;
        for (const SymbolId symbol : signature_.alphabet().ids())
            rules += static_cast<double>(copies_) * std::pow(table_.stateCount(), signature_.alphabet()[symbol].arity);
        if (table_.isReachable(sink<StateId>(isNegated)))
            otherwise_ = sink<StateId>(isNegated);
        else if (table_.isReachable(sink<StateId>(!isNegated)) && rules > mostRulesForClarity)
            otherwise_ = sink<StateId>(!isNegated);
    }

    void addState(StateId state, bool isNegated)
    {
        if (!table_.isReachable(state))
            return;
        const bool isRejecting = table_.accepts(state) == isNegated;
        states_[state] = made_.addState(isSink(state) && isRejecting ? "sink" : "q" + std::to_string(children_.size()));
        if (!isRejecting)
            made_.markRootState(states_[state]);
        if (state != otherwise_)
            children_.push_back(state);
    }

    /// Goes through the tuples of children depth first, and leaves a prefix that leads to `otherwise`.
    void addRules(const Signature::Rank& rank, std::span<const SymbolId> symbols)
    {
        std::vector<RowId> rows{firstRow};
        std::vector<std::size_t> tried{0};
        std::vector<StateId> tuple;
        while (!rows.empty()) {
            budget_.spend();
            const Level level = rank.first + rows.size() - 1;
            tuple.resize(rows.size() - 1);
            if (level == rank.last)
                addRulesFor(table_.exit(level, rows.back()), symbols, tuple);
            if (level == rank.last || tried.back() == children_.size()) {
                rows.pop_back();
                tried.pop_back();
                continue;
            }
            const StateId child = children_[tried.back()++];
            const RowId next = table_.step(level, rows.back(), table_.column(level, child));
            if (next.index() != otherwise_.index()) {
                rows.push_back(next);
                tried.push_back(0);
                tuple.push_back(states_[child]);
            }
        }
    }

    void addRulesFor(DiagramId exit, std::span<const SymbolId> symbols, std::span<const StateId> tuple)
    {
        budget_.spend(symbols.size() * copies_);
        for (const SymbolId symbol : symbols) {
            for (std::size_t copy = 0; copy < copies_; ++copy) {
                const std::uint64_t bits = signature_.placeOf(symbol).letter | std::uint64_t{copy}
                                                                                   << firstVariableTrack;
                const StateId parent =
                    table_.store.follow(exit, [&](Track track) { return (bits >> track & 1U) != 0; });
                if (parent == otherwise_)
                    continue;
                limit_.check(made_.ruleCount() + 1 + childCount_ / 8);
                childCount_ += tuple.size() > 4 ? tuple.size() : 0;
                made_.addNewRule({SymbolId(symbol.index() * copies_ + copy), tuple, states_[parent]});
            }
        }
    }

    Table& table_;
    const Signature& signature_;
    SizeLimit limit_;
    Budget& budget_;
    FiniteAutomaton made_;
    std::size_t copies_ = 1;
    /// Of the rules with many children, which count as several.
    std::size_t childCount_ = 0;
    StateId otherwise_;
    IdVector<StateId, StateId> states_;
    /// The table's states that rules read.
    std::vector<StateId> children_;
};

} // namespace

FiniteAutomaton explicitAutomaton(Table& table, bool isNegated, std::span<const std::string> variables,
                                  const Signature& signature, SizeLimit limit, Budget& budget)
{
    return Spelling(table, signature, limit, budget).run(isNegated, variables);
}

} // namespace espalier::logic
