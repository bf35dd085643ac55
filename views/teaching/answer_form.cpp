#include "views/teaching/answer_form.h"

#include "model/qt_text.h"
#include "views/picture/ink.h"

#include <QAbstractButton>
#include <QButtonGroup>
#include <QFormLayout>
#include <QLabel>
#include <QPainter>
#include <numeric>

namespace espalier {
namespace {

constexpr int chipHeight = 32;
constexpr int chipGap = 6;
constexpr int signWidth = 22;

/// An option set as in figures, behind the sign of a check box or a radio button.
class Chip final : public QAbstractButton {
public:
    Chip(const Sentence& text, bool isOneOfMany, QWidget* parent)
        : QAbstractButton(parent), text_(Typeset::sentence(text, TextStyle::Caption)), isOneOfMany_(isOneOfMany)
    {
        setAccessibleName(toQt(text.plainText()));
        setCheckable(true);
        setFocusPolicy(Qt::StrongFocus);
        setAttribute(Qt::WA_Hover);
        resize(qCeil(text_.size().width()) + signWidth + 16, chipHeight);
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        const Ink& ink = Ink::of(palette());
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const bool showsFocus = hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange);
        painter.setPen(
            QPen(isChecked() || underMouse() || showsFocus ? ink.selection : ink.quiet, showsFocus ? 2.5 : 1));
        painter.setBrush(isChecked() ? ink.produced.fill : ink.paper);
        painter.drawRoundedRect(QRectF(rect()).adjusted(1.5, 1.5, -1.5, -1.5), 6, 6);

        const QRectF sign = boxAround({15, chipHeight / 2.0}, {10, 10});
        painter.setPen(isChecked() ? ink.text : ink.quiet);
        painter.setBrush(isChecked() ? ink.text : ink.paper);
        isOneOfMany_ ? painter.drawRect(sign) : painter.drawEllipse(sign);
        painter.setPen(ink.text);
        text_.draw(painter, {(width() + signWidth - 4) / 2.0, chipHeight / 2.0});
    }

    Typeset text_;
    bool isOneOfMany_;
};

/// Lays its children out like words in a paragraph.
class ChipRow final : public QWidget {
public:
    ChipRow()
    {
        QSizePolicy policy(QSizePolicy::Expanding, QSizePolicy::Minimum);
        policy.setHeightForWidth(true);
        setSizePolicy(policy);
    }

    QSize sizeHint() const override { return {200, chipHeight}; }
    int heightForWidth(int width) const override
    {
        const std::vector<QPoint> places = placesIn(width);
        return (places.empty() ? 0 : places.back().y()) + chipHeight;
    }

private:
    std::vector<QPoint> placesIn(int width) const
    {
        std::vector<QPoint> places;
        QPoint next;
        for (const QWidget* chip : findChildren<QWidget*>()) {
            if (next.x() > 0 && next.x() + chip->width() > width)
                next = {0, next.y() + chipHeight + chipGap / 2};
            places.push_back(next);
            next.rx() += chip->width() + chipGap;
        }
        return places;
    }

    void resizeEvent(QResizeEvent* /*event*/) override
    {
        const std::vector<QPoint> places = placesIn(width());
        auto place = places.begin();
        for (QWidget* chip : findChildren<QWidget*>())
            chip->move(*place++);
    }
};

/// Bare names are sorted, and anything else stays in its order.
std::vector<std::size_t> displayOrder(const std::vector<Sentence>& options)
{
    std::vector<std::size_t> order(options.size());
    std::iota(order.begin(), order.end(), 0);
    if (std::ranges::all_of(options, [](const Sentence& option) {
            return option.phrases().size() == 1 && option.phrases().front().role == Sentence::Role::Name;
        }))
        std::ranges::stable_sort(order, naturalLess, [&](std::size_t index) { return options[index].plainText(); });
    return order;
}

} // namespace

AnswerForm::AnswerForm(QWidget* parent) : QScrollArea(parent), form_(new QFormLayout(new QWidget))
{
    setObjectName("answerForm");
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    form_->setContentsMargins({});
    form_->setVerticalSpacing(chipGap / 2);
    form_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    setWidget(form_->parentWidget());
}

void AnswerForm::ask(const teaching::Question& question)
{
    keepRows(0);
    follow(question);
    for (const Row& row : rows_) {
        if (QAbstractButton* first = row.options->buttons().value(0); first && !first->isChecked()) {
            first->setFocus();
            return;
        }
    }
}

void AnswerForm::follow(const teaching::Question& question)
{
    std::size_t same = 0;
    while (same < std::min(rows_.size(), question.fields.size()) && rows_[same].title == question.fields[same].title)
        ++same;
    keepRows(same);
    for (const teaching::Question::Field& field : std::span(question.fields).subspan(same))
        addRow(field);
}

void AnswerForm::keepRows(std::size_t count)
{
    for (; rows_.size() > count; rows_.pop_back())
        form_->removeRow(form_->rowCount() - 1);
}

void AnswerForm::addRow(const teaching::Question::Field& field)
{
    auto* row = new ChipRow;
    row->setAccessibleName(toQt(field.title));
    auto* options = new QButtonGroup(row);
    options->setExclusive(!field.takesMany);
    for (const std::size_t index : displayOrder(field.options)) {
        auto* chip = new Chip(field.options[index], field.takesMany, row);
        chip->setChecked(index == 0 && field.startsPicked);
        options->addButton(chip, static_cast<int>(index));
    }
    connect(options, &QButtonGroup::buttonToggled, this, [this, options](QAbstractButton*, bool isChecked) {
        if (isChecked || !options->exclusive())
            emit picked();
    });
    auto* title = new QLabel(toQt(field.title));
    title->setMinimumSize(fontMetrics().horizontalAdvance("Block 000"), chipHeight);
    form_->addRow(title, row);
    rows_.push_back({field.title, options});
}

teaching::Answer AnswerForm::answer() const
{
    teaching::Answer answer;
    for (const Row& row : rows_) {
        std::vector<std::size_t>& picks = answer.emplace_back();
        for (QAbstractButton* option : row.options->buttons()) {
            if (option->isChecked())
                picks.push_back(static_cast<std::size_t>(row.options->id(option)));
        }
        std::ranges::sort(picks);
    }
    return answer;
}

} // namespace espalier
