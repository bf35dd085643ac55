#include "views/figures/tex/tikz_commands.h"

#include "views/figures/writers/decimals.h"
#include "views/picture/paint.h"

#include <numbers>

namespace espalier {
namespace {

using Outline = Picture::Outline;

/// How far from its place on screen the end of a line may be, so that it can have a simple anchor.
constexpr qreal tolerance = 1.2;

/// Where TikZ puts the border of the node in a direction. It does not know that corners are rounded.
QPointF borderPoint(const Picture::Node& node, QPointF direction)
{
    const QSizeF half = node.box.size() / 2;
    const bool isState = node.outline == Outline::Round || node.outline == Outline::DoubleRound;
    const qreal distance =
        isState && std::abs(half.width() - half.height()) < 0.05
            ? half.width()
            : 1 / std::max(std::abs(direction.x()) / half.width(), std::abs(direction.y()) / half.height());
    return node.box.center() + direction * distance;
}

bool isStraight(std::span<const QPointF> piece)
{
    return lengthOf(piece[1] - (2 * piece[0] + piece[3]) / 3) + lengthOf(piece[2] - (piece[0] + 2 * piece[3]) / 3) <
           0.2;
}

class CommandWriter {
public:
    CommandWriter(const Sketch& sketch, TikzStyles& styles, TexText& texts, ShapeNames& names)
        : sketch_(sketch), styles_(styles), texts_(texts), names_(names)
    {
    }

    TikzCommands write()
    {
        TikzCommands commands;
        for (const Sketch::Shape& shape : sketch_.shapes) {
            if (shape.line == Sketch::none)
                addShape(commands.nodes, shape);
        }
        for (const Sketch::Line& line : sketch_.lines)
            commands.lines.push_back(lineCommand(line));
        return commands;
    }

private:
    static void addOptions(TikzCommand& command, TikzStyles::Choice choice, const QStringList& more)
    {
        command.text += '[' + (QStringList{TikzCommand::gap} + choice.options + more).join(", ") + ']';
        command.styles.push_back(std::move(choice));
    }

    QString beside(const Picture::Node& node, QPointF point)
    {
        return "([shift={" + tikzPoint(point - node.box.center()) + "}]" + names_.of(node) + ".center)";
    }

    QStringList textOptions(const Sketch::Shape& shape)
    {
        const Picture::Node& node = shape.node;
        QStringList options;
        if (shape.isFlushLeft)
            options << "anchor=west";
        if (const qreal width = node.text.size().width(); node.text.plainText().size() > 3 && width > 24)
            options << styles_.narrowing(std::max(width + 2, node.box.width() - (isDoubled(node.outline) ? 14 : 8)));
        return options;
    }

    void addShape(std::vector<TikzCommand>& commands, const Sketch::Shape& shape)
    {
        const Picture::Node& node = shape.node;
        const QRectF& box = node.box;
        TikzCommand command{node.outline == Outline::Triangle ? "\\path" : "\\node"};
        if (node.outline == Outline::Triangle) {
            addOptions(command, styles_.of(shape), {});
            command.text += ' ' + tikzPoint({box.center().x(), box.top()}) + " -- " + tikzPoint(box.bottomRight()) +
                            " -- " + tikzPoint(box.bottomLeft()) + " -- cycle;";
            commands.push_back(command);
            if (!node.text.isEmpty())
                addShape(commands, {{Outline::None, boxAround(box.center(), node.text.size()), node.text}});
        } else {
            addOptions(command, styles_.of(shape), textOptions(shape));
            if (shape.isJoined || (node.outline != Outline::None && shape.owner == Sketch::none))
                command.text += " (" + names_.of(node) + ')';
            const QPointF at = shape.isFlushLeft ? QPointF(box.left(), box.center().y()) : box.center();
            command.text +=
                " at " + (shape.owner == Sketch::none ? tikzPoint(at) : beside(sketch_.shapes[shape.owner].node, at)) +
                " {" + texts_.label(node.text.phrases()) + "};";
            commands.push_back(command);
        }
        if (node.isStruckOut)
            commands.push_back({"\\draw[" + styles_.strikeStyle() + "] " + tikzPoint(box.bottomLeft()) + " -- " +
                                tikzPoint(box.topRight()) + ';'});
    }

    /// The simplest way to name the end of a line. `aim` is where TikZ would point a bare name.
    QString endAt(std::size_t shape, QPointF point, std::optional<QPointF> aim)
    {
        if (shape == Sketch::none)
            return tikzPoint(point);
        const Picture::Node& node = sketch_.shapes[shape].node;
        const QPointF centre = node.box.center();
        const auto fits = [&](QPointF direction) { return lengthOf(borderPoint(node, direction) - point) < tolerance; };
        // The border of a bare text depends on the font, so only the direction counts.
        const bool isText = node.outline == Outline::None;
        if (aim &&
            (isText ? lengthOf(nearestOnSegment(point, centre, *aim) - point) < tolerance : fits(unit(*aim - centre))))
            return '(' + names_.of(node) + ')';
        const int degrees =
            (qRound(std::atan2(centre.y() - point.y(), point.x() - centre.x()) * 180 / std::numbers::pi) + 360) % 360;
        if (isText || !fits(polar(1, -degrees * std::numbers::pi / 180)))
            return beside(node, point);
        static constexpr std::array compass{"east", "north", "west", "south"};
        return '(' + names_.of(node) + '.' +
               (degrees % 90 == 0 ? QString(compass.at(degrees / 90)) : QString::number(degrees)) + ')';
    }

    void addLabels(TikzCommand& command, const Sketch::Line& line, std::size_t piece)
    {
        const auto pieceCount = static_cast<qreal>(line.edge.curve.controls().size() - 1) / 3;
        for (const std::size_t index : line.labels) {
            const Sketch::Shape& label = sketch_.shapes[index];
            const qreal position = label.position * pieceCount;
            if (static_cast<std::size_t>(position) != piece)
                continue;
            command.text += "\n  node";
            addOptions(command, styles_.of(label),
                       textOptions(label)
                           << "pos=" + shortDecimal(position - std::floor(position))
                           << "shift={" + tikzPoint(label.node.box.center() - line.edge.curve.at(label.position)) +
                                  '}');
            command.text += " {" + texts_.label(label.node.text.phrases()) + '}';
        }
    }

    TikzCommand lineCommand(const Sketch::Line& line)
    {
        const Curve& curve = line.edge.curve;
        const std::span controls(curve.controls());
        const auto aimAt = [&](std::size_t shape, QPointF end) {
            return !curve.isStraight() || line.from == line.to
                       ? std::nullopt
                       : std::optional(shape == Sketch::none ? end : sketch_.shapes[shape].node.box.center());
        };
        TikzCommand command{"\\draw"};
        addOptions(command, styles_.of(line.edge), {});
        command.text += ' ' + endAt(line.from, curve.start(), aimAt(line.to, curve.end()));
        for (std::size_t at = 0; at + 3 < controls.size(); at += 3) {
            const auto piece = controls.subspan(at, 4);
            command.text += at > 0 && at % 18 == 0 ? "\n  " : " ";
            command.text += isStraight(piece) ? "-- "
                                              : ".. controls +" + tikzPoint(piece[1] - piece[0]) + " and +" +
                                                    tikzPoint(piece[2] - piece[3]) + " .. ";
            command.text += at + 4 == controls.size() ? endAt(line.to, curve.end(), aimAt(line.from, curve.start()))
                                                      : tikzPoint(piece[3]);
            addLabels(command, line, at / 3);
        }
        command.text += ';';
        return command;
    }

    const Sketch& sketch_;
    TikzStyles& styles_;
    TexText& texts_;
    ShapeNames& names_;
};

/// Such as "1-3,7".
QString slideList(std::span<const std::size_t> slides)
{
    QStringList ranges;
    for (std::size_t first = 0, last = 0; first < slides.size(); first = ++last) {
        while (last + 1 < slides.size() && slides[last + 1] == slides[last] + 1)
            ++last;
        ranges << QString::number(slides[first]) + (last > first ? '-' + QString::number(slides[last]) : QString());
    }
    return ranges.join(',');
}

} // namespace

TikzCommands tikzCommands(const Sketch& sketch, TikzStyles& styles, TexText& texts, ShapeNames& names)
{
    return CommandWriter(sketch, styles, texts, names).write();
}

// Each frame is merged into the list in its own order, so that a node always comes before what refers to it.
void TikzOverlays::addFrame(const std::vector<TikzCommand>& commands)
{
    const auto keyOf = [](const TikzCommand& command) {
        QString key = command.text;
        for (const TikzStyles::Choice& style : command.styles)
            key += TikzCommand::gap + style.plain;
        return key;
    };
    ++frameCount_;
    std::set<std::pair<QString, std::size_t>> places;
    for (std::size_t place = 0; place < entries_.size(); ++place)
        places.emplace(keyOf(entries_[place].command), place);
    std::vector<Entry> merged;
    std::size_t next = 0;
    const auto keepUpTo = [&](std::size_t end) {
        for (; next < end; ++next)
            merged.push_back(std::move(entries_[next]));
    };
    for (const TikzCommand& command : commands) {
        const QString key = keyOf(command);
        if (const auto known = places.lower_bound({key, next}); known != places.end() && known->first == key)
            keepUpTo(known->second + 1);
        else
            merged.emplace_back(Entry{command}).looks.resize(command.styles.size());
        merged.back().slides.push_back(frameCount_);
        for (std::size_t gap = 0; gap < command.styles.size(); ++gap)
            merged.back().looks[gap][command.styles[gap].marked].push_back(frameCount_);
    }
    keepUpTo(entries_.size());
    entries_ = std::move(merged);
}

QString TikzOverlays::text(const QString& indent) const
{
    QString tex;
    for (const Entry& entry : entries_) {
        QString line = entry.command.text;
        for (std::size_t gap = 0; gap < entry.looks.size(); ++gap) {
            const auto& looks = entry.looks[gap];
            const QString& plain = entry.command.styles[gap].plain;
            QString options = looks.size() == 1 ? looks.begin()->first : plain;
            for (const auto& [style, slides] : looks) {
                if (looks.size() > 1 && style != plain)
                    options += ", on={" + slideList(slides) + "}{" + style + '}';
            }
            line.replace(line.indexOf(TikzCommand::gap), 1, options);
        }
        if (entry.slides.size() < frameCount_)
            line = "\\only<" + slideList(entry.slides) + ">{" + line + '}';
        tex += indent + line.replace('\n', '\n' + indent) + '\n';
    }
    return tex;
}

} // namespace espalier
