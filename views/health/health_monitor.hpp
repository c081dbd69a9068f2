#pragma once

#include "core/analysis/health_probe.hpp"
#include "views/session/pins.hpp"
#include "views/session/session.hpp"

#include <map>

namespace axon::views {

// Null until the first frame after a model is opened.
std::shared_ptr<const HealthReading> healthOf(const Frame& frame);

// The work that goes on whether or not a panel is in sight: the probe, the warnings, the marks on units and the
// stop condition.
class HealthMonitor : public QObject {
    Q_OBJECT

public:
    enum class Marking { IllLayers, HiddenLayers, None };

    HealthMonitor(Session& session, QObject* parent);

    [[nodiscard]] const HealthThresholds& thresholds() const { return thresholds_; }
    void setThresholds(const HealthThresholds& thresholds);
    void setMarking(Marking marking);

signals:
    void thresholdsChanged();

private:
    void attach();
    void noticeFrame();
    void withdrawAllBut(const std::vector<HealthReading::Alarm>& alarms);
    void mark();
    std::shared_ptr<Probe> watchForHog();

    Session& session_;
    HealthThresholds thresholds_;
    Marking marking_ = Marking::IllLayers;
    std::shared_ptr<HealthProbe> probe_;
    std::shared_ptr<const HealthReading> reading_;
    int alarmsTold_ = 0;
    std::map<int, QString> warnings_; // that still stand, by their alarm's number
};

} // namespace axon::views
