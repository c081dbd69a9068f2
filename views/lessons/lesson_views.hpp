#pragma once

class QWidget;

namespace axon::views {

class CurvesPanel;
class NetView;
class RepresentationsPanel;
class RunBar;
class TestPanel;
class Workspaces;

// The parts of the window that a lesson drives or takes pictures of.
struct LessonViews {
    QWidget* window = nullptr;
    Workspaces* workspaces = nullptr;
    NetView* network = nullptr;
    RunBar* runBar = nullptr;
    // These are made after the lesson's panel, and before a model is opened.
    TestPanel* tests = nullptr;
    CurvesPanel* curves = nullptr;
    RepresentationsPanel* representations = nullptr;
};

} // namespace axon::views
