#include "views/scenes/overlay_scene.h"

#include "views/scenes/store_picture.h"

namespace espalier {
namespace {

using Outline = Picture::Outline;

Mark markOf(Overlay::Tone tone)
{
    switch (tone) {
    case Overlay::Tone::Active:
        return Mark::Produced;
    case Overlay::Tone::Good:
        return Mark::Used;
    case Overlay::Tone::Bad:
        return Mark::Failed;
    case Overlay::Tone::Plain:
        break;
    }
    return Mark::Plain;
}

/// Arcs from one node to another, the nicest first. They keep off the right sides, where states and stores stand.
std::vector<Curve> waysBetween(const QRectF& source, const QRectF& target)
{
    const QPointF left(source.left(), source.center().y());
    const QPointF below(source.center().x(), source.bottom());
    const QPointF end(target.left(), target.center().y() - 4);
    if (source == target)
        return {Curve({end, left - QPointF(28, 18), left - QPointF(28, -18), left + QPointF(0, 6)})};
    const qreal drop = end.y() - left.y();
    std::vector<Curve> ways;
    for (const qreal bulge : {24.0, 56.0}) {
        const qreal outside = std::min(left.x(), end.x()) - bulge - std::abs(drop) / 12;
        if (end.x() <= source.right())
            ways.emplace_back(std::vector{left, QPointF((outside + left.x()) / 2 - 12, left.y() + drop * 0.1),
                                          QPointF(outside, end.y() - drop * 0.35), end});
    }
    for (const qreal turn : {0.45, 0.8, 0.25}) {
        for (const qreal swing : {50.0, 16.0})
            ways.emplace_back(std::vector{below, below + QPointF(0, drop * turn),
                                          end - QPointF(swing, drop * (0.9 - turn) / 2), end});
    }
    return ways;
}

/// How many points along the curve lie on a node or on what stands beside it.
int obstruction(const Curve& curve, const TreeLayout& layout)
{
    constexpr int pointCount = 24;
    constexpr std::size_t mostNodesAvoided = 64;
    int count = 0;
    for (int index = 1; index < pointCount && layout.nodes.size() <= mostNodesAvoided; ++index) {
        const QPointF point = curve.at(static_cast<qreal>(index) / pointCount);
        count += std::ranges::any_of(layout.nodes,
                                     [&](const TreeLayout::Node& node) {
                                         return node.box.adjusted(0, 2, node.badgeWidth, -2).contains(point);
                                     })
                     ? 1
                     : 0;
    }
    return count;
}

} // namespace

Picture remarksPicture(std::span<const Overlay::Remark* const> remarks)
{
    constexpr qreal lineHeight = 18;
    constexpr qreal pipSize = 7;
    constexpr qreal pipPitch = 10;
    constexpr std::size_t mostPips = 8;
    constexpr std::size_t mostLines = 8;
    Picture picture;
    qreal middle = lineHeight / 2;
    for (std::size_t line = 0; line < std::min(remarks.size(), mostLines); ++line, middle += lineHeight) {
        const Overlay::Remark& remark = *remarks[line];
        const bool isRest = line == mostLines - 1 && remarks.size() > mostLines;
        const Typeset text = isRest ? Typeset::words("+" + std::to_string(remarks.size() - line), TextStyle::Number)
                                    : Typeset::sentence(remark.text, TextStyle::Small);
        picture.addText(text, {2 + text.size().width() / 2, middle},
                        isRest ? Look{Mark::Quiet} : Look{markOf(remark.tone), remark.group});
        qreal right = text.size().width() + 4;
        const std::size_t pipCount = std::max(remark.count, remark.wanted);
        for (std::size_t pip = 0; !isRest && pipCount <= mostPips && pip < pipCount; ++pip, right += pipPitch) {
            const Mark mark = pip >= remark.count                 ? Mark::Plain
                              : remark.tone == Overlay::Tone::Bad ? Mark::Failed
                                                                  : Mark::Used;
            picture.nodes.push_back(
                {Outline::Pip, boxAround({right + pipPitch / 2 + 2, middle}, {pipSize, pipSize}), {}, {mark}});
        }
        picture.reserved |= QRectF(0, middle - lineHeight / 2, right + 2, lineHeight);
    }
    return picture;
}

std::map<NodeId, std::vector<const Overlay::Remark*>> remarksByNode(const Overlay& overlay)
{
    std::map<NodeId, std::vector<const Overlay::Remark*>> remarks;
    for (const Overlay::Remark& remark : overlay.remarks)
        remarks[remark.node].push_back(&remark);
    return remarks;
}

Picture::Edge arcEdge(const Overlay::Arc& arc, const TreeLayout& layout)
{
    const std::size_t from = layout.indexOf(arc.from);
    const std::size_t to = layout.indexOf(arc.to);
    if (from == TreeLayout::none || to == TreeLayout::none)
        return {};
    // A settled arc keeps its colour but not its weight, as there may be many.
    const Look look = arc.tone == Overlay::Tone::Good
                          ? Look{.group = 0}
                          : Look{arc.tone == Overlay::Tone::Plain ? Mark::Quiet : markOf(arc.tone)};
    const std::vector<Curve> ways = waysBetween(layout.nodes[from].box, layout.nodes[to].box);
    return {std::ranges::min(ways, {}, [&](const Curve& way) { return obstruction(way, layout); }), true, true, look};
}

Picture asidesPicture(const Overlay& overlay, const Stores* stores)
{
    constexpr qreal gap = 30;
    Picture row;
    const auto append = [&](const Picture& picture) {
        row.add(picture, {row.reserved.isNull() ? 0 : row.reserved.right() + gap, 0});
    };
    if (overlay.comparison && stores)
        append(comparisonPicture(*stores, *overlay.comparison));
    for (const Overlay::Aside& aside : overlay.asides)
        append(titled(smallTreePicture(*aside.tree, aside.marked, Mark::Used), aside.title));
    return row;
}

} // namespace espalier
