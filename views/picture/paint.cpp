#include "views/picture/paint.h"

namespace espalier {

using Outline = Picture::Outline;

bool isEmphasised(Mark mark)
{
    return mark == Mark::Used || mark == Mark::Produced || mark == Mark::Failed || mark == Mark::Offered;
}

qreal lineWidthOf(const Look& look)
{
    return look.mark == Mark::Produced ? 2.8 : isEmphasised(look.mark) ? 2.1 : 1;
}

int layerOf(const Look& look)
{
    return isEmphasised(look.mark) ? 2 : look.strength < 1 ? 0 : 1;
}

bool isRounded(Outline outline)
{
    return outline == Outline::Round || outline == Outline::DoubleRound || outline == Outline::Patch ||
           outline == Outline::Badge || outline == Outline::Slot || outline == Outline::Token ||
           outline == Outline::Pip;
}

bool isDoubled(Outline outline)
{
    return outline == Outline::DoubleRound || outline == Outline::DoubleSquare;
}

NodePaint::NodePaint(Outline outline, const Look& look, const Ink& ink)
{
    const Ink::Tone tone = ink.tone(look);
    const bool isMarked = look.mark != Mark::Plain || look.group >= 0;
    hasOutline = outline != Outline::None && (outline != Outline::Patch || isMarked);
    text = outline == Outline::None || outline == Outline::Slot ? tone.line : ink.faded(ink.text, look);
    if (outline == Outline::Note) {
        line = ink.note.line;
        fill = ink.note.fill;
        return;
    }
    const bool isSmall =
        outline == Outline::Badge || outline == Outline::Patch || outline == Outline::Cell || outline == Outline::Pip;
    line = outline == Outline::Badge && look.mark == Mark::Reached ? ink.used.line : tone.line;
    width = lineWidthOf(look) * (isSmall ? 0.75 : 1);
    isDashed = outline == Outline::Slot || look.mark == Mark::Offered || (look.mark == Mark::Failed && !isSmall);
    fill = outline == Outline::Token || (outline == Outline::Pip && isMarked) ? tone.line : tone.fill;
}

} // namespace espalier
