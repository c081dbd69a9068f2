#pragma once

#include "core/analysis/matrix.hpp"
#include "core/sim/frame.hpp"
#include "views/charts/colour_map.hpp"
#include "views/charts/plot_layout.hpp"

#include <QFont>
#include <QLineF>
#include <QPalette>
#include <QRectF>
#include <QStringList>

#include <functional>

class QPainter;

namespace axon::views {

// What a figure is drawn from, and exports. NaN where there is nothing.
struct Numbers {
    QStringList rows;
    QStringList columns;
    Matrix values;
};

// The result of an analysis: plain data that can be made on any thread, and painted on any device.
class Figure {
public:
    struct Page {
        QRectF bounds;
        QFont font;
        QPalette palette;
        std::optional<UnitRef> picked;
        PlotView view;
    };

    // What lies at a place.
    struct Spot {
        QString text;
        std::optional<UnitRef> unit;
    };

    virtual ~Figure() = default;
    virtual void paint(QPainter& painter, const Page& page) const = 0;
    [[nodiscard]] virtual Spot spotAt(QPointF position, const Page& page) const = 0;

    QString title;
    QString moment;    // where training stood
    QStringList notes; // what was left out
    Numbers numbers;
};

// A figure with axes.
class PlotFigure : public Figure {
public:
    void paint(QPainter& painter, const Page& page) const override;
    [[nodiscard]] virtual PlotLayout laidOut(const Page& page) const {
        return {plot, page.bounds, page.font, page.view};
    }

    Plot plot;
};

// A plot of one series, with a point for each row of the numbers.
class PointFigure : public PlotFigure {
public:
    void paint(QPainter& painter, const Page& page) const override;
    [[nodiscard]] Spot spotAt(QPointF position, const Page& page) const override;

    bool namesPoints = false;
};

// Named rows over an axis, with bars or the branches of a tree. A y counts rows from the top.
class RowFigure : public PlotFigure {
public:
    struct Row {
        QString name;
        QString reading;
        std::optional<double> bar;
    };

    // Once all rows are there: gives the plot its y axis and its bars.
    void plotRows();

    void paint(QPainter& painter, const Page& page) const override;
    [[nodiscard]] Spot spotAt(QPointF position, const Page& page) const override;
    [[nodiscard]] PlotLayout laidOut(const Page& page) const override;

    std::vector<Row> rows;
    std::vector<QLineF> branches;

private:
    // The plot's y for a row, and the reverse.
    [[nodiscard]] double flipped(double row) const { return static_cast<double>(rows.size()) - 1 - row; }
};

// Numbers as colours, in a grid of tiles that each hold one or more cells.
class HeatFigure : public Figure {
public:
    struct Side {
        QString title;
        QStringList tiles; // their names, from the left or the top
        int cellsPerTile = 1;
        int tilesPerPool = 0; // 0 if there are no pools

        [[nodiscard]] int cells() const { return static_cast<int>(tiles.size()) * cellsPerTile; }
    };

    struct Cell {
        int row = 0; // of the numbers
        int column = 0;
        std::optional<UnitRef> unit;
    };

    void paint(QPainter& painter, const Page& page) const override;
    [[nodiscard]] Spot spotAt(QPointF position, const Page& page) const override;
    [[nodiscard]] ValueRange shownRange() const;
    // Where the tiles lie.
    [[nodiscard]] QRectF area(const Page& page) const;

    Side across;
    Side down;
    QString quantity;
    std::optional<ValueRange> colourRange; // otherwise that of the numbers
    bool squareCells = true;
    bool writesCounts = false;                // each in its cell, where there is room
    std::function<Cell(int x, int y)> cellAt; // from the top left

private:
    [[nodiscard]] QRectF tileAt(const QRectF& area, int x, int y) const;
    void paintNames(QPainter& painter, const Page& page) const;
    void paintCounts(QPainter& painter, const Page& page) const;
    void paintOutlines(QPainter& painter, const Page& page) const;
};

// The width of the widest, within a limit.
double widthOfNames(const QStringList& names, const QFont& font);
// Down the left of `area`, an equal share of its height for each. Where they would overlap, some are skipped.
void paintRowNames(QPainter& painter, const QStringList& names, const QRectF& area);

} // namespace axon::views
