#include "views/figures/writers/sketch.h"

#include "views/figures/tex/tex_symbols.h"
#include "views/picture/paint.h"
#include "views/picture/printable.h"

namespace espalier {
namespace {

using Outline = Picture::Outline;

/// How near a label or badge is to what it goes with.
constexpr qreal reach = 12;

bool isText(const Picture::Node& node)
{
    return node.outline == Outline::None;
}

bool isAttachment(const Picture::Node& node)
{
    return isText(node) || node.outline == Outline::Badge || node.outline == Outline::Cell ||
           node.outline == Outline::Pip;
}

qreal distanceTo(const Picture::Node& node, QPointF point)
{
    return distanceToOutline(point, node.box,
                             isRounded(node.outline) ? std::min(node.box.width(), node.box.height()) / 2 : 0);
}

qreal gapBetween(const QRectF& first, const QRectF& second)
{
    return std::max({first.left() - second.right(), second.left() - first.right(), first.top() - second.bottom(),
                     second.top() - first.bottom()});
}

bool isLabelOf(const Picture::Node& text, const Picture::Node& box)
{
    return box.outline == Outline::Box && box.text.isEmpty() && isText(text) &&
           lengthOf(text.box.center() - box.box.center()) < 0.6 && text.look.mark == box.look.mark &&
           text.look.group == box.look.group && text.look.strength == box.look.strength;
}

void collectShapes(Sketch& sketch, const Picture& picture)
{
    for (const Picture::Node& node : picture.nodes) {
        if (node.look.opacity <= 0 || (isText(node) && node.text.plainText().isEmpty() && !node.isStruckOut))
            continue;
        if (!sketch.shapes.empty() && isLabelOf(node, sketch.shapes.back().node))
            sketch.shapes.back().node.text = node.text;
        else
            sketch.shapes.push_back(
                {.node = node, .hasTintedText = node.outline == Outline::Box && node.text.isEmpty()});
    }
}

std::size_t join(Sketch& sketch, QPointF end)
{
    std::size_t nearest = Sketch::none;
    qreal least = HUGE_VAL;
    for (std::size_t index = 0; index < sketch.shapes.size(); ++index) {
        const Picture::Node& node = sketch.shapes[index].node;
        const qreal tolerance = isText(node) ? 7 : 2;
        if (node.outline == Outline::Triangle || !grown(node.box, tolerance).contains(end))
            continue;
        const qreal distance = std::abs(distanceTo(node, end));
        const qreal cost = distance + (isText(node) ? 4 : isAttachment(node) ? 2 : 0);
        if (distance <= tolerance && cost < least) {
            least = cost;
            nearest = index;
        }
    }
    if (nearest != Sketch::none)
        sketch.shapes[nearest].isJoined = true;
    return nearest;
}

/// Returns the gap to the owner that it found.
qreal findOwner(Sketch& sketch, std::size_t index)
{
    Sketch::Shape& shape = sketch.shapes[index];
    qreal least = reach;
    for (std::size_t other = 0; other < index; ++other) {
        const Sketch::Shape& candidate = sketch.shapes[other];
        const qreal gap = gapBetween(shape.node.box, candidate.node.box);
        if (gap < least && !isText(candidate.node) && candidate.node.outline != Outline::Triangle) {
            least = gap;
            shape.owner = candidate.owner == Sketch::none ? other : candidate.owner;
        }
    }
    return least;
}

void findLine(Sketch& sketch, std::size_t index, std::span<const QRectF> lineBounds, qreal least)
{
    Sketch::Shape& shape = sketch.shapes[index];
    for (std::size_t line = 0; line < sketch.lines.size(); ++line) {
        if (gapBetween(shape.node.box, lineBounds[line]) >= least)
            continue;
        const Curve& curve = sketch.lines[line].edge.curve;
        const std::size_t samples = 20 * (curve.controls().size() / 3);
        for (std::size_t sample = 1; sample < samples; ++sample) {
            const qreal position = static_cast<qreal>(sample) / static_cast<qreal>(samples);
            if (const qreal distance = distanceTo(shape.node, curve.at(position)); distance < least) {
                least = distance;
                shape.line = line;
                shape.position = position;
            }
        }
    }
    if (shape.line != Sketch::none) {
        shape.owner = Sketch::none;
        sketch.lines[shape.line].labels.push_back(index);
    }
}

bool startsLikeANeighbour(const Sketch& sketch, std::size_t index)
{
    const QRectF& box = sketch.shapes[index].node.box;
    const auto first = sketch.shapes.begin() + static_cast<std::ptrdiff_t>(index - std::min<std::size_t>(index, 3));
    const auto last = sketch.shapes.begin() + static_cast<std::ptrdiff_t>(std::min(index + 4, sketch.shapes.size()));
    return std::any_of(first, last, [&](const Sketch::Shape& other) {
        return isText(other.node) && std::abs(other.node.box.left() - box.left()) < 0.01 &&
               std::abs(other.node.box.width() - box.width()) > 0.5;
    });
}

QString prefixFor(Outline outline)
{
    switch (outline) {
    case Outline::Round:
    case Outline::DoubleRound:
    case Outline::Square:
    case Outline::DoubleSquare:
        return {};
    case Outline::Box:
        return "rule";
    case Outline::Patch:
    case Outline::Slot:
        return "node";
    case Outline::Note:
        return "note";
    case Outline::Cell:
        return "cell";
    case Outline::None:
        return "text";
    default:
        return "badge";
    }
}

} // namespace

Sketch::Sketch(const Picture& picture)
{
    collectShapes(*this, picture);
    std::vector<QRectF> lineBounds;
    for (const Picture::Edge& edge : picture.edges) {
        if (edge.look.opacity <= 0 || edge.curve.isEmpty())
            continue;
        lines.push_back({edge, join(*this, edge.curve.start()), join(*this, edge.curve.end())});
        lineBounds.push_back(edge.curve.path().controlPointRect());
    }
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        Shape& shape = shapes[index];
        if (shape.isJoined || !isAttachment(shape.node))
            continue;
        const qreal gap = findOwner(*this, index);
        if (!isText(shape.node))
            continue;
        if (shape.owner == none || !shapes[shape.owner].node.box.contains(shape.node.box.center()))
            findLine(*this, index, lineBounds, shape.node.text.style() == TextStyle::Number ? reach : gap);
        shape.isFlushLeft = shape.line == none && startsLikeANeighbour(*this, index);
    }
}

QString ShapeNames::of(const Picture::Node& node)
{
    const QString text = node.text.plainText();
    const QString prefix = prefixFor(node.outline);
    QString& name = given_[{qRound(node.box.center().x()), qRound(node.box.center().y()), prefix + ' ' + text}];
    if (name.isEmpty())
        name = fresh(text, prefix);
    return name;
}

QString ShapeNames::fresh(const QString& text, const QString& prefix)
{
    constexpr qsizetype longest = 20;
    QString stem;
    for (const QChar character : text.left(longest).normalized(QString::NormalizationForm_D)) {
        const TexSymbol* symbol = character.unicode() < 128 ? nullptr : findTexSymbol(character.unicode());
        for (const QChar part : character == QChar(0x2032) ? QString("p")
                                : symbol                   ? QString(symbol->command)
                                                           : QString(character)) {
            if (part.unicode() < 128 && part.isLetterOrNumber())
                stem += part;
        }
    }
    stem.truncate(longest);
    if (!prefix.isEmpty())
        stem = stem.isEmpty() ? prefix : prefix + '-' + stem;
    else if (stem.isEmpty() || stem[0].isDigit())
        stem.prepend("state");
    QString name = stem;
    while (!taken_.insert(name).second)
        name = stem + '-' + QString::number(++uses_[stem] + 1);
    return name;
}

QString spellingOf(const Typeset& text)
{
    QString spelling;
    for (const Sentence::Phrase& phrase : text.phrases())
        spelling += printableText(phrase.text);
    return spelling;
}

} // namespace espalier
