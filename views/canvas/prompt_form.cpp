#include "views/canvas/prompt_form.h"

#include "model/qt_text.h"
#include "views/picture/ink.h"

#include <QComboBox>
#include <QFormLayout>
#include <QKeyEvent>
#include <QLabel>

namespace espalier {
namespace {

constexpr int panelWidth = 290;

QStringList offersOf(const LabelPart& part)
{
    QStringList offers;
    for (const std::string& offer : part.offers)
        offers << toQt(offer);
    return offers;
}

QStringList itemsOf(const QComboBox& control)
{
    QStringList items;
    for (int index = 0; index < control.count(); ++index)
        items << control.itemText(index);
    return items;
}

} // namespace

PromptForm::PromptForm(QWidget* parent) : QFrame(parent), rows_(new QFormLayout), message_(new QLabel)
{
    setObjectName("promptForm");
    setFrameShape(QFrame::StyledPanel);
    setAutoFillBackground(true);
    // A click beside the controls must not take the focus out of the prompt.
    setFocusPolicy(Qt::ClickFocus);
    message_->setObjectName("promptMessage");
    message_->setTextFormat(Qt::PlainText);
    message_->setWordWrap(true);
    rows_->setVerticalSpacing(3);
    rows_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 6, 8, 6);
    layout->addLayout(rows_);
    layout->addWidget(message_);
    hide();
}

void PromptForm::present(const Reading& reading)
{
    const Ink& ink = Ink::of(palette());
    QPalette colours = palette();
    colours.setColor(QPalette::WindowText, reading.fault.isEmpty() ? ink.text : ink.failed.line);
    message_->setPalette(colours);
    message_->setText(!reading.fault.isEmpty()   ? "✘ " + reading.fault
                      : reading.result.isEmpty() ? QString()
                                                 : "✔ " + reading.result);
    message_->setVisible(!message_->text().isEmpty());
    if (!reading.parts.empty())
        showParts(reading.parts);
}

// Controls are reused by position, so that the one being typed in keeps its focus and its text.
void PromptForm::showParts(const std::vector<LabelPart>& parts)
{
    for (std::size_t index = 0; index < std::max(parts.size(), controls_.size()); ++index) {
        if (index == controls_.size()) {
            auto* control = controls_.emplace_back(new QComboBox);
            control->setInsertPolicy(QComboBox::NoInsert);
            control->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
            rows_->addRow(new QLabel, control);
            connect(control, &QComboBox::currentTextChanged, this, &PromptForm::edited);
        }
        QComboBox& control = *controls_[index];
        rows_->setRowVisible(&control, index < parts.size());
        if (index >= parts.size())
            continue;
        const LabelPart& part = parts[index];
        const bool isTypedIn =
            control.hasFocus() && control.isEditable() && control.accessibleName() == toQt(part.title);
        if (isTypedIn)
            continue;
        const QSignalBlocker blocker(control);
        static_cast<QLabel*>(rows_->labelForField(&control))->setText(toQt(part.title));
        control.setAccessibleName(toQt(part.title));
        control.setEditable(!part.isClosed);
        if (control.isEditable())
            control.setCompleter(nullptr);
        if (itemsOf(control) != offersOf(part)) {
            control.clear();
            control.addItems(offersOf(part));
        }
        control.setCurrentIndex(control.findText(toQt(part.value)));
        control.setEditText(toQt(part.value));
    }
}

void PromptForm::placeBelow(const QWidget& field)
{
    setVisible(field.isVisible() && (!controls_.empty() || !message_->text().isEmpty()));
    layout()->activate();
    const int height = std::max(layout()->totalHeightForWidth(panelWidth), layout()->minimumSize().height());
    const QRect anchor(field.mapTo(parentWidget(), QPoint()), field.size());
    const bool fitsBelow = anchor.bottom() + 4 + height <= parentWidget()->height();
    setGeometry(std::clamp(anchor.center().x() - panelWidth / 2, 0, std::max(0, parentWidget()->width() - panelWidth)),
                fitsBelow ? anchor.bottom() + 4 : std::max(0, anchor.top() - 4 - height), panelWidth, height);
    raise();
}

std::vector<std::string> PromptForm::values() const
{
    std::vector<std::string> values;
    for (const QComboBox* control : controls_) {
        if (!control->isHidden())
            values.push_back(control->currentText().trimmed().toStdString());
    }
    return values;
}

bool PromptForm::holds(const QWidget* widget) const
{
    while (widget && widget != this)
        widget = widget->parentWidget();
    return widget != nullptr;
}

bool PromptForm::focusFirst()
{
    if (!controls_.empty())
        controls_.front()->setFocus(Qt::TabFocusReason);
    return !controls_.empty();
}

void PromptForm::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape)
        emit cancelled();
    else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        emit confirmed();
    event->accept();
}

void PromptForm::mousePressEvent(QMouseEvent* event)
{
    event->accept();
}

} // namespace espalier
