#include "views/charts/table_artwork.hpp"

#include "views/base/theme.hpp"
#include "views/charts/cell_painting.hpp"
#include "views/charts/colour_map.hpp"

#include <QHeaderView>
#include <QPainter>
#include <QTableView>
#include <QTreeView>
#include <cmath>

#include <algorithm>
#include <numeric>

namespace axon::views {
namespace {

constexpr size_t mostTableRows = 500;
constexpr int mostTableColumns = 60;
constexpr double cellPadding = 6;
constexpr double widestColumn = 320;
constexpr double tallestGridRow = 60;

struct TableColumn {
    QString heading;
    QStringList cells;
    bool holdsNumbers = true;
    std::vector<CellGrid> grids; // in place of the texts
};

// Of the first rows, up to a million units.
std::vector<CellGrid> gridsIn(const std::vector<QModelIndex>& rows, int column) {
    std::vector<CellGrid> grids;
    for (size_t units = 0; grids.size() < rows.size() && units < 1'000'000;
         units += grids.back().strengths.size()) {
        grids.push_back(rows[grids.size()].siblingAtColumn(column).data(cellGridRole).value<CellGrid>());
        if (grids.back().strengths.empty()) {
            return {};
        }
    }
    return grids;
}

void paintCellGrid(QPainter& painter, const QRectF& room, const CellGrid& grid, const QPalette& palette) {
    const ColourMap& colours = ColourMap::forPalette(palette);
    QImage cells(grid.size, QImage::Format_ARGB32);
    std::ranges::transform(grid.strengths, reinterpret_cast<QRgb*>(cells.bits()), [&](float strength) {
        return std::isnan(strength) ? 0 : colours.at(strength) | 0xff000000U;
    });
    QRectF place(room.topLeft(), QSizeF(grid.size).scaled(room.size(), Qt::KeepAspectRatio));
    place.moveTop(room.center().y() - place.height() / 2);
    paintCells(painter, place, cells);
}

// The first cell of each row in sight, or that scrolling would bring into sight.
std::vector<QModelIndex> rowsShownIn(const QAbstractItemView& view) {
    std::vector<QModelIndex> rows;
    const QAbstractItemModel& model = *view.model();
    const auto* tree = qobject_cast<const QTreeView*>(&view);
    const auto* table = qobject_cast<const QTableView*>(&view);
    const std::function<void(const QModelIndex&)> addUnder = [&](const QModelIndex& parent) {
        for (int row = 0; row < model.rowCount(parent); ++row) {
            if ((tree != nullptr && tree->isRowHidden(row, parent)) ||
                (table != nullptr && table->isRowHidden(row))) {
                continue;
            }
            rows.push_back(model.index(row, 0, parent));
            if (tree != nullptr && tree->isExpanded(rows.back())) {
                addUnder(QModelIndex(rows.back()));
            }
        }
    };
    addUnder(view.rootIndex());
    return rows;
}

QString indentedText(const QModelIndex& index) {
    QString text = index.data().toString().simplified();
    for (QModelIndex above = index.parent(); index.column() == 0 && above.isValid(); above = above.parent()) {
        text.prepend("   ");
    }
    return text;
}

std::vector<TableColumn> columnsShownIn(const QAbstractItemView& view, const std::vector<QModelIndex>& rows) {
    const auto* tree = qobject_cast<const QTreeView*>(&view);
    const auto* table = qobject_cast<const QTableView*>(&view);
    const QHeaderView* header = tree != nullptr ? tree->header() : nullptr;
    std::vector<TableColumn> columns;
    const auto add = [&](const QString& heading, const std::function<QString(const QModelIndex&)>& textOf) {
        TableColumn column{heading.simplified()};
        for (const QModelIndex& row : rows) {
            column.cells << textOf(row);
            column.holdsNumbers &= std::ranges::count_if(column.cells.back(), [](QChar letter) {
                                       return letter.isLetter() && letter != 'e';
                                   }) == 0;
        }
        if (!column.cells.join(QString()).isEmpty()) {
            columns.push_back(std::move(column));
        }
    };
    if (table != nullptr) {
        header = table->horizontalHeader();
        if (!table->verticalHeader()->isHidden()) {
            add({}, [](const QModelIndex& row) {
                return row.model()->headerData(row.row(), Qt::Vertical).toString();
            });
        }
    }
    for (int column = 0; column < (header != nullptr ? std::min(header->count(), mostTableColumns) : 1);
         ++column) {
        if (header == nullptr || !header->isSectionHidden(column)) {
            const bool hasHeading = header != nullptr && !header->isHidden();
            const QString heading =
                hasHeading ? view.model()->headerData(column, Qt::Horizontal).toString() : QString();
            if (std::vector<CellGrid> grids = gridsIn(rows, column); !grids.empty()) {
                columns.push_back(
                    {.heading = heading.simplified(), .holdsNumbers = false, .grids = std::move(grids)});
                continue;
            }
            add(heading,
                [column](const QModelIndex& row) { return indentedText(row.siblingAtColumn(column)); });
        }
    }
    return columns;
}

std::vector<double> widthsOf(const std::vector<TableColumn>& columns, const QStringList& headings, QFont font) {
    const QFontMetricsF plain(font);
    font.setBold(true);
    std::vector<double> widths;
    for (int index = 0; const TableColumn& column : columns) {
        double width = QFontMetricsF(font).horizontalAdvance(headings.value(index++));
        for (const QString& cell : column.cells) {
            width = std::max(width, plain.horizontalAdvance(cell));
        }
        width = std::max(width, column.grids.empty() ? 0 : tallestGridRow);
        widths.push_back(std::min(width + 1, widestColumn) + 2 * cellPadding);
    }
    return widths;
}

void paintTable(QPainter& painter, QSizeF size, const QPalette& palette, const QStringList& headings,
                const std::vector<TableColumn>& columns, int rowCount) {
    QFont font = painter.font();
    const std::vector<double> widths = widthsOf(columns, headings, font);
    const double needed = std::accumulate(widths.begin(), widths.end(), 0.0);
    const double scale = std::min(1.0, size.width() / needed);
    painter.scale(scale, scale);
    size /= scale;
    if (headings.join(QString()).isEmpty()) {
        painter.translate(0, -tableRowHeight);
        size.rheight() += tableRowHeight;
    }
    int held = rowCount;
    double pitch = tableRowHeight;
    for (const TableColumn& column : columns) {
        held = std::min(held, static_cast<int>(column.cells.size() + column.grids.size()));
        if (!column.grids.empty()) {
            pitch = std::clamp(std::floor((size.height() - tableRowHeight) / rowCount), 2.0 * tableRowHeight,
                               tallestGridRow);
        }
    }
    const auto rowsAfter = [&](int lines) {
        return static_cast<int>((size.height() - lines * tableRowHeight) / pitch);
    };
    const int shown = held == rowCount && held <= rowsAfter(1) ? held : std::clamp(rowsAfter(2), 0, held);
    const auto topOf = [&](int row) { return row < 0 ? 0 : tableRowHeight + row * pitch; };

    const QColor ink = palette.color(QPalette::Text);
    for (int row = -1; row < shown; ++row) {
        QRectF cell(0, topOf(row), size.width(), topOf(row + 1) - topOf(row));
        if (row % 2 == 1 && pitch == tableRowHeight) { // grids would fade into the stripes
            painter.fillRect(cell, blend(palette.color(QPalette::Base), ink, 0.05F));
        }
        font.setBold(row < 0);
        painter.setFont(font);
        painter.setPen(ink);
        for (int index = 0; const TableColumn& column : columns) {
            cell.setWidth(widths[index] * size.width() / needed);
            const QRectF inner = cell.adjusted(cellPadding, 0, -cellPadding, 0);
            if (row >= 0 && !column.grids.empty()) {
                paintCellGrid(painter, inner.adjusted(0, 2, 0, -2), column.grids[row], palette);
            } else {
                painter.drawText(
                    inner, (column.holdsNumbers ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter,
                    QFontMetricsF(font).elidedText(row < 0 ? headings.value(index) : column.cells[row],
                                                   Qt::ElideRight, inner.width()));
            }
            cell.moveLeft(cell.right());
            ++index;
        }
    }
    painter.setPen(QPen(ink, 0.7));
    for (const int row : {0, shown}) {
        painter.drawLine(QLineF(0, topOf(row), size.width(), topOf(row)));
    }
    if (shown < rowCount) {
        painter.setPen(quietTextColor(palette));
        painter.drawText(QRectF(cellPadding, topOf(shown), size.width(), tableRowHeight), Qt::AlignVCenter,
                         QObject::tr("The first %1 of %2 rows").arg(shown).arg(rowCount));
    }
}

} // namespace

std::optional<Artwork> tableArtwork(const QAbstractItemView& view) {
    if (view.model() == nullptr) {
        return std::nullopt;
    }
    std::vector<QModelIndex> rows = rowsShownIn(view);
    const auto rowCount = static_cast<int>(rows.size());
    rows.resize(std::min(rows.size(), mostTableRows));
    const std::vector<TableColumn> columns = columnsShownIn(view, rows);
    if (columns.empty()) {
        return std::nullopt;
    }
    Artwork artwork{.paint =
                        [columns, rowCount](QPainter& painter, QSizeF size, const QPalette& palette,
                                            const Captions& captions) {
                            paintTable(painter, size, palette, captions.legend, columns, rowCount);
                        },
                    .least = {0, 3 * tableRowHeight}};
    for (const TableColumn& column : columns) {
        artwork.captions.legend << column.heading;
    }
    return artwork;
}

} // namespace axon::views
