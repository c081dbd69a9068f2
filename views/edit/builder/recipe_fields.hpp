#pragma once

#include "core/params/recipe_kind.hpp"

#include <QWidget>

#include <map>

class QComboBox;
class QFormLayout;

namespace axon::views {

class EditForm;

// A choice of connection pattern, block or task, with a field for each of its options.
class RecipeFields : public QWidget {
public:
    // `name` is the object name of the choice.
    RecipeFields(EditForm& form, const QString& label, const char* name, std::vector<RecipeKind> kinds,
                 Recipe given);

    [[nodiscard]] Recipe recipe() const;

private:
    [[nodiscard]] const RecipeKind& kind() const;
    [[nodiscard]] std::string valueOf(const OptionInfo& option) const;
    void showOptions();

    std::vector<RecipeKind> kinds_;
    Recipe given_;
    std::map<std::string_view, QWidget*> fields_; // by option
    QFormLayout* rows_;
    QComboBox* type_ = nullptr;
};

} // namespace axon::views
