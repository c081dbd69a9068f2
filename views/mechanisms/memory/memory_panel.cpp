#include "views/mechanisms/memory/memory_panel.hpp"

#include "views/base/caption.hpp"
#include "views/base/text.hpp"
#include "views/mechanisms/memory/memory_canvas.hpp"

#include <QAbstractTableModel>
#include <QBoxLayout>
#include <QScrollArea>

#include <algorithm>
#include <array>

namespace axon::views {

// For saving: a row for each unit.
class MemoryNumbers : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void show(std::shared_ptr<const Recollection> recollection) {
        beginResetModel();
        shown_ = std::move(recollection);
        endResetModel();
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() || !shown_ ? 0 : shown_->shape.size();
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(headings.size());
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        return index.isValid() && role == Qt::DisplayRole ? rowOf(index.row()).at(index.column()) : QVariant();
    }
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return orientation == Qt::Horizontal && role == Qt::DisplayRole ? QVariant(headings.at(section))
                                                                        : QVariant();
    }

private:
    static constexpr std::array headings{"Unit",     "Pool",   "Part",   "Cue",
                                         "Recalled", "Target", "Missed", "WronglyOn"};

    [[nodiscard]] std::array<QVariant, headings.size()> rowOf(int unit) const {
        const int pool = unit / shown_->shape.poolSize();
        const auto part = std::ranges::find_if(
            shown_->parts, [pool](const auto& known) { return pool < known.firstPool + known.poolCount; });
        const auto among = [unit](const circuits::RecallScore::Faults& faults) {
            return QVariant(static_cast<int>(std::ranges::count(faults.units, unit)));
        };
        const auto& score = shown_->score;
        return {unit,
                pool,
                toQt(part->name),
                shown_->cue[unit],
                shown_->recalled[unit],
                shown_->target[unit],
                score ? among(score->missed) : QVariant(),
                score ? among(score->intruded) : QVariant()};
    }

    std::shared_ptr<const Recollection> shown_;
};

namespace {

const std::string memoryProbeName = "memory";

QLabel* makeLine(QWidget* parent, const QString& name, bool isBold) {
    auto* line = new Caption(parent);
    line->setObjectName(name);
    QFont font;
    font.setBold(isBold);
    line->setFont(font);
    return line;
}

QString headingFor(const Recollection& shown) {
    if (!shown.quarter) {
        return MemoryPanel::tr("Step or train to see a trial");
    }
    const QString kind = shown.learning ? MemoryPanel::tr("Study") : MemoryPanel::tr("Test");
    return MemoryPanel::tr("%1 of %2, quarter %3: %4")
        .arg(kind,
             shown.progress.trialName.empty() ? MemoryPanel::tr("trial %1").arg(shown.progress.trial)
                                              : toQt(shown.progress.trialName),
             QString::number(*shown.quarter + 1),
             MemoryCanvas::quarterName(*shown.quarter, shown.learning).toLower());
}

QString livePaths(const Recollection& shown) {
    QStringList names;
    for (const Recollection::ScheduledPath& path : shown.paths) {
        if (shown.quarter && path.factors.at(*shown.quarter) != 0) {
            names << toQt(path.name);
        }
    }
    return names.empty() ? QString() : MemoryPanel::tr("Live: %1").arg(names.join(", "));
}

QString shareText(const QString& form, const circuits::RecallScore::Faults& faults, float tolerance) {
    return form.arg(faults.units.size()).arg(faults.of) + QString(": %1 %2 %3")
                                                              .arg(faults.share(), 0, 'f', 2)
                                                              .arg(faults.share() < tolerance ? "<" : "≥")
                                                              .arg(numberText(tolerance));
}

} // namespace

MemoryPanel::MemoryPanel(Session& session)
    : Panel(session, "memory", tr("Memory")), heading_(makeLine(this, "memoryHeading", true)),
      verdict_(makeLine(this, "memoryVerdict", true)), missed_(makeLine(this, "memoryMissed", false)),
      intruded_(makeLine(this, "memoryIntruded", false)), canvas_(new MemoryCanvas),
      numbers_(new MemoryNumbers(this)) {
    verdict_->setToolTip(tr("Mem is 1 if both shares of wrong units are below Layer.Mem.Thr"));
    missed_->setToolTip(tr("TrgOnWasOff: of the units that should be on, the share that is off"));
    intruded_->setToolTip(tr("TrgOffWasOn: of the units that should be off, the share that is on"));

    auto* scroll = new QScrollArea(this);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setWidgetResizable(true);
    scroll->setWidget(canvas_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 6, 4);
    layout->setSpacing(2);
    layout->addWidget(heading_);
    layout->addWidget(scroll, 1);
    for (QLabel* line : {verdict_, missed_, intruded_}) {
        layout->addWidget(line);
    }

    connect(canvas_, &MemoryCanvas::picked, &session, &Session::pick);
    connect(&session, &Session::opened, this, &MemoryPanel::attach);
    connect(&session, &Session::replaced, this, &MemoryPanel::attach);
}

QAbstractItemModel* MemoryPanel::numbers() const {
    return numbers_;
}

bool MemoryPanel::suits(const Model& model) {
    return hasMemory(model);
}

void MemoryPanel::attach() {
    session().setProbe(memoryProbeName, suits(session().outline().model) ? makeMemoryProbe() : nullptr);
}

void MemoryPanel::showFrame(const Frame& frame) {
    const auto shown = frame.reading<Recollection>(memoryProbeName);
    canvas_->show(shown);
    numbers_->show(shown);
    heading_->setText(shown ? headingFor(*shown) : QString());
    canvas_->setAccessibleDescription(shown ? livePaths(*shown) : QString());
    if (!shown || !shown->score) {
        verdict_->setText(tr("Recall is judged after quarter 3"));
        missed_->clear();
        intruded_->clear();
        return;
    }
    const circuits::RecallScore& score = *shown->score;
    verdict_->setText(shown->isRemembered() ? tr("Remembered: Mem is 1") : tr("Not remembered: Mem is 0"));
    missed_->setText(shareText(score.skipsCued ? tr("Missed %1 of the %2 uncued units")
                                               : tr("Missed %1 of the %2 target units"),
                               score.missed, shown->tolerance));
    intruded_->setText(shareText(tr("Wrongly on, %1 of the %2 others"), score.intruded, shown->tolerance));
}

} // namespace axon::views
