#include "views/observe/raster/raster_panel.hpp"

#include "views/base/caption.hpp"
#include "views/base/text.hpp"
#include "views/observe/raster/raster_view.hpp"
#include "views/session/time_cursor.hpp"

#include <QAbstractTableModel>
#include <QBoxLayout>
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

// For saving: a row for each cycle, and a column for each row of the picture.
class RasterNumbers : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void show(std::shared_ptr<const Raster> raster) {
        beginResetModel();
        raster_ = raster && !raster->columns.empty() ? std::move(raster) : nullptr;
        endResetModel();
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() || !raster_ ? 0 : static_cast<int>(raster_->columns.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() || !raster_ ? 0 : static_cast<int>(raster_->columns.front()->size()) + 1;
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid() || role != Qt::DisplayRole) {
            return {};
        }
        return index.column() == 0 ? QVariant(qlonglong{raster_->first + index.row() - 1})
                                   : QVariant((*raster_->columns[index.row()])[index.column() - 1].mean);
    }
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || role != Qt::DisplayRole || !raster_) {
            return {};
        }
        for (const Raster::Band& band : raster_->bands) {
            if (const int row = section - 1 - band.firstRow; row >= 0 && row < band.rows()) {
                const int first = row * band.unitsPerRow;
                const int last = std::min(first + band.unitsPerRow, band.units) - 1;
                return toQt(raster_->outline->model.layers[band.layer].name) +
                       (first == last ? QString("[%1]").arg(first) : QString("[%1-%2]").arg(first).arg(last));
            }
        }
        return QStringLiteral("Cycle");
    }

private:
    std::shared_ptr<const Raster> raster_;
};

RasterPanel::RasterPanel(Session& session)
    : Panel(session, "raster", tr("Raster")), caption_(new Caption(this)), layer_(new QComboBox(this)),
      span_(makeTrialsChooser(this, "rasterSpan")), view_(new RasterView(this)),
      numbers_(new RasterNumbers(this)) {
    caption_->setObjectName("rasterCaption");
    layer_->setObjectName("rasterLayer");
    layer_->setAccessibleName(tr("Layers shown"));
    layer_->setToolTip(tr("The layers to show"));
    layer_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    layer_->setMinimumContentsLength(9);
    span_->setCurrentIndex(span_->findData(2));

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(6, 0, 2, 0);
    bar->addWidget(caption_, 1);
    bar->addWidget(layer_);
    bar->addWidget(span_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 0);
    layout->setSpacing(3);
    layout->addLayout(bar);
    layout->addWidget(view_);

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

QAbstractItemModel* RasterPanel::numbers() const {
    return numbers_;
}

void RasterPanel::offerLayers() {
    const QString chosen = layer_->currentText();
    layer_->clear();
    layer_->addItem(tr("All layers"));
    for (const LayerSpec& layer : session().outline().model.layers) {
        layer_->addItem(toQt(layer.name));
    }
    layer_->setCurrentIndex(std::max(0, layer_->findText(chosen)));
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
    numbers_->show(raster);
    view_->setContents(
        {raster, cycles,
         showsThePast(frame) ? std::optional(axisCycleOf(frame.shown.elapsedCycles)) : std::nullopt,
         frame.watch.picked});
}

} // namespace axon::views
