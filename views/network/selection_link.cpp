#include "views/network/selection_link.hpp"

#include "core/analysis/inhibitory_synapses.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"
#include "views/base/text.hpp"
#include "views/session/pins.hpp"
#include "views/session/unit_labels.hpp"

#include <QComboBox>
#include <QMenu>

#include <cmath>

namespace axon::views {
namespace {

const std::string lesionProbe = "lesions";

bool showsSenders(const Watch& watch) {
    return watch.variable.starts_with("r.");
}

// Parallel paths can be wired differently, and the picture shows the first that has the synapse.
size_t firstWithSynapse(Runner& runner, const std::vector<size_t>& paths, int sender, int receiver) {
    size_t found = paths.front();
    const auto look = [&](Simulation& simulation) {
        const auto first = std::ranges::find_if(paths, [&](size_t path) {
            return simulation.network().paths()[path]->wiring().find(sender, receiver).has_value();
        });
        found = first == paths.end() ? found : *first;
    };
    if (paths.size() > 1) {
        runner.post(look).wait();
    }
    return found;
}

} // namespace

SelectionLink::SelectionLink(Session& session, SceneView& view, QComboBox& parallelPaths)
    : QObject(&view), session_(session), view_(view), parallelPaths_(parallelPaths),
      inputs_(new InputSwitch(session, this)) {
    MarkBoard& board = MarkBoard::of(session);
    connect(&board, &MarkBoard::changed, this, [this, &board] { view_.scene().setMarks(board.groups()); });
    connect(&session, &Session::opened, this, &SelectionLink::setProbes);
    connect(&session, &Session::frameArrived, this, &SelectionLink::showLesions);
    connect(&session, &Session::selectionChanged, this, &SelectionLink::showEmphasis);
    connect(&session, &Session::highlightChanged, this, &SelectionLink::showEmphasis);
    connect(&session, &Session::watchChanged, this, &SelectionLink::offerParallelPaths);

    connect(&view, &SceneView::unitPicked, &session, &Session::pick);
    connect(&view, &SceneView::unitToggled, inputs_, &InputSwitch::toggle);
    connect(&view, &SceneView::elementPicked, &session,
            [&session](size_t element) { session.select(element); });
    connect(&view, &SceneView::synapsePicked, this, &SelectionLink::pickSynapse);
    connect(&view, &SceneView::menuAsked, this, &SelectionLink::showMenu);
    connect(&parallelPaths, &QComboBox::activated, this, [this](int row) {
        Watch watch = session_.watch();
        watch.path = row == 0 ? std::nullopt : std::optional<size_t>(parallelPaths_.itemData(row).toUInt());
        session_.setWatch(std::move(watch));
    });
    parallelPaths.hide();
    if (session.isOpen()) {
        setProbes();
    }
}

void SelectionLink::setProbes() {
    session_.setProbe(lesionProbe, makeLesionProbe());
    session_.setProbe(inhibitorySynapsesProbe, makeInhibitorySynapsesProbe());
    session_.setProbe(layerLinksProbe, makeLayerLinksProbe());
    session_.setProbe(taskLabelsProbe, makeTaskLabelsProbe());
}

void SelectionLink::showLesions() {
    if (auto lesions = session_.frame()->reading<Lesions>(lesionProbe); lesions != lesions_) {
        lesions_ = std::move(lesions);
        MarkBoard::of(session_).set("lesions",
                                    {{.legend = tr("lesioned"),
                                      .shape = UnitMarks::Shape::Cross,
                                      .units = lesions_ ? lesions_->units : std::vector<UnitRef>()}});
        showEmphasis();
    }
}

void SelectionLink::showEmphasis() {
    const std::optional<UnitRef> sender = session_.pickedSender();
    view_.scene().setEmphasis({session_.selected(), session_.highlighted(),
                               lesions_ ? lesions_->elements : std::vector<size_t>(), sender});
    std::vector<UnitMarks> marks;
    if (sender) {
        marks.push_back({.legend = tr("sender: %1").arg(unitName(*session_.frame(), *sender)),
                         .shape = UnitMarks::Shape::Diamond,
                         .color = pickedColor,
                         .units = {*sender},
                         .isSelection = true});
    }
    MarkBoard::of(session_).set("synapse", std::move(marks));
}

std::vector<size_t> SelectionLink::pathsShownIn(size_t layer) const {
    const Watch& watch = session_.watch();
    const auto& paths = session_.outline().model.paths;
    std::vector<size_t> found;
    for (size_t index = 0; watch.picked && isSynapseVariable(watch.variable) && index < paths.size(); ++index) {
        const PathSpec& path = paths[index];
        const auto ends = showsSenders(watch) ? std::pair(path.to, path.from) : std::pair(path.from, path.to);
        if (ends == std::pair(watch.picked->layer, layer)) {
            found.push_back(index);
        }
    }
    return found;
}

void SelectionLink::offerParallelPaths() {
    const Model& model = session_.outline().model;
    parallelPaths_.clear();
    parallelPaths_.addItem(tr("All paths"));
    for (size_t layer = 0; layer < model.layers.size(); ++layer) {
        const std::vector<size_t> paths = pathsShownIn(layer);
        for (size_t index = 0; paths.size() > 1 && index < paths.size(); ++index) {
            const PathSpec& path = model.paths[paths[index]];
            parallelPaths_.addItem(toQt(path.name) + " (" +
                                       toQt(pathTypeNames[static_cast<size_t>(path.type)]) + ')',
                                   static_cast<int>(paths[index]));
        }
    }
    parallelPaths_.setVisible(parallelPaths_.count() > 1);
    Watch watch = session_.watch();
    const int row = watch.path ? parallelPaths_.findData(static_cast<int>(*watch.path)) : 0;
    parallelPaths_.setCurrentIndex(std::max(row, 0));
    // A path that the chooser no longer offers would leave the picture empty, with no way back.
    if (row < 0) {
        watch.path.reset();
        session_.setWatch(std::move(watch));
    }
}

bool SelectionLink::showsSynapseAt(UnitRef unit) const {
    return !pathsShownIn(unit.layer).empty() && !std::isnan(view_.scene().valueOf(unit));
}

void SelectionLink::pickSynapse(UnitRef unit) {
    if (!showsSynapseAt(unit)) {
        session_.report(Severity::Note,
                        tr("To pick a synapse, show r.Wt or s.Wt and Shift+click a coloured unit."));
        return;
    }
    const Watch watch = session_.watch();
    const int sender = showsSenders(watch) ? unit.unit : watch.picked->unit;
    const int receiver = showsSenders(watch) ? watch.picked->unit : unit.unit;
    const size_t path = watch.path
                            ? *watch.path
                            : firstWithSynapse(session_.runner(), pathsShownIn(unit.layer), sender, receiver);
    session_.pickSynapse(path, sender, receiver);
    // The receiver is now the picked unit, so only its own weights still show the synapse.
    Watch next = session_.watch();
    next.variable.front() = 'r';
    next.path = watch.path;
    session_.setWatch(std::move(next));
}

void SelectionLink::showMenu(QPointF pixel) {
    auto* menu = new QMenu(&view_);
    menu->setObjectName("netMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const Model& model = session_.outline().model;
    std::optional<size_t> element = view_.scene().elementAt(pixel);
    if (const std::optional<UnitRef> unit = element ? std::nullopt : view_.scene().unitAt(pixel)) {
        const bool pinned = isPinned(session_.watch(), *unit);
        menu->addAction(plainMenuText(tr("Pick %1").arg(unitName(*session_.frame(), *unit))), this,
                        [this, unit] { session_.pick(*unit); });
        menu->addAction(pinned ? tr("&Unpin from the Scope") : tr("&Pin in the Scope"), this,
                        [this, unit, pinned] { setPinned(session_, *unit, !pinned); });
        menu->addAction(tr("Pick This &Synapse\tShift+Click"), this, [this, unit] { pickSynapse(*unit); })
            ->setEnabled(showsSynapseAt(*unit));
        if (model.layers[unit->layer].toggles) {
            menu->addAction(tr("Switch Its &Input\tEnter"), this, [this, unit] { inputs_->toggle(*unit); });
        }
        element = unit->layer;
    }
    if (element) {
        const size_t layers = model.layers.size();
        const std::string& name =
            *element < layers ? model.layers[*element].name : model.paths[*element - layers].name;
        menu->addAction(plainMenuText(tr("Select %1").arg(toQt(name))), this,
                        [this, element] { session_.select(element); });
    }
    if (std::ranges::any_of(model.layers, &LayerSpec::toggles)) {
        menu->addAction(tr("Put All Inputs &Back"), inputs_, &InputSwitch::putAllBack);
    }
    menu->addSeparator();
    menu->addActions(menuActions_);
    menu->popup(view_.mapToGlobal(pixel.toPoint()));
}

} // namespace axon::views
