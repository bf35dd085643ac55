#include "model/rule_grid_model.h"

#include "engine/base/saturating.h"
#include "model/qt_text.h"
#include "model/rule_table_model.h"

namespace espalier {
namespace {

constexpr std::uint64_t mostRows = 100'000;

} // namespace

RuleGridModel::RuleGridModel(Workspace& workspace, QObject* parent) : QAbstractTableModel(parent), workspace_(workspace)
{
    connect(&workspace, &Workspace::subjectChanged, this, [this](bool meaningChanged) {
        if (meaningChanged)
            rebuild();
    });
    rebuild();
}

int RuleGridModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : rowCount_;
}

int RuleGridModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : columnCount_;
}

void RuleGridModel::setSymbol(SymbolId symbol)
{
    if (graph_ && graph_->automaton.alphabet().size() > symbol.index() && symbol != symbol_ && !isTopDown()) {
        wanted_ = graph_->automaton.alphabet()[symbol];
        rebuild();
    }
}

void RuleGridModel::rebuild()
{
    beginResetModel();
    graph_ = workspace_.graph() && workspace_.graph()->hasPlainLabels() ? workspace_.graph() : nullptr;
    states_.clear();
    cells_.clear();
    symbol_ = {};
    rowCount_ = columnCount_ = 0;
    isCutShort_ = false;
    if (graph_ && graph_->automaton.alphabet().size() > 0) {
        const FiniteAutomaton& automaton = graph_->automaton;
        const Alphabet& alphabet = automaton.alphabet();
        for (const StateId state : automaton.states().ids())
            states_.push_back(state);
        std::ranges::sort(states_, naturalLess,
                          [&](StateId state) -> std::string_view { return automaton.states()[state]; });
        placeOf_.resize(states_.size());
        for (std::size_t place = 0; place < states_.size(); ++place)
            placeOf_[states_[place]] = static_cast<int>(place);

        std::uint64_t rows = states_.size();
        columnCount_ = static_cast<int>(alphabet.size());
        if (!isTopDown()) {
            for (const SymbolId symbol : alphabet.ids()) {
                if (!symbol_ || (arity() != 2 && (alphabet[symbol].arity == 2 || arity() == 0)))
                    symbol_ = symbol;
            }
            if (const SymbolId known = alphabet.find(wanted_.name, wanted_.arity))
                symbol_ = known;
            rows = saturatingPower(states_.size(), arity() < 2 ? arity() : arity() - 1);
            columnCount_ = arity() < 2 ? 1 : static_cast<int>(states_.size());
        }
        isCutShort_ = rows > mostRows;
        rowCount_ = static_cast<int>(std::min(rows, mostRows));
        for (const RuleId rule : automaton.ruleIds()) {
            if (const QModelIndex cell = cellOf(rule); cell.isValid())
                cells_[{cell.row(), cell.column()}].push_back(rule);
        }
    }
    endResetModel();
}

QModelIndex RuleGridModel::cellOf(RuleId rule) const
{
    if (!graph_ || rowCount_ == 0 || rule.index() >= graph_->automaton.ruleCount())
        return {};
    const Rule stored = graph_->automaton.rule(rule);
    if (stored.isSilent() || (!isTopDown() && stored.symbol != symbol_))
        return {};
    if (isTopDown())
        return index(placeOf_[stored.parent], static_cast<int>(stored.symbol.index()));
    std::uint64_t row = 0;
    for (const StateId child : stored.children.first(arity() < 2 ? arity() : arity() - 1))
        row = saturatingSum(saturatingProduct(row, states_.size()), static_cast<std::uint64_t>(placeOf_[child]));
    return index(static_cast<int>(std::min(row, mostRows)), arity() < 2 ? 0 : placeOf_[stored.children.back()]);
}

std::vector<StateId> RuleGridModel::rowTuple(int row) const
{
    std::vector<StateId> tuple(isTopDown() ? 1 : arity() < 2 ? arity() : arity() - 1);
    auto rest = static_cast<std::size_t>(row);
    for (auto state = tuple.rbegin(); state != tuple.rend(); ++state, rest /= states_.size())
        *state = states_[rest % states_.size()];
    return tuple;
}

std::span<const RuleId> RuleGridModel::rulesAt(const QModelIndex& index) const
{
    const auto found = cells_.find({index.row(), index.column()});
    return found == cells_.end() ? std::span<const RuleId>() : found->second;
}

RuleGridModel::Coverage RuleGridModel::coverageAt(const QModelIndex& index) const
{
    if (const std::size_t count = rulesAt(index).size(); count > 0)
        return count == 1 ? Coverage::Single : Coverage::Nondeterministic;
    return graph_->automaton.otherwise() ? Coverage::Otherwise : Coverage::Missing;
}

QString RuleGridModel::summary() const
{
    if (rowCount_ == 0)
        return tr("The grid appears with the first rule.");
    const auto empty = static_cast<qint64>(rowCount_) * columnCount_ - static_cast<qint64>(cells_.size());
    const auto several = std::ranges::count_if(cells_, [](const auto& cell) { return cell.second.size() > 1; });
    return (isCutShort_ ? tr("First %1 rows: ").arg(rowCount_) : QString()) +
           (graph_->automaton.otherwise() ? tr("%1 by “otherwise”") : tr("%1 missing (—)")).arg(empty) +
           tr(", %1 nondeterministic ({…})").arg(several);
}

QVariant RuleGridModel::data(const QModelIndex& index, int role) const
{
    if (role == Qt::TextAlignmentRole)
        return Qt::AlignCenter;
    if (role != Qt::DisplayRole && role != Qt::EditRole)
        return {};
    const FiniteAutomaton& automaton = graph_->automaton;
    QStringList entries;
    for (const RuleId id : rulesAt(index)) {
        const Rule rule = automaton.rule(id);
        entries << (isTopDown() ? '(' + stateListText(automaton, rule.children) + ')'
                                : stateListText(automaton, std::span(&rule.parent, 1)));
    }
    const Coverage coverage = coverageAt(index);
    if (role == Qt::EditRole || coverage == Coverage::Single)
        return entries.join(", ");
    if (coverage == Coverage::Otherwise)
        return '(' + stateListText(automaton, std::array{automaton.otherwise()}) + ')';
    return coverage == Coverage::Missing ? QString("—") : '{' + entries.join(", ") + '}';
}

QVariant RuleGridModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    const bool isRow = orientation == Qt::Vertical;
    if (role != Qt::DisplayRole || section < 0 || section >= (isRow ? rowCount_ : columnCount_))
        return {};
    const FiniteAutomaton& automaton = graph_->automaton;
    if (isRow)
        return stateListText(automaton, rowTuple(section));
    if (isTopDown())
        return toQt(writeSymbol(automaton.alphabet()[SymbolId(static_cast<std::size_t>(section))]));
    return arity() < 2 ? tr("Target")
                       : stateListText(automaton, std::array{states_[static_cast<std::size_t>(section)]});
}

Qt::ItemFlags RuleGridModel::flags(const QModelIndex& index) const
{
    return QAbstractTableModel::flags(index) | Qt::ItemIsEditable;
}

std::vector<NamedRule> RuleGridModel::parseCell(const QModelIndex& index, const QString& text) const
{
    const FiniteAutomaton& automaton = graph_->automaton;
    const auto column = static_cast<std::size_t>(index.column());
    const Symbol& symbol = automaton.alphabet()[isTopDown() ? SymbolId(column) : symbol_];
    std::vector<std::string> given;
    for (const StateId state : rowTuple(index.row()))
        given.push_back(automaton.states()[state]);
    std::vector<NamedRule> rules;
    if (!isTopDown()) {
        if (symbol.arity >= 2)
            given.push_back(automaton.states()[states_[column]]);
        for (const std::string& target : parseStateList(text))
            rules.push_back({symbol.name, given, target});
        return rules;
    }
    const std::string typed = (text.contains('(') || text.trimmed().isEmpty() ? text : '(' + text + ')').toStdString();
    for (Lexer lexer(typed, Lexer::Mode::Typed); !lexer.isAt(TokenKind::End); lexer.accept(',')) {
        lexer.expect('(', translatable("children in brackets, such as (p, q)"));
        NamedRule& rule = rules.emplace_back(NamedRule{symbol.name, {}, given[0]});
        for (; !lexer.accept(')'); lexer.accept(','))
            rule.children.push_back(lexer.expectName(translatable("a state")).text);
        if (rule.children.size() != symbol.arity)
            throw EditError(
                i18n(plural(symbol.arity, "%1 takes %n child.", "%1 takes %n children."), writeSymbol(symbol)));
    }
    return rules;
}

bool RuleGridModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (role != Qt::EditRole || !index.isValid() || value == data(index, role))
        return false;
    if (symbol_)
        wanted_ = graph_->automaton.alphabet()[symbol_];
    return workspace_.editGraph(tr("Edit cell"), [&](GraphEditor& editor) {
        std::vector<NamedRule> added = parseCell(index, value.toString());
        std::vector<RuleChange> changes;
        for (const RuleId id : rulesAt(index)) {
            if (NamedRule rule = namedRule(graph_->automaton, id); std::erase(added, rule) == 0)
                changes.push_back({std::move(rule), {}});
        }
        if (!changes.empty())
            changes.front().after = std::exchange(added, {});
        editor.changeRules(changes);
        editor.addRules(added);
    });
}

} // namespace espalier
