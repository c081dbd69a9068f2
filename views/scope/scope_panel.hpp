#pragma once

#include "views/common/panel.hpp"

class QComboBox;
class QLabel;
class QMenu;

namespace axon::views {

class PlotWidget;

// The picked unit's variables, cycle by cycle.
class ScopePanel : public Panel {
    Q_OBJECT

public:
    explicit ScopePanel(Session& session);

    [[nodiscard]] std::vector<MenuSection> menuSections() const override;

protected:
    void showFrame(const Frame& frame) override;

private:
    void fitToModel();
    void tickVariables();
    void follow(const std::string& variable, bool followed);

    QLabel* unit_;
    QComboBox* span_;
    QMenu* variables_;
    PlotWidget* plot_;
    std::optional<Watch> runningWatch_; // that of the last frame, if it came in mid-run
};

} // namespace axon::views
