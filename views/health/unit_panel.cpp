#include "views/health/unit_panel.hpp"

#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/health/health_monitor.hpp"
#include "views/health/weight_pictures.hpp"

#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QScrollArea>
#include <QStyledItemDelegate>
#include <QTableWidget>

#include <cmath>
#include <numeric>

namespace axon::views {
namespace {

// A unit answers to a pattern if its ActM reaches both this and half of its own highest.
constexpr float leastAnswer = 0.1F;
constexpr int targetColor = 4;

class BarDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QRectF bar = option.rect.adjusted(0, 1, 0, -1);
        bar.setWidth(bar.width() * std::clamp(index.data(Qt::UserRole).toDouble(), 0.0, 1.0));
        painter->fillRect(bar, blend(option.palette.color(QPalette::Base),
                                     seriesColor(activityColor, option.palette), 0.35F));
        QStyledItemDelegate::paint(painter, option, index);
    }
};

// Scale × weight × the sender's ActM, summed over the patterns. Each counts as much as the unit answers to it,
// or all alike if it answers to none.
double driveThrough(const UnitInput& input, const Matrix& senders, const Matrix& own, int unit) {
    constexpr double leastCount = 1e-6;
    double drive = 0;
    for (size_t pattern = 0; pattern < senders.rows; ++pattern) {
        double sum = 0;
        for (size_t sender = 0; sender < senders.columns; ++sender) {
            sum += std::isnan(input.weights[sender]) ? 0 : input.weights[sender] * senders.at(pattern, sender);
        }
        drive += sum * (own.at(pattern, unit) + leastCount);
    }
    return drive * input.scale;
}

// Of each input, its share of the excitation; empty if there is none to share.
std::vector<double> driveShares(const Model& model, const HealthReading& reading, UnitRef unit) {
    if (!reading.answers) {
        return {};
    }
    const std::vector<Matrix>& layers = reading.answers->layers;
    std::vector<double> shares;
    for (const UnitInput& input : reading.inputs) {
        const PathSpec& path = model.paths[input.path];
        shares.push_back(path.type == PathType::Inhib || path.type == PathType::Modulatory
                             ? 0
                             : std::abs(driveThrough(input, layers[path.from], layers[unit.layer], unit.unit)));
    }
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares) {
        share /= total;
    }
    return total > 0 ? shares : std::vector<double>();
}

} // namespace

UnitPanel::UnitPanel(Session& session)
    : Panel(session, "unit", tr("Unit")), summary_(wrappingLabel(this, "unitSummary")),
      weights_(new WeightPictures(this)), activity_(new PlotWidget(this)), target_(new PlotWidget(this)),
      patterns_(new QTableWidget(0, 2, this)) {
    nameWidget(activity_, "unitActivity", tr("Activity of the unit"));
    nameWidget(target_, "unitTarget", tr("The unit against its target"));
    auto* plots = new QHBoxLayout;
    for (PlotWidget* plot : {activity_, target_}) {
        plot->setMinimumSize(120, 130);
        plot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        plots->addWidget(plot);
    }
    nameWidget(patterns_, "unitPatterns", tr("Responses to the patterns"));
    patterns_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    patterns_->verticalHeader()->hide();
    patterns_->verticalHeader()->setMinimumSectionSize(1);
    patterns_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 2);
    patterns_->setItemDelegateForColumn(1, new BarDelegate(this));
    patterns_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    patterns_->setSelectionMode(QAbstractItemView::NoSelection);
    patterns_->setTabKeyNavigation(false);
    patterns_->setShowGrid(false);
    patterns_->setMinimumHeight(90);
    patterns_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);

    auto* page = new QWidget;
    makeColumn(page, {summary_, weights_, {plots, 1}, {patterns_, 1}}, QMargins(4, 4, 4, 4), 4);
    auto* scroller = new QScrollArea(this);
    scroller->setWidget(page);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    makeColumn(this, {scroller}, noMargins);
}

void UnitPanel::showFrame(const Frame& frame) {
    const auto reading = healthOf(frame);
    if (!reading || reading == shown_ || !reading->picked) {
        return;
    }
    shown_ = reading;
    const UnitRef unit = *reading->picked;
    const Model& model = frame.outline->model;
    const QString name = tr("%1 unit %2").arg(toQt(model.layers[unit.layer].name), QString::number(unit.unit));
    summary_->setText(
        QStringList{name, showCourse(unit), showAnswers(unit), showInputs(model, unit)}.join(' '));
}

QString UnitPanel::showCourse(UnitRef unit) {
    const auto seriesOf = [&](const char* name, int color,
                              std::vector<float> HealthSnapshot::Layer::*variable) {
        Plot::Series series{name, color};
        for (const auto& snapshot : shown_->course) {
            if (const std::vector<float>& values = snapshot->layers[unit.layer].*variable; !values.empty()) {
                series.points.emplace_back(snapshot->epochs, values[unit.unit]);
            }
        }
        return series;
    };
    const HealthSnapshot& now = shown_->now();
    const double hog = now.thresholds.hog;
    const Plot::Axis epochs{tr("Epochs"), Interval{0, std::max(now.epochs, 1.0)}, false, true};
    activity_->setPlot({.x = epochs,
                        .y = {{}, Interval{0, hog}},
                        .series = {seriesOf("ActAvg", activityColor, &HealthSnapshot::Layer::actAvg),
                                   {tr("hog"), hogColor, {{0, hog}, {std::max(now.epochs, 1.0), hog}}}}});
    target_->setVisible(!now.layers[unit.layer].trgAvg.empty());
    target_->setPlot({.x = epochs,
                      .y = {{}, Interval{0, 2}},
                      .series = {seriesOf("TrgAvg", targetColor, &HealthSnapshot::Layer::trgAvg),
                                 seriesOf("AvgPct", activityColor, &HealthSnapshot::Layer::avgPct)}});

    const float average = now.layers[unit.layer].actAvg[unit.unit];
    if (std::isnan(average)) {
        return tr("is lesioned.");
    }
    const QString figure = QString::number(average, 'f', 3);
    const LayerHealth& health = now.layers[unit.layer].health;
    const bool judged = health.isHidden();
    if (judged && average > hog) {
        return tr("is a hog, with ActAvg %1.").arg(figure);
    }
    return (judged && average < health.deadBelow(now.thresholds) ? tr("is dead, with ActAvg %1.")
                                                                 : tr("has ActAvg %1."))
        .arg(figure);
}

QString UnitPanel::showAnswers(UnitRef unit) {
    patterns_->setHorizontalHeaderLabels(
        {tr("Pattern"), shown_->answersAreOfTest ? tr("ActM, last test") : tr("ActM, last epoch")});
    if (!shown_->answers) {
        patterns_->setRowCount(0);
        return tr("Train for an epoch, or test, to see what it answers to.");
    }
    const Survey& answers = *shown_->answers;
    const auto answerTo = [&](size_t pattern) { return answers.layers[unit.layer].at(pattern, unit.unit); };
    std::vector<size_t> order(answers.patterns.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return answerTo(a) > answerTo(b); });
    patterns_->setRowCount(static_cast<int>(order.size()));
    int answered = 0;
    for (int row = 0; row < patterns_->rowCount(); ++row) {
        const float answer = answerTo(order[row]);
        answered += answer >= std::max(leastAnswer, answerTo(order.front()) / 2) ? 1 : 0;
        for (int column = 0; column < 2; ++column) {
            if (patterns_->item(row, column) == nullptr) {
                patterns_->setItem(row, column, new QTableWidgetItem);
            }
        }
        patterns_->item(row, 0)->setText(toQt(answers.patterns[order[row]]));
        patterns_->item(row, 1)->setText(QString::number(answer, 'f', 3));
        patterns_->item(row, 1)->setData(Qt::UserRole, answer);
    }
    return tr("It answers to %1 of %2 patterns.").arg(answered).arg(order.size());
}

QString UnitPanel::showInputs(const Model& model, UnitRef unit) {
    const std::vector<double> shares = driveShares(model, *shown_, unit);
    std::vector<WeightPictures::Picture> pictures;
    for (const UnitInput& input : shown_->inputs) {
        const PathSpec& path = model.paths[input.path];
        QString note =
            shares.empty() ? QString() : tr("%1 of its drive").arg(percentText(shares[pictures.size()]));
        if (path.type == PathType::Inhib) {
            note = tr("inhibits it");
        } else if (path.type == PathType::Modulatory) {
            note = tr("modulates it");
        }
        pictures.push_back({toQt(model.layers[path.from].name), note, model.layers[path.from].shape,
                            input.weights, path.type == PathType::Inhib});
    }
    weights_->setPictures(std::move(pictures));
    if (shares.empty()) {
        return shown_->inputs.empty() ? tr("No path leads into it.") : QString();
    }
    const auto strongest = std::max_element(shares.begin(), shares.end());
    const PathSpec& path = model.paths[shown_->inputs[strongest - shares.begin()].path];
    return tr("%1 drives it most (%2).").arg(toQt(path.name), percentText(*strongest));
}

} // namespace axon::views
