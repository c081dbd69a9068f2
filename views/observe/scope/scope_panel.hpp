#pragma once

#include "views/charts/plot.hpp"
#include "views/session/panel.hpp"

class QComboBox;
class QLabel;
class QMenu;

namespace axon::views {

class PlotWidget;

// The picked unit's variables, cycle by cycle; or one variable of several pinned units.
class ScopePanel : public Panel {
    Q_OBJECT

public:
    explicit ScopePanel(Session& session);

    [[nodiscard]] std::vector<MenuSection> menuSections() const override;

protected:
    void showFrame(const Frame& frame) override;

private:
    QWidget* makePinButton();
    QWidget* makeHoldButton();
    void goTo(double cycle);
    void showPins();
    void offerUnpinning();
    void fitToModel();
    void offerVariables();
    void tickVariables();
    void follow(const std::string& variable, bool followed);

    QLabel* unit_;
    QComboBox* span_;
    QMenu* variables_;
    PlotWidget* plot_;
    QComboBox* compared_;
    QAction* pin_ = nullptr;
    QAction* hold_ = nullptr;
    std::optional<Plot> held_;
    QMenu* pins_ = nullptr;
    std::optional<Watch> runningWatch_; // that of the last frame, if it came in mid-run
};

} // namespace axon::views
