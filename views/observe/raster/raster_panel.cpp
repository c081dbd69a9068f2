#include "views/observe/raster/raster_panel.hpp"

#include "views/base/caption.hpp"
#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/observe/raster/raster_view.hpp"
#include "views/session/time_cursor.hpp"

#include <QComboBox>

#include <algorithm>
#include <cmath>
#include <utility>

namespace axon::views {
namespace {

const std::string rasterProbeName = "raster";

QString captionOf(const Raster& raster) {
    int most = 1;
    for (const Raster::Band& band : raster.bands) {
        most = std::max(most, band.unitsPerRow);
    }
    if (most > 1) {
        return RasterPanel::tr("%1 as shade: a row is the mean of up to %2 units")
            .arg(raster.outline->spikes ? "Spike" : "Act", countText(most));
    }
    return raster.outline->spikes
               ? RasterPanel::tr("A mark for each spike; click one to go there, scroll to zoom")
               : RasterPanel::tr("Act as shade, from 0 to 1; click to go there, scroll to zoom");
}

} // namespace

RasterPanel::RasterPanel(Session& session)
    : Panel(session, "raster", tr("Raster")), caption_(new Caption(this)),
      layer_(makeNarrowList(this, "rasterLayer", tr("The layers to show"), 9)),
      span_(makeTrialsChooser(this, "rasterSpan")), view_(new RasterView(this)) {
    caption_->setObjectName("rasterCaption");
    caption_->giveWayByClauses();
    span_->setCurrentIndex(span_->findData(2));

    QBoxLayout* bar = makeRow(nullptr, {{caption_, 1}, layer_, span_}, QMargins(6, 0, 2, 0));
    makeColumn(this, {bar, view_}, QMargins(0, 2, 0, 0), 3);

    connect(span_, &QComboBox::activated, this, &RasterPanel::refresh);
    connect(layer_, &QComboBox::activated, this, [this] {
        dropProbe();
        refresh();
    });
    connect(view_, &RasterView::unitChosen, &session, &Session::pick);
    connect(view_, &RasterView::momentChosen, this, [&session](qint64 moment) { rewindTo(session, moment); });
    connect(&session, &Session::opened, this, &RasterPanel::offerLayers);
    connect(&session, &Session::replaced, this, &RasterPanel::offerLayers);
    // A panel that is passed over for a frame is out of sight, and its probe would be wasted work.
    connect(&session, &Session::frameArrived, this, [this, &session] {
        if (!session.frameIsPassing() && std::exchange(lastShown_, nullptr) != session.frame().get()) {
            dropProbe();
        }
    });
}

// A row for each cycle, and a column for each row of the picture.
QAbstractItemModel* RasterPanel::numbers() const {
    const std::shared_ptr<const Raster> raster = view_->contents().raster;
    if (!raster || raster->columns.empty()) {
        return numberTable().fill({});
    }
    QStringList columns{"Cycle"};
    for (const Raster::Band& band : raster->bands) {
        for (int first = 0; first < band.units; first += band.unitsPerRow) {
            const int last = std::min(first + band.unitsPerRow, band.units) - 1;
            columns << toQt(raster->outline->model.layers[band.layer].name) +
                           (first == last ? QString("[%1]").arg(first)
                                          : QString("[%1-%2]").arg(first).arg(last));
        }
    }
    const auto cell = [raster](int row, int column) {
        return column == 0 ? QVariant(qlonglong{raster->first + row - 1})
                           : QVariant((*raster->columns[row])[column - 1].mean);
    };
    return numberTable().fill({columns, raster->columns.size(), cell});
}

void RasterPanel::offerLayers() {
    refill(*layer_,
           QStringList{tr("All layers")} + toQtList(session().outline().model.layers, &LayerSpec::name));
    view_->setContents({});
    dropProbe();
}

void RasterPanel::dropProbe() {
    if (session().watch().probes.contains(rasterProbeName)) {
        session().setProbe(rasterProbeName, nullptr);
    }
}

void RasterPanel::showFrame(const Frame& frame) {
    lastShown_ = &frame;
    if (!session().watch().probes.contains(rasterProbeName)) {
        const int chosen = layer_->currentIndex();
        session().setProbe(
            rasterProbeName,
            makeRasterProbe(*frame.outline, chosen > 0 ? std::optional<size_t>(chosen - 1) : std::nullopt));
    }
    const auto raster = frame.reading<Raster>(rasterProbeName);
    if (!raster) {
        return;
    }
    const int trials = span_->currentData().toInt();
    Interval cycles = cyclesInView(frame, trials);
    // In a fast run the raster can be older than the frame; it then keeps the trials that it has.
    const double newest = axisCycleOf(raster->first + std::ssize(raster->columns) - 1);
    if (frame.running && !raster->columns.empty() && newest < cycles.low) {
        const double back = std::ceil((cycles.low - newest) / cycles.size()) * cycles.size();
        cycles = {cycles.low - back, cycles.high - back};
    }
    caption_->setText(captionOf(*raster));
    caption_->setToolTip(plainTooltip(caption_->text()));
    view_->setContents(
        {raster, cycles,
         showsThePast(frame) ? std::optional(axisCycleOf(frame.shown.elapsedCycles)) : std::nullopt,
         frame.watch.picked});
}

} // namespace axon::views
