#pragma once

#include "views/figures/writers/sketch.h"
#include "views/picture/ink.h"

#include <QStringList>

namespace espalier {

/// A unit of the picture in TikZ. At this size labels are 10 points, like the text around them.
inline constexpr qreal tikzCentimetresPerUnit = 0.02;

/// Such as "0.88cm".
QString tikzLength(qreal units);
/// Such as "(1.2,-0.5)", with y growing upwards.
QString tikzPoint(QPointF point);

/// The colours and styles at the top of a TikZ picture. It holds only those that were asked for.
class TikzStyles {
public:
    /// A style such as "state", and the one that adds a look to it, such as "used state".
    struct Choice {
        QString plain;
        QString marked;
        /// What else the element needs, because its size or font differs from the style's.
        QStringList options = {};
    };

    explicit TikzStyles(const Ink& ink) : ink_(ink) {}

    Choice of(const Sketch::Shape& shape);
    Choice of(const Picture::Edge& edge);
    /// The option that condenses a text which TeX's wider fonts would push out of its room.
    QString narrowing(qreal room);
    QString captionStyle();
    QString strikeStyle();
    void define(const QString& name, const QString& definition);
    /// The name of one of the ink's colours. Where several are equal, the look's own comes first.
    QString colour(const QColor& value, const Look& look = {});

    QString definitions() const;

private:
    QString font(TextStyle style);
    QStringList geometryOf(const Picture::Node& node);
    QStringList paintOf(const Sketch::Shape& shape, const Look& look);
    QStringList paintOf(const Look& look);
    QString dimmed(const QColor& full, const QColor& actual, const Look& look);
    Choice choose(const QString& name, const QStringList& geometry, const QStringList& plainPaint,
                  const QStringList& paint, const Look& look);

    const Ink& ink_;
    std::map<QString, QColor> colours_;
    /// The definitions in order, with those that add a look after the others.
    QStringList plain_;
    QStringList marked_;
    std::set<QString> defined_;
    std::map<QString, QStringList> geometries_;
};

} // namespace espalier
