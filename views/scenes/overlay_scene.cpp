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

// It runs left of the nodes, since states and stores stand to their right.
Picture::Edge arcEdge(const Overlay::Arc& arc, const TreeLayout& layout)
{
    const std::size_t from = layout.indexOf(arc.from);
    const std::size_t to = layout.indexOf(arc.to);
    if (from == TreeLayout::none || to == TreeLayout::none)
        return {};
    const QRectF& source = layout.nodes[from].box;
    const QRectF& target = layout.nodes[to].box;
    const Look look{arc.tone == Overlay::Tone::Plain ? Mark::Quiet : markOf(arc.tone)};
    const QPointF start(source.left(), source.center().y());
    const QPointF end(target.left(), target.center().y());
    if (from == to)
        return {Curve({start - QPointF(0, 6), start - QPointF(28, 18), start - QPointF(28, -18), end + QPointF(0, 6)}),
                true, true, look};
    const qreal drop = end.y() - start.y();
    if (end.x() > source.right()) {
        const QPointF below(source.center().x(), source.bottom());
        return {Curve({below, below + QPointF(0, drop * 0.45),
                       end - QPointF(std::min(50.0, end.x() - below.x()), drop * 0.2), end}),
                true, true, look};
    }
    const qreal outside = std::min(start.x(), end.x()) - 24 - std::abs(drop) / 12;
    return {Curve({start,
                   {(outside + start.x()) / 2 - 12, start.y() + drop * 0.1},
                   {outside, end.y() - drop * 0.35},
                   end - QPointF(0, 4)}),
            true, true, look};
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
