#include "views/run/until/until_form.hpp"

#include "core/formats/numbers.hpp"
#include "core/sim/event_stream.hpp"
#include "core/sim/simulation.hpp"
#include "core/tasks/feeds.hpp"
#include "views/base/fields.hpp"
#include "views/base/text.hpp"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr int anyUnit = -1;

QStringList patternNames(const Table* patterns) {
    QStringList names;
    for (size_t row = 0; patterns != nullptr && row < patterns->rowCount(); ++row) {
        names << toQt(trialName(*patterns, row));
    }
    names.removeDuplicates();
    return names;
}

StopCondition streamOf(QString words, const std::function<std::unique_ptr<EventSource>()>& makeSource) {
    return {std::move(words), [makeSource] {
                auto stream = std::make_shared<EventStream>();
                stream->add(makeSource());
                return stream;
            }};
}

std::optional<float> numberIn(const QLineEdit& field) {
    const auto value = parseFloat(field.text().trimmed().replace(',', '.').toStdString());
    return value && std::isfinite(*value) ? value : std::nullopt;
}

QString faultOfEventName(const QString& name) {
    if (name.isEmpty()) {
        return UntilForm::tr("Give the event's name.");
    }
    if (name == "Spike" || name == "Rise" || name == "Fall") {
        return UntilForm::tr("%1 happens to a unit: choose a condition above that names one.").arg(name);
    }
    try {
        simulationEvents(name.toStdString());
    } catch (const InputError& error) {
        const QString cause = toQt(error.cause());
        return cause.first(1).toUpper() + cause.sliced(1);
    }
    return {};
}

} // namespace

template <class Field>
Field* UntilForm::addRow(const QString& label, const char* name) {
    auto* field = new Field(this);
    field->setObjectName(name);
    field->setFixedWidth(fontMetrics().averageCharWidth() * 36);
    form_->addRow(label, field);
    return field;
}

UntilForm::UntilForm(Session& session, QWidget* parent)
    : QDialog(parent), session_(session), form_(new QFormLayout(this)),
      kind_(addRow<QComboBox>(tr("Run &until"), "untilKind")),
      layer_(addRow<QComboBox>(tr("&Layer"), "untilLayer")), unit_(addRow<QSpinBox>(tr("U&nit"), "untilUnit")),
      variable_(addRow<QComboBox>(tr("&Variable"), "untilVariable")),
      direction_(addRow<QComboBox>(tr("&Direction"), "untilDirection")),
      value_(addRow<QLineEdit>(tr("V&alue"), "untilValue")),
      pattern_(addRow<QComboBox>(tr("&Pattern"), "untilPattern")),
      event_(addRow<QComboBox>(tr("&Event"), "untilEvent")), mode_(addRow<QComboBox>(tr("&In"), "untilMode")),
      complaint_(plainLabel(this, "untilComplaint")) {
    setObjectName("untilForm");
    setWindowTitle(tr("Run Until"));
    unit_->setSpecialValueText(tr("any unit"));
    unit_->setToolTip(tr("Below 0 is any unit of the layer"));
    direction_->addItems({tr("upwards"), tr("downwards"), tr("either way")});
    value_->setText("0.5");
    event_->setEditable(true);
    event_->addItems({"TrialStart", "TrialWrong"});
    event_->setToolTip(tr("Any name that \"axon events\" prints for this model"));
    mode_->addItems({tr("training"), tr("a test")});
    complaint_->setWordWrap(true);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
    buttons->button(QDialogButtonBox::Cancel)->setIcon({});
    buttons->addButton(tr("&Run"), QDialogButtonBox::AcceptRole)->setDefault(true);
    form_->addRow(complaint_);
    form_->addRow(buttons);
    form_->setSizeConstraint(QLayout::SetFixedSize);

    connect(buttons, &QDialogButtonBox::accepted, this, &UntilForm::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &UntilForm::reject);
    connect(kind_, &QComboBox::currentIndexChanged, this, &UntilForm::fitToKind);
    connect(layer_, &QComboBox::currentIndexChanged, this, &UntilForm::fitToLayer);
    for (const auto change : {&Session::opened, &Session::replaced}) {
        connect(&session, change, this, [this] {
            filledFrom_.reset();
            reject();
        });
    }
}

void UntilForm::offer() {
    const int unit = unit_->value();
    fillKinds();
    fillNames();
    unit_->setValue(unit);
    if (const auto picked = session_.watch().picked; picked && picked != filledFrom_) {
        layer_->setCurrentIndex(static_cast<int>(picked->layer));
        unit_->setValue(picked->unit);
        filledFrom_ = picked;
    }
    const Progress& at = session_.frame()->progress;
    mode_->setCurrentIndex(at.mode == Mode::Test && at.ended != Grain::Run ? 1 : 0);
    fitToKind();
    kind_->setFocus();
    open();
    activateWindow();
}

void UntilForm::fillKinds() {
    const Outline& outline = session_.outline();
    const QVariant chosen = kind_->currentData();
    kind_->clear();
    if (outline.spikes) {
        kind_->addItem(tr("a unit spikes"), int{Spikes});
    }
    kind_->addItem(tr("a variable crosses a value"), int{Crosses});
    if (outline.isScored) {
        kind_->addItem(tr("a trial is wrong"), int{WrongTrial});
    }
    kind_->addItem(tr("a pattern comes up"), int{Pattern});
    kind_->addItem(tr("a named event happens"), int{NamedEvent});
    int next = FirstAdded;
    for (const StopCondition& added : RunUntil::of(session_).addedConditions()) {
        kind_->addItem(added.words, next++);
    }
    kind_->setCurrentIndex(std::max(0, kind_->findData(chosen)));
}

void UntilForm::fillNames() {
    const Outline& outline = session_.outline();
    refill(*layer_, toQtList(outline.model.layers, &LayerSpec::name));
    refill(*variable_, toQtList(outline.unitVariables, &VariableInfo::name), toQt(session_.watch().variable));
    // The simulation's thread answers between two cycles.
    std::shared_ptr<const Table> patterns;
    session_.runner().post([&](Simulation& simulation) { patterns = simulation.setup().patterns; }).wait();
    refill(*pattern_, patternNames(patterns.get()), toQt(session_.frame()->shown.trialName));
}

void UntilForm::fitToKind() {
    const int chosen = kind();
    form_->setRowVisible(layer_, chosen == Spikes || chosen == Crosses);
    form_->setRowVisible(unit_, chosen == Spikes || chosen == Crosses);
    form_->setRowVisible(variable_, chosen == Crosses);
    form_->setRowVisible(direction_, chosen == Crosses);
    form_->setRowVisible(value_, chosen == Crosses);
    form_->setRowVisible(pattern_, chosen == Pattern);
    form_->setRowVisible(event_, chosen == NamedEvent);
    complaint_->hide();
}

void UntilForm::fitToLayer() {
    if (layer_->currentIndex() >= 0) {
        unit_->setRange(anyUnit, session_.outline().model.layers.at(layer_->currentIndex()).shape.size() - 1);
    }
}

int UntilForm::kind() const {
    return kind_->currentData().toInt();
}

QString UntilForm::complaint() const {
    if (kind() == Crosses && !numberIn(*value_)) {
        return tr("The value must be a number, not \"%1\".").arg(value_->text());
    }
    if (kind() == Pattern && pattern_->count() == 0) {
        return tr("This model has no patterns.");
    }
    return kind() == NamedEvent ? faultOfEventName(event_->currentText().trimmed()) : QString();
}

StopCondition UntilForm::condition() const {
    const bool isAny = unit_->value() == anyUnit;
    const UnitChoice units{layer_->currentText().toStdString(),
                           isAny ? std::nullopt : std::optional(unit_->value())};
    const QString who = isAny ? tr("any unit of %1").arg(layer_->currentText())
                              : tr("%1 unit %2").arg(layer_->currentText(), unit_->text());
    switch (kind()) {
    case Spikes:
        return streamOf(tr("%1 spikes").arg(who), [units] { return spikeEvents(units); });
    case Crosses:
        return streamOf(tr("%1 of %2 crosses %3 %4")
                            .arg(variable_->currentText(), who, value_->text(), direction_->currentText()),
                        [units, name = variable_->currentText().toStdString(),
                         value = numberIn(*value_).value_or(0),
                         way = static_cast<Direction>(direction_->currentIndex())] {
                            return crossingEvents(units, name, value, way);
                        });
    case WrongTrial:
        return streamOf(kind_->currentText(), [] { return simulationEvents("TrialWrong"); });
    case Pattern:
        return streamOf(
            tr("\"%1\" comes up").arg(pattern_->currentText()),
            [name = pattern_->currentText().toStdString()] { return simulationEvents("TrialStart", name); });
    case NamedEvent:
        return streamOf(
            tr("%1 happens").arg(event_->currentText()),
            [name = event_->currentText().trimmed().toStdString()] { return simulationEvents(name); });
    default:
        return RunUntil::of(session_).addedConditions().at(kind() - FirstAdded);
    }
}

void UntilForm::accept() {
    unit_->interpretText();
    complaint_->setText(complaint());
    complaint_->setVisible(!complaint_->text().isEmpty());
    if (complaint_->text().isEmpty()) {
        QDialog::accept();
        parentWidget()->activateWindow();
        RunUntil::of(session_).start(condition(), mode_->currentIndex() == 1 ? Mode::Test : Mode::Train);
    }
}

} // namespace axon::views
