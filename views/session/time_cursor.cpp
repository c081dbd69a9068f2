#include "views/session/time_cursor.hpp"

#include "core/sim/history.hpp"
#include "views/base/fields.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QComboBox>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace axon::views {

void pauseRun(Session& session) {
    if (session.frame()->running) {
        session.runner().stop();
        session.settle();
    }
}

void rewindTo(Session& session, int64_t elapsedCycles) {
    pauseRun(session);
    const CycleSpan history = session.frame()->history;
    const int64_t nearest = std::max(elapsedCycles, history.first);
    session.setCursor(nearest < history.last ? std::optional(nearest) : std::nullopt);
}

void rewindBy(Session& session, int64_t cycles) {
    pauseRun(session);
    rewindTo(session, session.watch().cursor.value_or(session.frame()->history.last) - cycles);
}

Interval cyclesInView(const Frame& frame, int trials) {
    const double trial = frame.outline->trialCycles();
    const double page = trials * trial;
    const double end = axisCycleOf(frame.progress.elapsedCycles) - frame.progress.cycle + trial;
    const double pagesBack = std::max(1.0, std::ceil((end - axisCycleOf(frame.shown.elapsedCycles)) / page));
    const double start = std::max(0.0, end - pagesBack * page);
    return {start, start + page};
}

QComboBox* makeTrialsChooser(QWidget* parent, const QString& objectName) {
    auto* chooser = new QComboBox(parent);
    nameWidget(chooser, objectName, QObject::tr("Time shown"), QObject::tr("How much time is shown"));
    for (const int trials : {1, 2, 5, 10}) {
        chooser->addItem(trials == 1 ? QObject::tr("1 trial") : QObject::tr("%1 trials").arg(trials), trials);
    }
    return chooser;
}

void paintTimeCursor(QPainter& painter, double x, const QRectF& area, const QPalette& palette) {
    const QColor ink = cursorColor(palette);
    const double top = area.top();
    painter.save();
    painter.fillRect(QRectF(std::round(x) - 1, top, 2, area.height()), ink);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink);
    painter.translate(std::round(x), top);
    painter.drawPolygon(QPolygonF{QPointF(-6, -2), QPointF(6, -2), QPointF(0, 7)});
    painter.restore();
}

int64_t cyclesWithinBudget(const Outline& outline) {
    const size_t bytes = outline.neuronCount() * outline.unitVariables.size() * sizeof(float) + sizeof(Frame);
    const auto cycles = static_cast<int64_t>(History::usualBudget / bytes);
    const int trial = outline.trialCycles();
    return cycles < std::min<int64_t>(trial, History::longestSpan) ? 0 : cycles;
}

QStringList placeInEpoch(const Frame& frame) {
    const Progress& at = frame.shown;
    const QString name = at.trialName.empty() ? QString() : " (" + toQt(at.trialName) + ')';
    QStringList parts{QObject::tr("trial %1").arg(at.trial) + name,
                      QObject::tr("cycle %1").arg(std::max(at.cycle, 0))};
    if (frame.outline->plusCycles > 0) {
        parts << (at.plusPhase ? QObject::tr("plus phase") : QObject::tr("minus phase"));
    }
    return parts;
}

QString describeReach(const Frame& frame) {
    if (frame.history.empty()) {
        return QObject::tr("Nothing to rewind yet");
    }
    const int64_t cycles = frame.history.last - frame.history.first + 1;
    const int64_t affordable = cyclesWithinBudget(*frame.outline);
    const size_t megabytes = History::usualBudget >> 20U;
    if (affordable > 0 && frame.flatOut && cycles <= frame.progress.cycle + 1) {
        return QObject::tr("Flat out, only the last trial is kept");
    }
    const QString reach =
        cycles == 1 ? QObject::tr("1 cycle") : QObject::tr("%1 cycles").arg(countText(cycles));
    if (cycles >= static_cast<int64_t>(History::longestSpan)) {
        return QObject::tr("%1, the most that are kept").arg(reach);
    }
    if (frame.history.first == 1) {
        return QObject::tr("%1, since the run began").arg(reach);
    }
    if (affordable == 0) {
        return QObject::tr("%1: this trial, as more would pass %2 MB").arg(reach).arg(megabytes);
    }
    if (cycles >= affordable) {
        return QObject::tr("%1, as many as fit in %2 MB").arg(reach).arg(megabytes);
    }
    return QObject::tr("%1, since a test or a flat-out trial").arg(reach);
}

} // namespace axon::views
