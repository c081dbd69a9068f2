#pragma once

#include "views/common/panel.hpp"

namespace axon::views {

class PlotWidget;

// The epoch log as curves: the latest run in full colour, and earlier runs faintly behind it.
class LearningCurvePanel : public Panel {
    Q_OBJECT

public:
    explicit LearningCurvePanel(Session& session);

protected:
    void showFrame(const Frame& frame) override;

private:
    PlotWidget* plot_;
    std::shared_ptr<const Log> shown_;
};

} // namespace axon::views
