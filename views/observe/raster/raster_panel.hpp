#pragma once

#include "views/session/panel.hpp"

class QComboBox;

namespace axon::views {

class Caption;

class RasterView;

// Which units spiked when.
class RasterPanel : public Panel {
    Q_OBJECT

public:
    explicit RasterPanel(Session& session);
    [[nodiscard]] QAbstractItemModel* numbers() const override;

protected:
    void showFrame(const Frame& frame) override;

private:
    void offerLayers();
    void dropProbe();

    Caption* caption_;
    QComboBox* layer_;
    QComboBox* span_;
    RasterView* view_;
    const Frame* lastShown_ = nullptr; // only to compare with
};

} // namespace axon::views
