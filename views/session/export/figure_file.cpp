#include "views/session/export/figure_file.hpp"

#include "views/base/magnification.hpp"
#include "views/base/theme.hpp"

#include <QApplication>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QScopeGuard>
#include <QSvgGenerator>

#include <algorithm>

namespace axon::views {
namespace {

constexpr double pageMargin = 3;
constexpr int headingFlags = int(Qt::AlignHCenter) | Qt::TextWordWrap;

// Where the parts of a page lie.
struct PageParts {
    PageParts(const Artwork& artwork, const PageSetup& setup) : font(QApplication::font().family()) {
        if (!setup.fontFamily.isEmpty()) {
            font.setFamily(setup.fontFamily);
        }
        font.setPixelSize(Artwork::textPixels);
        font.setHintingPreference(QFont::PreferNoHinting); // so that widths hold at any scale
        titleFont = font;
        titleFont.setBold(true);
        body = QRectF({}, setup.room()).adjusted(pageMargin, pageMargin, -pageMargin, -pageMargin);
        title = takeRoom(artwork.captions.title, titleFont);
        note = takeRoom(artwork.captions.note, font);
        scale =
            1 / std::max({1.0, artwork.least.width() / body.width(), artwork.least.height() / body.height()});
    }

    QRectF takeRoom(const QString& text, const QFont& itsFont) {
        const double height =
            text.isEmpty() ? 0 : QFontMetricsF(itsFont).boundingRect(body, headingFlags, text).height() + 2;
        const QRectF taken(body.topLeft(), QSizeF(body.width(), std::min(height, body.height() / 2)));
        body.setTop(taken.bottom());
        return taken;
    }

    QFont font;
    QFont titleFont;
    QRectF title;
    QRectF note;
    QRectF body;
    double scale = 1; // of the body
};

// `extent` is the page's size on the device.
void paintPage(QPaintDevice& device, QSizeF extent, const Artwork& artwork, const PageSetup& setup) {
    // Presentation mode thickens the lines on the screen only.
    const auto restore = qScopeGuard([before = magnification()] { setMagnification(before); });
    setMagnification(1);
    const QPalette palette = setup.isWhite ? paperPalette() : QApplication::palette();
    const PageParts parts(artwork, setup);
    const QRectF page({}, setup.room());
    QPainter painter(&device);
    painter.scale(extent.width() / page.width(), extent.height() / page.height());
    painter.fillRect(page, palette.base());
    painter.setFont(parts.font);

    painter.save();
    painter.translate(parts.body.topLeft());
    painter.scale(parts.scale, parts.scale);
    artwork.paint(painter, parts.body.size() / parts.scale, palette, artwork.captions);
    painter.restore();

    // A zoomed network reaches beyond its room, and an SVG file keeps no clipping.
    painter.fillRect(QRectF(0, 0, page.width(), parts.body.top() - 1), palette.base());
    painter.setPen(quietTextColor(palette));
    painter.drawText(parts.note, headingFlags, artwork.captions.note);
    painter.setFont(parts.titleFont);
    painter.setPen(palette.color(QPalette::Text));
    painter.drawText(parts.title, headingFlags, artwork.captions.title);
}

QByteArray pdfBytes(const Artwork& artwork, const PageSetup& setup) {
    const QSizeF inches = setup.sizeIn(PageSetup::Unit::Inches);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setCreator("Axon Workbench");
    pdf.setTitle(artwork.captions.title);
    pdf.setPageSize(QPageSize(inches, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    // Hatching is drawn in the device's pixels.
    pdf.setResolution(144);
    paintPage(pdf, QSizeF(pdf.width(), pdf.height()), artwork, setup);
    return buffer.data();
}

QByteArray svgBytes(const Artwork& artwork, const PageSetup& setup) {
    // The generator takes its size in whole dots, which at this resolution are tenths of a millimetre.
    constexpr int resolution = 254;
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(resolution);
    svg.setSize((setup.sizeIn(PageSetup::Unit::Inches) * resolution).toSize());
    svg.setViewBox(QRectF({}, setup.room()));
    svg.setTitle("Figure");
    svg.setDescription("Axon Workbench");
    paintPage(svg, setup.room(), artwork, setup);
    QByteArray bytes = buffer.data();
    // A name may hold characters that XML forbids.
    std::ranges::replace_if(
        bytes, [](unsigned char byte) { return byte < ' ' && byte != '\n'; }, ' ');
    return bytes.replace("\xef\xbf\xbe", " ").replace("\xef\xbf\xbf", " ");
}

} // namespace

QImage figureImage(const Artwork& artwork, const PageSetup& setup, QSize pixels) {
    QImage image(pixels, QImage::Format_RGB32);
    if (image.isNull()) {
        throw std::bad_alloc();
    }
    // With an alpha channel, text is smoothed in grey, and not for the coloured dots of one screen.
    image.reinterpretAsFormat(QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::white);
    paintPage(image, pixels, artwork, setup);
    image.reinterpretAsFormat(QImage::Format_RGB32);
    return image;
}

QImage figureImage(const Artwork& artwork, int scale) {
    const PageSetup setup = PageSetup::ofPixels(artwork.usual, scale);
    return figureImage(artwork, setup, setup.pixels());
}

QByteArray figureBytes(const Artwork& artwork, const PageSetup& setup) {
    if (setup.format != FigureFormat::Png) {
        return (setup.format == FigureFormat::Pdf ? pdfBytes : svgBytes)(artwork, setup);
    }
    QImage image = figureImage(artwork, setup, setup.pixels());
    const int dotsPerMetre = qRound(setup.dpi / 0.0254);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    return pngBytes(image);
}

QByteArray pngBytes(const QImage& image) {
    QBuffer png;
    if (!image.save(&png, "PNG")) {
        throw std::runtime_error("the picture could not be encoded as PNG");
    }
    return png.data();
}

double shownFontPoints(const Artwork& artwork, const PageSetup& setup) {
    return setup.fontPoints * PageParts(artwork, setup).scale;
}

} // namespace axon::views
