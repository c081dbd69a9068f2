#include "views/session/export/page_setup.hpp"

#include "views/charts/artwork.hpp"

#include <QObject>
#include <QSettings>

#include <algorithm>
#include <array>

namespace axon::views {
namespace {

constexpr double pointsPerInch = 72;

} // namespace

QStringList figureSuffixes() {
    return {"pdf", "svg", "png"};
}

PageSetup PageSetup::ofPixels(QSize size, int scale) {
    constexpr int screenDpi = 96;
    return {.format = FigureFormat::Png,
            .unit = Unit::Pixels,
            .size = size * scale,
            .dpi = screenDpi * scale,
            .fontPoints = Artwork::textPixels * pointsPerInch / screenDpi};
}

PageSetup PageSetup::recalled() {
    QSettings settings;
    settings.beginGroup("figure");
    const PageSetup setup{
        .format = static_cast<FigureFormat>(std::clamp(settings.value("format").toInt(), 0, 2)),
        .unit = static_cast<Unit>(std::clamp(settings.value("unit").toInt(), 0, 2)),
        .size = {settings.value("width").toDouble(), settings.value("height").toDouble()},
        .dpi = std::clamp(settings.value("dpi").toInt(), leastDpi, mostDpi),
        .fontFamily = settings.value("font").toString(),
        .fontPoints = std::clamp(settings.value("points").toDouble(), leastFontPoints, mostFontPoints),
        .isWhite = settings.value("white").toBool()};
    return setup.fault().isEmpty() ? setup : PageSetup();
}

void PageSetup::remember() const {
    QSettings settings;
    settings.beginGroup("figure");
    settings.setValue("format", static_cast<int>(format));
    settings.setValue("unit", static_cast<int>(unit));
    settings.setValue("width", size.width());
    settings.setValue("height", size.height());
    settings.setValue("dpi", dpi);
    settings.setValue("font", fontFamily);
    settings.setValue("points", fontPoints);
    settings.setValue("white", isWhite);
}

QSizeF PageSetup::sizeIn(Unit other) const {
    const std::array<double, 3> perInch{25.4, 1, static_cast<double>(dpi)};
    return size * (perInch.at(static_cast<size_t>(other)) / perInch.at(static_cast<size_t>(unit)));
}

QSizeF PageSetup::room() const {
    return sizeIn(Unit::Inches) * (pointsPerInch * Artwork::textPixels / fontPoints);
}

QString PageSetup::fault() const {
    constexpr double mostPixels = 64e6;
    constexpr double mostPixelsAlong = 16000;
    // NaN is not within.
    const auto isWithin = [](QSizeF sides, double least, double most) {
        return sides.width() >= least && sides.height() >= least && sides.width() <= most &&
               sides.height() <= most;
    };
    if (!isWithin(sizeIn(Unit::Millimetres), 10, 1500)) {
        return QObject::tr("The width and the height must be numbers, and come to between 10 and 1500 mm.");
    }
    if (const QSizeF dots = sizeIn(Unit::Pixels);
        format == FigureFormat::Png &&
        (!isWithin(dots, 1, mostPixelsAlong) || dots.width() * dots.height() > mostPixels)) {
        return QObject::tr(
                   "%1 × %2 pixels are too many. A PNG may have 16,000 on a side and 64 million in all.")
            .arg(pixels().width())
            .arg(pixels().height());
    }
    if (!isWithin(room(), 6 * Artwork::textPixels, HUGE_VAL)) {
        return QObject::tr("The page is too small for text of %1 pt.").arg(fontPoints);
    }
    if (!isWithin(room(), 0, 500 * Artwork::textPixels)) {
        return QObject::tr("The page is too large for text of %1 pt.").arg(fontPoints);
    }
    return {};
}

} // namespace axon::views
