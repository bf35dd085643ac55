#include "views/figures/tex/tikz_styles.h"

#include "views/figures/writers/decimals.h"
#include "views/picture/paint.h"

namespace espalier {
namespace {

using Outline = Picture::Outline;

constexpr qreal pointsPerUnit = tikzCentimetresPerUnit * 72.27 / 2.54;

QString points(qreal units)
{
    return shortDecimal(units * pointsPerUnit) + "pt";
}

bool isCircle(const Picture::Node& node)
{
    const bool mayBe = node.outline == Outline::Round || node.outline == Outline::DoubleRound ||
                       node.outline == Outline::Pip || node.outline == Outline::Token;
    return mayBe && std::abs(node.box.width() - node.box.height()) < 0.1;
}

QString styleName(const Sketch::Shape& shape)
{
    static const std::array texts{"symbol", "remark", "number", "words"};
    static const std::map<Outline, const char*> outlines{{Outline::Round, "state"},
                                                         {Outline::DoubleRound, "final state"},
                                                         {Outline::Box, "box"},
                                                         {Outline::Patch, "tree node"},
                                                         {Outline::Badge, "badge"},
                                                         {Outline::Slot, "slot"},
                                                         {Outline::Triangle, "triangle"},
                                                         {Outline::Note, "note"},
                                                         {Outline::Token, "token"},
                                                         {Outline::Square, "square state"},
                                                         {Outline::DoubleSquare, "final square state"},
                                                         {Outline::Cell, "cell"},
                                                         {Outline::Pip, "pip"}};
    const Picture::Node& node = shape.node;
    if (node.outline == Outline::None)
        return shape.isJoined ? QString("end ") + texts.at(static_cast<std::size_t>(node.text.style()))
                              : texts.at(static_cast<std::size_t>(node.text.style()));
    if (shape.hasTintedText)
        return "rule";
    const bool isSmall =
        node.outline == Outline::Patch || node.outline == Outline::Badge || node.outline == Outline::Slot;
    const auto known = outlines.find(node.outline);
    return QString(isRounded(node.outline) && !isSmall && !isCircle(node) ? "wide " : "") +
           (known == outlines.end() ? "box" : known->second);
}

/// Such as "used group 2", or empty for a plain look.
QString lookName(const Look& look, const Ink& ink)
{
    static const std::array marks{"", "quiet", "reached", "used", "produced", "failed", "offered"};
    constexpr qreal usualDimming = 0.4;
    QStringList words{marks.at(static_cast<std::size_t>(look.mark))};
    if (look.group >= 0)
        words << "group " + QString::number(static_cast<std::size_t>(look.group) % ink.groups.size() + 1);
    if (look.strength < 1)
        words.prepend(look.strength == usualDimming ? "dim" : "dim " + QString::number(qRound(look.strength * 100)));
    if (look.opacity < 1)
        words.prepend("faint " + QString::number(qRound(look.opacity * 100)));
    return words.join(' ').simplified();
}

QStringList without(QStringList options, const QStringList& known)
{
    options.removeIf([&](const QString& option) { return known.contains(option); });
    return options;
}

} // namespace

QString tikzLength(qreal units)
{
    return shortDecimal(units * tikzCentimetresPerUnit) + "cm";
}

QString tikzPoint(QPointF point)
{
    return '(' + shortDecimal(point.x() * tikzCentimetresPerUnit) + ',' +
           shortDecimal(-point.y() * tikzCentimetresPerUnit) + ')';
}

QString TikzStyles::colour(const QColor& value, const Look& look)
{
    std::vector<std::pair<QString, QColor>> named{{"paper", ink_.paper}};
    const auto addTone = [&](const QString& name, const Ink::Tone& tone) {
        named.emplace_back(name + "Line", tone.line);
        named.emplace_back(name + "Fill", tone.fill);
    };
    if (isEmphasised(look.mark))
        addTone(lookName({look.mark}, ink_), ink_.tone({look.mark}));
    if (look.group >= 0)
        addTone(lookName({.group = look.group}, ink_).remove(' '), ink_.tone({.group = look.group}));
    named.emplace_back("ink", ink_.text);
    named.emplace_back("quiet", ink_.quiet);
    addTone("used", ink_.used);
    addTone("note", ink_.note);
    addTone("failed", ink_.failed);
    named.emplace_back("colour" + value.name().mid(1), value);
    const QString& name = std::ranges::find(named, value, &std::pair<QString, QColor>::second)->first;
    colours_[name] = value;
    return name;
}

QString TikzStyles::dimmed(const QColor& full, const QColor& actual, const Look& look)
{
    return colour(full, look) +
           (full == actual ? "" : '!' + QString::number(qRound(look.strength * 100)) + '!' + colour(ink_.paper));
}

void TikzStyles::define(const QString& name, const QString& definition)
{
    if (defined_.insert(name).second)
        plain_ << name + definition;
}

QString TikzStyles::font(TextStyle style)
{
    struct Font {
        const char* name;
        int size;
    };
    static constexpr std::array<Font, 4> fonts{
        {{"large type", 10}, {"small type", 8}, {"tiny type", 7}, {"caption type", 9}}};
    const Font& chosen = fonts.at(static_cast<std::size_t>(style));
    // A fixed height puts all texts on the baseline that they have on screen.
    define(chosen.name,
           QString("/.style={font=\\rmfamily\\fontsize{%1}{%2}\\selectfont, text height=%3pt, text depth=0pt}")
               .arg(chosen.size)
               .arg(chosen.size + 2)
               .arg(shortDecimal(chosen.size * 0.52, 1)));
    return chosen.name;
}

QStringList TikzStyles::geometryOf(const Picture::Node& node)
{
    if (node.outline == Outline::Triangle)
        return {};
    QStringList options{font(node.text.style())};
    if (node.outline == Outline::None)
        return options;
    // TikZ centres a double line on the outline.
    const QSizeF size = grown(node.box, isDoubled(node.outline) ? -doubleOutlineGap / 2 : 0).size();
    if (isDoubled(node.outline))
        options << "outer sep=" + points(doubleOutlineGap / 2);
    if (isCircle(node))
        return options << "circle"
                       << "minimum size=" + tikzLength(size.width());
    options << "minimum width=" + tikzLength(size.width()) << "minimum height=" + tikzLength(size.height());
    if (isRounded(node.outline))
        options << "rounded corners=" + tikzLength(std::min(size.width(), size.height()) / 2 - 0.3);
    return options;
}

QStringList TikzStyles::paintOf(const Sketch::Shape& shape, const Look& look)
{
    const Look undimmed{look.mark, look.group};
    const Outline outline = shape.node.outline;
    const NodePaint full(outline, undimmed, ink_);
    const NodePaint paint(outline, look, ink_);
    QStringList options{
        "text=" + (shape.hasTintedText ? dimmed(full.line, paint.line, look) : dimmed(full.text, paint.text, look))};
    if (paint.hasOutline) {
        const QString fill = dimmed(full.fill, paint.fill, look);
        // Both lines of a double outline have this width, and must not run together.
        const qreal width = isDoubled(outline) ? std::min(paint.width, doubleOutlineGap / 2) : paint.width;
        options << "draw=" + dimmed(full.line, paint.line, look) << "fill=" + fill << "line width=" + points(width);
        if (isDoubled(outline))
            options << "double=" + fill << "double distance=" + points(doubleOutlineGap - width);
        if (paint.isDashed)
            options << "densely dashed";
    }
    return options;
}

QStringList TikzStyles::paintOf(const Look& look)
{
    return {"color=" + dimmed(ink_.tone({look.mark, look.group}).line, ink_.tone(look).line, look),
            "line width=" + points(lineWidthOf(look))};
}

TikzStyles::Choice TikzStyles::choose(const QString& name, const QStringList& geometry, const QStringList& plainPaint,
                                      const QStringList& paint, const Look& look)
{
    // The first of its kind sets the usual size.
    const QStringList& usual = geometries_.try_emplace(name, geometry).first->second;
    define(name, "/.style={" + (usual + plainPaint).join(", ") + '}');
    QStringList changes = without(paint, plainPaint);
    if (look.opacity < 1)
        changes << "opacity=" + shortDecimal(look.opacity);
    const QString marked = changes.isEmpty() ? name : lookName(look, ink_) + ' ' + name;
    if (defined_.insert(marked).second)
        marked_ << marked + "/.style={" + name + ", " + changes.join(", ") + '}';
    return {name, marked, without(geometry, usual)};
}

TikzStyles::Choice TikzStyles::of(const Sketch::Shape& shape)
{
    QStringList geometry = geometryOf(shape.node);
    if (shape.node.outline == Outline::None && shape.isJoined)
        geometry << "inner sep=2.5pt";
    return choose(styleName(shape), geometry, paintOf(shape, {}), paintOf(shape, shape.node.look), shape.node.look);
}

TikzStyles::Choice TikzStyles::of(const Picture::Edge& edge)
{
    const QStringList tip{"-{Stealth[length=4.5pt 1.5, width=3.3pt 1.1, inset'=0pt 0.22]}"};
    Choice choice = choose(edge.hasArrow ? "arrow" : "link", edge.hasArrow ? tip : QStringList(), paintOf({}),
                           paintOf(edge.look), edge.look);
    if (edge.isDashed)
        choice.options << "densely dashed";
    return choice;
}

QString TikzStyles::narrowing(qreal room)
{
    // It has no parameter sign, which would be an error inside a Beamer frame.
    define(
        "at most",
        "/.store in=\\room, % condenses a text that is wider than this\n"
        "  at most/.append style={execute at begin node={\\setbox0=\\hbox\\bgroup},\n"
        "    execute at end node={\\egroup\\ifdim\\wd0>\\room\\resizebox{\\room}{\\height}{\\box0}\\else\\box0\\fi}}");
    return "at most=" + tikzLength(room);
}

QString TikzStyles::captionStyle()
{
    define("caption", "/.style={font=\\rmfamily\\fontsize{9}{12}\\selectfont, text=" + colour(ink_.text) +
                          ", anchor=north, align=flush center}");
    return "caption";
}

QString TikzStyles::strikeStyle()
{
    define("strike", "/.style={draw=" + colour(ink_.failed.line, {Mark::Failed}) + ", line width=" + points(1.5) + '}');
    return "strike";
}

QString TikzStyles::definitions() const
{
    QString tex;
    for (const auto& [name, value] : colours_)
        tex += "\\definecolor{" + name + "}{HTML}{" + value.name().mid(1).toUpper() + "}%\n";
    QStringList marked = marked_;
    marked.sort();
    return tex + "\\tikzset{\n  " + (plain_ + marked).join(",\n  ") + "}%\n";
}

} // namespace espalier
