#include "views/edit/builder/recipe_fields.hpp"

#include "views/base/text.hpp"
#include "views/edit/builder/edit_form.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

QWidget* makeField(const OptionInfo& option, QString value) {
    if (option.defaultValue == "true" || option.defaultValue == "false") {
        auto* box = new QCheckBox(toQt(option.meaning));
        box->setChecked((value.isEmpty() ? toQt(option.defaultValue) : value) == "true");
        return box;
    }
    auto* field = new QLineEdit(value.replace(',', ", "));
    field->setPlaceholderText(toQt(option.defaultValue.empty() ? option.meaning : option.defaultValue));
    return field;
}

} // namespace

RecipeFields::RecipeFields(EditForm& form, const QString& label, const char* name,
                           std::vector<RecipeKind> kinds, Recipe given)
    : kinds_(std::move(kinds)), given_(std::move(given)), rows_(new QFormLayout(this)) {
    QStringList names;
    for (const RecipeKind& known : kinds_) {
        names << toQt(known.name);
    }
    type_ = form.addChoice(label, name, names, std::max(0, static_cast<int>(names.indexOf(toQt(given_.type)))));
    rows_->setContentsMargins({});
    form.rows().addRow(QString(), this);
    connect(type_, &QComboBox::currentIndexChanged, this, [this] { showOptions(); });
    showOptions();
}

const RecipeKind& RecipeFields::kind() const {
    return kinds_.at(type_->currentIndex());
}

Recipe RecipeFields::recipe() const {
    Recipe recipe{.type = std::string(kind().name), .place = given_.place};
    if (recipe.type == given_.type) {
        recipe.options = given_.options;
    }
    for (const OptionInfo& option : kind().options) {
        const std::string value = valueOf(option);
        const auto old = std::ranges::find(recipe.options, option.name, &Setting::path);
        if (old != recipe.options.end() && value.empty()) {
            recipe.options.erase(old);
        } else if (old != recipe.options.end()) {
            old->value = value;
        } else if (!value.empty() && value != option.defaultValue) {
            recipe.options.push_back({std::string(option.name), value});
        }
    }
    return recipe;
}

std::string RecipeFields::valueOf(const OptionInfo& option) const {
    const QWidget* field = fields_.at(option.name);
    if (const auto* box = qobject_cast<const QCheckBox*>(field)) {
        return box->isChecked() ? "true" : "false";
    }
    return typedList(static_cast<const QLineEdit*>(field)->text());
}

void RecipeFields::showOptions() {
    fields_.clear();
    while (rows_->rowCount() > 0) {
        rows_->removeRow(0);
    }
    rows_->addRow(new QLabel(toQt(kind().meaning)));
    QWidget* previous = type_;
    for (const OptionInfo& option : kind().options) {
        const auto old = std::ranges::find(given_.options, option.name, &Setting::path);
        const bool isGiven = kind().name == given_.type && old != given_.options.end();
        QWidget* field = makeField(option, isGiven ? toQt(old->value) : "");
        fields_[option.name] = field;
        field->setObjectName("option_" + toQt(option.name));
        field->setToolTip(toQt(option.meaning));
        rows_->addRow(toQt(option.name), field);
        setTabOrder(std::exchange(previous, field), field);
    }
}

} // namespace axon::views
