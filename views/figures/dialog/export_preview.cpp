#include "views/figures/dialog/export_preview.h"

#include "views/figures/exporters.h"

#include <QFontDatabase>
#include <QLabel>
#include <QPainter>
#include <QPlainTextEdit>

namespace espalier {
namespace {

/// The usual sign of transparency.
QBrush chequers(const Ink& ink)
{
    constexpr int side = 10;
    QPixmap tile(2 * side, 2 * side);
    tile.fill(ink.paper);
    QPainter painter(&tile);
    for (const int at : {0, side})
        painter.fillRect(at, at, side, side, ink.faded(ink.text, {.strength = 0.1}));
    painter.end();
    return {tile};
}

} // namespace

ExportPreview::ExportPreview() : picture_(new QLabel), text_(new QPlainTextEdit), problem_(new QLabel)
{
    setFixedSize(680, 430);
    setFrameShape(QFrame::StyledPanel);
    picture_->setObjectName("figurePreview");
    picture_->setAccessibleName(tr("Preview"));
    picture_->setAlignment(Qt::AlignCenter);
    picture_->setCursor(Qt::OpenHandCursor);
    text_->setObjectName("textPreview");
    text_->setAccessibleName(tr("Preview"));
    text_->setReadOnly(true);
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    text_->setFrameShape(QFrame::NoFrame);
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    problem_->setObjectName("previewProblem");
    problem_->setAlignment(Qt::AlignCenter);
    problem_->setTextFormat(Qt::PlainText);
    problem_->setWordWrap(true);
    for (QWidget* page : std::initializer_list<QWidget*>{picture_, text_, problem_})
        addWidget(page);
}

void ExportPreview::showPicture(const Picture& picture, const FigureStyle& style)
{
    const qreal ratio = devicePixelRatioF();
    const QRect page = pageOf(picture);
    const QSize room = (size() - QSize(12, 12)).boundedTo(page.size() * 1.5 * style.scale) * ratio;
    const QImage image =
        toImage(picture, style, page, page.size().scaled(room, Qt::KeepAspectRatio).expandedTo({1, 1}));
    QPixmap shown(image.size());
    QPainter painter(&shown);
    painter.fillRect(shown.rect(), chequers(style.ink()));
    painter.drawImage(0, 0, image);
    painter.end();
    shown.setDevicePixelRatio(ratio);
    picture_->setPixmap(shown);
    setCurrentWidget(picture_);
}

void ExportPreview::showText(const QByteArray& text)
{
    constexpr qsizetype longest = 30'000;
    const QString whole = QString::fromUtf8(text);
    text_->setPlainText(whole.size() > longest ? whole.left(longest) + "\n…" : whole);
    setCurrentWidget(text_);
}

void ExportPreview::showProblem(const QString& problem)
{
    problem_->setText(problem);
    setCurrentWidget(problem_);
}

QWidget* ExportPreview::pictureArea() const
{
    return picture_;
}

} // namespace espalier
