#include "views/figures/derived_parts.h"

#include <numeric>

namespace espalier {
namespace {

constexpr qreal rowHeight = 26;
constexpr qreal padding = 10;
constexpr qreal blockGap = 24;
constexpr std::size_t mostRowsInABlock = 20;
constexpr std::size_t mostCells = 2000;
constexpr std::size_t mostPhrases = 400;

/// A table ruled as in a book. A long one goes on in further blocks to the right.
class TableScene {
public:
    explicit TableScene(const RuleTable& table) : table_(table), widths_(table.head.size(), 0)
    {
        head_ = typeset(table.head);
        for (const auto& row : table.rows)
            rows_.push_back(typeset(row));
        const std::size_t blockCount = (rows_.size() + mostRowsInABlock - 1) / mostRowsInABlock;
        rowsInABlock_ = blockCount == 0 ? 1 : (rows_.size() + blockCount - 1) / blockCount;
        width_ = std::accumulate(widths_.begin(), widths_.end(), 0.0);
    }

    Picture picture(const Moment* moment, Side side) const
    {
        const StepLooks looks(moment, side);
        Picture picture;
        for (std::size_t first = 0, block = 0; first == 0 || first < rows_.size(); first += rowsInABlock_, ++block) {
            const qreal left = static_cast<qreal>(block) * (width_ + blockGap);
            const std::size_t count = std::min(rowsInABlock_, rows_.size() - first);
            drawRules(picture, {left, 0, width_, static_cast<qreal>(count + 1) * rowHeight + 6});
            drawRow(picture, table_.head, head_, {left, 1}, looks);
            for (std::size_t row = 0; row < count; ++row)
                drawRow(picture, table_.rows[first + row], rows_[first + row],
                        {left, static_cast<qreal>(row + 1) * rowHeight + 4}, looks);
        }
        qreal top = static_cast<qreal>(std::min(rowsInABlock_, rows_.size()) + 1) * rowHeight + 22;
        for (const Sentence& remark : table_.remarks) {
            for (const Typeset& line : Typeset::lines(remark, TextStyle::Small, std::max(width_, 300.0))) {
                if (side != Side::Product || !moment || moment->isLast())
                    picture.addText(line, {padding + line.size().width() / 2, top});
                top += 20;
            }
        }
        return picture;
    }

private:
    std::vector<Typeset> typeset(std::span<const RuleTable::Cell> cells)
    {
        std::vector<Typeset> texts;
        for (const RuleTable::Cell& cell : cells) {
            qreal& width = widths_[texts.size()];
            texts.push_back(Typeset::sentence(cell.text.phrases().size() > mostPhrases ? Sentence("…") : cell.text,
                                              TextStyle::Caption));
            width = std::max(width, std::ceil(texts.back().size().width()) + 2 * padding);
        }
        return texts;
    }

    void drawRules(Picture& picture, const QRectF& box) const
    {
        for (const qreal y : {box.top(), box.top() + rowHeight + 2, box.bottom()})
            picture.edges.push_back({Curve::line({box.left(), y}, {box.right(), y})});
        const qreal x = std::accumulate(widths_.begin(),
                                        widths_.begin() + static_cast<std::ptrdiff_t>(table_.keyColumns), box.left());
        if (table_.keyColumns > 0)
            picture.edges.push_back({Curve::line({x, box.top()}, {x, box.bottom()}), false, false, {Mark::Quiet}});
    }

    void drawRow(Picture& picture, std::span<const RuleTable::Cell> cells, std::span<const Typeset> texts,
                 QPointF corner, const StepLooks& looks) const
    {
        for (std::size_t column = 0; column < cells.size(); corner.rx() += widths_[column++]) {
            const std::vector<RuleId>& rules = cells[column].rules;
            Look look;
            for (const RuleId rule : rules) {
                look.mark = std::max(look.mark, looks.of(rule).mark);
                look.opacity = std::min(look.opacity, looks.of(rule).opacity);
            }
            if (look.opacity <= 0)
                continue;
            // In a list the whole row stands for one rule, and gets one frame.
            const bool isWholeRow = cells.front().rules == rules;
            if (look.mark != Mark::Plain && (!isWholeRow || column == 0))
                picture.nodes.push_back({Picture::Outline::Cell,
                                         QRectF(corner, QSizeF(isWholeRow ? width_ : widths_[column], rowHeight)),
                                         {},
                                         look});
            const qreal middle = cells.size() == 1 ? padding + texts[column].size().width() / 2 : widths_[column] / 2;
            if (!cells[column].text.isEmpty())
                picture.addText(texts[column], corner + QPointF(middle, rowHeight / 2), {.opacity = look.opacity});
        }
    }

    RuleTable table_;
    std::vector<qreal> widths_;
    qreal width_ = 0;
    std::vector<Typeset> head_;
    std::vector<std::vector<Typeset>> rows_;
    std::size_t rowsInABlock_ = 1;
};

} // namespace

Figure::Part tablePart(const RuleTable& table, Side side)
{
    if (table.rows.size() * table.head.size() > mostCells)
        throw std::runtime_error(i18n("the table is too large to draw; export it as LaTeX, CSV or Markdown"));
    return {.role = Figure::Part::Role::Table,
            .draw = [scene = std::make_shared<TableScene>(table),
                     side](const Moment* moment) { return scene->picture(moment, side); },
            .side = side};
}

} // namespace espalier
