#pragma once

#include "views/edit/patterns/pattern_rows.hpp"

#include <QTableView>

#include <set>

namespace axon::views {

// Draws the rows with their colour grids, and lets the mouse paint them.
class PatternTable : public QTableView {
    Q_OBJECT

public:
    // What one press of the button has painted so far. It stays within one grid.
    struct Stroke {
        int row = 0;
        int column = 0;
        double value = 0;
        std::set<int> units;
    };

    PatternTable(PatternRows& rows, QWidget* parent);

    // The side of a unit, in pixels.
    void setScale(int scale);
    // Asked at the start of each stroke; nothing means that there is no painting.
    void setBrush(std::function<std::optional<double>()> brush) { brush_ = std::move(brush); }
    // Rising.
    [[nodiscard]] std::vector<size_t> chosenRows() const;
    void chooseRows(int first, int count);
    // In the viewport.
    [[nodiscard]] QRect unitRect(const QModelIndex& index, int unit) const;

signals:
    void painted(const axon::views::PatternTable::Stroke& stroke);
    void testWanted(int row);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    class Delegate;

    void fitSections();
    [[nodiscard]] QPoint originOf(const QModelIndex& index) const;
    [[nodiscard]] int unitAt(const QModelIndex& index, QPoint point) const;
    void paintGrid(QPainter& painter, const QModelIndex& index) const;
    bool beginStroke(const QMouseEvent& event);

    PatternRows& rows_;
    int scale_ = 9;
    std::function<std::optional<double>()> brush_;
    std::optional<Stroke> stroke_;
    QPoint lastPoint_;
};

} // namespace axon::views
