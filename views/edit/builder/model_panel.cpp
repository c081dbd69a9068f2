#include "views/edit/builder/model_panel.hpp"

#include "core/editing/structure.hpp"
#include "views/base/action_button.hpp"
#include "views/edit/builder/edit_form.hpp"
#include "views/edit/builder/model_forms.hpp"
#include "views/edit/builder/model_tree.hpp"

#include <QBoxLayout>
#include <QMenu>
#include <algorithm>

namespace axon::views {

ModelPanel::ModelPanel(Session& session) : Panel(session, "model", tr("Model")), tree_(new ModelTree(this)) {
    makeActions();
    makeCircuitActions();
    layOut();
    enableActions();
    tree_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(tree_, &QWidget::customContextMenuRequested, this, &ModelPanel::offerMenu);
    connect(tree_, &ModelTree::chosenByUser, this, &ModelPanel::shareSelection);
    connect(tree_, &QTreeView::doubleClicked, edit_, &QAction::trigger);
    connect(&session.document(), &Document::changed, this, &ModelPanel::followDocument);
    connect(&session, &Session::opened, this, [this] { isSelectionPending_ = false; });
    connect(&session, &Session::selectionChanged, this, &ModelPanel::followSelection);
    connect(&session, &Session::frameArrived, this, [this] {
        if (this->session().frame()->params != params_) {
            followLesions();
        }
    });
}

void ModelPanel::makeActions() {
    const auto make = [this](const char* name, const QString& text, const QString& tip, const char* icon,
                             std::function<void()> act) {
        return makeAction(this, name, text, tip, icon, std::move(act));
    };
    addLayer_ = make("addLayer", tr("Add &Layer…"), tr("Add a layer"), "build-add", [this] {
        selectWhenDone(askForLayer(session().document(), std::nullopt, this), ownLayerCount(model()));
    });
    addLayer_->setIconText(tr("Layer"));
    connect_ = make("connectLayers", tr("&Connect Layers…"), tr("Add a path from one layer to another"),
                    "build-connect", [this] { connectLayers(); });
    connect_->setIconText(tr("Connect"));
    edit_ =
        make("editElement", tr("&Edit Selected…"), tr("Rename, resize or rewire the selected layer or path"),
             "build-edit", [this] { editChosen(); });
    remove_ = make("removeElement", tr("&Remove Selected"), tr("Remove the selected layer or path"),
                   "build-remove", [this] { removeChosen(); });
    lesion_ = make("lesion", tr("Le&sion Selected"), tr("Lesion the selected layer or path"), "build-lesion",
                   [this] { lesionChosen(); });
    lesionUnits_ = make("lesionUnits", tr("Lesion &Units…"), tr("Lesion a share of the selected layer's units"),
                        "build-lesion-units", [this] {
                            const size_t layer = tree_->chosen().value_or(0);
                            askForLesionShare(session().document(), layer, lesions_.at(layer).share, this);
                        });
    heal_ = make("heal", tr("&Heal Selected"), tr("Heal the selected layer or path"), "build-heal",
                 [this] { healChosen(); });
    healAll_ = make("healAll", tr("Heal &All"), tr("Take every lesion away"), nullptr, [this] {
        tryEdit(session(), tr("Heal All"), [](Document::Draft& draft) { healAll(draft.model); });
    });
    training_ =
        make("trainingSettings", tr("&Training Settings…"), tr("Training settings: epochs, order and phases"),
             "build-training", [this] { askForTraining(session().document(), this); });
    labels_ = make("unitLabels", tr("Label U&nits…"), tr("Give names to the selected layer's units"), nullptr,
                   [this] { askForLabels(session().document(), tree_->chosen().value_or(0), this); });
    edit_->setShortcuts({Qt::Key_Return, Qt::Key_F2});
    remove_->setShortcut(QKeySequence::Delete);
    for (QAction* action : {edit_, remove_}) {
        action->setShortcutContext(Qt::WidgetShortcut);
        tree_->addAction(action);
    }
}

void ModelPanel::makeCircuitActions() {
    addBlock_ = makeAction(this, "addBlock", tr("Add &Block…"), tr("Add a whole circuit, such as PBWM"),
                           nullptr, [this] { askForBlock(session().document(), std::nullopt, this); });
    editBlock_ = makeAction(this, "editBlock", tr("Edit Bl&ock…"),
                            tr("Change the stripes and sizes of the block that makes the selected layer"),
                            nullptr, [this] { askForBlock(session().document(), chosenBlock(), this); });
    removeBlock_ = makeAction(this, "removeBlock", tr("Re&move Block"),
                              tr("Remove the block that makes the selected layer"), nullptr, [this] {
                                  tryEdit(session(), tr("Remove Block"), [&](Document::Draft& draft) {
                                      removeBlock(draft.model, chosenBlock().value());
                                  });
                              });
    task_ =
        makeAction(this, "taskSettings", tr("Tas&k…"), tr("Let a task make the trials, and set its options"),
                   nullptr, [this] { askForTask(session().document(), this); });
}

void ModelPanel::layOut() {
    auto* adding = new QHBoxLayout;
    for (QAction* action : {addLayer_, connect_}) {
        QToolButton* button = makeButton(action, Qt::ToolButtonTextBesideIcon);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        adding->addWidget(button);
    }
    auto* changing = new QHBoxLayout;
    for (QAction* action : {edit_, remove_, lesion_, lesionUnits_, heal_}) {
        changing->addWidget(makeButton(action, Qt::ToolButtonIconOnly));
    }
    changing->addStretch();
    changing->addWidget(makeButton(training_, Qt::ToolButtonIconOnly));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 4);
    layout->setSpacing(2);
    layout->addLayout(adding);
    layout->addWidget(tree_);
    layout->addLayout(changing);
}

std::vector<MenuSection> ModelPanel::menuSections() const {
    return {{Menu::Model, {addLayer_, connect_, edit_, labels_, remove_}},
            {Menu::Model, {addBlock_, editBlock_, removeBlock_}},
            {Menu::Model, {lesion_, lesionUnits_, heal_, healAll_}},
            {Menu::Model, {task_, training_}}};
}

void ModelPanel::offerMenu(QPoint place) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const MenuSection& section : menuSections()) {
        menu->addActions(section.actions);
        menu->addSeparator();
    }
    menu->popup(tree_->viewport()->mapToGlobal(place));
}

const Model& ModelPanel::model() const {
    return session().document().model();
}

bool ModelPanel::isInStep() const {
    return session().isOpen() && haveSameElements(model(), session().outline().model);
}

void ModelPanel::followDocument() {
    tree_->showModel(model());
    followLesions();
    followSelection();
}

void ModelPanel::followLesions() {
    lesions_.clear();
    params_ = session().isOpen() ? session().frame()->params : nullptr;
    if (isInStep()) {
        for (size_t element = 0; element < model().layers.size() + model().paths.size(); ++element) {
            lesions_.push_back(lesionOf(params_->elements.at(element)));
        }
        tree_->showModel(model());
        tree_->showLesions(lesions_);
    }
    enableActions();
}

void ModelPanel::followSelection() {
    if (isSelectionPending_) {
        shareSelection();
    } else if (isInStep()) {
        tree_->choose(session().selected());
    }
    enableActions();
}

void ModelPanel::shareSelection() {
    isSelectionPending_ = !isInStep();
    if (!isSelectionPending_ && tree_->chosen()) {
        session().select(tree_->chosen());
    }
    enableActions();
}

void ModelPanel::enableActions() {
    const auto chosen = tree_->chosen();
    const bool isKnown = chosen && *chosen < lesions_.size();
    for (QAction* action : {addLayer_, connect_, training_, addBlock_, task_}) {
        action->setEnabled(session().isOpen());
    }
    editBlock_->setEnabled(chosenBlock().has_value());
    removeBlock_->setEnabled(chosenBlock().has_value());
    edit_->setEnabled(chosen.has_value());
    remove_->setEnabled(chosen.has_value());
    labels_->setEnabled(chosen && *chosen < model().layers.size());
    lesion_->setEnabled(isKnown && !lesions_[*chosen].off);
    lesionUnits_->setEnabled(isKnown && *chosen < model().layers.size());
    heal_->setEnabled(isKnown && !lesions_[*chosen].isHealthy());
    healAll_->setEnabled(!std::ranges::all_of(lesions_, &LesionState::isHealthy));
}

void ModelPanel::selectWhenDone(const EditForm* form, size_t element) {
    connect(form, &QDialog::accepted, this, [this, element] {
        tree_->choose(element);
        shareSelection();
    });
}

void ModelPanel::connectLayers() {
    const size_t layers = model().layers.size();
    const size_t chosen = tree_->chosen().value_or(0);
    // After a path, the next one is likely to start where it ended.
    const size_t from = chosen < layers ? chosen : model().paths.at(chosen - layers).to;
    selectWhenDone(askForPath(session().document(), std::nullopt, from, this), layers + ownPathCount(model()));
}

std::optional<size_t> ModelPanel::chosenBlock() const {
    const size_t layers = model().layers.size();
    const auto chosen = tree_->chosen();
    if (!chosen || *chosen >= layers + model().paths.size()) {
        return std::nullopt;
    }
    return *chosen < layers ? model().layers[*chosen].block : model().paths[*chosen - layers].block;
}

void ModelPanel::editChosen() {
    const size_t layers = model().layers.size();
    if (const auto chosen = tree_->chosen()) {
        selectWhenDone(*chosen < layers ? askForLayer(session().document(), chosen, this)
                                        : askForPath(session().document(), *chosen - layers, 0, this),
                       *chosen);
    }
}

void ModelPanel::removeChosen() {
    const size_t layers = model().layers.size();
    if (const auto chosen = tree_->chosen()) {
        tryEdit(session(), *chosen < layers ? tr("Remove Layer") : tr("Remove Path"),
                [&](Document::Draft& draft) {
                    *chosen < layers ? removeLayer(draft.model, draft.patterns, *chosen)
                                     : removePath(draft.model, *chosen - layers);
                });
    }
}

void ModelPanel::lesionChosen() {
    if (const auto chosen = tree_->chosen()) {
        tryEdit(session(), tr("Lesion"), [&](Document::Draft& draft) { lesion(draft.model, *chosen); });
    }
}

void ModelPanel::healChosen() {
    if (const auto chosen = tree_->chosen(); chosen && isInStep()) {
        const ElementTags tags = params_->elements.at(*chosen).tags;
        tryEdit(session(), tr("Heal"), [&](Document::Draft& draft) { heal(draft.model, tags); });
    }
}

} // namespace axon::views
