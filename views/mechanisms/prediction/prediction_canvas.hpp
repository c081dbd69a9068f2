#pragma once

#include "views/charts/artwork.hpp"
#include "views/mechanisms/prediction/drawing.hpp"

#include <QWidget>

namespace axon::views {

// Lays the prediction's cards out, and answers the pointer and the arrow keys.
class PredictionCanvas : public QWidget, public Drawable {
    Q_OBJECT

public:
    explicit PredictionCanvas(QWidget* parent = nullptr);

    void show(std::shared_ptr<const prediction::Moment> moment, size_t predictor);
    // As last painted.
    [[nodiscard]] const std::vector<PredictionSpot>& spots() const { return spots_; }
    [[nodiscard]] std::optional<Artwork> artwork() const override;

signals:
    void clicked(const axon::views::PredictionSpot& spot);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] const PredictionSpot* spotAt(QPointF place) const;
    [[nodiscard]] bool showsGrammar() const;
    [[nodiscard]] double fontScale() const;
    void claimRoom();

    std::shared_ptr<const prediction::Moment> moment_;
    size_t predictor_ = 0;
    std::vector<PredictionSpot> spots_;
};

} // namespace axon::views
