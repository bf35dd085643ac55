#include "views/figures/storyboard.h"

namespace espalier {
namespace {

constexpr qreal partGap = 44;
constexpr qreal rowGap = 28;
constexpr qreal captionLineHeight = 23;
constexpr qreal narrowestCaption = 440;
/// A row this wide, which is too wide for a slide, takes no further table, list or plot.
constexpr qreal widestRow = 1150;

bool mayStartRow(Figure::Part::Role role)
{
    using Role = Figure::Part::Role;
    return role == Role::Table || role == Role::Facts || role == Role::Plot;
}

} // namespace

Storyboard::Storyboard(Figure figure, const ExportProgress& progress) : figure_(std::move(figure))
{
    if (figure_.steps.size() > Figure::mostFrames)
        throw std::runtime_error(
            i18n("there are more than %1 steps; export single ones, or a range", Figure::mostFrames));
    std::vector<std::vector<Picture>> drawn(std::max<std::size_t>(figure_.steps.size(), 1));
    std::vector<QRectF> bounds(figure_.parts.size());
    QRectF captions;
    for (std::size_t index = 0; index < drawn.size(); ++index) {
        drawn[index] = drawParts(index, 1);
        for (std::size_t part = 0; part < bounds.size(); ++part)
            bounds[part] |= drawn[index][part].bounds();
        if (progress)
            progress(index + 1);
    }
    arrange(bounds);
    if (drawingBounds_.isNull())
        throw std::runtime_error(i18n("there is nothing to draw"));
    for (std::size_t index = 0; index < drawn.size(); ++index) {
        drawings_.push_back(joined(std::exchange(drawn[index], {})));
        captions |= captionPicture(index).bounds();
        if (progress)
            progress(index + 1);
    }
    frameBounds_ = drawingBounds_ | captions;
}

std::vector<Picture> Storyboard::drawParts(std::size_t index, double phase) const
{
    std::optional<Moment> moment;
    if (!figure_.steps.empty())
        moment.emplace(figure_.performance, figure_.steps[index]).phase = phase;
    std::vector<Picture> parts;
    parts.reserve(figure_.parts.size());
    for (const Figure::Part& part : figure_.parts)
        parts.push_back(part.draw(moment ? &*moment : nullptr));
    return parts;
}

void Storyboard::arrange(std::span<const QRectF> bounds)
{
    offsets_.resize(bounds.size());
    for (std::size_t first = 0, end = 0; first < bounds.size(); first = end) {
        QRectF row;
        for (; end < bounds.size(); ++end) {
            if (bounds[end].isEmpty())
                continue;
            if (!row.isNull() && mayStartRow(figure_.parts[end].role) && row.width() + bounds[end].width() > widestRow)
                break;
            offsets_[end] = {(row.isNull() ? 0 : row.right() + partGap) - bounds[end].left(),
                             -bounds[end].center().y()};
            row |= bounds[end].translated(offsets_[end]);
        }
        const QPointF shift = drawingBounds_.isNull() ? QPointF()
                                                      : QPointF(drawingBounds_.center().x() - row.center().x(),
                                                                drawingBounds_.bottom() + rowGap - row.top());
        for (std::size_t part = first; part < end; ++part) {
            // Whole units keep tidy positions tidy in formats that people read.
            offsets_[part] = (offsets_[part] + shift).toPoint();
            if (!bounds[part].isEmpty())
                drawingBounds_ |= bounds[part].translated(offsets_[part]);
        }
    }
}

Picture Storyboard::joined(std::span<const Picture> parts) const
{
    Picture picture;
    for (std::size_t part = 0; part < parts.size(); ++part)
        picture.add(parts[part], offsets_[part]);
    picture.reserved = drawingBounds_;
    return picture;
}

Sentence Storyboard::caption(std::size_t index) const
{
    return figure_.hasCaption && !figure_.steps.empty()
               ? figure_.performance->trace.steps()[figure_.steps[index]].caption
               : Sentence();
}

qreal Storyboard::captionWidth() const
{
    return std::max(drawingBounds_.width(), narrowestCaption);
}

Picture Storyboard::captionPicture(std::size_t index) const
{
    Picture picture;
    const Sentence sentence = caption(index);
    if (sentence.isEmpty())
        return picture;
    QPointF centre(drawingBounds_.center().x(), drawingBounds_.bottom() + captionGap + captionLineHeight / 2);
    for (const Typeset& line : Typeset::lines(sentence, TextStyle::Caption, captionWidth())) {
        picture.addText(line, centre);
        centre.ry() += captionLineHeight;
    }
    return picture;
}

Picture Storyboard::frame(std::size_t index, double phase) const
{
    Picture picture = phase < 1 ? joined(drawParts(index, phase)) : drawings_[index];
    picture.add(captionPicture(index), {});
    picture.reserved = frameBounds_;
    return picture;
}

std::vector<Picture> Storyboard::frames() const
{
    std::vector<Picture> all;
    all.reserve(size());
    for (std::size_t index = 0; index < size(); ++index)
        all.push_back(frame(index));
    return all;
}

} // namespace espalier
