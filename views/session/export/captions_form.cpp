#include "views/session/export/captions_form.hpp"

#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/session/export/page_form.hpp"

#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include <cmath>

namespace axon::views {
namespace {

QString faultOfRange(Interval range, const std::optional<Interval>& heldCycles) {
    const double largest = std::max(std::abs(range.low), std::abs(range.high));
    if (std::isnan(range.size())) {
        return CaptionsForm::tr("the ends of the range must be numbers");
    }
    if (range.size() <= 0) {
        return CaptionsForm::tr("the range must go from a lower number to a higher one");
    }
    // Colours are worked out in single precision.
    if (largest > 1e30 || range.size() < std::max(1e-30, 1e-6 * largest)) {
        return CaptionsForm::tr("the range is too wide or too narrow to draw");
    }
    if (heldCycles && !(heldCycles->contains(range.low) && heldCycles->contains(range.high) &&
                        range == Interval{std::round(range.low), std::round(range.high)})) {
        return CaptionsForm::tr("the ends must be whole cycles from %1 to %2")
            .arg(numberText(heldCycles->low), numberText(heldCycles->high));
    }
    return {};
}

} // namespace

CaptionsForm::CaptionsForm(Captions first, QWidget* parent)
    : QWidget(parent), first_(std::move(first)), title_(makeField("figureTitle", tr("Title"), first_.title)),
      note_(makeField("figureNote", tr("Subtitle"), first_.note)) {
    auto* form = new QFormLayout(this);
    form->setContentsMargins(noMargins);
    form->addRow(tr("Title"), title_);
    form->addRow(tr("Subtitle"), note_);
    for (const Captions::Axis& axis : first_.axes) {
        addAxis(*form, axis);
    }
    for (const QString& name : first_.legend) {
        const size_t index = legend_.size();
        legend_.push_back(makeField(QString("figureName%1").arg(index), tr("Name for %1").arg(name), name));
        legend_.back()->setToolTip(plainTooltip(name));
        form->addRow(index == 0 ? tr("Names") : QString(), legend_.back());
    }
}

QLineEdit* CaptionsForm::makeField(const QString& name, const QString& meaning, const QString& text) {
    auto* field = new QLineEdit(text, this);
    nameWidget(field, name, meaning);
    field->setMaxLength(1000);
    field->setCursorPosition(0);
    field->setPlaceholderText(tr("none"));
    connect(field, &QLineEdit::textChanged, this, &CaptionsForm::changed);
    return field;
}

void CaptionsForm::addAxis(QFormLayout& form, const Captions::Axis& axis) {
    const QString name = QString("figureAxis%1").arg(axes_.size());
    AxisFields& fields = axes_.emplace_back();
    fields.label = makeField(name, tr("%1: label").arg(axis.name), axis.label);
    form.addRow(axis.name, fields.label);
    if (axis.range) {
        fields.low = makeField(name + "From", tr("%1: from").arg(axis.name), {});
        fields.high = makeField(name + "To", tr("%1: to").arg(axis.name), {});
        fields.low->setPlaceholderText(numberText(axis.range->low));
        fields.high->setPlaceholderText(numberText(axis.range->high));
        form.addRow(QString(), makeRow(nullptr, {new QLabel(tr("from"), this), fields.low,
                                                 new QLabel(tr("to"), this), fields.high}));
    }
}

Captions CaptionsForm::captions() const {
    const auto endIn = [](const QLineEdit* field, double usual) {
        return field->text().trimmed().isEmpty() ? usual : typedNumber(field->text());
    };
    Captions captions{title_->text().trimmed(), note_->text().trimmed(), first_.axes};
    for (size_t index = 0; index < axes_.size(); ++index) {
        Captions::Axis& axis = captions.axes[index];
        axis.label = axes_[index].label->text().trimmed();
        if (axis.range) {
            axis.range = {endIn(axes_[index].low, axis.range->low), endIn(axes_[index].high, axis.range->high)};
        }
    }
    for (const QLineEdit* name : legend_) {
        captions.legend << name->text().trimmed();
    }
    return captions;
}

QString CaptionsForm::fault() const {
    const std::vector<Captions::Axis> axes = captions().axes;
    for (size_t index = 0; index < axes.size(); ++index) {
        const Captions::Axis& axis = axes[index];
        if (axis.range && axis.range != first_.axes[index].range) {
            if (const QString fault = faultOfRange(*axis.range, axis.heldCycles); !fault.isEmpty()) {
                return QString("%1: %2.").arg(axis.name, fault);
            }
        }
    }
    return {};
}

} // namespace axon::views
