#include "model/rule_table_model.h"

#include "formats/text/names.h"
#include "model/qt_text.h"
#include "model/typed_rules.h"

#include <numeric>

namespace espalier {
namespace {

/// For each index, its place when the names are in natural order.
std::vector<std::size_t> ranksOf(std::size_t count, const std::function<std::string_view(std::size_t)>& nameOf)
{
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return naturalLess(nameOf(a), nameOf(b)); });
    std::vector<std::size_t> ranks(count);
    for (std::size_t rank = 0; rank < count; ++rank)
        ranks[order[rank]] = rank;
    return ranks;
}

} // namespace

QString stateListText(const FiniteAutomaton& automaton, std::span<const StateId> states)
{
    std::string text;
    for (const StateId state : states)
        text += (text.empty() ? "" : ", ") + writeName(automaton.states()[state]);
    return toQt(text);
}

std::vector<std::string> parseStateList(const QString& text)
{
    const std::string typed = text.toStdString();
    Lexer lexer(typed, Lexer::Mode::Typed);
    const char closing = lexer.accept('(') ? ')' : lexer.accept('{') ? '}' : '\0';
    std::vector<std::string> states;
    for (; lexer.isAt(TokenKind::Name); lexer.accept(','))
        states.push_back(lexer.take().text);
    if ((closing != '\0' && !lexer.accept(closing)) || !lexer.isAt(TokenKind::End))
        lexer.fail(translatable("a state"));
    return states;
}

RuleTableModel::RuleTableModel(Workspace& workspace, QObject* parent)
    : QAbstractTableModel(parent), workspace_(workspace)
{
    connect(&workspace, &Workspace::subjectChanged, this, [this](bool meaningChanged) {
        if (meaningChanged)
            rebuild();
    });
    rebuild();
}

int RuleTableModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int RuleTableModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : 3;
}

RuleTableModel::Part RuleTableModel::partAt(int column) const
{
    using Order = std::array<Part, 3>;
    const Order order = graph_ && graph_->automaton.isTopDown() ? Order{Part::Parent, Part::Symbol, Part::Children}
                        : graph_ && !graph_->hasRankedRules()   ? Order{Part::Children, Part::Symbol, Part::Parent}
                                                                : Order{Part::Symbol, Part::Children, Part::Parent};
    return order.at(static_cast<std::size_t>(column));
}

QVariant RuleTableModel::data(const QModelIndex& index, int role) const
{
    if (role != Qt::DisplayRole && role != Qt::EditRole && role != Qt::ToolTipRole)
        return {};
    const FiniteAutomaton& automaton = graph_->automaton;
    const Rule rule = automaton.rule(ruleAt(index.row()));
    if (role == Qt::ToolTipRole)
        return "<p>" + toQt(graph_->ruleText(namedRule(automaton, ruleAt(index.row())))).toHtmlEscaped();
    if (partAt(index.column()) == Part::Children)
        return stateListText(automaton, rule.children);
    if (partAt(index.column()) == Part::Parent)
        return stateListText(automaton, std::span(&rule.parent, 1));
    return toQt(graph_->labelsText(std::array{namedRule(automaton, ruleAt(index.row())).symbol}));
}

QVariant RuleTableModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (role != Qt::DisplayRole || orientation != Qt::Horizontal)
        return {};
    const bool isRanked = !graph_ || graph_->hasRankedRules();
    if (partAt(section) == Part::Symbol)
        return !graph_ || graph_->hasPlainLabels() ? tr("Symbol") : tr("Label");
    if (partAt(section) == Part::Children)
        return isRanked ? tr("Children") : tr("State");
    return section == 0 ? tr("State") : tr("Target");
}

Qt::ItemFlags RuleTableModel::flags(const QModelIndex& index) const
{
    return QAbstractTableModel::flags(index) | Qt::ItemIsEditable;
}

bool RuleTableModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (role != Qt::EditRole || !index.isValid() || value == data(index, role))
        return false;
    RuleChange change{namedRule(graph_->automaton, ruleAt(index.row())), {}};
    const Part part = partAt(index.column());
    const bool isChanged = workspace_.editGraph(tr("Edit rule"), [&](GraphEditor& editor) {
        const NamedRule& rule = change.before;
        if (part == Part::Symbol) {
            change.after = typedRules(*graph_, rule, value.toString().toStdString());
        } else if (part == Part::Children) {
            change.after.push_back(
                reshapedRule(*graph_, rule, {rule.symbol, parseStateList(value.toString()), rule.parent}));
        } else {
            for (const std::string& parent : parseStateList(value.toString()))
                change.after.push_back(reshapedRule(*graph_, rule, {rule.symbol, rule.children, parent}));
        }
        if (change.after.empty())
            throw EditError(i18n("A rule needs a state here. To remove the rule, press Delete."));

        editor.changeRules(std::span(&change, 1));
    });
    if (isChanged)
        workspace_.selectRules(change.after);
    return isChanged;
}

void RuleTableModel::sort(int column, Qt::SortOrder order)
{
    sortColumn_ = column;
    sortOrder_ = order;
    rebuild();
}

void RuleTableModel::setFilter(const QString& words)
{
    filter_ = words;
    rebuild();
}

void RuleTableModel::rebuild()
{
    beginResetModel();
    graph_ = workspace_.graph();
    rows_.clear();
    rowOf_.clear();
    if (graph_) {
        for (const RuleId rule : graph_->automaton.ruleIds())
            rows_.push_back(rule);
        filterRows();
        sortRows();
        rowOf_.assign(graph_->automaton.ruleCount(), -1);
        for (std::size_t row = 0; row < rows_.size(); ++row)
            rowOf_[rows_[row]] = static_cast<int>(row);
    }
    endResetModel();
}

void RuleTableModel::filterRows()
{
    const FiniteAutomaton& automaton = graph_->automaton;
    for (const QString& typed : filter_.split(' ', Qt::SkipEmptyParts)) {
        const std::string word = typedName(typed);
        const StateId named = automaton.states().find(word);
        IdVector<StateId, bool> stateMatches;
        for (const StateId state : automaton.states().ids())
            stateMatches.push_back(named ? state == named : automaton.states()[state].find(word) != std::string::npos);
        std::erase_if(rows_, [&](RuleId id) {
            const Rule rule = automaton.rule(id);
            const std::string_view symbol =
                rule.symbol ? automaton.alphabet()[rule.symbol].name : std::string_view("ε");
            return symbol.find(word) == std::string_view::npos && !stateMatches[rule.parent] &&
                   std::ranges::none_of(rule.children, [&](StateId child) { return bool{stateMatches[child]}; });
        });
    }
}

void RuleTableModel::sortRows()
{
    if (sortColumn_ < 0)
        return;
    const FiniteAutomaton& automaton = graph_->automaton;
    const auto stateRanks = ranksOf(automaton.states().size(), [&](std::size_t state) -> std::string_view {
        return automaton.states()[StateId(state)];
    });
    const auto symbolRanks = ranksOf(automaton.alphabet().size(), [&](std::size_t symbol) -> std::string_view {
        return automaton.alphabet()[SymbolId(symbol)].name;
    });
    const auto stateRank = [&](StateId state) { return stateRanks[state.index()]; };
    const auto symbolRank = [&](SymbolId symbol) { return symbol ? symbolRanks[symbol.index()] : SIZE_MAX; };
    const Part part = partAt(sortColumn_);
    std::ranges::stable_sort(rows_, [&](RuleId first, RuleId second) {
        const Rule a = automaton.rule(sortOrder_ == Qt::AscendingOrder ? first : second);
        const Rule b = automaton.rule(sortOrder_ == Qt::AscendingOrder ? second : first);
        if (part == Part::Children)
            return std::ranges::lexicographical_compare(a.children, b.children, {}, stateRank, stateRank);
        return part == Part::Parent ? stateRank(a.parent) < stateRank(b.parent)
                                    : symbolRank(a.symbol) < symbolRank(b.symbol);
    });
}

} // namespace espalier
