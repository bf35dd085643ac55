#include "views/scenes/listing_scene.h"

#include "operations/kinds.h"

namespace espalier {
namespace {

constexpr qreal rowHeight = 26;
constexpr qreal lineGap = 4;
constexpr qreal padding = 8;
constexpr qreal hangingIndent = 22;

ListingScene::Entry entryFor(Listing::Line line, qreal top)
{
    constexpr qreal widest = 400;
    constexpr std::size_t mostPhrases = 3000;
    const bool isTooLong = line.text.phrases().size() > mostPhrases;
    std::vector<Typeset> rows =
        Typeset::lines(isTooLong ? say("(too long to show here; see the text)") : line.text, TextStyle::Label, widest);
    qreal width = 0;
    for (const Typeset& row : rows)
        width = std::max(width, row.size().width() + (rows.size() > 1 ? hangingIndent : 0));
    const QRectF box(0, top, width + 2 * padding, rowHeight * static_cast<qreal>(rows.size()) + 2);
    return {std::move(line), std::move(rows), box};
}

void draw(Picture& picture, const ListingScene::Entry& entry, const Look& look)
{
    picture.nodes.push_back(
        {look.mark == Mark::Plain ? Picture::Outline::None : Picture::Outline::Box, entry.box, {}, look});
    QPointF pen = entry.box.topLeft() + QPointF(padding, 1 + rowHeight / 2);
    for (const Typeset& row : entry.rows) {
        picture.addText(row, pen + QPointF(row.size().width() / 2, 0), {.opacity = look.opacity});
        pen = {entry.box.left() + padding + hangingIndent, pen.y() + rowHeight};
    }
}

} // namespace

ListingScene::ListingScene(const Block& block)
{
    Listing listing = kindOf(block)->list(block);
    hint_ = std::move(listing.hint);
    for (Listing::Line& line : listing.lines) {
        if (line.isPart)
            parts_.push_back(std::move(line));
        else if (entries_.size() == mostLines)
            ++leftOut_;
        else
            bounds_ |=
                entries_.emplace_back(entryFor(std::move(line), entries_.empty() ? 0 : bounds_.bottom() + lineGap)).box;
    }
}

QPointF ListingScene::nextLine() const
{
    return {bounds_.center().x(), bounds_.bottom() + rowHeight * 0.8};
}

Picture ListingScene::picture(const Moment* moment, Side side, const Pointing& pointing) const
{
    const StepLooks looks(moment, side);
    Picture picture;
    if (entries_.empty())
        return picture;
    picture.reserved = grown(bounds_, 2).adjusted(moment && !moment->performance->tree ? -30 : 0, 0, 0, 0);
    std::set<StateId> tagged;
    for (const Entry& entry : entries_) {
        const Listing::Line& line = entry.line;
        Look look = looks.of(line.rule);
        if (look.opacity <= 0)
            continue;
        const Mark stateMark = line.state ? looks.of(line.state).mark : Mark::Plain;
        look.mark = look.mark == Mark::Plain && stateMark == Mark::Failed ? stateMark : look.mark;
        look.isSelected = pointing.linked.contains(line.state) ||
                          (pointing.selection && line.rule && pointing.selection->rules.contains(line.rule));
        draw(picture, entry, look);
        if (const std::string tag = line.state ? looks.tagOf(line.state) : "";
            !tag.empty() && tagged.insert(line.state).second)
            picture.addText(Typeset::name(tag, TextStyle::Small), entry.box.topLeft() + QPointF(-16, rowHeight / 2),
                            {stateMark == Mark::Produced ? Mark::Produced : Mark::Used});
    }
    // Of the parts that the step uses, the longest holds the others.
    const Listing::Line* longest = nullptr;
    for (const Listing::Line& part : parts_) {
        const bool isUsed = looks.of(part.rule).mark != Mark::Plain || pointing.linked.contains(part.state);
        if (isUsed && (!longest || part.text.phrases().size() > longest->text.phrases().size()))
            longest = &part;
    }
    if (longest && (side != Side::Product || picture.nodes.empty()))
        draw(picture, entryFor(*longest, picture.nodes.empty() ? 0 : bounds_.bottom() + 2 * lineGap),
             looks.of(longest->rule));
    if (leftOut_ > 0)
        picture.addText(Typeset::words(i18n("… and %1 more in the text", leftOut_), TextStyle::Small), nextLine(),
                        {Mark::Quiet});
    return picture;
}

} // namespace espalier
