#pragma once

#include "core/editing/lesions.hpp"
#include "views/session/panel.hpp"

namespace axon::views {

class EditForm;
class ModelTree;

// The model's layers and paths, and all that changes them.
class ModelPanel : public Panel {
    Q_OBJECT

public:
    explicit ModelPanel(Session& session);

    [[nodiscard]] std::vector<MenuSection> menuSections() const override;

protected:
    // Its actions are in a menu too, so it follows the session even while it is hidden.
    void showFrame(const Frame& /*frame*/) override {}

private:
    void makeActions();
    void makeCircuitActions();
    void layOut();
    void offerMenu(QPoint place);

    [[nodiscard]] const Model& model() const;
    // Whether the session numbers layers and paths as the document does; it lags while a network is built.
    [[nodiscard]] bool isInStep() const;
    void followDocument();
    void followLesions();
    void followSelection();
    void shareSelection();
    void enableActions();
    // `element` is its index after the edit.
    void selectWhenDone(const EditForm* form, size_t element);

    void connectLayers();
    void editChosen();
    // The one that makes the selected layer or path.
    [[nodiscard]] std::optional<size_t> chosenBlock() const;
    void removeChosen();
    void lesionChosen();
    void healChosen();

    ModelTree* tree_;
    QAction* addLayer_ = nullptr;
    QAction* connect_ = nullptr;
    QAction* edit_ = nullptr;
    QAction* remove_ = nullptr;
    QAction* lesion_ = nullptr;
    QAction* lesionUnits_ = nullptr;
    QAction* heal_ = nullptr;
    QAction* healAll_ = nullptr;
    QAction* labels_ = nullptr;
    QAction* training_ = nullptr;
    QAction* addBlock_ = nullptr;
    QAction* editBlock_ = nullptr;
    QAction* removeBlock_ = nullptr;
    QAction* task_ = nullptr;
    std::shared_ptr<const ParamReport> params_;
    std::vector<LesionState> lesions_; // empty while not in step
    bool isSelectionPending_ = false;  // the session has not been told the tree's selection yet
};

} // namespace axon::views
