#include "views/edit/params/rule_form.hpp"

#include "views/base/fields.hpp"
#include "views/base/text.hpp"
#include "views/edit/params/param_tree.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QStringListModel>

namespace axon::views {

RuleForm::RuleForm(QWidget* parent)
    : QWidget(parent), selector_(new QComboBox(this)), path_(new QLineEdit(this)), value_(new QLineEdit(this)),
      paths_(new QStringListModel(this)) {
    nameWidget(selector_, "ruleSelector", tr("Selector"));
    selector_->setEditable(true);
    selector_->setInsertPolicy(QComboBox::NoInsert);
    selector_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    selector_->setToolTip(tr("What the rule applies to: a type, a .Class or a #Name"));
    nameWidget(path_, "rulePath", tr("Parameter"));
    path_->setPlaceholderText(tr("Parameter: type any part of its name"));
    selector_->setCompleter(completerOf(selector_->model(), this));
    path_->setCompleter(completerOf(paths_, this));
    nameWidget(value_, "ruleValue", tr("Value"));
    value_->setPlaceholderText(tr("Value"));
    auto* add = new QPushButton(tr("Add"), this);
    auto* cancel = new QPushButton(tr("Cancel"), this);

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addWidget(selector_, 0, 0, 1, 3);
    layout->addWidget(path_, 1, 0, 1, 3);
    layout->addWidget(value_, 2, 0);
    layout->addWidget(add, 2, 1);
    layout->addWidget(cancel, 2, 2);

    connect(selector_, &QComboBox::currentTextChanged, this, &RuleForm::offerPaths);
    connect(selector_, &QComboBox::currentTextChanged, this, &RuleForm::selectorChanged);
    connect(selector_->lineEdit(), &QLineEdit::returnPressed, this,
            [this] { path_->setFocus(Qt::TabFocusReason); });
    connect(path_, &QLineEdit::textChanged, this, &RuleForm::offerValue);
    connect(path_, &QLineEdit::returnPressed, this, [this] { value_->setFocus(Qt::TabFocusReason); });
    connect(value_, &QLineEdit::returnPressed, this, &RuleForm::submit);
    connect(add, &QPushButton::clicked, this, &RuleForm::submit);
    connect(cancel, &QPushButton::clicked, this, &RuleForm::cancelled);
}

void RuleForm::setReport(std::shared_ptr<const ParamReport> report) {
    const QStringList known = selectorsIn(*report_);
    report_ = std::move(report);
    if (const QStringList selectors = selectorsIn(*report_); selectors != known) {
        selector_->clear();
        selector_->addItems(selectors);
    }
    offerPaths();
}

void RuleForm::start(const QString& fixedSelector) {
    path_->clear();
    value_->clear();
    selector_->setEnabled(fixedSelector.isEmpty());
    if (fixedSelector.isEmpty()) {
        selector_->setFocus(Qt::TabFocusReason);
    } else {
        selector_->setEditText(fixedSelector);
        path_->setFocus(Qt::TabFocusReason);
    }
}

std::string RuleForm::selector() const {
    return selector_->currentText().trimmed().toStdString();
}

void RuleForm::offerPaths() {
    paths_->setStringList(pathsFor(*report_, selector()));
}

void RuleForm::offerValue() {
    const ParamState* param = findParam(*report_, selector(), path_->text().trimmed().toStdString());
    value_->setPlaceholderText(param == nullptr ? tr("Value") : tr("Value (now %1)").arg(toQt(param->value)));
    emit helpOffered(param == nullptr ? QString() : describeParam(*param));
}

void RuleForm::submit() {
    for (QLineEdit* field : {selector_->lineEdit(), path_, value_}) {
        if (field->text().trimmed().isEmpty()) {
            emit helpOffered(tr("A rule needs a selector, a parameter and a value."));
            field->setFocus();
            return;
        }
    }
    const Setting setting{path_->text().trimmed().toStdString(), value_->text().trimmed().toStdString()};
    emit submitted({.selector = selector(), .settings = {setting}});
}

} // namespace axon::views
