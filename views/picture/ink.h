#pragma once

#include "views/picture/picture.h"

#include <QColor>
#include <QPalette>
#include <array>

namespace espalier {

/// The colours of pictures and panels, from Okabe and Ito's set for colour-blind readers.
struct Ink {
    struct Tone {
        QColor line;
        QColor fill;
    };

    QColor paper;
    QColor text;
    QColor quiet;
    QColor selection;
    Tone used;
    Tone produced;
    Tone failed;
    Tone offered;
    Tone note;
    std::array<Tone, 6> groups;

    Tone tone(const Look& look) const;
    QColor faded(const QColor& colour, const Look& look) const;

    static const Ink& light();
    static const Ink& dark();
    /// Black and greys, for print.
    static const Ink& monochrome();
    /// The one that suits a widget's palette.
    static const Ink& of(const QPalette& palette);
};

/// Draws what lies within `visible`, or everything if that is null.
void paintPicture(QPainter& painter, const Picture& picture, const Ink& ink, const QRectF& visible = {});

} // namespace espalier
