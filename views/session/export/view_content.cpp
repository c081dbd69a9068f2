#include "views/session/export/view_content.hpp"

#include "core/formats/atomic_file.hpp"
#include "views/charts/data_view.hpp"
#include "views/charts/figure_view.hpp"
#include "views/charts/plot_widget.hpp"

#include <QAbstractItemModel>
#include <QBuffer>
#include <QHeaderView>
#include <QPainter>
#include <QSvgGenerator>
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

Picture draw(const QWidget& widget, const QRect& bounds, bool withSvg,
             const std::function<void(QPainter&)>& paint) {
    // A printed page needs more pixels than a screen.
    constexpr int scale = 2;
    const auto paintOn = [&](QPaintDevice& device, int factor) {
        QPainter painter(&device);
        painter.scale(factor, factor);
        paint(painter);
    };
    Picture picture{QImage(bounds.size() * scale, QImage::Format_RGB32)};
    paintOn(picture.image, scale);
    if (!withSvg) {
        return picture;
    }

    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setSize(bounds.size());
    svg.setViewBox(bounds);
    svg.setResolution(widget.logicalDpiY());
    svg.setTitle("Plot");
    svg.setDescription("Axon Workbench");
    paintOn(svg, 1);
    picture.svg = buffer.data();
    // A name may hold control characters, which XML forbids.
    std::ranges::replace_if(
        picture.svg, [](unsigned char byte) { return byte < ' ' && byte != '\n'; }, ' ');
    return picture;
}

Picture pictureOf(const PlotWidget& widget) {
    // A dock is too low for a figure.
    const QRect bounds(QPoint(), widget.size().expandedTo({640, 360}));
    return draw(widget, bounds, true, [&](QPainter& painter) {
        PlotChart().paint(painter, {widget.plot(), bounds, widget.font(), widget.view()}, widget.palette());
    });
}

} // namespace

Picture pictureOf(QWidget& view, const QWidget* pointed) {
    if (auto* data = dynamic_cast<DataView*>(&view)) {
        if (const std::optional<QImage> own = data->ownPicture()) {
            return {*own};
        }
        if (const FigureView* shown = data->figureView(); shown != nullptr && shown->figure() != nullptr) {
            return draw(*shown, shown->rect(), shown->figure()->isDrawing(),
                        [&](QPainter& painter) { shown->paint(painter); });
        }
    }
    const auto* plot = qobject_cast<const PlotWidget*>(mainPart(view, pointed));
    if (plot != nullptr && (plot == pointed || 3 * areaOf(*plot) > areaOf(view))) {
        return pictureOf(*plot);
    }
    return {view.grab().toImage()};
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
    QBuffer png;
    if (!picture.save(&png, "PNG")) {
        throw std::runtime_error("the picture could not be encoded as PNG");
    }
    writeAtomically(file, {png.data().constData(), static_cast<size_t>(png.data().size())});
}

} // namespace axon::views
