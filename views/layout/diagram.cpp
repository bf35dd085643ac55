#include "views/layout/diagram.h"

#include <algorithm>

namespace espalier {
namespace {

using Role = LayoutGraph::Role;

constexpr std::size_t mostNeighbourShapes = 10;
constexpr std::size_t mostLabels = 12;

bool allows(const GraphBlock& block, StateFlag flag)
{
    return std::ranges::count(block.flags(), flag) > 0;
}

bool has(const GraphBlock& block, StateId state, StateFlag flag)
{
    return allows(block, flag) && block.hasFlag(state, flag);
}

class DiagramBuilder {
public:
    DiagramBuilder(Diagram& diagram, Focus focus)
        : diagram_(diagram), automaton_(diagram.block->automaton), focus_(focus)
    {
    }

    void build()
    {
        diagram_.nodeOfState.assign(automaton_.states().size(), Diagram::none);
        diagram_.shapeOfRule.assign(automaton_.ruleCount(), Diagram::none);
        if (std::max(automaton_.ruleCount(), automaton_.states().size()) > Diagram::mostDrawnWhole) {
            chooseNeighbourhood();
        } else {
            for (const StateId state : automaton_.states().ids())
                addState(state);
            for (const RuleId rule : automaton_.ruleIds())
                addRule(rule, SIZE_MAX);
        }
        evenOutCircles();
        for (std::size_t shape = 0; shape < diagram_.shapes.size(); ++shape) {
            setLabels(diagram_.shapes[shape]);
            connect(shape);
        }
    }

private:
    void chooseNeighbourhood()
    {
        const std::vector<StateId> roots = automaton_.rootStates();
        const StateId centre = focus_.state ? focus_.state : roots.empty() ? StateId(0) : roots.front();
        diagram_.centre = centre;
        addState(centre);
        if (focus_.rule)
            addRule(focus_.rule, 1);
        // Rules into the state get half of the shapes first, so that both sides of it show.
        for (const RuleId rule : automaton_.ruleIds()) {
            if (automaton_.rule(rule).parent == centre)
                addRule(rule, mostNeighbourShapes / 2);
        }
        for (const bool isIncoming : {false, true}) {
            for (const RuleId id : automaton_.ruleIds()) {
                const Rule rule = automaton_.rule(id);
                if (isIncoming ? rule.parent == centre
                               : std::ranges::find(rule.children, centre) != rule.children.end())
                    addRule(id, mostNeighbourShapes);
            }
        }
    }

    void addState(StateId state)
    {
        if (diagram_.nodeOfState[state] != Diagram::none)
            return;
        diagram_.nodeOfState[state] = diagram_.nodes.size();
        const Typeset name = Typeset::name(automaton_.states()[state]);
        diagram_.nodes.push_back({{automaton_.states()[state], {}}, state, name});
        const qreal width = std::ceil(name.size().width()) + 20;
        const qreal height = width <= 58 ? std::max(width, 44.0) : 44;

        const bool isSquare =
            allows(*diagram_.block, StateFlag::Bob) && !diagram_.block->hasFlag(state, StateFlag::Bob);
        diagram_.graph.nodes.push_back({Role::State,
                                        {width <= 58 ? height : width + 6, height},
                                        isInitial(*diagram_.block, state) ? 8.0 : 0.0,
                                        isSquare});
    }

    void evenOutCircles()
    {
        const auto isCircle = [](const LayoutGraph::Node& node) { return node.size.width() == node.size.height(); };
        QSizeF largest;
        for (const LayoutGraph::Node& node : diagram_.graph.nodes)
            largest = isCircle(node) ? largest.expandedTo(node.size) : largest;
        for (LayoutGraph::Node& node : diagram_.graph.nodes)
            node.size = isCircle(node) ? largest : node.size;
    }

    void addRule(RuleId id, std::size_t mostShapes)
    {
        const Rule rule = automaton_.rule(id);
        std::vector<StateId> key(rule.children.begin(), rule.children.end());
        key.push_back(rule.parent);
        const bool isSilent = diagram_.block->hasLabels() && diagram_.block->readsNothing(id);
        if (isSilent)
            key.emplace_back();
        if (diagram_.shapeOfRule[id] != Diagram::none || (shapes_.size() >= mostShapes && !shapes_.contains(key)))
            return;
        const auto [known, isNew] = shapes_.try_emplace(std::move(key), shapes_.size());
        if (isNew) {
            diagram_.shapes.push_back({{rule.children.begin(), rule.children.end()}, rule.parent, isSilent});
            for (const StateId child : rule.children)
                addState(child);
            addState(rule.parent);
        }
        diagram_.shapes[known->second].rules.push_back(id);
        diagram_.shapeOfRule[id] = known->second;
        ++diagram_.drawnRuleCount;
    }

    /// Symbols run on with commas and wrap; other labels, which have commas of their own, take a line each.
    void setLabels(Diagram::Shape& shape) const
    {
        if (!diagram_.block->hasLabels()) {
            shape.labelSize = {0, 0};
            return;
        }
        const bool isPlain = diagram_.block->hasPlainLabels();
        const std::size_t most = diagram_.centre ? 4 : mostLabels;
        const std::size_t count = std::min(shape.rules.size(), most + 1);
        QPointF pen;
        std::size_t lineStart = 0;
        const auto endLine = [&] {
            for (; lineStart < shape.labels.size(); ++lineStart)
                shape.labels[lineStart].offset.rx() -= pen.x() / 2;
            shape.labelSize = {std::max(shape.labelSize.width(), pen.x()),
                               pen.y() + shape.labels.back().text.size().height()};
            pen = {0, shape.labelSize.height()};
        };
        for (std::size_t index = 0; index < count; ++index) {
            const RuleId rule = index == most && shape.rules.size() > count ? RuleId() : shape.rules[index];
            const SymbolId symbol = rule ? automaton_.rule(rule).symbol : SymbolId();
            const std::string name = !rule ? "…" : !symbol ? "ε" : automaton_.alphabet()[symbol].name;
            const Sentence phrase = symbol ? diagram_.block->labelPhrase(rule) : Sentence();
            const TextStyle style = isPlain ? TextStyle::Label : TextStyle::Small;
            const Typeset text = phrase.isEmpty()
                                     ? Typeset::name(isPlain && index + 1 < count ? name + ", " : name, style)
                                     : Typeset::sentence(phrase, style);
            if (pen.x() > 0 && (!isPlain || !phrase.isEmpty() || pen.x() + text.size().width() > 110))
                endLine();
            shape.labels.push_back({rule, text, pen + QPointF(text.size().width(), text.size().height()) / 2});
            pen.rx() += text.size().width();
        }
        endLine();
        for (Diagram::Shape::Label& label : shape.labels)
            label.offset.ry() -= shape.labelSize.height() / 2;
    }

    void connect(std::size_t index)
    {
        Diagram::Shape& shape = diagram_.shapes[index];
        const std::size_t parent = diagram_.nodeOfState[shape.parent];
        if (shape.children.size() == 1) {
            link({diagram_.nodeOfState[shape.children[0]], parent, index, Diagram::none, true},
                 74 + shape.labelSize.width());
            return;
        }
        shape.node = diagram_.nodes.size();
        Place place{automaton_.states()[shape.parent], std::vector<std::string>()};
        for (const StateId child : shape.children)
            place.children->push_back(automaton_.states()[child]);
        diagram_.nodes.push_back({std::move(place), {}, {}, index});
        const bool isConstant = shape.children.empty();
        const QSizeF size = shape.labelSize + (isConstant ? QSizeF(8, 4) : QSizeF(10, 6));
        diagram_.graph.nodes.push_back(
            {isConstant ? Role::Constant : Role::Box,
             {std::ceil(std::max(size.width(), size.height() < 30 ? size.height() : 0)), std::ceil(size.height())}});

        const bool isTopDown = automaton_.isTopDown();
        for (std::size_t child = 0; child < shape.children.size(); ++child)
            link({diagram_.nodeOfState[shape.children[child]], shape.node, index, child, isTopDown}, 72);
        link({shape.node, parent, index, Diagram::none, isConstant || !isTopDown}, isConstant ? 36 : 72);
    }

    /// `link` is given bottom-up. `visibleLength` is how much of the line should show between its nodes.
    void link(Diagram::Link link, qreal visibleLength)
    {
        if (automaton_.isTopDown())
            std::swap(link.from, link.to);
        LayoutGraph& graph = diagram_.graph;
        if (link.from == link.to) {
            graph.nodes[link.from].halo = 26;
        } else {
            const auto [known, isNew] = edges_.try_emplace(std::minmax(link.from, link.to), graph.edges.size());
            if (isNew)
                graph.edges.push_back({link.from, link.to, 0, 0});
            link.edge = known->second;
            LayoutGraph::Edge& edge = graph.edges[link.edge];
            const QSizeF sizes = graph.nodes[link.from].size + graph.nodes[link.to].size;
            edge.length = std::max(edge.length, visibleLength + (sizes.width() * 3 + sizes.height()) / 8);
            ++edge.lineCount;
        }
        diagram_.links.push_back(link);
    }

    Diagram& diagram_;
    const FiniteAutomaton& automaton_;
    Focus focus_;
    std::map<std::vector<StateId>, std::size_t> shapes_;
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> edges_;
};

} // namespace

bool isInitial(const GraphBlock& block, StateId state)
{
    return has(block, state, StateFlag::Initial);
}

bool isDoubled(const GraphBlock& block, StateId state)
{
    return has(block, state, StateFlag::Final) || has(block, state, StateFlag::Reach) ||
           has(block, state, StateFlag::Safe);
}

Diagram::Diagram(std::shared_ptr<const GraphBlock> drawn, Focus focus) : block(std::move(drawn))
{
    if (block)
        DiagramBuilder(*this, focus).build();
}

} // namespace espalier
