#pragma once

#include "views/session/panel.hpp"

class QBoxLayout;
class QComboBox;
class QLabel;
class QMenu;
class QPushButton;

namespace axon::views {

class GatingCanvas;
class GatingLink;
class GatingNumbers;
class ModelOpener;
class StoryCard;
struct Spot;

// Follows one decision of the basal ganglia from its cause to its consequence.
class GatingPanel : public Panel {
    Q_OBJECT

public:
    GatingPanel(Session& session, ModelOpener& opener);

    [[nodiscard]] std::vector<MenuSection> menuSections() const override;
    [[nodiscard]] QAbstractItemModel* numbers() const override;

protected:
    void showFrame(const Frame& frame) override;
    bool event(QEvent* event) override;

private:
    QLayout* makeBar();
    void listStops();
    void offerWeights();
    void switchWeights();
    void offerGanglia();
    void goBack();
    void follow(const Spot& spot);
    void goTo(int64_t elapsedCycles, std::optional<size_t> stripe);
    [[nodiscard]] std::filesystem::path trainedWeights() const;

    GatingLink& link_;
    ModelOpener& opener_;
    QAction* back_;
    QMenu* stops_;
    QComboBox* ganglia_;
    QPushButton* weights_;
    QBoxLayout* bar_ = nullptr; // its two halves stand one above the other where it is narrow
    StoryCard* story_;
    GatingCanvas* canvas_;
    GatingNumbers* numbers_;
    bool usesTrainedWeights_ = false;
    std::optional<int64_t> refusedAt_; // the cycle shown when a link led to one no longer kept
};

} // namespace axon::views
