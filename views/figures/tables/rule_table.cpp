#include "views/figures/tables/rule_table.h"

#include "model/qt_text.h"
#include "operations/kinds.h"

#include <algorithm>

namespace espalier {
namespace {

using Cell = RuleTable::Cell;

Sentence stateList(const FiniteAutomaton& automaton, std::span<const StateId> states)
{
    return Sentence().list(states, SIZE_MAX, [&](StateId state) { return Name{automaton.states()[state]}; });
}

Sentence tuple(const FiniteAutomaton& automaton, std::span<const StateId> states)
{
    return states.size() == 1 ? stateList(automaton, states) : Sentence("(") << stateList(automaton, states) << ")";
}

void fillListing(RuleTable& table, const Block& block)
{
    table.head = {{say("Rule")}};
    const Kind* kind = kindOf(block);
    for (const Listing::Line& line : kind && kind->list ? kind->list(block).lines : std::vector<Listing::Line>()) {
        if (!line.isPart)
            table.rows.push_back({{line.text, line.rule ? std::vector{line.rule} : std::vector<RuleId>()}});
    }
}

void fillList(RuleTable& table, const GraphBlock& graph)
{
    constexpr std::size_t mostChildColumns = 6;
    const FiniteAutomaton& automaton = graph.automaton;
    const bool isRanked = graph.hasRankedRules();
    std::size_t arity = 1;
    for (const RuleId rule : automaton.ruleIds())
        arity = std::max(arity, automaton.rule(rule).children.size());
    const std::size_t childColumns = arity > mostChildColumns ? 1 : arity;

    const auto rowOf = [&](const Sentence& label, const std::vector<Sentence>& children, const Sentence& parent,
                           RuleId rule) {
        std::vector<Sentence> texts = children;
        if (graph.hasLabels())
            texts.insert(isRanked || automaton.isTopDown() ? texts.begin() : texts.end(), label);
        texts.insert(automaton.isTopDown() ? texts.begin() : texts.end(), parent);
        std::vector<Cell> row;
        row.reserve(texts.size());
        for (Sentence& text : texts)
            row.push_back({std::move(text), rule ? std::vector{rule} : std::vector<RuleId>()});
        return row;
    };
    std::vector<Sentence> children(childColumns);
    for (std::size_t child = 0; child < childColumns; ++child)
        children[child] = !isRanked                  ? say(automaton.isTopDown() ? "Target" : "State")
                          : arity > mostChildColumns ? say("Children")
                                                     : say("Child %1", child);
    table.head = rowOf(say(graph.hasPlainLabels() ? "Symbol" : "Label"), children,
                       say(automaton.isTopDown() ? "State" : "Target"), {});
    table.keyColumns = table.head.size() - (automaton.isTopDown() ? childColumns : 1);
    for (const RuleId id : automaton.ruleIds()) {
        const Rule rule = automaton.rule(id);
        children.assign(childColumns, {});
        for (std::size_t child = 0; child < std::min(childColumns, rule.children.size()); ++child)
            children[child] =
                stateList(automaton, arity > mostChildColumns ? rule.children : rule.children.subspan(child, 1));
        table.rows.push_back(rowOf(ruleLabel(graph, id), children, stateList(automaton, {&rule.parent, 1}), id));
    }
    if (const StateId rest = automaton.otherwise())
        table.rows.push_back(
            rowOf(Sentence("otherwise"), std::vector<Sentence>(childColumns), stateList(automaton, {&rest, 1}), {}));
}

class GridFiller {
public:
    explicit GridFiller(const GraphBlock& graph)
        : graph_(graph), automaton_(graph.automaton),
          startsFromTuples_(graph.hasRankedRules() && !automaton_.isTopDown())
    {
        for (const StateId state : automaton_.states().ids()) {
            if (!startsFromTuples_)
                rows_[{state}];
        }
        for (const RuleId id : automaton_.ruleIds()) {
            const Rule rule = automaton_.rule(id);
            columns_.try_emplace(rule.symbol, id);
            const auto start = automaton_.isTopDown() ? std::span(&rule.parent, 1) : rule.children;
            rows_[{start.begin(), start.end()}][rule.symbol].push_back(id);
        }
    }

    void fill(RuleTable& table) const
    {
        constexpr std::size_t mostCells = 1'000'000;
        if (rows_.size() * columns_.size() > mostCells)
            throw std::runtime_error(i18n("the grid would have more than a million cells; export the table as a list"));
        table.head = {{say(startsFromTuples_ ? "Children" : "State")}};
        for (const auto& [symbol, rule] : columns_)
            table.head.push_back({graph_.hasLabels() ? ruleLabel(graph_, rule) : say("Target")});
        table.keyColumns = columns_.empty() ? 0 : 1;
        std::vector<std::vector<StateId>> starts;
        starts.reserve(rows_.size());
        for (const auto& [start, cells] : rows_)
            starts.push_back(start);
        const auto nameOf = [&](StateId state) -> std::string_view { return automaton_.states()[state]; };
        std::ranges::sort(starts, [&](const auto& first, const auto& second) {
            return first.size() != second.size()
                       ? first.size() < second.size()
                       : std::ranges::lexicographical_compare(first, second, naturalLess, nameOf, nameOf);
        });
        for (const std::vector<StateId>& start : starts) {
            std::vector<Cell>& row = table.rows.emplace_back(1, Cell{tuple(automaton_, start)});
            for (const auto& [symbol, rule] : columns_)
                row.push_back(cellAt(start, symbol));
        }
        if (const StateId rest = automaton_.otherwise())
            table.remarks.push_back(Sentence("otherwise: ") << Name{automaton_.states()[rest]});
    }

private:
    Cell cellAt(const std::vector<StateId>& start, SymbolId symbol) const
    {
        const auto& cells = rows_.at(start);
        const auto found = cells.find(symbol);
        if (found == cells.end()) {
            const bool couldBe = symbol && (!startsFromTuples_ || automaton_.alphabet()[symbol].arity == start.size());
            const StateId rest = automaton_.otherwise();
            return {!couldBe ? Sentence() : rest ? stateList(automaton_, {&rest, 1}) : Sentence("—")};
        }
        const Sentence results = Sentence().list(found->second, SIZE_MAX, [&](RuleId id) {
            const Rule rule = automaton_.rule(id);
            return tuple(automaton_, automaton_.isTopDown() ? rule.children : std::span(&rule.parent, 1));
        });
        return {found->second.size() == 1 ? results : Sentence("{") << results << "}", found->second};
    }

    const GraphBlock& graph_;
    const FiniteAutomaton& automaton_;
    bool startsFromTuples_;
    /// A rule with each symbol.
    std::map<SymbolId, RuleId> columns_;
    std::map<std::vector<StateId>, std::map<SymbolId, std::vector<RuleId>>> rows_;
};

void addFlags(RuleTable& table, const GraphBlock& graph)
{
    for (const StateFlag flag : graph.flags()) {
        std::vector<StateId> states;
        for (const StateId state : graph.automaton.states().ids()) {
            if (graph.hasFlag(state, flag))
                states.push_back(state);
        }
        if (!states.empty())
            table.remarks.push_back(Sentence(fieldOf(flag)) << ": " << stateList(graph.automaton, states));
    }
}

} // namespace

RuleTable::RuleTable(const Block& block, TableShape shape)
{
    const auto* graph = dynamic_cast<const GraphBlock*>(&block);
    if (!graph) {
        fillListing(*this, block);
        return;
    }
    if (shape == TableShape::List)
        fillList(*this, *graph);
    else
        GridFiller(*graph).fill(*this);
    addFlags(*this, *graph);
    if (const Sentence legend = graph->legend(); !legend.isEmpty())
        remarks.push_back(legend);
}

Sentence ruleLabel(const GraphBlock& graph, RuleId rule)
{
    const SymbolId symbol = graph.automaton.rule(rule).symbol;
    if (!symbol)
        return graph.hasLabels() ? Sentence() << Name{"ε"} : Sentence();
    const Sentence phrase = graph.labelPhrase(rule);
    return phrase.isEmpty() ? Sentence() << Name{graph.automaton.alphabet()[symbol].name} : phrase;
}

} // namespace espalier
