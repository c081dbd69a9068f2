#include "views/health/cure/findings.hpp"

#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/charts/sheet.hpp"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QStyledItemDelegate>
#include <QTreeWidget>

#include <cmath>

namespace axon::views {
namespace {

enum Column { Result, Selector, Parameter, From, To, Kind, Hog, Dead, Error, Strong, Runs, ColumnCount };

struct Curve {
    const char* name;
    const char* label;
    double Outcome::Point::*measure;
};

constexpr std::array curves{
    Curve{"hogCurves", QT_TRANSLATE_NOOP("axon::views::Findings", "Hog units, %"), &Outcome::Point::hog},
    Curve{"deadCurves", QT_TRANSLATE_NOOP("axon::views::Findings", "Dead units, %"), &Outcome::Point::dead},
    Curve{"errorCurves", QT_TRANSLATE_NOOP("axon::views::Findings", "Error, %"), &Outcome::Point::pctErr}};

// Columns that fit their contents would otherwise run together.
class RoomyCells : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        return QStyledItemDelegate::sizeHint(option, index) + QSize(14, 4);
    }
};

Plot::Series seriesOf(const QString& name, int color, const Outcome& outcome, const Curve& curve) {
    Plot::Series series{.name = name, .color = color};
    for (size_t epoch = 0; epoch < outcome.curve.size(); ++epoch) {
        series.points.emplace_back(static_cast<double>(epoch), 100 * (outcome.curve[epoch].*curve.measure));
    }
    return series;
}

QString resultOf(const TriedRemedy& tried) {
    if (tried.cures) {
        return Findings::tr("Cures");
    }
    if (std::isnan(tried.outcome.hog)) {
        return Findings::tr("Cannot run");
    }
    return tried.outcome.illShare < 0.5 ? Findings::tr("Learns worse") : Findings::tr("Still ill");
}

QString kindOf(const Remedy& remedy) {
    if (remedy.takesOut) {
        return Findings::tr("takes a setting out");
    }
    return remedy.revises ? Findings::tr("revises a setting") : Findings::tr("adds a setting");
}

void nameColumns(QTreeWidget& table) {
    const std::array<std::pair<QString, QString>, ColumnCount> columns{
        {{Findings::tr("Result"),
          Findings::tr("A change cures if most of its runs end healthy, with about the lowest error")},
         {Findings::tr("Where"), Findings::tr("The layers or paths that were changed")},
         {Findings::tr("Parameter"), {}},
         {Findings::tr("From"), {}},
         {Findings::tr("To"), {}},
         {Findings::tr("The change"),
          Findings::tr("A cure that undoes one of the model's own settings names the cause, and so comes "
                       "before one that may only make up for it")},
         {Findings::tr("Hog"), Findings::tr("The share of hidden units that answer to too many patterns")},
         {Findings::tr("Dead"), Findings::tr("The share of hidden units that answer to none")},
         {Findings::tr("Error"), Findings::tr("The share of wrong trials at the end of training")},
         {Findings::tr("NStrong"), Findings::tr("Strong principal components of a hidden layer's activity")},
         {Findings::tr("Runs"), Findings::tr("The figures are means over this many seeds")}}};
    for (int column = 0; column < ColumnCount; ++column) {
        table.headerItem()->setText(column, columns.at(column).first);
        table.headerItem()->setToolTip(column, columns.at(column).second);
        if (column >= Hog) {
            table.headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
        }
    }
}

} // namespace

Findings::Findings(QWidget* parent) : QWidget(parent), table_(new QTreeWidget(this)) {
    table_->setObjectName("remedies");
    table_->setAccessibleName(tr("Remedies, the best first"));
    table_->setRootIsDecorated(false);
    table_->setAlternatingRowColors(true);
    table_->setAllColumnsShowFocus(true);
    table_->setItemDelegate(new RoomyCells(table_));
    nameColumns(*table_);
    table_->header()->setStretchLastSection(false);
    table_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->header()->setSectionResizeMode(Parameter, QHeaderView::Stretch);
    setFocusProxy(table_);

    auto* row = new QHBoxLayout;
    for (size_t index = 0; index < curves.size(); ++index) {
        plots_.at(index) = new PlotWidget(this);
        plots_.at(index)->setObjectName(curves.at(index).name);
        plots_.at(index)->setAccessibleName(tr("Curves with and without the remedy"));
        row->addWidget(plots_.at(index));
    }
    makeColumn(this, {{table_, 1}, {row, 1}}, noMargins);

    connect(table_, &QTreeWidget::currentItemChanged, this, [this] {
        plot();
        emit chosenChanged();
    });
}

std::vector<Exporter::View> Findings::parts() const {
    std::vector<Exporter::View> parts{{table_, tr("Remedies")}};
    for (size_t index = 0; index < curves.size(); ++index) {
        parts.push_back({plots_.at(index), tr(curves.at(index).label).section(',', 0, 0)});
    }
    return parts;
}

void Findings::setDiagnosis(const Diagnosis& diagnosis) {
    table_->clear();
    diagnosis_ = diagnosis;
    addRow({diagnosis.isHealthy ? tr("Healthy") : tr("Ill"), {}, tr("The model as it is"), {}, {}, {}},
           diagnosis.baseline);
    QFont bold = font();
    bold.setBold(true);
    bool hasError = !std::isnan(diagnosis.baseline.pctErr);
    for (const TriedRemedy& tried : diagnosis.remedies) {
        const Remedy& remedy = tried.remedy;
        addRow({resultOf(tried), toQt(remedy.selector), toQt(remedy.path), toQt(remedy.from), toQt(remedy.to),
                kindOf(remedy)},
               tried.outcome);
        if (tried.cures) {
            table_->topLevelItem(table_->topLevelItemCount() - 1)->setFont(Result, bold);
        }
        hasError = hasError || !std::isnan(tried.outcome.pctErr);
    }
    table_->setColumnHidden(Error, !hasError);
    plots_.back()->setVisible(hasError);
    table_->setCurrentItem(table_->topLevelItem(diagnosis.remedies.empty() ? 0 : 1));
}

void Findings::addRow(const QStringList& words, const Outcome& outcome) {
    const QStringList figures{percentText(outcome.hog), percentText(outcome.dead), percentText(outcome.pctErr),
                              std::isnan(outcome.nStrong) ? QString()
                                                          : QString::number(outcome.nStrong, 'f', 1),
                              QString::number(outcome.runs)};
    auto* item = new QTreeWidgetItem(words + figures);
    item->setToolTip(Parameter, plainTooltip(item->text(Parameter)));
    for (int column = Hog; column < ColumnCount; ++column) {
        item->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }
    table_->addTopLevelItem(item);
}

const TriedRemedy* Findings::chosen() const {
    const int row = table_->indexOfTopLevelItem(table_->currentItem());
    return row > 0 ? &diagnosis_.remedies.at(row - 1) : nullptr;
}

void Findings::copyTable() const {
    QApplication::clipboard()->setText(toQt(Sheet::of(*table_->model(), table_).text('\t')));
}

void Findings::plot() {
    for (size_t index = 0; index < curves.size(); ++index) {
        const Curve& curve = curves.at(index);
        Plot plot{.x = {.label = tr("Epoch"), .wholeNumbers = true},
                  .y = {.label = tr(curve.label), .range = Interval{0, 10}},
                  .placeholder = tr("The run could not be finished")};
        plot.series.push_back(seriesOf(tr("Before"), 1, diagnosis_.baseline, curve));
        if (const TriedRemedy* tried = chosen()) {
            plot.series.push_back(seriesOf(tr("After"), 0, tried->outcome, curve));
        }
        plots_.at(index)->setPlot(std::move(plot));
    }
}

} // namespace axon::views
