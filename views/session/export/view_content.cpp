#include "views/session/export/view_content.hpp"

#include "core/formats/atomic_file.hpp"
#include "views/charts/data_view.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/charts/table_artwork.hpp"
#include "views/session/export/figure_file.hpp"

#include <QAbstractItemModel>
#include <QHeaderView>
#include <QPainter>

#include <algorithm>

namespace axon::views {
namespace {

int areaOf(const QWidget& widget) {
    return widget.width() * widget.height();
}

// A plot or an item view.
const QWidget* mainPart(const QWidget& view, const QWidget* pointed) {
    const QWidget* largest = nullptr;
    for (const QWidget* part : view.findChildren<QWidget*>()) {
        const bool holdsData = qobject_cast<const PlotWidget*>(part) != nullptr ||
                               (qobject_cast<const QAbstractItemView*>(part) != nullptr &&
                                qobject_cast<const QHeaderView*>(part) == nullptr);
        if (!holdsData || !part->isVisible()) {
            continue;
        }
        if (pointed != nullptr && part->isAncestorOf(pointed)) {
            return part;
        }
        largest = largest == nullptr || areaOf(*part) > areaOf(*largest) ? part : largest;
    }
    return largest;
}

const QAbstractItemModel* offeredNumbers(const QWidget& view) {
    const auto* data = dynamic_cast<const DataView*>(&view);
    return data != nullptr ? data->numbers() : nullptr;
}

std::optional<Artwork> artworkOfPart(const QWidget& part) {
    std::optional<Artwork> artwork;
    QString kind = QObject::tr("Picture");
    if (const auto* drawable = dynamic_cast<const Drawable*>(&part)) {
        artwork = drawable->artwork();
    } else if (const auto* items = qobject_cast<const QAbstractItemView*>(&part);
               items != nullptr && qobject_cast<const QHeaderView*>(items) == nullptr) {
        artwork = tableArtwork(*items);
        kind = QObject::tr("Table");
    }
    if (artwork) {
        artwork->name = part.accessibleName().isEmpty() ? kind : part.accessibleName();
        // A dock is too low for a figure.
        artwork->usual = part.size().expandedTo({640, 360});
    }
    return artwork;
}

Artwork screenshotOf(QWidget& view) {
    const QImage image = view.grab().toImage();
    const auto paint = [image](QPainter& painter, QSizeF size, const QPalette& /*palette*/,
                               const Captions& /*captions*/) {
        QRectF place({}, QSizeF(image.size()).scaled(size, Qt::KeepAspectRatio));
        place.moveCenter(QRectF({}, size).center());
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.drawImage(place, image);
    };
    return {.name = QObject::tr("Screenshot"), .paint = paint, .usual = view.size().expandedTo({100, 100})};
}

} // namespace

std::vector<Artwork> artworksOf(QWidget& view, const QWidget* pointed) {
    const auto isDrawing = [](const QWidget* part) { return dynamic_cast<const Drawable*>(part) != nullptr; };
    QList<QWidget*> parts = view.findChildren<QWidget*>();
    parts.removeIf(
        [&](const QWidget* part) { return !part->isVisibleTo(&view) || part->window() != view.window(); });
    // A drawing counts for more than a table of its size.
    std::ranges::stable_sort(parts, std::greater(), [&](const QWidget* part) {
        return std::pair(pointed != nullptr && part->isAncestorOf(pointed),
                         areaOf(*part) * (isDrawing(part) ? 2 : 1));
    });
    std::vector<Artwork> artworks;
    bool hasDrawing = false;
    for (const QWidget* part : parts) {
        if (std::optional<Artwork> artwork = artworkOfPart(*part)) {
            artworks.push_back(std::move(*artwork));
            hasDrawing |= isDrawing(part);
        }
    }
    if (!hasDrawing) {
        artworks.push_back(screenshotOf(view));
    }
    return artworks;
}

std::optional<Sheet> numbersOf(const QWidget& view, const QWidget* pointed) {
    if (const QAbstractItemModel* model = offeredNumbers(view)) {
        return Sheet::of(*model);
    }
    const QWidget* part = mainPart(view, pointed);
    if (const auto* plot = qobject_cast<const PlotWidget*>(part)) {
        return Sheet::of(plot->plot());
    }
    const auto* items = qobject_cast<const QAbstractItemView*>(part);
    if (items == nullptr || items->model() == nullptr) {
        return std::nullopt;
    }
    return Sheet::of(*items->model(), items);
}

bool hasNumbers(const QWidget& view) {
    return offeredNumbers(view) != nullptr || mainPart(view, nullptr) != nullptr;
}

void savePicture(const QImage& picture, const std::filesystem::path& file) {
    writeAtomically(file, pngBytes(picture).toStdString());
}

} // namespace axon::views
