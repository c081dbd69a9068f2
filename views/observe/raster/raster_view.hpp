#pragma once

#include "views/charts/artwork.hpp"
#include "views/observe/raster/raster.hpp"

#include <QWidget>

namespace axon::views {

// Draws a raster: time to the right, and the layers one above the other, each with unit 0 at its foot.
class RasterView : public QWidget, public Drawable {
    Q_OBJECT

public:
    struct Contents {
        std::shared_ptr<const Raster> raster;
        Interval cycles;
        std::optional<double> cursor;
        std::optional<UnitRef> picked;
    };

    explicit RasterView(QWidget* parent);

    void setContents(Contents contents);
    [[nodiscard]] const Contents& contents() const { return contents_; }
    // The part of the contents' cycles that is zoomed in on.
    [[nodiscard]] Interval shownCycles() const;
    // The middle of a unit's cell. Its layer must be showing.
    [[nodiscard]] QPointF positionOf(UnitRef unit, int64_t elapsedCycles) const;
    [[nodiscard]] std::optional<Artwork> artwork() const override;

    [[nodiscard]] QSize sizeHint() const override { return {480, 200}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {220, 100}; }

signals:
    void unitChosen(axon::UnitRef unit);
    void momentChosen(qint64 elapsedCycles);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    struct Spot {
        UnitRef unit;
        int64_t elapsedCycles = 0;
    };

    [[nodiscard]] bool isEmpty() const { return !contents_.raster || contents_.raster->columns.empty(); }
    [[nodiscard]] QRect area() const;
    [[nodiscard]] QRect areaOf(size_t band) const;
    [[nodiscard]] double xOf(double cycle) const;
    [[nodiscard]] int64_t momentAt(double x) const;
    // A spike within a few pixels, or else what lies right there.
    [[nodiscard]] std::optional<Spot> spotAt(QPointF position) const;
    [[nodiscard]] QImage pictureOf(const Raster::Band& band, QSize pixels) const;
    [[nodiscard]] QString nameOf(size_t band) const;
    void paint(QPainter& painter) const;
    void paintBand(QPainter& painter, size_t index) const;
    void paintTime(QPainter& painter) const;
    void paintForgotten(QPainter& painter) const;
    void zoomTo(double firstCycle, double cycles);

    Contents contents_;
    Interval zoom_{0, 1};             // as shares of the contents' cycles
    std::optional<Captions> onPaper_; // of a copy that paints an exported figure
};

} // namespace axon::views
