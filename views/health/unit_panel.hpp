#pragma once

#include "views/session/panel.hpp"

class QLabel;
class QTableWidget;

namespace axon {
struct HealthReading;
}

namespace axon::views {

class PlotWidget;
class WeightPictures;

// The picked unit over training: what drives it, how busy it has been, and what it answers to. It shows what
// the health probe has found.
class UnitPanel : public Panel {
    Q_OBJECT

public:
    explicit UnitPanel(Session& session);

protected:
    void showFrame(const Frame& frame) override;

private:
    // Each returns its part of the summary.
    QString showCourse(UnitRef unit);
    QString showAnswers(UnitRef unit);
    QString showInputs(const Model& model, UnitRef unit);

    QLabel* summary_;
    WeightPictures* weights_;
    PlotWidget* activity_;
    PlotWidget* target_;
    QTableWidget* patterns_;
    std::shared_ptr<const HealthReading> shown_;
};

} // namespace axon::views
