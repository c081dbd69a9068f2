#pragma once

class QAction;

namespace axon::views {

class SceneView;
class Session;

// Keeps the layers where the session's document has them, and makes each drag an edit. `reset` becomes the
// command that goes back to the automatic layout.
void linkLayerMoves(Session& session, SceneView& view, QAction& reset);

} // namespace axon::views
