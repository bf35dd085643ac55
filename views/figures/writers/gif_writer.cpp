#include "views/figures/writers/gif_writer.h"

#include "views/figures/exporters.h"

#include <QEasingCurve>
#include <gif_lib.h>

namespace espalier {
namespace {

constexpr int colourCount = 256;
constexpr int clearIndex = colourCount - 1;
constexpr std::size_t mostGlidingSteps = 100;
constexpr int framesPerGlide = 7;
/// In hundredths of a second, like all delays here. Browsers slow down anything below 2.
constexpr int glideDelay = 6;
constexpr int shortestDelay = 2;

/// Up to 255 colours for some pixels. Figures have a few flat colours, which are kept exactly, and the shades
/// between them at the edges.
class Palette {
public:
    explicit Palette(const std::unordered_map<QRgb, std::size_t>& counts)
    {
        std::vector<std::pair<std::size_t, QRgb>> byUse;
        byUse.reserve(counts.size());
        for (const auto& [colour, count] : counts)
            byUse.emplace_back(count, colour);
        std::ranges::sort(byUse, std::greater());
        // The many greys of black text must not crowd out the shades of a rarer colour.
        constexpr QRgb coarseBits = 0xF8F8F8;
        std::set<QRgb> taken;
        for (const auto& [count, colour] : byUse) {
            if (colours_.size() < clearIndex && taken.insert(colour & coarseBits).second)
                colours_.push_back(colour);
            const auto distance = [own = colour](QRgb other) {
                return std::abs(qRed(own) - qRed(other)) + std::abs(qGreen(own) - qGreen(other)) +
                       std::abs(qBlue(own) - qBlue(other));
            };
            indices_[colour] =
                static_cast<GifPixelType>(std::ranges::min_element(colours_, {}, distance) - colours_.begin());
        }
    }

    GifPixelType indexOf(QRgb colour) const { return indices_.at(colour); }

    std::array<GifColorType, colourCount> table() const
    {
        std::array<GifColorType, colourCount> entries{};
        std::ranges::transform(colours_, entries.begin(), [](QRgb colour) {
            return GifColorType{static_cast<GifByteType>(qRed(colour)), static_cast<GifByteType>(qGreen(colour)),
                                static_cast<GifByteType>(qBlue(colour))};
        });
        return entries;
    }

private:
    std::vector<QRgb> colours_;
    std::unordered_map<QRgb, GifPixelType> indices_;
};

std::span<const QRgb> rowOf(const QImage& image, int y)
{
    return {reinterpret_cast<const QRgb*>(image.constScanLine(y)), static_cast<std::size_t>(image.width())};
}

class GifWriter {
public:
    /// With `clear` valid, the pixels of that colour are transparent.
    GifWriter(QSize size, const QColor& clear)
        : file_(EGifOpen(&bytes_, append, nullptr), [](GifFileType* file) { EGifCloseFile(file, nullptr); }),
          isTransparent_(clear.isValid()), behind_(size, QImage::Format_RGB32)
    {
        require(file_ ? GIF_OK : GIF_ERROR);
        behind_.fill(clear);
        isFirst_ = !isTransparent_;
        EGifSetGifVersion(file_.get(), true);
        require(EGifPutScreenDesc(file_.get(), size.width(), size.height(), 8, 0, nullptr));
        constexpr std::string_view looping = "NETSCAPE2.0";
        constexpr std::array<GifByteType, 3> endless{1, 0, 0};
        require(EGifPutExtensionLeader(file_.get(), APPLICATION_EXT_FUNC_CODE));
        require(EGifPutExtensionBlock(file_.get(), looping.size(), looping.data()));
        require(EGifPutExtensionBlock(file_.get(), endless.size(), endless.data()));
        require(EGifPutExtensionTrailer(file_.get()));
    }

    /// Stores only the pixels that differ from what is behind: the last frame, or the clear background.
    void add(const QImage& image, int delay)
    {
        std::unordered_map<QRgb, std::size_t> counts;
        QRect changed = isTransparent_ ? image.rect() : QRect();
        for (int y = 0; y < image.height(); ++y) {
            const auto row = rowOf(image, y);
            const auto before = rowOf(behind_, y);
            for (std::size_t x = 0; x < row.size(); ++x) {
                if (isFirst_ || row[x] != before[x]) {
                    ++counts[row[x]];
                    changed |= QRect(static_cast<int>(x), y, 1, 1);
                }
            }
        }
        put(image, changed.isNull() ? QRect(0, 0, 1, 1) : changed, Palette(counts), delay);
        isFirst_ = false;
        if (!isTransparent_)
            behind_ = image;
    }

    QByteArray finish()
    {
        file_.reset();
        return bytes_;
    }

private:
    static int append(GifFileType* file, const GifByteType* bytes, int count)
    {
        static_cast<QByteArray*>(file->UserData)->append(reinterpret_cast<const char*>(bytes), count);
        return count;
    }

    static void require(int status)
    {
        if (status != GIF_OK)
            throw std::runtime_error(i18n("cannot encode the animation"));
    }

    void put(const QImage& image, const QRect& area, const Palette& palette, int delay)
    {
        const GraphicsControlBlock control{isTransparent_ ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT, false, delay,
                                           isFirst_ ? NO_TRANSPARENT_COLOR : clearIndex};
        std::array<GifByteType, 4> extension{};
        EGifGCBToExtension(&control, extension.data());
        require(EGifPutExtension(file_.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));
        auto table = palette.table();
        const ColorMapObject colours{colourCount, 8, false, table.data()};
        require(EGifPutImageDesc(file_.get(), area.x(), area.y(), area.width(), area.height(), false, &colours));
        std::vector<GifPixelType> line(static_cast<std::size_t>(area.width()));
        for (int y = area.top(); y <= area.bottom(); ++y) {
            const auto row = rowOf(image, y).subspan(area.left());
            const auto before = rowOf(behind_, y).subspan(area.left());
            for (std::size_t x = 0; x < line.size(); ++x)
                line[x] = isFirst_ || row[x] != before[x] ? palette.indexOf(row[x]) : clearIndex;
            require(EGifPutLine(file_.get(), line.data(), area.width()));
        }
    }

    QByteArray bytes_;
    std::unique_ptr<GifFileType, void (*)(GifFileType*)> file_;
    bool isTransparent_;
    /// Nothing is behind the first frame of an opaque animation.
    bool isFirst_ = true;
    QImage behind_;
};

} // namespace

QSize gifSizeOf(const QRect& page, const FigureStyle& style)
{
    constexpr qreal pixelsPerUnit = 1.5;
    constexpr qreal longestSide = 3000;
    const qreal scale = std::min(pixelsPerUnit * style.scale, longestSide / std::max(page.width(), page.height()));
    return (page.size() * scale).expandedTo({1, 1});
}

QByteArray toGif(const Storyboard& board, const FigureStyle& style, double secondsPerStep,
                 const ExportProgress& progress)
{
    const QRect page = pageOf(board.frame(0));
    const QSize size = gifSizeOf(page, style);
    // GIF has no half-transparent pixels, so edges are smoothed against the paper in any case.
    const FigureStyle opaque{style.colours, false, style.scale};
    GifWriter writer(size, style.isTransparent ? style.ink().paper : QColor());
    const int stepDelay = std::max(qRound(secondsPerStep * 100), shortestDelay);
    const int glideCount = board.size() > mostGlidingSteps ? 0 : std::min(framesPerGlide, stepDelay / 2 / glideDelay);
    const QEasingCurve easing(QEasingCurve::InOutQuad);
    for (std::size_t index = 0; index < board.size(); ++index) {
        const int glides = index == 0 ? 0 : glideCount;
        for (int glide = 1; glide <= glides; ++glide) {
            const double phase = easing.valueForProgress(glide / (glides + 1.0));
            writer.add(toImage(board.frame(index, phase), opaque, page, size), glideDelay);
        }
        const int rest = index + 1 == board.size() ? 2 * stepDelay : stepDelay - glides * glideDelay;
        writer.add(toImage(board.frame(index), opaque, page, size), rest);
        if (progress)
            progress(index + 1);
    }
    return writer.finish();
}

} // namespace espalier
