#include "views/scenes/store_picture.h"

#include "engine/trees/position.h"
#include "views/layout/tree_layout.h"

namespace espalier {
namespace {

using Outline = Picture::Outline;

constexpr TreeLayout::Metrics sketchMetrics{.levelHeight = 23, .nodeHeight = 14, .gap = 4, .style = TextStyle::Number};
constexpr TreeLayout::Metrics smallMetrics{.levelHeight = 36, .nodeHeight = 21, .gap = 7, .style = TextStyle::Small};

Picture atOrigin(const Picture& picture)
{
    Picture moved;
    moved.add(picture, -picture.reserved.topLeft());
    return moved;
}

Picture treePicture(const Tree& tree, const TreeLayout::Metrics& metrics, NodeId marked, Mark mark)
{
    const TreeLayout layout(
        tree, {}, [](NodeId) { return QSizeF(0, 0); }, metrics);
    Picture picture{.reserved = layout.bounds};
    for (const TreeLayout::Node& node : layout.nodes) {
        if (node.parent != TreeLayout::none) {
            const QRectF& parent = layout.nodes[node.parent].box;
            picture.edges.push_back(
                {Curve::line({parent.center().x(), parent.bottom()}, {node.box.center().x(), node.box.top()})});
        }
        if (node.hiddenCount > 0)
            picture.nodes.push_back({Outline::Triangle, node.fold, {}, {Mark::Quiet}});
        picture.nodes.push_back({Outline::Patch, node.box, node.label, {node.id == marked ? mark : Mark::Plain}});
    }
    return atOrigin(picture);
}

Picture stackSketch(const Stores& stores, StoreId stack, Mark top)
{
    constexpr std::size_t mostCells = 5;
    constexpr qreal cellHeight = 17;
    std::vector<Typeset> cells;
    for (StoreId rest = stack; !stores.isEmpty(rest); rest = stores.children(rest)[0]) {
        if (cells.size() == mostCells - 1 && stores.height(rest) > 1) {
            cells.push_back(Typeset::words("+" + std::to_string(stores.height(rest)), TextStyle::Number));
            break;
        }
        cells.push_back(Typeset::name(stores.symbol(rest), TextStyle::Small));
    }
    qreal width = 21;
    for (const Typeset& cell : cells)
        width = std::max(width, cell.size().width() + 8);
    const qreal height = cellHeight * static_cast<qreal>(std::max<std::size_t>(cells.size(), 1));
    Picture picture{.reserved = QRectF(0, 0, width + 6, height)};
    for (std::size_t index = cells.size(); index-- > 0;)
        picture.nodes.push_back({Outline::Cell,
                                 QRectF(3, cellHeight * static_cast<qreal>(index), width, cellHeight),
                                 cells[index],
                                 {index == 0 ? top : Mark::Reached}});
    if (cells.empty())
        picture.addText(Typeset::name("ε", TextStyle::Small), picture.reserved.center() - QPointF(0, 2), {Mark::Quiet});
    picture.edges.push_back({Curve::line({0, height}, {width + 6, height})});
    return picture;
}

Picture stackPicture(const Stores& stores, StoreId stack)
{
    constexpr std::size_t mostCells = 600;
    constexpr qreal cellHeight = 28;
    const qreal rowWidth =
        340 * std::max(1.0, std::sqrt(static_cast<qreal>(std::min(stores.height(stack), mostCells)) / 40));
    const Typeset lead = Typeset::words(i18n(stores.isEmpty(stack) ? "empty" : "top"), TextStyle::Small);
    Picture picture;
    picture.addText(lead, {-lead.size().width() / 2 - 7, cellHeight / 2}, {Mark::Quiet});
    QPointF pen;
    std::size_t count = 0;
    for (StoreId rest = stack; !stores.isEmpty(rest) && count <= mostCells; rest = stores.children(rest)[0], ++count) {
        const Typeset text = count < mostCells
                                 ? Typeset::name(stores.symbol(rest))
                                 : Typeset::words("+" + std::to_string(stores.height(rest)), TextStyle::Small);
        const qreal width = std::max(cellHeight, text.size().width() + 12);
        if (pen.x() > 0 && pen.x() + width > rowWidth)
            pen = {0, pen.y() + cellHeight + 6};
        picture.nodes.push_back({Outline::Cell, QRectF(pen, QSizeF(width, cellHeight)), text, {Mark::Reached}});
        pen.rx() += width;
    }
    picture.reserved = picture.bounds();
    return atOrigin(picture);
}

/// One side of a comparison. A deep difference is shown from a few levels above it.
Picture comparedSide(const Stores& stores, StoreId store, const std::optional<std::vector<std::size_t>>& difference)
{
    constexpr std::size_t mostLevelsAbove = 3;
    constexpr std::size_t mostNodes = 31;
    if (stores.isStack(store))
        return stackSketch(stores, store, Mark::Reached);
    Position position;
    for (std::size_t depth = 0; difference && depth < difference->size(); ++depth) {
        const std::size_t child = (*difference)[depth];
        if (difference->size() - depth > mostLevelsAbove && child < stores.children(store).size())
            store = stores.children(store)[child];
        else
            position.push_back(static_cast<std::uint32_t>(child));
    }
    const Tree tree = stores.top(store, mostNodes);
    const Picture picture =
        treePicture(tree, smallMetrics, difference ? nodeAt(tree, position) : NodeId(), Mark::Failed);
    return difference && position.size() < difference->size() ? titled(picture, Sentence("⋮")) : picture;
}

} // namespace

Picture storeSketch(const Stores& stores, StoreId store, Mark top)
{
    constexpr std::size_t mostNodes = 7;
    if (stores.isStack(store))
        return stackSketch(stores, store, top);
    const Tree tree = stores.top(store, mostNodes);
    // Lines are drawn below all nodes, so a frame would hide them; the tree is tinted node by node instead.
    Picture picture = treePicture(tree, sketchMetrics, {}, top);
    for (Picture::Node& node : picture.nodes)
        node = {Outline::Cell, node.box, node.text, {&node == &picture.nodes.front() ? top : Mark::Reached}};
    return picture;
}

Picture storePicture(const Stores& stores, StoreId store)
{
    constexpr std::size_t mostNodes = 140;
    return stores.isStack(store) ? stackPicture(stores, store) : smallTreePicture(stores.top(store, mostNodes), {}, {});
}

Picture comparisonPicture(const Stores& stores, const Overlay::Comparison& comparison)
{
    constexpr qreal gap = 16;
    Picture picture = comparedSide(stores, comparison.left, comparison.difference);
    const Typeset relation = Typeset::words(comparison.relation, TextStyle::Label);
    const qreal middle = picture.reserved.right() + gap + relation.size().width() / 2;
    picture.addText(relation, {middle, smallMetrics.nodeHeight / 2});
    picture.add(comparedSide(stores, comparison.right, comparison.difference),
                {middle + relation.size().width() / 2 + gap, 0});
    return picture;
}

Picture smallTreePicture(const Tree& tree, NodeId marked, Mark mark)
{
    return treePicture(tree, smallMetrics, marked, mark);
}

Picture titled(const Picture& picture, const Sentence& title)
{
    if (title.isEmpty())
        return picture;
    Picture result = picture;
    const Typeset text = Typeset::sentence(title, TextStyle::Small);
    const QPointF centre(picture.reserved.center().x(), picture.reserved.top() - text.size().height() / 2 - 6);
    result.addText(text, centre, {Mark::Quiet});
    result.reserved |= boxAround(centre, text.size());
    return atOrigin(result);
}

} // namespace espalier
