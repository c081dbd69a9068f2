#pragma once

#include "views/session/panel.hpp"

class QLabel;

namespace axon {
struct HealthReading;
}

namespace axon::views {

class HealthMonitor;
class LayerTable;
class UnitScatter;

// Each layer's health with its trends, and the spread of the selected layer's units.
class HealthPanel : public Panel {
    Q_OBJECT

public:
    explicit HealthPanel(Session& session);

    [[nodiscard]] const HealthMonitor& monitor() const { return *monitor_; }

signals:
    void causeWanted();

protected:
    void showFrame(const Frame& frame) override;

private:
    QWidget* makeUnitsPage();
    QWidget* makeSettingsPage();
    void showSelection();
    [[nodiscard]] size_t selectedLayer() const;

    HealthMonitor* monitor_;
    LayerTable* table_;
    UnitScatter* distribution_;
    UnitScatter* targets_;
    QLabel* sentence_;
    std::shared_ptr<const HealthReading> shown_;
    std::optional<size_t> shownLayer_;
    bool filling_ = false; // then the table's current row is not the user's choice
};

} // namespace axon::views
