#include "views/panels/object_pane.h"

#include "model/qt_text.h"
#include "operations/kinds.h"
#include "views/canvas/diagram_view.h"
#include "views/canvas/listing_canvas.h"
#include "views/kinds/kind_views.h"

#include <QEvent>
#include <QLabel>
#include <QStackedWidget>
#include <QVBoxLayout>

namespace espalier {

Pane::Pane(QWidget* secondLine) : title_(makeSteadyLabel(1)), pages_(new QStackedWidget)
{
    auto* header = new QWidget;
    header->setFixedHeight(3 * title_->fontMetrics().height() + 14);
    auto* lines = new QVBoxLayout(header);
    lines->setContentsMargins(8, 4, 8, 3);
    lines->setSpacing(1);
    lines->addWidget(title_, 0, Qt::AlignTop);
    lines->addWidget(secondLine, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(header);
    layout->addWidget(pages_, 1);
}

void Pane::setTitle(std::string_view name, const QString& details)
{
    name_ = toQt(name);
    titleDetails_ = details;
    detailsRole_ = QPalette::PlaceholderText;
    showTitle();
}

void Pane::setTrouble(const QString& message)
{
    name_ = "✘";
    titleDetails_ = message;
    detailsRole_ = QPalette::WindowText;
    showTitle();
}

void Pane::showTitle()
{
    constexpr int margins = 30;
    QFont bold = title_->font();
    bold.setBold(true);
    const int room = width() - margins - QFontMetrics(bold).horizontalAdvance(name_);
    const auto marked = [&](const QString& details, QPalette::ColorRole role) {
        return "<b>" + name_.toHtmlEscaped() + "</b>&nbsp; <span style='color:" + palette().color(role).name() + "'>" +
               details.toHtmlEscaped() + "</span>";
    };
    title_->setText(marked(title_->fontMetrics().elidedText(titleDetails_, Qt::ElideRight, room), detailsRole_));
    title_->setToolTip(marked(titleDetails_, QPalette::ToolTipText));
}

bool Pane::event(QEvent* event)
{
    if (event->type() == QEvent::Resize || event->type() == QEvent::PaletteChange)
        showTitle();
    return QWidget::event(event);
}

ObjectPane::ObjectPane(Studio& studio, Side side) : ObjectPane(studio, side, makeQuietLabel()) {}

ObjectPane::ObjectPane(Studio& studio, Side side, QLabel* details)
    : Pane(details), studio_(studio), side_(side), details_(details), view_(new DiagramView(studio, side)),
      listing_(new ListingCanvas(studio, side)), notice_(makeQuietLabel())
{
    details_->setWordWrap(true);
    details_->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    details_->setFixedHeight(2 * fontMetrics().lineSpacing() + 1);
    notice_->setWordWrap(true);
    notice_->setAlignment(Qt::AlignCenter);
    view_->setObjectName(side == Side::Product ? "productDiagram" : "operandDiagram");
    listing_->setObjectName(side == Side::Subject ? "listingCanvas" : "otherListing");
    for (QWidget* page : std::initializer_list<QWidget*>{view_, listing_, notice_})
        pages().addWidget(page);
}

void ObjectPane::present(const std::shared_ptr<const Block>& block, const std::string& name)
{
    const auto graph = std::dynamic_pointer_cast<const GraphBlock>(block);
    const KindViews& views = viewsOf(block.get());
    BlockCanvas* own = nullptr;
    if (views.makeCanvas) {
        BlockCanvas*& known = ownCanvases_[views.keyword];
        if (!known) {
            pages().addWidget(known = views.makeCanvas(studio_, side_));
            connect(known, &Canvas::hinted, view_, &Canvas::hinted);
        }
        own = known;
    }
    if (std::exchange(block_, block) != block) {
        // Each block here is a picture of its own, whatever its name.
        view_->layout().clear();
        view_->setBlock(name, graph);
        listing_->setBlock(graph || own ? nullptr : block);
        for (const auto& [keyword, canvas] : ownCanvases_)
            canvas->setBlock(canvas == own ? block : nullptr);
    }
    if (!block)
        return;
    pages().setCurrentWidget(own ? own : graph ? static_cast<QWidget*>(view_) : listing_);
    setTitle(name, translated(kindOf(*block)->title));
}

void ObjectPane::explain(const QString& message)
{
    notice_->setText(message);
    pages().setCurrentWidget(notice_);
}

void ObjectPane::setDetails(const QString& text)
{
    details_->setText(QString(text).replace('\n', ' '));
    details_->setToolTip(text.isEmpty() ? QString() : "<p>" + text.toHtmlEscaped());
}

std::optional<Figure::Part> ObjectPane::figurePart()
{
    if (auto* view = qobject_cast<DiagramView*>(pages().currentWidget()); view && view->diagram().block) {
        view->layout().finish();
        return diagramPart(view->layout(), side_);
    }
    if (!block_)
        return std::nullopt;
    const KindViews& views = viewsOf(block_.get());
    return views.blockPart ? views.blockPart(block_, side_) : listingPart(*block_, side_);
}

} // namespace espalier
