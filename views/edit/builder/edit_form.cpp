#include "views/edit/builder/edit_form.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/session/session.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>
#include <algorithm>

namespace axon::views {
namespace {

// Why the edit was refused, or nothing. The place is left out: the user typed no file.
QString attempt(const std::function<void()>& edit) {
    try {
        edit();
        return {};
    } catch (const InputError& error) {
        const QString cause = toQt(error.cause());
        return cause.endsWith('?') ? cause : cause + '.';
    } catch (const std::bad_alloc&) {
        return EditForm::tr("there is not enough memory.");
    }
}

} // namespace

bool tryEdit(Session& session, const QString& label, const DraftChange& change) {
    const QString refusal = attempt([&] { session.document().edit(label, change); });
    if (!refusal.isEmpty()) {
        session.report(Severity::Error, label + ": " + refusal);
    }
    return refusal.isEmpty();
}

bool haveSameElements(const Model& one, const Model& other) {
    return std::ranges::equal(one.layers, other.layers, {}, &LayerSpec::name, &LayerSpec::name) &&
           std::ranges::equal(one.paths, other.paths, {}, &PathSpec::name, &PathSpec::name);
}

EditForm::EditForm(Document& document, const QString& title, QWidget* parent)
    : QDialog(parent), document_(document), asOpened_(document.model()), rows_(new QFormLayout),
      error_(plainLabel(this, "formError")) {
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    QPalette colours = error_->palette();
    colours.setColor(QPalette::WindowText, errorColor(colours));
    error_->setPalette(colours);
    error_->setWordWrap(true);
    error_->hide();
    auto* layout = new QVBoxLayout(this);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addStrut(fontMetrics().averageCharWidth() * 60);
    layout->addLayout(rows_);
    layout->addWidget(error_);
}

void EditForm::ask(DraftChange change) {
    askToDo([this, change = std::move(change)] { document_.edit(windowTitle(), change); });
}

void EditForm::askToDo(std::function<void()> act) {
    act_ = std::move(act);
    // Made last, so that they come last for the Tab key.
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel, this);
    connect(buttons, &QDialogButtonBox::accepted, this, &EditForm::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &EditForm::reject);
    layout()->addWidget(buttons);
    open();
}

void EditForm::accept() {
    const QString refusal =
        haveSameElements(asOpened_, document_.model())
            ? attempt(act_)
            : tr("the model has changed since this form was opened. Cancel, and open it again.");
    if (refusal.isEmpty()) {
        QDialog::accept();
        return;
    }
    error_->setText(tr("Not done: %1").arg(refusal));
    error_->show();
}

QLineEdit* EditForm::addText(const QString& label, const char* name, const QString& text, const QString& hint) {
    auto* field = new QLineEdit(text, this);
    field->setObjectName(name);
    field->setPlaceholderText(hint);
    rows_->addRow(label, field);
    return field;
}

QComboBox* EditForm::addChoice(const QString& label, const char* name, const QStringList& choices, int chosen) {
    auto* field = new QComboBox(this);
    field->setObjectName(name);
    field->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    field->setMinimumContentsLength(34);
    field->addItems(choices);
    field->setCurrentIndex(chosen);
    rows_->addRow(label, field);
    return field;
}

QCheckBox* EditForm::addSwitch(const QString& label, const char* name, bool on) {
    auto* field = new QCheckBox(label, this);
    field->setObjectName(name);
    field->setChecked(on);
    rows_->addRow(QString(), field);
    return field;
}

QSpinBox* EditForm::makeNumber(const QString& name, int least, int most, int value) {
    auto* field = new QSpinBox(this);
    field->setObjectName(name);
    field->setRange(least, most);
    field->setValue(value);
    return field;
}

QWidget* EditForm::addGroup(const QString& label, const QList<QWidget*>& fields) {
    auto* group = new QWidget(this);
    auto* layout = new QHBoxLayout(group);
    layout->setContentsMargins({});
    for (QWidget* field : fields) {
        layout->addWidget(field, 1);
        field->setAccessibleName(
            fields.size() == 1
                ? label
                : tr("%1, %2 of %3").arg(label).arg(fields.indexOf(field) + 1).arg(fields.size()));
    }
    auto* caption = new QLabel(label, this);
    caption->setTextFormat(Qt::PlainText);
    caption->setBuddy(fields.front());
    rows_->addRow(caption, group);
    return group;
}

} // namespace axon::views
