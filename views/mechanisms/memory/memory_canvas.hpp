#pragma once

#include "core/mechanisms/memory.hpp"
#include "core/sim/frame.hpp"
#include "views/charts/artwork.hpp"

#include <QWidget>

namespace axon::views {

// The theta schedule, and below it the cue, what is recalled and the target, part by part.
class MemoryCanvas : public QWidget, public Drawable {
    Q_OBJECT

public:
    enum Column { Cue, Recalled, Target, ColumnCount };

    explicit MemoryCanvas(QWidget* parent = nullptr);

    void show(std::shared_ptr<const Recollection> recollection);
    // These two need something to show.
    [[nodiscard]] QRect cellOf(Column column, int unit) const;
    [[nodiscard]] QRect slotOf(size_t path, int quarter) const;
    [[nodiscard]] std::optional<Artwork> artwork() const override;

    static QString quarterName(int quarter, bool learning);

signals:
    void picked(axon::UnitRef unit);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    // Where the three patterns go, in pixels.
    struct Grid {
        int cell = 0;
        int poolsInRow = 1;
        QSize size;                // of one pattern
        std::vector<QPoint> pools; // their top left corners, within a pattern
        std::vector<QRect> parts;  // likewise
    };

    [[nodiscard]] Grid gridFor(int cell, int poolsInRow) const;
    void layOut();
    [[nodiscard]] int line() const { return fontMetrics().height(); }
    [[nodiscard]] int scheduleHeight() const;
    [[nodiscard]] int partNameWidth() const;
    [[nodiscard]] int pathNameWidth() const;
    [[nodiscard]] QPoint originOf(Column column) const;
    [[nodiscard]] std::optional<std::pair<Column, int>> unitAt(QPoint place) const;
    [[nodiscard]] QString tipFor(Column column, int unit) const;
    void paint(QPainter& painter) const;
    void paintSchedule(QPainter& painter) const;
    void paintPatterns(QPainter& painter) const;
    void paintKey(QPainter& painter) const;

    std::shared_ptr<const Recollection> shown_;
    Grid grid_;
};

} // namespace axon::views
