#include "views/panels/findings_panel.h"

#include "model/qt_text.h"
#include "views/picture/ink.h"

#include <QPainter>
#include <QStyledItemDelegate>

namespace espalier {
namespace {

class FindingDelegate final : public QStyledItemDelegate {
public:
    FindingDelegate(const FindingsModel& model, const Playback& playback, QObject* parent)
        : QStyledItemDelegate(parent), model_(model), playback_(playback)
    {
    }

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override
    {
        return {100, 21};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const FindingsModel::Row& row = model_.row(index.row());
        const Ink& ink = Ink::of(option.palette);
        const QRectF box = option.rect;
        if (row.step == playback_.step())
            painter->fillRect(box, ink.produced.fill);
        const Typeset text = Typeset::sentence(*row.text, TextStyle::Small);
        painter->setPen(ink.text);
        text.draw(*painter, {box.left() + 6 + text.size().width() / 2, box.center().y()});
        const Typeset tag = Typeset::name(row.tag, TextStyle::Number);
        if (!row.tag.empty() && text.size().width() + tag.size().width() + 20 < box.width()) {
            painter->setPen(ink.quiet);
            tag.draw(*painter, {box.right() - 6 - tag.size().width() / 2, box.center().y()});
        }
    }

private:
    const FindingsModel& model_;
    const Playback& playback_;
};

} // namespace

void FindingsModel::load(std::shared_ptr<const Performance> performance)
{
    beginResetModel();
    performance_ = std::move(performance);
    rows_.clear();
    shownCount_ = 0;
    std::string_view lastTag;
    for (std::size_t at = 0; performance_ && at <= performance_->lastStep(); ++at) {
        const Step& step = performance_->trace.steps()[at];
        for (const Sentence& finding : step.findings)
            rows_.push_back(
                {at, &finding, std::exchange(lastTag, step.tag) == step.tag ? std::string_view() : step.tag});
    }
    endResetModel();
}

void FindingsModel::showUpTo(std::size_t step)
{
    const auto count = static_cast<int>(std::ranges::upper_bound(rows_, step, {}, &Row::step) - rows_.begin());
    if (count == shownCount_)
        return;
    beginResetModel();
    shownCount_ = count;
    endResetModel();
}

QVariant FindingsModel::data(const QModelIndex& index, int role) const
{
    if (role == Qt::ToolTipRole)
        return "<p>" + toRichText(*row(index.row()).text);
    return role == Qt::DisplayRole ? toQt(row(index.row()).text->plainText()) : QVariant();
}

FindingsPanel::FindingsPanel(Playback& playback, QWidget* parent) : QListView(parent)
{
    setObjectName("findings");
    setAccessibleName(tr("Facts found so far"));
    setFrameShape(NoFrame);
    setUniformItemSizes(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setModel(&model_);
    setItemDelegate(new FindingDelegate(model_, playback, this));
    connect(&playback, &Playback::loaded, this, [this, &playback] {
        model_.load(playback.performance());
        model_.showUpTo(playback.step());
    });
    connect(&playback, &Playback::stepChanged, this, [this, &playback] {
        model_.showUpTo(playback.step());
        scrollToBottom();
        viewport()->update();
    });
    for (const auto chosen : {&QAbstractItemView::clicked, &QAbstractItemView::activated}) {
        connect(this, chosen, this, [this, &playback](const QModelIndex& index) {
            if (index.row() >= 0 && index.row() < model_.rowCount())
                playback.goTo(model_.row(index.row()).step);
        });
    }
}

} // namespace espalier
