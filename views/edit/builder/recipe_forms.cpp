#include "core/circuits/registry.hpp"
#include "core/editing/structure.hpp"
#include "core/formats/limits.hpp"
#include "core/model/kind_lookup.hpp"
#include "core/tasks/feeds.hpp"
#include "core/tasks/generated.hpp"
#include "views/base/text.hpp"
#include "views/edit/builder/edit_form.hpp"
#include "views/edit/builder/model_forms.hpp"
#include "views/edit/builder/recipe_fields.hpp"

#include <QSpinBox>

namespace axon::views {
namespace {

struct SizeField {
    size_t layer = 0;
    QSpinBox* units = nullptr;
};

// As a pulvinar layer is, which must match its driver.
bool isDriven(const LayerSpec& layer, const Model& model) {
    const auto sample = sampleOf(layer, model.algorithm);
    return layer.type == LayerType::Hidden && sample && sample->isTarget();
}

// A task and the sizes of its layers must fit each other, so neither could change alone.
std::vector<SizeField> addSizes(EditForm& form, const Model& model) {
    std::vector<SizeField> sizes;
    for (size_t index = 0; index < ownLayerCount(model); ++index) {
        if (const LayerSpec& layer = model.layers[index]; needsColumn(layer) || isDriven(layer, model)) {
            auto* units = form.makeNumber("units" + toQt(layer.name), 1, limits::neurons, layer.shape.size());
            units->setSuffix(EditForm::tr(" units"));
            units->setToolTip(EditForm::tr("The task may need another size. The layer then becomes one row."));
            form.addGroup(plainMenuText(toQt(layer.name)), {units});
            sizes.push_back({index, units});
        }
    }
    return sizes;
}

void resize(Model& model, const SizeField& size) {
    if (Shape& shape = model.layers.at(size.layer).shape; shape.size() != size.units->value()) {
        shape = Shape::flat(1, size.units->value());
        model.view.pickedUnit = model.view.pickedLayer == size.layer ? 0 : model.view.pickedUnit;
    }
}

} // namespace

void askForBlock(Document& document, std::optional<size_t> index, QWidget* parent) {
    auto* form = new EditForm(document, index ? EditForm::tr("Edit Block") : EditForm::tr("Add Block"), parent);
    const std::span<const BlockKind> kinds = circuitBlocks();
    auto* fields = new RecipeFields(*form, EditForm::tr("&Block"), "block", {kinds.begin(), kinds.end()},
                                    index ? document.model().blocks.at(*index) : Recipe{});
    form->ask([=](Document::Draft& draft) { setBlock(draft.model, draft.patterns, index, fields->recipe()); });
}

void askForTask(Document& document, QWidget* parent) {
    constexpr std::string_view none = "none";
    std::vector<RecipeKind> kinds{{none, "The trials come from a table of patterns"}};
    kinds.insert(kinds.end(), taskKinds().begin(), taskKinds().end());
    auto* form = new EditForm(document, EditForm::tr("Task"), parent);
    auto* fields =
        new RecipeFields(*form, EditForm::tr("&Task"), "task", kinds, document.model().task.value_or(Recipe{}));
    const std::vector<SizeField> sizes = addSizes(*form, document.model());
    form->ask([=](Document::Draft& draft) {
        const Recipe task = fields->recipe();
        for (const SizeField& size : sizes) {
            if (task.type != none || !draft.patterns) {
                resize(draft.model, size);
            } else if (draft.model.layers.at(size.layer).shape.size() != size.units->value()) {
                throw InputError({}, "to resize a layer that has patterns, edit that layer");
            }
        }
        setTask(draft.model, draft.patterns, task.type == none ? std::nullopt : std::optional(task));
    });
}

} // namespace axon::views
