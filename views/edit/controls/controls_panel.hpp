#pragma once

#include "views/session/panel.hpp"

#include <map>

class QBoxLayout;
class QMenu;
class QScrollArea;
class QToolButton;

namespace axon::views {

class ControlRow;
class ModelOpener;

// The model's own sliders, switches and choices, and the way to its twins.
class ControlsPanel : public Panel {
    Q_OBJECT

public:
    ControlsPanel(Session& session, ModelOpener& opener);

    static bool suits(const Model& model);
    [[nodiscard]] std::vector<MenuSection> menuSections() const override;
    [[nodiscard]] QSize sizeHint() const override;

protected:
    void showFrame(const Frame& frame) override;

private:
    QToolButton* makeFormButton(const std::string& algorithm, ModelOpener& opener);
    void showForms();
    void followDocument();
    void makeRows();
    void showValues();
    // The session reports a refusal, and the widgets go back to what holds.
    void attempt(const std::function<void()>& change);

    QScrollArea* scroller_;
    QMenu* making_;
    QAction* twin_;
    QAction* reset_;
    QAction* clear_;
    std::map<std::string, QToolButton*> forms_; // by algorithm
    QBoxLayout* top_ = nullptr;
    QBoxLayout* second_ = nullptr;
    QToolButton* clearButton_;
    std::vector<Recipe> recipes_; // those that the rows were made from
    std::vector<ControlRow*> rows_;
    std::shared_ptr<const ParamReport> shownParams_;
};

} // namespace axon::views
