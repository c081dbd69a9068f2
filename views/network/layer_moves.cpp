#include "views/network/layer_moves.hpp"

#include "core/formats/error.hpp"
#include "views/base/text.hpp"
#include "views/network/scene_view.hpp"
#include "views/session/document/document.hpp"
#include "views/session/session.hpp"

#include <QAction>

#include <cmath>

namespace axon::views {
namespace {

// Two decimals are finer than a pixel, and keep the file readable.
float rounded(float length) {
    return std::round(length * 100) / 100 + 0.0F;
}

void store(Session& session, const QString& label, const LayerPositions& positions) {
    session.attempt([&] {
        session.document().edit(label, [&](Document::Draft& draft) {
            for (LayerSpec& layer : draft.model.layers) {
                layer.position.reset();
                if (const auto found = positions.find(layer.name); found != positions.end()) {
                    const QVector3D& centre = found->second;
                    layer.position = {rounded(centre.x()), rounded(centre.y()), rounded(centre.z())};
                }
            }
        });
    });
}

} // namespace

void linkLayerMoves(Session& session, SceneView& view, QAction& reset) {
    const auto follow = [&session, &view, &reset] {
        view.scene().setPositions(positionsIn(session.document().model()));
        reset.setEnabled(!view.scene().positions().empty());
    };
    QObject::connect(&session.document(), &Document::changed, &view, follow);
    QObject::connect(&view, &SceneView::layerDropped, &view, [&session, &view, follow](size_t layer) {
        const QString name = toQt(view.scene().model().layers[layer].name);
        store(session, QObject::tr("Move %1").arg(name), LayerPositions(view.scene().positions()));
        follow();
    });
    QObject::connect(&reset, &QAction::triggered, &view, [&session, &view] {
        store(session, QObject::tr("Automatic Layout"), {});
        view.scene().fit();
    });
}

} // namespace axon::views
