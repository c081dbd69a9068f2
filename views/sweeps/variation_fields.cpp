#include "views/sweeps/variation_fields.hpp"

#include "core/formats/text.hpp"
#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/edit/params/param_tree.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>
#include <QStringListModel>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr int mostValues = 50;

enum Spacing { Listed, EvenSteps, EvenRatios };

QString valueText(double value, const ParamInfo& info) {
    return info.type == ParamInfo::Type::Integer ? QString::number(std::round(value), 'f', 0)
                                                 : QString::number(value, 'g', 6);
}

QStringList valuesAround(const ParamState& param) {
    const ParamInfo& info = *param.info;
    if (!isNumeric(info)) {
        return info.isList() ? QStringList{'[' + toQt(param.value) + ']'} : choicesOf(info);
    }
    const double now = toQt(param.value).toDouble();
    QStringList values;
    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        if (const double value = now == 0 ? share : now * (0.5 + share); info.range.contains(value)) {
            values << valueText(value, info);
        }
    }
    values.removeDuplicates();
    return values;
}

double numberIn(const QLineEdit& field) {
    bool isNumber = false;
    const double value = field.text().toDouble(&isNumber);
    if (!isNumber || !std::isfinite(value)) {
        throw InputError({}, inQuotes(field.text().toStdString()) + " is not a number");
    }
    return value;
}

} // namespace

VariationFields::VariationFields(const QString& name, const QString& title, QWidget* parent)
    : QWidget(parent), selector_(new QComboBox(this)), path_(new QLineEdit(this)),
      paths_(new QStringListModel(this)), spacing_(new QComboBox(this)), list_(new QLineEdit(this)),
      range_(new QWidget(this)), from_(new QLineEdit(range_)), to_(new QLineEdit(range_)),
      count_(new QSpinBox(range_)) {
    const auto call = [&](QWidget* field, const char* suffix, const QString& meaning) {
        nameWidget(field, name + suffix, title + ": " + meaning, meaning);
    };
    call(selector_, "Selector", tr("Where it changes: a type, a .Class or a #Name"));
    call(path_, "Path", tr("Its path"));
    call(spacing_, "Spacing", tr("How the values are given"));
    call(list_, "Values", tr("Values, with commas between them"));
    call(from_, "From", tr("The first value"));
    call(to_, "To", tr("The last value"));
    call(count_, "Count", tr("The number of values"));
    selector_->setEditable(true);
    selector_->setInsertPolicy(QComboBox::NoInsert);
    selector_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    selector_->setMinimumContentsLength(10);
    selector_->setCompleter(completerOf(selector_->model(), this));
    path_->setPlaceholderText(tr("Type any part of its name"));
    path_->setCompleter(completerOf(paths_, this));
    spacing_->addItems({tr("List"), tr("Even steps"), tr("Even ratios")});
    list_->setPlaceholderText(tr("Values, such as 1, 1.5, 2"));
    count_->setRange(2, mostValues);
    count_->setValue(5);
    count_->setSuffix(tr(" values"));

    makeRow(range_, {from_, new QLabel(tr("to"), range_), to_, count_}, noMargins);
    makeRow(this, {selector_, {path_, 1}, spacing_, {list_, 1}, {range_, 1}}, noMargins);
    showSpacing();

    connect(selector_, &QComboBox::currentTextChanged, this, [this] {
        paths_->setStringList(pathsFor(*report_, selector()));
        offerValues();
    });
    connect(path_, &QLineEdit::textChanged, this, &VariationFields::offerValues);
    connect(spacing_, &QComboBox::currentIndexChanged, this, &VariationFields::showSpacing);
    for (QLineEdit* field : {list_, from_, to_}) {
        connect(field, &QLineEdit::returnPressed, this, &VariationFields::submitted);
    }
}

void VariationFields::setReport(std::shared_ptr<const ParamReport> report) {
    if (report == report_) {
        return;
    }
    const QStringList known = selectorsIn(*report_);
    report_ = std::move(report);
    if (const QStringList selectors = selectorsIn(*report_); selectors != known) {
        const QSignalBlocker quiet(selector_);
        const QString typed = selector_->currentText();
        selector_->clear();
        selector_->addItems(selectors);
        selector_->setEditText(typed);
    }
    if (const QStringList paths = pathsFor(*report_, selector()); paths != paths_->stringList()) {
        paths_->setStringList(paths);
    }
}

void VariationFields::propose(const QString& selector, const QString& path) {
    for (QLineEdit* field : {list_, from_, to_}) {
        field->setText({});
    }
    selector_->setEditText(selector);
    path_->setText(path);
    offerValues();
}

std::string VariationFields::selector() const {
    return selector_->currentText().trimmed().toStdString();
}

std::string VariationFields::path() const {
    return path_->text().trimmed().toStdString();
}

void VariationFields::showSpacing() {
    list_->setVisible(spacing_->currentIndex() == Listed);
    range_->setVisible(spacing_->currentIndex() != Listed);
}

// What the user has typed stays.
void VariationFields::offerValues() {
    const ParamState* param = findParam(*report_, selector(), path());
    path_->setToolTip(param == nullptr ? QString() : plainTooltip(describeParam(*param)));
    const QStringList values = param == nullptr ? QStringList() : valuesAround(*param);
    const auto offer = [](QLineEdit* field, const QString& text) {
        if (!field->isModified()) {
            field->setText(text);
        }
    };
    offer(list_, values.join(", "));
    offer(from_, values.value(0));
    offer(to_, values.value(values.size() - 1));
}

std::vector<std::string> VariationFields::steppedValues(const ParamInfo& info) const {
    if (!isNumeric(info)) {
        throw InputError({}, info.path + " is not a number, so its values must be a list");
    }
    const double from = numberIn(*from_);
    const double to = numberIn(*to_);
    const bool byRatio = spacing_->currentIndex() == EvenRatios;
    if (byRatio && (from <= 0 || to <= 0)) {
        throw InputError({}, "even ratios need both ends above 0");
    }
    std::vector<std::string> values;
    for (int step = 0; step < count_->value(); ++step) {
        const double share = 1.0 * step / (count_->value() - 1);
        const double value = byRatio ? from * std::pow(to / from, share) : std::lerp(from, to, share);
        const bool missesZero = !byRatio && std::abs(value) < 1e-12 * std::abs(to - from);
        if (const std::string text = valueText(missesZero ? 0 : value, info).toStdString();
            values.empty() || text != values.back()) {
            values.push_back(text);
        }
    }
    return values;
}

Variation VariationFields::variation() const {
    if (selector().empty() || path().empty()) {
        throw InputError({}, "choose a selector and a parameter to vary");
    }
    if (elementsMatching(*report_, selector()).empty()) {
        throw InputError({}, fmt::format("the selector {} matches nothing", inQuotes(selector())));
    }
    std::vector<std::string> known;
    for (const QString& one : pathsFor(*report_, selector())) {
        known.push_back(one.toStdString());
    }
    const auto found = std::ranges::find(known, canonicalPath(path()), canonicalPath);
    if (found == known.end()) {
        throw InputError({}, fmt::format("{} has no parameter {}{}", inQuotes(selector()), inQuotes(path()),
                                         suggestion(path(), known)));
    }
    Variation variation{selector(), *found};
    if (spacing_->currentIndex() != Listed) {
        variation.values = steppedValues(*findParam(*report_, selector(), *found)->info);
    } else if (list_->text().contains('=')) {
        throw InputError({}, "a value cannot hold \"=\"");
    } else {
        variation.values = parseVariation(variation.name() + '=' + list_->text().toStdString(), {}).values;
    }
    if (std::ssize(variation.values) > mostValues) {
        throw InputError({},
                         fmt::format("the window takes at most {} values; axon sweep takes more", mostValues));
    }
    return variation;
}

} // namespace axon::views
