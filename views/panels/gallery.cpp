#include "views/panels/gallery.h"

#include "model/qt_text.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "views/editors/commands.h"
#include "views/figures/figure.h"
#include "views/kinds/kind_views.h"
#include "views/layout/diagram_layout.h"
#include "views/picture/ink.h"

#include <QDir>
#include <QEvent>
#include <QLabel>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QTabBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace espalier {
namespace {

constexpr QSize thumbnailSize(244, 136);
constexpr int aboutRole = Qt::UserRole;

class CardDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override
    {
        return thumbnailSize + QSize(16, 22 + 4 * option.fontMetrics.height());
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const bool isActive = option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_HasFocus);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(
            QPen(option.palette.color(isActive ? QPalette::Highlight : QPalette::Midlight), isActive ? 2 : 1));
        painter->setBrush(option.palette.base());
        painter->drawRoundedRect(grown(option.rect, -1.5), 6, 6);
        painter->drawPixmap(option.rect.topLeft() + QPoint(8, 8), index.data(Qt::DecorationRole).value<QPixmap>());
        const QRect words = option.rect.adjusted(12, thumbnailSize.height() + 12, -10, -6);
        painter->setPen(option.palette.color(QPalette::PlaceholderText));
        painter->drawText(words.adjusted(0, option.fontMetrics.height() + 2, 0, 0), Qt::TextWordWrap,
                          index.data(aboutRole).toString());
        QFont bold = option.font;
        bold.setBold(true);
        painter->setFont(bold);
        painter->setPen(option.palette.color(QPalette::Text));
        painter->drawText(words, Qt::TextSingleLine, index.data().toString());
        painter->restore();
    }
};

QPixmap thumbnailOf(const DocumentEntry& entry, const Ink& ink, qreal ratio)
{
    DiagramLayout layout;
    layout.setBlock(entry.name, entry.as<GraphBlock>());
    const auto ownPart = viewsOf(entry.object.get()).blockPart;
    const Picture picture = (entry.as<GraphBlock>() ? diagramPart(layout, Side::Subject)
                             : ownPart              ? ownPart(entry.as<Block>(), Side::Subject)
                                                    : listingPart(*entry.as<Block>(), Side::Subject))
                                .draw(nullptr);
    QPixmap thumbnail(thumbnailSize * ratio);
    thumbnail.setDevicePixelRatio(ratio);
    thumbnail.fill(Qt::transparent);
    const QRectF bounds = grown(picture.bounds(), 4);
    const qreal scale =
        std::min({0.8, thumbnailSize.width() / bounds.width(), thumbnailSize.height() / bounds.height()});
    QPainter painter(&thumbnail);
    painter.translate(QRectF({}, thumbnailSize).center());
    painter.scale(scale, scale);
    painter.translate(-bounds.center());
    paintPicture(painter, picture, ink);
    return thumbnail;
}

QLabel* makeHeading(const QString& text, qreal size)
{
    auto* label = new QLabel(text);
    QFont font = label->font();
    font.setPointSizeF(font.pointSizeF() * size);
    font.setBold(true);
    label->setFont(font);
    return label;
}

} // namespace

std::vector<Example> allExamples()
{
    std::vector<Example> examples;
    for (const QFileInfo& info : QDir(":/examples").entryInfoList(QDir::Files, QDir::Name)) {
        QFile file(info.filePath());
        const QByteArray text = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        const QString title = QString::fromUtf8(text).section("# ", 1).section('\n', 0, 0);
        examples.push_back({info.filePath(), translated(title.toStdString()), text.toStdString()});
    }
    return examples;
}

Gallery::Gallery(const QList<QAction*>& starters, QWidget* parent)
    : QWidget(parent), examples_(allExamples()), cards_(new QListWidget), recent_(new QListWidget)
{
    auto* side = new QVBoxLayout;
    side->addWidget(makeHeading("Espalier", 2.2));
    side->addWidget(makeQuietLabel(tr("A workbench for tree automata")));
    side->addSpacing(14);
    for (QAction* action : starters) {
        auto* button = new QToolButton;
        button->setObjectName(action->objectName() + "Starter");
        button->setDefaultAction(action);
        button->setPopupMode(QToolButton::InstantPopup);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setFixedSize(220, 34);
        side->addWidget(button);
    }
    side->addSpacing(14);
    side->addWidget(recentTitle_ = makeHeading(tr("Recent"), 1.1));
    side->addWidget(recent_, 1);
    recent_->setObjectName("recentFiles");
    recent_->setAccessibleName(tr("Recent files"));
    recent_->setFixedWidth(220);
    recent_->setSpacing(2);

    cards_->setObjectName("examples");
    cards_->setAccessibleName(tr("Examples"));
    cards_->setItemDelegate(new CardDelegate(this));
    cards_->setViewMode(QListView::IconMode);
    cards_->setMovement(QListView::Static);
    cards_->setResizeMode(QListView::Adjust);
    cards_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    cards_->setSpacing(4);
    for (const Example& example : examples_)
        cards_->addItem(example.title);
    for (QListWidget* list : {cards_, recent_}) {
        list->setFrameShape(QFrame::NoFrame);
        list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        list->viewport()->setAutoFillBackground(false);
        list->viewport()->setCursor(Qt::PointingHandCursor);
        list->setMouseTracking(true);
    }
    for (const auto chosen : {&QAbstractItemView::clicked, &QAbstractItemView::activated}) {
        connect(cards_, chosen, this, [this](const QModelIndex& index) {
            if (isVisible())
                emit exampleChosen(examples_[static_cast<std::size_t>(index.row())]);
        });
        connect(recent_, chosen, this,
                [this](const QModelIndex& index) { emit fileChosen(index.data(Qt::UserRole).toString()); });
    }

    auto* main = new QVBoxLayout;
    main->addWidget(makeHeading(tr("Examples"), 1.1));
    main->addWidget(makeFamilyTabs());
    main->addWidget(cards_, 1);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(20, 16, 0, 0);
    layout->setSpacing(14);
    side->setSpacing(6);
    main->setSpacing(6);
    layout->addLayout(side);
    layout->addLayout(main, 1);
}

QWidget* Gallery::makeFamilyTabs()
{
    auto* tabs = new QTabBar;
    tabs->setObjectName("exampleFamilies");
    tabs->setAccessibleName(tr("Topics of the examples"));
    tabs->setExpanding(false);
    tabs->setDocumentMode(true);
    tabs->addTab(tr("All"));
    for (const std::string_view family : allFamilies())
        tabs->addTab(translated(family));
    connect(tabs, &QTabBar::currentChanged, this, [this](int tab) {
        for (int row = 0; row < cards_->count(); ++row) {
            const ParsedDocument document = readDocument(examples_[static_cast<std::size_t>(row)].text);
            cards_->setRowHidden(row, tab > 0 && kindOf(*document.entries.at(0).object)->family !=
                                                     allFamilies()[static_cast<std::size_t>(tab - 1)]);
        }
        cards_->scrollToTop();
    });
    return tabs;
}

void Gallery::setRecentFiles(const QStringList& paths)
{
    recent_->clear();
    for (const QString& path : paths) {
        auto* item = new QListWidgetItem(QFileInfo(path).fileName(), recent_);
        item->setData(Qt::UserRole, path);
        item->setToolTip("<p>" + path.toHtmlEscaped());
    }
    recentTitle_->setVisible(!paths.isEmpty());
}

void Gallery::showEvent(QShowEvent* /*event*/)
{
    drawnCount_ = 0;
    QTimer::singleShot(0, this, &Gallery::drawNextThumbnail);
}

void Gallery::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        showEvent(nullptr);
}

// One at a time, so that the window answers meanwhile.
void Gallery::drawNextThumbnail()
{
    if (drawnCount_ == examples_.size() || !isVisible())
        return;
    QListWidgetItem* card = cards_->item(static_cast<int>(drawnCount_));
    const ParsedDocument document = readDocument(examples_[drawnCount_++].text);
    const DocumentEntry& first = document.entries.at(0);
    const std::string_view about = first.as<Block>()->about;
    card->setData(aboutRole, translated(about.substr(0, about.find('\n'))));
    card->setData(Qt::DecorationRole, thumbnailOf(first, Ink::of(palette()), devicePixelRatioF()));
    QTimer::singleShot(0, this, &Gallery::drawNextThumbnail);
}

} // namespace espalier
