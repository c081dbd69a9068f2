#pragma once

#include "core/analysis/lesion_probe.hpp"
#include "views/network/input_switch.hpp"
#include "views/network/scene_view.hpp"
#include "views/session/session.hpp"

class QComboBox;

namespace axon::views {

// Joins a scene to the session's selection: clicks set it, and the scene shows it, with marks and lesions.
class SelectionLink : public QObject {
public:
    // `parallelPaths` becomes the chooser between paths that join the same two layers.
    SelectionLink(Session& session, SceneView& view, QComboBox& parallelPaths);

    // They end the context menu.
    void setMenuActions(QList<QAction*> actions) { menuActions_ = std::move(actions); }

private:
    void setProbes();
    void showLesions();
    void showEmphasis();
    void offerParallelPaths();
    void showMenu(QPointF pixel);
    // Those whose synapses are showing, and that join the picked unit's layer to this one.
    [[nodiscard]] std::vector<size_t> pathsShownIn(size_t layer) const;
    [[nodiscard]] bool showsSynapseAt(UnitRef unit) const;
    void pickSynapse(UnitRef unit);

    Session& session_;
    SceneView& view_;
    QComboBox& parallelPaths_;
    InputSwitch* inputs_;
    QList<QAction*> menuActions_;
    std::shared_ptr<const Lesions> lesions_;
};

} // namespace axon::views
