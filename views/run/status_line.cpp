#include "views/run/status_line.hpp"

#include "views/base/text.hpp"
#include "views/session/time_cursor.hpp"

#include <QLabel>
#include <QProgressBar>

namespace axon::views {
namespace {

QString stateOf(const Frame& frame) {
    const bool testing = frame.progress.mode == Mode::Test;
    if (const int64_t back = frame.progress.elapsedCycles - frame.shown.elapsedCycles; back > 0) {
        return back == 1 ? StatusLine::tr("Rewound by 1 cycle")
                         : StatusLine::tr("Rewound by %1 cycles").arg(countText(back));
    }
    if (!frame.fault.empty()) {
        return StatusLine::tr("Stopped by a fault");
    }
    if (frame.running) {
        return testing ? StatusLine::tr("Testing") : StatusLine::tr("Training");
    }
    if (frame.progress.ended == Grain::Run) {
        return testing ? StatusLine::tr("Test finished") : StatusLine::tr("Run finished");
    }
    return testing ? StatusLine::tr("Test paused") : StatusLine::tr("Paused");
}

QString countersOf(const Frame& frame) {
    const Progress& progress = frame.shown;
    if (progress.cycle < 0 && !frame.running && frame.fault.empty()) {
        return StatusLine::tr("Ready: press Space to train");
    }
    QStringList parts{stateOf(frame), StatusLine::tr("run %1").arg(progress.run),
                      StatusLine::tr("epoch %1").arg(progress.epoch)};
    return (parts + placeInEpoch(frame)).join("  ·  ");
}

QString counted(size_t count, const QString& one, const QString& many) {
    return countText(count) + ' ' + (count == 1 ? one : many);
}

} // namespace

StatusLine::StatusLine(Session& session, QWidget* parent)
    : QStatusBar(parent), session_(session), counters_(plainLabel(this, "counters")),
      size_(plainLabel(this, "modelSize")), busy_(new QProgressBar(this)) {
    counters_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    counters_->setIndent(6);
    busy_->setRange(0, 0);
    busy_->setFixedSize(100, fontMetrics().height());
    // A passing message would hide any widget that is not permanent.
    addPermanentWidget(counters_, 1);
    addPermanentWidget(size_);
    addPermanentWidget(busy_);
    busy_->hide();
    connect(&session, &Session::opened, this, &StatusLine::showSize);
    connect(&session, &Session::replaced, this, &StatusLine::showSize);
    connect(&session, &Session::frameArrived, this, [this] {
        if (!session_.frameIsPassing()) {
            counters_->setText(countersOf(*session_.frame()));
        }
    });
}

void StatusLine::setBusy(const QString& activity) {
    busy_->setVisible(!activity.isEmpty());
    size_->setText(fontMetrics().elidedText(activity, Qt::ElideMiddle, width() / 3));
    if (activity.isEmpty() && session_.isOpen()) {
        showSize();
    }
}

void StatusLine::showSize() {
    const Outline& outline = session_.outline();
    size_->setText(QStringList{counted(outline.model.layers.size(), tr("layer"), tr("layers")),
                               counted(outline.neuronCount(), tr("neuron"), tr("neurons")),
                               counted(outline.synapseCount(), tr("synapse"), tr("synapses"))}
                       .join("  ·  "));
}

} // namespace axon::views
