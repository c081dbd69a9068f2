#include "views/health/health_monitor.hpp"

#include <QVariant>

#include "views/base/series_colors.hpp"
#include "views/base/text.hpp"
#include "views/session/run_until.hpp"
#include "views/session/unit_marks.hpp"

namespace axon::views {
namespace {

const std::string healthProbeName = "health";

} // namespace

std::shared_ptr<const HealthReading> healthOf(const Frame& frame) {
    return frame.reading<HealthReading>(healthProbeName);
}

HealthMonitor::HealthMonitor(Session& session, QObject* parent) : QObject(parent), session_(session) {
    setThresholds({});
    RunUntil::of(session).addCondition({tr("a hog appears"), [this] { return watchForHog(); }});
    connect(&session, &Session::opened, this, &HealthMonitor::attach);
    connect(&session, &Session::replaced, this, &HealthMonitor::attach);
    connect(&session, &Session::frameArrived, this, &HealthMonitor::noticeFrame);
}

void HealthMonitor::attach() {
    probe_ = std::make_shared<HealthProbe>(thresholds_);
    reading_.reset();
    alarmsTold_ = 0;
    withdrawAllBut({});
    session_.setProbe(healthProbeName, probe_);
}

void HealthMonitor::setThresholds(const HealthThresholds& thresholds) {
    thresholds_ = thresholds;
    emit thresholdsChanged();
    if (probe_) {
        session_.runner().post([probe = probe_, thresholds](Simulation&) { probe->setThresholds(thresholds); });
    }
}

void HealthMonitor::setMarking(Marking marking) {
    marking_ = marking;
    mark();
}

std::shared_ptr<Probe> HealthMonitor::watchForHog() {
    // The session outlives its simulation's thread, and drops the call if it goes first.
    return hogWatch(thresholds_.hog, [session = &session_](UnitRef unit) {
        QMetaObject::invokeMethod(
            session, [session, unit] { session->pick(unit); }, Qt::QueuedConnection);
    });
}

void HealthMonitor::noticeFrame() {
    const Frame& frame = *session_.frame();
    const auto reading = healthOf(frame);
    if (!reading || reading == reading_ || frame.watch.probes.at(healthProbeName) != probe_) {
        return;
    }
    reading_ = reading;
    mark();
    withdrawAllBut(reading->alarms);
    for (const HealthReading::Alarm& alarm : reading->alarms) {
        if (alarm.number > alarmsTold_) {
            alarmsTold_ = alarm.number;
            warnings_[alarm.number] = tr("%1 See Health.").arg(toQt(alarm.text));
            session_.report(Severity::Warning, warnings_[alarm.number]);
        }
    }
}

void HealthMonitor::withdrawAllBut(const std::vector<HealthReading::Alarm>& alarms) {
    std::erase_if(warnings_, [&](const auto& warning) {
        const bool isOver = std::ranges::count(alarms, warning.first, &HealthReading::Alarm::number) == 0;
        if (isOver) {
            emit session_.withdrawn(warning.second);
        }
        return isOver;
    });
}

void HealthMonitor::mark() {
    if (!reading_) {
        return;
    }
    UnitMarks hogs{.legend = tr("hog"), .shape = UnitMarks::Shape::Triangle, .color = hogColor};
    UnitMarks dead{.legend = tr("dead"), .shape = UnitMarks::Shape::Dash, .color = deadColor};
    const HealthSnapshot& now = reading_->now();
    for (size_t layer = 0; layer < now.layers.size(); ++layer) {
        const HealthSnapshot::Layer& own = now.layers[layer];
        const bool marked = own.health.isHidden() && marking_ != Marking::None &&
                            (own.health.isIll() || marking_ == Marking::HiddenLayers);
        for (int unit = 0; marked && unit < std::ssize(own.actAvg); ++unit) {
            if (own.actAvg[unit] > now.thresholds.hog) {
                hogs.units.push_back({layer, unit});
            } else if (own.actAvg[unit] < own.health.deadBelow(now.thresholds)) {
                dead.units.push_back({layer, unit});
            }
        }
    }
    MarkBoard::of(session_).set("health", {std::move(hogs), std::move(dead)});
}

} // namespace axon::views
