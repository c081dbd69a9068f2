#include "views/health/layer_table.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QHeaderView>
#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr int trendHeight = 10;
constexpr int illRole = LayerTable::trendRole + 1;

struct HealthColumn {
    LayerTable::Column column;
    const char* heading;
    const char* meaning;
    double LayerHealth::*value;
    double LayerHealth::*aim; // null for a share
    int decimals;
};

constexpr std::array<HealthColumn, 5> figures{{
    {LayerTable::Hogs, "Hogs", "Share of the units whose ActAvg is above the hog threshold", &LayerHealth::hog,
     nullptr, 0},
    {LayerTable::Dead, "Dead", "Share of the units whose ActAvg is below the dead threshold",
     &LayerHealth::dead, nullptr, 0},
    {LayerTable::Activity, "Activity", "Mean ActAvg / what is expected of the layer",
     &LayerHealth::meanActivity, &LayerHealth::expectedActivity, 2},
    {LayerTable::Drive, "AvgMaxGeM", "The strongest minus-phase excitation / its target", &LayerHealth::drive,
     &LayerHealth::driveTarget, 2},
    {LayerTable::Strong, "NStrong", "Strong principal components of the last epoch / as many as are possible",
     &LayerHealth::nStrong, &LayerHealth::nPossible, 0},
}};

QString textOf(const HealthColumn& figure, const LayerHealth& health) {
    const double value = health.*figure.value;
    if (std::isnan(value)) {
        return {};
    }
    if (figure.aim == nullptr) {
        return percentText(value);
    }
    const QString text = QString::number(value, 'f', figure.decimals);
    const double aim = health.*figure.aim;
    // Patterns, not the network, decide how many components the other layers have.
    const bool hasAim = !std::isnan(aim) && (figure.column != LayerTable::Strong || health.isHidden());
    return hasAim ? text + " / " + QString::number(aim, 'f', figure.decimals) : text;
}

QPolygonF trendOf(const HealthColumn& figure, const HealthReading& reading, size_t layer) {
    QPolygonF trend;
    for (const auto& snapshot : reading.course) {
        if (const double value = snapshot->layers[layer].health.*figure.value; std::isfinite(value)) {
            trend << QPointF(snapshot->epochs, value);
        }
    }
    return trend;
}

QColor trendColor(int column, const QPalette& palette) {
    switch (column) {
    case LayerTable::Hogs:
        return seriesColor(hogColor, palette);
    case LayerTable::Dead:
        return seriesColor(deadColor, palette);
    case LayerTable::Activity:
        return seriesColor(activityColor, palette);
    case LayerTable::Drive:
        return seriesColor(excitationColor, palette);
    default:
        return palette.color(QPalette::Text);
    }
}

class TrendDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        auto trend = index.data(LayerTable::trendRole).value<QPolygonF>();
        const QRectF data = trend.boundingRect();
        if (data.width() <= 0) {
            return;
        }
        // From 0, and to a tenth at least, so that a small wobble looks small.
        const double top = std::max(data.bottom(), 0.1);
        const QRectF box = option.rect.adjusted(5, option.rect.height() - trendHeight - 2, -5, -3);
        for (QPointF& point : trend) {
            point = {box.left() + (point.x() - data.left()) / data.width() * box.width(),
                     box.bottom() - point.y() / top * box.height()};
        }
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(trendColor(index.column(), option.palette));
        painter->drawPolyline(trend);
        painter->restore();
    }

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        QPalette& palette = option->palette;
        if (index.data(illRole).toBool()) {
            option->font.setBold(true);
            option->fontMetrics = QFontMetrics(option->font);
            palette.setColor(QPalette::Text, errorColor(palette));
        }
        // A pale selection leaves the verdict's colour and the lines readable.
        palette.setColor(QPalette::Highlight,
                         blend(palette.color(QPalette::Base), palette.color(QPalette::Highlight), 0.2F));
        palette.setColor(QPalette::HighlightedText, palette.color(QPalette::Text));
        if (index.column() >= LayerTable::Hogs) {
            option->displayAlignment = Qt::AlignHCenter | Qt::AlignTop;
        }
    }
};

} // namespace

QString verdictSentence(const HealthSnapshot& snapshot, size_t layer) {
    const LayerHealth& health = snapshot.layers[layer].health;
    const QString sentence = toQt(describe(health));
    return health.isIll() && health.isHidden() && snapshot.epochs < youngEpochs
               ? LayerTable::tr("%1 It is young, and may outgrow this.").arg(sentence)
               : sentence;
}

LayerTable::LayerTable(QWidget* parent) : QTableWidget(0, ColumnCount, parent) {
    setObjectName("healthTable");
    setAccessibleName(tr("Health of the layers"));
    setHorizontalHeaderLabels({tr("Layer"), tr("Verdict")});
    horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    horizontalHeader()->setHighlightSections(false);
    for (const HealthColumn& figure : figures) {
        auto* heading = new QTableWidgetItem(tr(figure.heading));
        heading->setToolTip(plainTooltip(tr(figure.meaning)));
        setHorizontalHeaderItem(figure.column, heading);
        if (figure.column != Activity && figure.column != Drive) {
            horizontalHeader()->setSectionResizeMode(figure.column, QHeaderView::Stretch);
        }
    }
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + trendHeight + 2);
    setItemDelegate(new TrendDelegate(this));
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setWordWrap(false);
}

int LayerTable::rowOf(size_t layer) const {
    const auto found = std::ranges::find(layers_, layer);
    return found == layers_.end() ? -1 : static_cast<int>(found - layers_.begin());
}

QTableWidgetItem& LayerTable::cell(int row, int column) {
    if (item(row, column) == nullptr) {
        setItem(row, column, new QTableWidgetItem);
    }
    return *item(row, column);
}

void LayerTable::present(const Model& model, const HealthReading& reading) {
    layers_.clear();
    for (const bool first : {true, false}) {
        for (size_t layer = 0; layer < model.layers.size(); ++layer) {
            const LayerSpec& spec = model.layers[layer];
            const bool isJudged =
                reading.now().layers[layer].health.verdict != Verdict::NotJudged; // an ill input too
            if ((isJudged || (spec.type == LayerType::Hidden && spec.kind.empty())) == first) {
                layers_.push_back(layer);
            }
        }
    }
    setRowCount(static_cast<int>(layers_.size()));
    bool hasDrive = false;
    for (int row = 0; row < rowCount(); ++row) {
        const size_t layer = layers_[row];
        const LayerHealth& health = reading.now().layers[layer].health;
        hasDrive = hasDrive || !std::isnan(health.drive);
        cell(row, Name).setText(toQt(model.layers[layer].name));
        presentVerdict(row, reading.now());
        for (const HealthColumn& figure : figures) {
            cell(row, figure.column).setText(textOf(figure, health));
            cell(row, figure.column).setData(trendRole, trendOf(figure, reading, layer));
        }
    }
    setColumnHidden(Drive, !hasDrive);
}

void LayerTable::presentVerdict(int row, const HealthSnapshot& now) {
    const LayerHealth& health = now.layers[layers_[row]].health;
    QTableWidgetItem& verdict = cell(row, Judgement);
    verdict.setText(toQt(verdictName(health.verdict)));
    verdict.setToolTip(plainTooltip(verdictSentence(now, layers_[row])));
    verdict.setData(illRole, health.isIll());
}

} // namespace axon::views
