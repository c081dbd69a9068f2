#include "views/charts/sheet.hpp"

#include "core/formats/cells.hpp"
#include "core/formats/numbers.hpp"
#include "views/charts/plot.hpp"

#include <QTableView>
#include <QTreeView>

#include <QAbstractItemModel>
#include <algorithm>
#include <cmath>
#include <map>

namespace axon::views {
namespace {

using Rows = std::vector<QVariantList>;

QString labelOr(const Plot::Axis& axis, const char* fallback) {
    return axis.label.isEmpty() ? fallback : axis.label;
}

bool isFunctionOfX(const Plot::Series& series) {
    return series.style == Plot::Series::Style::Line &&
           std::ranges::adjacent_find(series.points, std::greater_equal(), &QPointF::x) == series.points.end();
}

Rows pointByPoint(const Plot& plot) {
    Rows rows{QVariantList{"Series", labelOr(plot.x, "X"), labelOr(plot.y, "Y")}};
    for (const Plot::Series& series : plot.series) {
        for (const QPointF& point : series.points) {
            rows.push_back({series.name, point.x(), point.y()});
        }
    }
    for (const Plot::Marks& marks : plot.marks) {
        for (const double x : marks.positions) {
            rows.push_back({marks.name, x, 1});
        }
    }
    return rows;
}

Rows sideBySide(const Plot& plot) {
    QVariantList headings{labelOr(plot.x, "X")};
    std::map<double, QVariantList> byX;
    const auto put = [&](double x, double y) {
        QVariantList& row = byX[x];
        row.resize(headings.size());
        row.front() = x;
        row.back() = y;
    };
    for (const Plot::Series& series : plot.series) {
        headings << series.name;
        for (const QPointF& point : series.points) {
            put(point.x(), point.y());
        }
    }
    for (const Plot::Marks& marks : plot.marks) {
        headings << marks.name;
        for (const double x : marks.positions) {
            put(x, 1);
        }
    }
    Rows rows{headings};
    for (auto& [x, row] : byX) {
        row.resize(headings.size());
        rows.push_back(std::move(row));
    }
    return rows;
}

class ModelWalk {
public:
    ModelWalk(const QAbstractItemModel& model, const QAbstractItemView* view)
        : model_(model), tree_(qobject_cast<const QTreeView*>(view)),
          table_(qobject_cast<const QTableView*>(view)),
          namesRows_(model.headerData(0, Qt::Vertical).typeId() == QMetaType::QString) {}

    Rows rows() {
        QVariantList headings{namesRows_ ? "Row" : "Group"};
        for (int column = 0; column < model_.columnCount(); ++column) {
            if (isShown(column)) {
                headings << model_.headerData(column, Qt::Horizontal);
            }
        }
        rows_ = {headings};
        addRows({}, {});
        if (!namesRows_ && !hasGroups_) {
            std::ranges::for_each(rows_, [](QVariantList& row) { row.removeFirst(); });
        }
        return std::move(rows_);
    }

private:
    [[nodiscard]] bool isShown(int column) const {
        return (tree_ == nullptr || !tree_->isColumnHidden(column)) &&
               (table_ == nullptr || !table_->isColumnHidden(column));
    }

    static QVariant cellAt(const QModelIndex& index) {
        const QVariant exact = index.data(Qt::EditRole);
        const bool isNumber = exact.typeId() == QMetaType::Double || exact.typeId() == QMetaType::Float;
        const QVariant shown = isNumber ? exact : index.data();
        return shown.isValid() ? shown : exact;
    }

    void addRows(const QModelIndex& parent, const QString& group) {
        const int rowCount = model_.rowCount(parent);
        const int columnCount = model_.columnCount();
        for (int row = 0; row < rowCount; ++row) {
            if ((tree_ != nullptr && tree_->isRowHidden(row, parent)) ||
                (table_ != nullptr && table_->isRowHidden(row))) {
                continue;
            }
            QVariantList cells{namesRows_ ? model_.headerData(row, Qt::Vertical) : group};
            for (int column = 0; column < columnCount; ++column) {
                if (isShown(column)) {
                    cells << cellAt(model_.index(row, column, parent));
                }
            }
            rows_.push_back(std::move(cells));
            if (const QModelIndex first = model_.index(row, 0, parent); model_.hasChildren(first)) {
                hasGroups_ = true;
                addRows(first, (group.isEmpty() ? group : group + '.') + first.data().toString());
            }
        }
    }

    const QAbstractItemModel& model_;
    const QTreeView* tree_;
    const QTableView* table_;
    bool namesRows_;
    bool hasGroups_ = false;
    Rows rows_;
};

std::string cellText(const QVariant& cell, char separator) {
    if (cell.typeId() != QMetaType::Double && cell.typeId() != QMetaType::Float) {
        return textCell(cell.toString().toStdString(), separator);
    }
    const double value = cell.toDouble();
    if (std::isnan(value)) {
        return {};
    }
    if (value == std::round(value) && std::abs(value) < 1e15) {
        return std::to_string(static_cast<int64_t>(value));
    }
    return cell.typeId() == QMetaType::Float ? formatNumber(cell.toFloat()) : formatNumber(value);
}

} // namespace

Sheet Sheet::of(const Plot& plot) {
    Sheet sheet;
    sheet.rows_ = std::ranges::all_of(plot.series, isFunctionOfX) ? sideBySide(plot) : pointByPoint(plot);
    return sheet;
}

Sheet Sheet::of(const QAbstractItemModel& model, const QAbstractItemView* view) {
    Sheet sheet;
    sheet.rows_ = ModelWalk(model, view).rows();
    return sheet;
}

std::string Sheet::text(char separator) const {
    std::string text;
    for (const QVariantList& row : rows_) {
        for (qsizetype column = 0; column < row.size(); ++column) {
            text.append(column == 0 ? 0 : 1, separator).append(cellText(row[column], separator));
        }
        text += '\n';
    }
    return text;
}

} // namespace axon::views
