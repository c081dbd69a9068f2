#pragma once

#include "views/charts/artwork.hpp"
#include "views/mechanisms/gating/sketch.hpp"

#include <QVariantAnimation>
#include <QWidget>

namespace axon::views {

// Lays the gating view's cards out, and answers the pointer and the arrow keys. The picture grows with the
// widget.
class GatingCanvas : public QWidget, public Drawable {
    Q_OBJECT

public:
    explicit GatingCanvas(QWidget* parent = nullptr);

    // A dopamine event that is new flashes, unless the run goes on.
    void show(std::shared_ptr<const gating::Moment> moment, gating::Story story, size_t focus, bool isRunning);
    // As last painted; where two overlap, the later is on top.
    [[nodiscard]] const std::vector<Spot>& spots() const { return spots_; }
    [[nodiscard]] std::optional<Artwork> artwork() const override;

signals:
    void clicked(const axon::views::Spot& spot);
    void steered(size_t stripe);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] const Spot* spotAt(QPointF place) const;
    [[nodiscard]] double scale() const;
    void claimRoom();

    std::shared_ptr<const gating::Moment> moment_;
    gating::Story story_;
    size_t focus_ = 0;
    std::vector<Spot> spots_;
    QVariantAnimation flash_;
    int64_t flashedAt_ = 0;
};

} // namespace axon::views
