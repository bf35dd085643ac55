#include "views/scenes/listing_scene.h"

#include "operations/kinds.h"

namespace espalier {
namespace {

constexpr qreal rowHeight = 26;
constexpr qreal padding = 8;
constexpr qreal hangingIndent = 22;

} // namespace

ListingScene::ListingScene(const Block& block)
{
    constexpr qreal widest = 400;
    constexpr std::size_t mostPhrases = 3000;
    Listing listing = kindOf(block)->list(block);
    hint_ = std::move(listing.hint);
    leftOut_ = listing.lines.size() - std::min(listing.lines.size(), mostLines);
    listing.lines.resize(listing.lines.size() - leftOut_);
    qreal top = 0;
    for (Listing::Line& line : listing.lines) {
        const bool isTooLong = line.text.phrases().size() > mostPhrases;
        std::vector<Typeset> rows = Typeset::lines(
            isTooLong ? Sentence("(too long to show here; see the text)") : line.text, TextStyle::Label, widest);
        qreal width = 0;
        for (const Typeset& row : rows)
            width = std::max(width, row.size().width() + (rows.size() > 1 ? hangingIndent : 0));
        const QRectF box(0, top, width + 2 * padding, rowHeight * static_cast<qreal>(rows.size()) + 2);
        entries_.push_back({std::move(line), std::move(rows), box});
        bounds_ |= box;
        top = box.bottom() + 4;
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
    for (const auto& [line, rows, box] : entries_) {
        Look look = looks.of(line.rule);
        if (look.opacity <= 0)
            continue;
        if (look.mark == Mark::Plain && line.state) {
            const Mark mark = looks.of(line.state).mark;
            look.mark = mark == Mark::Failed ? mark : Mark::Plain;
        }
        look.isSelected = pointing.linked.contains(line.state) ||
                          (pointing.selection && line.rule && pointing.selection->rules.contains(line.rule));
        picture.nodes.push_back({Picture::Outline::Box, box, {}, look});
        if (look.mark == Mark::Plain)
            picture.nodes.back().outline = Picture::Outline::None;
        for (std::size_t row = 0; row < rows.size(); ++row)
            picture.addText(rows[row],
                            box.topLeft() +
                                QPointF(padding + (row > 0 ? hangingIndent : 0) + rows[row].size().width() / 2,
                                        1 + rowHeight * (static_cast<qreal>(row) + 0.5)),
                            {.opacity = look.opacity});
        if (const std::string tag = line.state ? looks.tagOf(line.state) : "";
            !tag.empty() && tagged.insert(line.state).second)
            picture.addText(Typeset::name(tag, TextStyle::Small), box.topLeft() + QPointF(-16, rowHeight / 2),
                            {looks.of(line.state).mark == Mark::Produced ? Mark::Produced : Mark::Used});
    }
    if (leftOut_ > 0)
        picture.addText(Typeset::words("… and " + std::to_string(leftOut_) + " more in the text", TextStyle::Small),
                        nextLine(), {Mark::Quiet});
    return picture;
}

} // namespace espalier
