#pragma once

#include "core/lessons/twins.hpp"
#include "core/sim/log.hpp"
#include "views/base/background_job.hpp"
#include "views/session/panel.hpp"

#include <filesystem>
#include <map>

class QComboBox;
class QLabel;
class QProgressBar;
class QToolButton;

namespace axon::views {

class PlotWidget;

// The model's curves: each as it was drawn last, with the one before it faintly behind.
class CurvesPanel : public Panel {
    Q_OBJECT

public:
    explicit CurvesPanel(Session& session);

    static bool suits(const Model& model) { return !model.curves.empty(); }

    // Chooses the curve, comes to the front and returns at once. Throws an InputError if the model has none of
    // that name; the session reports what goes wrong later.
    void draw(const std::string& name);
    [[nodiscard]] bool isDrawing() const { return job_.isRunning(); }
    void cancel();
    [[nodiscard]] std::optional<QString> madeWith() const override { return madeWith_; }

protected:
    void showFrame(const Frame& frame) override;

private:
    struct Drawing {
        Log numbers;
        QString conditions; // the form, and the other controls that were changed
        QString settings;   // all, for a report
    };
    struct Drawings {
        Drawing latest;
        Drawing previous;
    };

    void layOut();
    void followOpening();
    void followDocument();
    void listCurves();
    void showCurve();

    BackgroundJob job_;
    QComboBox* chooser_;
    QToolButton* button_;
    QProgressBar* progress_;
    QLabel* caption_;
    PlotWidget* plot_;
    std::vector<Recipe> recipes_;
    std::vector<Twin> twins_;                  // of the model that was opened last
    std::map<std::string, Drawings> drawings_; // by the curve's name
    std::optional<QString> madeWith_;
    std::shared_ptr<const ParamReport> shownParams_;
};

} // namespace axon::views
