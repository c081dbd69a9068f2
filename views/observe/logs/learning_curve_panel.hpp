#pragma once

#include "views/session/panel.hpp"

class QToolButton;

namespace axon::views {

class PlotWidget;
class RunArchive;

// The epoch log as curves: the present run in full colour, and earlier runs faintly behind it.
class LearningCurvePanel : public Panel {
    Q_OBJECT

public:
    explicit LearningCurvePanel(Session& session);

protected:
    void showFrame(const Frame& frame) override;

private:
    void offerColumns();
    void redraw();

    RunArchive& archive_;
    PlotWidget* plot_;
    QToolButton* chooser_;
    QStringList offered_; // the columns that can have values
    QStringList chosen_;
    std::optional<size_t> shownEpochs_;
};

} // namespace axon::views
