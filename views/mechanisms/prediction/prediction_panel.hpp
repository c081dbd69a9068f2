#pragma once

#include "views/session/panel.hpp"

class QComboBox;
class QLabel;

namespace axon::views {

class PredictionCanvas;
class PredictionNumbers;
struct PredictionSpot;

// What a pulvinar layer expected beside what came, and where the task's grammar stands.
class PredictionPanel : public Panel {
    Q_OBJECT

public:
    explicit PredictionPanel(Session& session);

    static bool suits(const Model& model);
    [[nodiscard]] QAbstractItemModel* numbers() const override;

protected:
    void showFrame(const Frame& frame) override;

private:
    void attach();
    void follow(const PredictionSpot& spot);

    QLabel* heading_;
    QComboBox* layers_;
    QLabel* sentence_;
    PredictionCanvas* canvas_;
    PredictionNumbers* numbers_;
    size_t layer_ = 0;                 // the one in view
    std::optional<int64_t> refusedAt_; // the cycle shown when a link led to one no longer kept
};

} // namespace axon::views
