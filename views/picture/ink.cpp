#include "views/picture/ink.h"

#include "views/picture/paint.h"

#include <QPaintEngine>
#include <QPainter>

namespace espalier {
namespace {

using Outline = Picture::Outline;

class PicturePainter {
public:
    PicturePainter(QPainter& painter, const Ink& ink)
        : painter_(painter), ink_(ink), isRaster_(painter.paintEngine()->type() == QPaintEngine::Raster),
          scale_(painter.deviceTransform().m11())
    {
    }

    void draw(const Picture::Edge& edge)
    {
        painter_.setOpacity(edge.look.opacity);
        const qreal width = lineWidthOf(edge.look);
        const qreal arrowLength = 8 + 1.5 * width;
        const QPointF tip = edge.curve.end();
        Curve shortened;
        if (edge.hasArrow && !edge.curve.isStraight())
            shortened =
                edge.curve.reversed().leaving([&](QPointF point) { return lengthOf(point - tip) < arrowLength * 0.7; });
        else if (edge.hasArrow)
            shortened = Curve::line(tip - unit(tip - edge.curve.start()) * arrowLength * 0.7, edge.curve.start());
        const Curve& curve = edge.hasArrow ? shortened : edge.curve;

        painter_.setBrush(Qt::NoBrush);
        if (edge.look.isSelected)
            stroke(curve, haloPen(width));
        const QColor colour = ink_.tone(edge.look).line;
        stroke(curve, QPen(colour, visible(width), edge.isDashed ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap));
        if (!edge.hasArrow)
            return;
        const QPointF along = unit(tip - curve.start()) * arrowLength;
        const QPointF across = normalOf(along) * 0.36;
        const std::array head{tip, tip - along + across, tip - along * 0.78, tip - along - across};
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(colour);
        painter_.drawPolygon(head.data(), head.size());
    }

    void draw(const Picture::Node& node)
    {
        painter_.setOpacity(node.look.opacity);
        const NodePaint paint(node.outline, node.look, ink_);
        if (node.look.isSelected) {
            painter_.setPen(haloPen(lineWidthOf(node.look)));
            painter_.setBrush(Qt::NoBrush);
            drawOutline(node.outline, node.box);
        }
        if (paint.hasOutline) {
            painter_.setPen(outlinePen(paint));
            painter_.setBrush(paint.fill);
            drawOutline(node.outline, node.box);
            if (isDoubled(node.outline)) {
                painter_.setPen(QPen(paint.line, 1));
                drawOutline(node.outline, grown(node.box, -doubleOutlineGap));
            }
        }
        constexpr qreal smallestLegible = 3.5;
        if (!node.text.isEmpty() && (!isRaster_ || node.text.size().height() * scale_ >= smallestLegible)) {
            painter_.setPen(paint.text);
            node.text.draw(painter_, node.box.center());
        }
        if (node.isStruckOut) {
            painter_.setPen(QPen(ink_.failed.line, 1.5));
            painter_.drawLine(node.box.bottomLeft(), node.box.topRight());
        }
    }

private:
    /// Lines of a picture that is zoomed far out must not fade away.
    qreal visible(qreal width) const { return isRaster_ ? std::max(width, 0.4 / scale_) : width; }

    QPen haloPen(qreal width) const { return {ink_.selection, width + 6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin}; }

    QPen outlinePen(const NodePaint& paint) const
    {
        QPen pen(paint.line, visible(paint.width));
        if (paint.isDashed)
            pen.setDashPattern({3, 2});
        return pen;
    }

    void stroke(const Curve& curve, const QPen& pen)
    {
        painter_.setPen(pen);
        if (curve.isStraight())
            painter_.drawLine(curve.start(), curve.end());
        else
            painter_.drawPath(curve.path());
    }

    void drawOutline(Outline outline, const QRectF& box)
    {
        if (outline == Outline::Triangle) {
            const std::array corners{QPointF(box.center().x(), box.top()), box.bottomRight(), box.bottomLeft()};
            painter_.drawPolygon(corners.data(), corners.size());
        } else if (!isRounded(outline)) {
            painter_.drawRect(box);
        } else if (qFuzzyCompare(box.width(), box.height())) {
            painter_.drawEllipse(box);
        } else {
            const qreal radius = std::min(box.height(), box.width()) / 2;
            painter_.drawRoundedRect(box, radius, radius);
        }
    }

    QPainter& painter_;
    const Ink& ink_;
    bool isRaster_;
    qreal scale_;
};

bool mayTouch(const Curve& curve, const QRectF& area)
{
    const auto allAre = [&](auto isOutside) { return std::ranges::all_of(curve.controls(), isOutside); };
    return !allAre([&](QPointF p) { return p.x() < area.left(); }) &&
           !allAre([&](QPointF p) { return p.x() > area.right(); }) &&
           !allAre([&](QPointF p) { return p.y() < area.top(); }) &&
           !allAre([&](QPointF p) { return p.y() > area.bottom(); });
}

} // namespace

Ink::Tone Ink::tone(const Look& look) const
{
    Tone result{look.mark == Mark::Quiet ? quiet : text, paper};
    if (look.mark == Mark::Reached)
        result.fill = used.fill;
    else if (isEmphasised(look.mark))
        result = look.mark == Mark::Used       ? used
                 : look.mark == Mark::Produced ? produced
                 : look.mark == Mark::Failed   ? failed
                                               : offered;
    if (look.group >= 0) {
        const Tone& group = groups.at(static_cast<std::size_t>(look.group) % groups.size());
        result = {isEmphasised(look.mark) ? result.line : group.line, group.fill};
    }
    return {faded(result.line, look), faded(result.fill, look)};
}

QColor Ink::faded(const QColor& colour, const Look& look) const
{
    if (look.strength >= 1)
        return colour;
    const auto mix = [&](int own, int behind) { return behind + qRound((own - behind) * look.strength); };
    return {mix(colour.red(), paper.red()), mix(colour.green(), paper.green()), mix(colour.blue(), paper.blue())};
}

const Ink& Ink::light()
{
    static const Ink ink{.paper = 0xFFFFFF,
                         .text = 0x1B1F24,
                         .quiet = 0x667080,
                         .selection = 0xB5D7F7,
                         .used = {0x0072B2, 0xE3F1FA},
                         .produced = {0xC77700, 0xFFEBC2},
                         .failed = {0xC4320A, 0xFDE4DC},
                         .offered = {0x00805E, 0xDDF4EB},
                         .note = {0xD9CB8E, 0xFFFBE3},
                         .groups = {{{0x0072B2, 0xCFE7F7},
                                     {0xB36B00, 0xFFE2A8},
                                     {0x00805E, 0xC8EDDF},
                                     {0xA8487F, 0xF3D5E6},
                                     {0x7A7400, 0xF7F3B5},
                                     {0x555D68, 0xDDE0E4}}}};
    return ink;
}

const Ink& Ink::dark()
{
    static const Ink ink{.paper = 0x1C1F24,
                         .text = 0xE4E7EB,
                         .quiet = 0x98A2B0,
                         .selection = 0x2F5680,
                         .used = {0x56B4E9, 0x1C3547},
                         .produced = {0xF0B030, 0x4A3A14},
                         .failed = {0xFF8060, 0x4D241B},
                         .offered = {0x3CC99B, 0x163D31},
                         .note = {0x6B6340, 0x35321F},
                         .groups = {{{0x56B4E9, 0x1F4560},
                                     {0xF0B030, 0x594414},
                                     {0x3CC99B, 0x174D3C},
                                     {0xE08FBB, 0x552A43},
                                     {0xD9D04A, 0x4A4718},
                                     {0xAAB2BD, 0x3C424B}}}};
    return ink;
}

const Ink& Ink::monochrome()
{
    static const Ink ink{.paper = 0xFFFFFF,
                         .text = Qt::black,
                         .quiet = 0x595959,
                         .selection = 0xD9D9D9,
                         .used = {Qt::black, 0xEDEDED},
                         .produced = {Qt::black, 0xC8C8C8},
                         .failed = {Qt::black, 0xFFFFFF},
                         .offered = {Qt::black, 0xF5F5F5},
                         .note = {0x808080, 0xFFFFFF},
                         .groups = {{{Qt::black, 0xF2F2F2},
                                     {Qt::black, 0xC4C4C4},
                                     {Qt::black, 0xDEDEDE},
                                     {0x595959, 0xADADAD},
                                     {0x595959, 0xE8E8E8},
                                     {0x595959, 0xD1D1D1}}}};
    return ink;
}

const Ink& Ink::of(const QPalette& palette)
{
    return palette.color(QPalette::Base).lightness() < 128 ? dark() : light();
}

void paintPicture(QPainter& painter, const Picture& picture, const Ink& ink, const QRectF& visible)
{
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    PicturePainter drawing(painter, ink);
    const QRectF area = grown(visible, 12);
    for (const int layer : {0, 1, 2}) {
        for (const Picture::Edge& edge : picture.edges) {
            if (layerOf(edge.look) == layer && (visible.isNull() || mayTouch(edge.curve, area)))
                drawing.draw(edge);
        }
    }
    for (const Picture::Node& node : picture.nodes) {
        if (visible.isNull() || node.box.intersects(area))
            drawing.draw(node);
    }
    painter.restore();
}

} // namespace espalier
