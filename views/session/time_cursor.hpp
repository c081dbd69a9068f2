#pragma once

#include "views/charts/plot.hpp"
#include "views/session/session.hpp"

class QComboBox;
class QPainter;
class QPalette;

// What the views that have a time axis share. On that axis, cycles count from 0 at the start of the run.
namespace axon::views {

inline double axisCycleOf(int64_t elapsedCycles) {
    return static_cast<double>(elapsedCycles - 1);
}

// Both pause a run, and go as near as the history allows.
void rewindTo(Session& session, int64_t elapsedCycles);
void rewindBy(Session& session, int64_t cycles);
// Returns once the session's frame is that of a simulation at rest.
void pauseRun(Session& session);

inline bool showsThePast(const Frame& frame) {
    return frame.shown.elapsedCycles != frame.progress.elapsedCycles;
}

// So many whole trials: the latest, or the earlier page of them that holds the cursor.
Interval cyclesInView(const Frame& frame, int trials);
// Lets the user say how many; `currentData` is the number.
QComboBox* makeTrialsChooser(QWidget* parent, const QString& objectName);
void paintTimeCursor(QPainter& painter, double x, const QRectF& area, const QPalette& palette);

// About how many cycles the memory budget holds; 0 if that is less than a trial.
int64_t cyclesWithinBudget(const Outline& outline);
// Such as "trial 3 (Cat)", "cycle 20" and "minus phase", for the moment that the frame shows.
QStringList placeInEpoch(const Frame& frame);
// How far back the history reaches, and why no further.
QString describeReach(const Frame& frame);

} // namespace axon::views
