#include "views/sweeps/chart_view.hpp"

#include "views/base/text.hpp"

#include <QAbstractTableModel>
#include <QMouseEvent>
#include <QPainter>

namespace axon::views {
namespace {

// With the headings of `axon sweep --summary`. No view shows it, so it tells of no change.
class PointTable : public QAbstractTableModel {
public:
    PointTable(const Chart& chart, QObject* parent) : QAbstractTableModel(parent), chart_(chart) {}

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(chart_.points.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(headings().size());
    }
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? headings().value(section)
                                                                        : QVariant();
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::EditRole)) {
            return {};
        }
        const Chart::Point& point = chart_.points.at(index.row());
        QVariantList row;
        for (const std::string& value : chart_.sweep->valuesOf(point.setting)) {
            bool isNumber = false;
            const double number = toQt(value).toDouble(&isNumber);
            row << (isNumber ? QVariant(number) : QVariant(toQt(value)));
        }
        if (point.epoch) {
            row << *point.epoch;
        }
        row << point.estimate.count << point.estimate.mean << point.estimate.low << point.estimate.high;
        return row.value(index.column());
    }

private:
    [[nodiscard]] QVariantList headings() const {
        QVariantList names;
        if (chart_.points.empty()) {
            return names;
        }
        for (const Variation& variation : chart_.sweep->variations()) {
            names << toQt(variation.name());
        }
        if (chart_.points.front().epoch) {
            names << "Epoch";
        }
        names << (chart_.outcome == "FirstZero" ? "Solved" : "Runs") << chart_.outcome
              << QString(chart_.outcome + "_Low") << QString(chart_.outcome + "_High");
        return names;
    }

    const Chart& chart_;
};

} // namespace

ChartView::ChartView(QWidget* parent) : FigureView(parent), table_(new PointTable(chart_, this)) {}

void ChartView::setChart(Chart chart) {
    chart_ = std::move(chart);
    setFigure(chart_.figure);
    pointAt(pointer_);
}

void ChartView::clear(const QString& message) {
    setChart({});
    setMessage(message);
}

std::optional<Chart::Hit> ChartView::hit() const {
    return pointer_ && chart_.hitAt ? chart_.hitAt(*pointer_, page()) : std::nullopt;
}

void ChartView::pointAt(std::optional<QPointF> position) {
    pointer_ = position;
    const std::optional<Chart::Hit> pointed = hit();
    setCursor(pointed ? Qt::PointingHandCursor : Qt::ArrowCursor);
    update();
    emit readingChanged(pointed ? chart_.reading(pointed->point) : QString());
}

void ChartView::paintEvent(QPaintEvent* event) {
    FigureView::paintEvent(event);
    if (const std::optional<Chart::Hit> pointed = hit()) {
        QPainter painter(this);
        // In two colours, so that it shows on any cell.
        painter.setPen(QPen(palette().base(), 4));
        painter.drawRect(pointed->outline);
        painter.setPen(QPen(palette().text(), 2));
        painter.drawRect(pointed->outline);
    }
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
    pointAt(event->position());
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    pointAt(event->position());
    if (const std::optional<Chart::Hit> pointed = hit(); pointed && event->button() == Qt::LeftButton) {
        emit settingChosen(chart_.points.at(pointed->point).setting);
    }
}

void ChartView::leaveEvent(QEvent* /*event*/) {
    pointAt(std::nullopt);
}

} // namespace axon::views
