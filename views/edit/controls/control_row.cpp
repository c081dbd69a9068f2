#include "views/edit/controls/control_row.hpp"

#include "core/formats/numbers.hpp"
#include "views/base/space_key.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QAbstractItemView>
#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

enum Column { NameColumn, FieldColumn, NumberColumn, MarkColumn };

int decimalsOf(double value) {
    constexpr int most = 9;
    int decimals = 0;
    for (; decimals < most && std::abs(value - std::round(value)) > 1e-6 * std::abs(value); ++decimals) {
        value *= 10;
    }
    return decimals;
}

// Without the noise that adding up steps leaves.
std::string textOf(double value) {
    return QString::number(value, 'g', 10).toStdString();
}

} // namespace

template <class Field>
Field* ControlRow::make(const char* kind) {
    auto* field = new Field(page_);
    field->setObjectName(QString(kind) + ' ' + toQt(control_.name));
    field->setAccessibleName(toQt(control_.name));
    field->setAccessibleDescription(toQt(control_.description));
    field->setToolTip(name_->toolTip());
    field->setFocusPolicy(Qt::StrongFocus);
    field->installEventFilter(this);
    return field;
}

ControlRow::ControlRow(Control control, QGridLayout& grid)
    : QObject(grid.parentWidget()), control_(std::move(control)), page_(grid.parentWidget()),
      name_(plainLabel(page_, "name " + toQt(control_.name))) {
    const int row = grid.rowCount();
    const QString name = toQt(control_.name);
    name_->setText(name);
    name_->setWordWrap(name.size() > 16);
    name_->setToolTip(plainTooltip(control_.description.empty() ? name : toQt(control_.description)));
    grid.addWidget(name_, row, NameColumn);
    grid.setColumnStretch(FieldColumn, 1);
    if (control_.type == Control::Type::Slider) {
        addSlider(grid, row);
    } else if (control_.type == Control::Type::Choice) {
        addChoices(grid, row);
    } else {
        switch_ = make<QCheckBox>("switch");
        letSpacePress(*switch_);
        grid.addWidget(switch_, row, FieldColumn, 1, 2);
        connect(switch_, &QCheckBox::clicked, this, [this](bool isOn) { emit moved(isOn ? "on" : "off"); });
    }

    mark_ = make<QToolButton>("putBack");
    mark_->setAccessibleName(tr("Put %1 back").arg(name));
    mark_->setIcon(themedIcon("init"));
    const int side = page_->fontMetrics().height() * 3 / 4;
    mark_->setIconSize({side, side});
    mark_->setAutoRaise(true);
    QSizePolicy policy = mark_->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    mark_->setSizePolicy(policy);
    letSpacePress(*mark_);
    grid.addWidget(mark_, row, MarkColumn);
    connect(mark_, &QToolButton::clicked, this, &ControlRow::putBack);
}

void ControlRow::addSlider(QGridLayout& grid, int row) {
    slider_ = make<QSlider>("slider");
    slider_->setOrientation(Qt::Horizontal);
    slider_->setMinimumWidth(50);
    number_ = make<QDoubleSpinBox>("number");
    number_->setLocale(QLocale::c());
    number_->setButtonSymbols(QAbstractSpinBox::NoButtons);
    number_->setAlignment(Qt::AlignRight);
    number_->setKeyboardTracking(false);
    number_->setCorrectionMode(QAbstractSpinBox::CorrectToNearestValue);
    grid.addWidget(slider_, row, FieldColumn);
    grid.addWidget(number_, row, NumberColumn);
    connect(slider_, &QSlider::valueChanged, this, [this](int position) {
        const double value = control_.min + position * step_;
        emit moved(textOf(std::abs(value) < step_ * 1e-6 ? 0 : std::min(value, control_.max)));
    });
    connect(number_, &QDoubleSpinBox::valueChanged, this, [this](double value) { emit moved(textOf(value)); });
    // So that the keys step again.
    connect(number_, &QDoubleSpinBox::editingFinished, number_, &QWidget::clearFocus);
}

void ControlRow::addChoices(QGridLayout& grid, int row) {
    choices_ = make<QComboBox>("choice");
    choices_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    choices_->setMinimumContentsLength(6);
    for (const Control::Choice& choice : control_.choices) {
        choices_->addItem(toQt(choice.name));
        if (!choice.description.empty()) {
            choices_->setItemData(choices_->count() - 1, plainTooltip(toQt(choice.description)),
                                  Qt::ToolTipRole);
        }
    }
    grid.addWidget(choices_, row, FieldColumn, 1, 2);
    connect(choices_, &QComboBox::activated, this,
            [this](int index) { emit moved(control_.choices[index].name); });
}

void ControlRow::show(const ControlState& state) {
    if (slider_ != nullptr) {
        showNumber(state);
    } else if (switch_ != nullptr) {
        switch_->setChecked(state.value == "on");
        switch_->setText(state.overrider.empty() ? (state.value == "on" ? tr("on") : tr("off"))
                                                 : tr("overridden"));
    } else {
        choices_->setCurrentText(toQt(state.value));
        const QString tip = choices_->currentData(Qt::ToolTipRole).toString();
        choices_->setToolTip(tip.isEmpty() ? name_->toolTip() : tip);
    }
    QFont font; // with nothing else set, so that it follows the panel's
    font.setBold(true);
    name_->setMinimumWidth(
        name_->wordWrap() ? 0 : QFontMetrics(font.resolve(page_->font())).horizontalAdvance(name_->text()) + 2);
    font.setBold(state.isChanged());
    font.setStrikeOut(!state.overrider.empty());
    name_->setFont(font);
    const QString about = toQt(control_.description.empty() ? control_.name : control_.description);
    name_->setToolTip(plainTooltip(
        state.overrider.empty() ? about : tr("%1\nOverridden by %2").arg(about, toQt(state.overrider))));
    if (switch_ != nullptr) {
        switch_->setToolTip(name_->toolTip());
    }
    mark_->setVisible(state.isChanged());
    mark_->setToolTip(plainTooltip(tr("Changed. Click to put it back to %1").arg(toQt(state.usual))));
}

void ControlRow::showNumber(const ControlState& state) {
    constexpr double mostSteps = 1e6;
    const double span = control_.max - control_.min;
    const double value = parseDouble(state.value).value_or(control_.min);
    step_ = std::max(state.isWhole ? std::ceil(control_.step) : control_.step, span / mostSteps);
    const QSignalBlocker quietSlider(slider_);
    const QSignalBlocker quietNumber(number_);
    slider_->setRange(0, static_cast<int>(std::ceil(span / step_ - 1e-6)));
    slider_->setPageStep(std::max(slider_->maximum() / 10, 1));
    if (!slider_->isSliderDown()) {
        slider_->setValue(static_cast<int>(std::lround(std::clamp(value - control_.min, 0.0, span) / step_)));
    }
    // The model's own value may lie off the steps, or beyond the ends. Setting these anew would undo typing.
    const int decimals =
        std::max({decimalsOf(step_), decimalsOf(control_.min), decimalsOf(control_.max), decimalsOf(value)});
    if (!number_->hasFocus() || textOf(number_->value()) != textOf(value)) {
        number_->setDecimals(decimals);
        number_->setRange(std::min(control_.min, value), std::max(control_.max, value));
        number_->setSingleStep(step_);
        number_->setValue(value);
    }
}

// The wheel scrolls the list, and must not move whatever passes beneath the pointer.
bool ControlRow::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Wheel && !static_cast<QWidget*>(watched)->hasFocus()) {
        event->ignore();
        return true;
    }
    return false;
}

} // namespace axon::views
