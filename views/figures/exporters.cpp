#include "views/figures/exporters.h"

#include "formats/text/files.h"

#include <QBuffer>
#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMimeData>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

namespace espalier {
namespace {

void paintPage(QPainter& painter, const Picture& picture, const FigureStyle& style, const QRect& page)
{
    painter.save();
    painter.translate(-page.topLeft());
    if (!style.isTransparent)
        painter.fillRect(grown(page, 2), style.ink().paper);
    paintPicture(painter, picture, style.ink());
    painter.restore();
}

/// Qt starts a group at every change of pen, and most of them stay empty.
QByteArray tidiedSvg(const QByteArray& svg)
{
    static const QRegularExpression emptyGroup(R"(<g [^<>]*>\s*</g>\s*)");
    const QString family = QString("font-family=\"") + figureFontFamily;
    return QString::fromUtf8(svg)
        .remove(emptyGroup)
        .replace(family + '"', family + ", " + figureFontFallbacks + '"')
        .toUtf8();
}

} // namespace

QRect pageOf(const Picture& picture)
{
    return grown(picture.bounds(), 6).toAlignedRect();
}

QByteArray toSvg(const Picture& picture, const FigureStyle& style)
{
    const QRect page = pageOf(picture);
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(figureUnitsPerInch);
    generator.setSize(page.size() * style.scale);
    generator.setViewBox(QRect({}, page.size()));
    generator.setTitle(i18n("Figure"));
    generator.setDescription("Made with Espalier");
    {
        QPainter painter(&generator);
        paintPage(painter, picture, style, page);
    }
    return tidiedSvg(buffer.data());
}

QByteArray toPdf(std::span<const Picture> pages, const ExportProgress& progress, const FigureStyle& style)
{
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Espalier");
    writer.setResolution(figureUnitsPerInch);
    // Pages are whole points, so round up to clip nothing.
    const QSizeF points = QSizeF(pageOf(pages.front()).size()) * style.scale * 72 / figureUnitsPerInch;
    writer.setPageSize(QPageSize(QSize(qCeil(points.width()), qCeil(points.height())), {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    QPainter painter(&writer);
    painter.scale(style.scale, style.scale);
    for (const Picture& page : pages) {
        if (&page != &pages.front())
            writer.newPage();
        paintPage(painter, page, style, pageOf(page));
        if (progress)
            progress(static_cast<std::size_t>(&page - pages.data()) + 1);
    }
    painter.end();
    return buffer.data();
}

QByteArray toPng(const Picture& picture, const FigureStyle& style)
{
    QBuffer buffer;
    if (!toImage(picture, style).save(&buffer, "PNG"))
        throw std::runtime_error(i18n("cannot draw the figure"));
    return buffer.data();
}

QSize imageSizeOf(const Picture& picture, const FigureStyle& style)
{
    constexpr qreal mostPixels = 40e6;
    constexpr qreal longestSide = 30'000;
    const QSizeF size = pageOf(picture).size();
    const qreal scale =
        std::min({pngPixelsPerUnit * style.scale, std::sqrt(mostPixels / (size.width() * size.height())),
                  longestSide / std::max(size.width(), size.height())});
    return (size * scale).toSize().expandedTo({1, 1});
}

QImage toImage(const Picture& picture, const FigureStyle& style)
{
    return toImage(picture, style, pageOf(picture), imageSizeOf(picture, style));
}

QImage toImage(const Picture& picture, const FigureStyle& style, const QRect& page, QSize size)
{
    QImage image(size, style.isTransparent ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32);
    image.fill(style.isTransparent ? QColor(Qt::transparent) : style.ink().paper);
    const qreal scale = page.width() > page.height() ? static_cast<qreal>(size.width()) / page.width()
                                                     : static_cast<qreal>(size.height()) / page.height();
    {
        QPainter painter(&image);
        painter.scale(scale, scale);
        paintPage(painter, picture, style, page);
    }
    const int dotsPerMetre = qRound(figureUnitsPerInch * scale / style.scale / 0.0254);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    return image;
}

QStringList writeNumberedFiles(const QString& path, std::size_t count, std::size_t firstNumber,
                               const std::function<QByteArray(std::size_t)>& contents, const ExportProgress& progress)
{
    const QString suffix = QFileInfo(path).suffix();
    const qsizetype digits = QString::number(firstNumber + count - 1).size();
    QStringList written;
    for (std::size_t index = 0; index < count; ++index) {
        const QString number = QString::number(firstNumber + index).rightJustified(digits, '0');
        written << (count == 1 ? path : path.chopped(suffix.size() + 1) + '-' + number + '.' + suffix);
        const QByteArray bytes = contents(index);
        if (bytes.isEmpty())
            throw std::runtime_error(i18n("cannot draw the figure"));
        writeFileAtomically(QFile::encodeName(written.back()).toStdString(),
                            {bytes.data(), static_cast<std::size_t>(bytes.size())});
        if (progress && count > 1)
            progress(index + 1);
    }
    return written;
}

QStringList writeFigure(const QString& path, std::span<const Picture> frames, const ExportProgress& progress)
{
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "pdf")
        return writeNumberedFiles(path, 1, 0, [&](std::size_t) { return toPdf(frames, progress); }, {});
    if (suffix != "svg" && suffix != "png")
        throw std::runtime_error(i18n("expected a file name that ends in .svg, .pdf or .png"));
    return writeNumberedFiles(
        path, frames.size(), 0,
        [&](std::size_t index) { return suffix == "svg" ? toSvg(frames[index]) : toPng(frames[index]); }, progress);
}

void copyFigure(const Picture& picture)
{
    auto* data = new QMimeData;
    data->setImageData(toImage(picture));
    data->setData("image/svg+xml", toSvg(picture));
    QGuiApplication::clipboard()->setMimeData(data);
}

} // namespace espalier
