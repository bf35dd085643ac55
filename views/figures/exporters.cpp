#include "views/figures/exporters.h"

#include "formats/text/files.h"
#include "views/picture/ink.h"

#include <QBuffer>
#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMimeData>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace espalier {
namespace {

constexpr int dotsPerInch = 96;

QRect pageOf(const Picture& picture)
{
    return grown(picture.bounds(), 6).toAlignedRect();
}

void paintPage(QPainter& painter, const Picture& picture)
{
    const QRect page = pageOf(picture);
    painter.save();
    painter.translate(-page.topLeft());
    painter.fillRect(page, Ink::light().paper);
    paintPicture(painter, picture, Ink::light());
    painter.restore();
}

QByteArray toPng(const Picture& picture)
{
    QBuffer buffer;
    toImage(picture).save(&buffer, "PNG");
    return buffer.data();
}

void write(const QString& path, const QByteArray& bytes)
{
    if (bytes.isEmpty())
        throw std::runtime_error("cannot draw the figure");
    writeFileAtomically(QFile::encodeName(path).toStdString(), {bytes.data(), static_cast<std::size_t>(bytes.size())});
}

} // namespace

QByteArray toSvg(const Picture& picture)
{
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(dotsPerInch);
    generator.setSize(pageOf(picture).size());
    generator.setViewBox(QRect({}, pageOf(picture).size()));
    generator.setTitle("Figure");
    generator.setDescription("Made with Espalier");
    {
        QPainter painter(&generator);
        paintPage(painter, picture);
    }
    const QByteArray family = QByteArray("font-family=\"") + figureFontFamily;
    return QByteArray(buffer.data()).replace(family + '"', family + ", " + figureFontFallbacks + '"');
}

QByteArray toPdf(std::span<const Picture> pages, const ExportProgress& progress)
{
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Espalier");
    writer.setResolution(dotsPerInch);
    // Pages are whole points, so round up to clip nothing.
    const QSizeF points = QSizeF(pageOf(pages.front()).size()) * 72 / dotsPerInch;
    writer.setPageSize(QPageSize(QSize(qCeil(points.width()), qCeil(points.height())), {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    QPainter painter(&writer);
    for (const Picture& page : pages) {
        if (&page != &pages.front())
            writer.newPage();
        paintPage(painter, page);
        if (progress)
            progress(static_cast<std::size_t>(&page - pages.data()) + 1);
    }
    painter.end();
    return buffer.data();
}

QImage toImage(const Picture& picture)
{
    constexpr qreal mostPixels = 40e6;
    constexpr qreal longestSide = 30'000;
    const QSizeF size = pageOf(picture).size();
    const qreal scale = std::min({3.0, std::sqrt(mostPixels / (size.width() * size.height())),
                                  longestSide / std::max(size.width(), size.height())});
    QImage image((size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(Ink::light().paper);
    {
        QPainter painter(&image);
        painter.scale(scale, scale);
        paintPage(painter, picture);
    }
    const int dotsPerMetre = qRound(dotsPerInch * scale / 0.0254);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    return image;
}

void requireFigureSuffix(const QString& path)
{
    if (!QStringList{"svg", "pdf", "png"}.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive))
        throw std::runtime_error("expected a file name that ends in .svg, .pdf or .png");
}

QStringList writeFigure(const QString& path, std::span<const Picture> frames, const ExportProgress& progress)
{
    requireFigureSuffix(path);
    const QString suffix = QFileInfo(path).suffix();
    if (suffix.toLower() == "pdf") {
        write(path, toPdf(frames, progress));
        return {path};
    }
    QStringList written;
    const auto digits = static_cast<int>(QString::number(frames.size() - 1).size());
    for (const Picture& frame : frames) {
        const QString number = QString::number(written.size()).rightJustified(digits, '0');
        written << (frames.size() == 1 ? path : path.chopped(suffix.size() + 1) + '-' + number + '.' + suffix);
        write(written.back(), suffix.toLower() == "svg" ? toSvg(frame) : toPng(frame));
        if (progress)
            progress(static_cast<std::size_t>(written.size()));
    }
    return written;
}

void copyFigure(const Picture& picture)
{
    auto* data = new QMimeData;
    data->setImageData(toImage(picture));
    data->setData("image/svg+xml", toSvg(picture));
    QGuiApplication::clipboard()->setMimeData(data);
}

} // namespace espalier
