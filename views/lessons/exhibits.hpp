#pragma once

#include "views/lessons/lesson_views.hpp"
#include "views/lessons/notebook.hpp"

#include <functional>

// Pictures of the window's views, for a report.
namespace axon::views {

class Session;

struct ExhibitSource {
    QString title;
    std::function<Exhibit()> take; // all but its step
};

// The network, each panel in sight that shows a plot or a figure, and the main plots and the test behind them.
std::vector<ExhibitSource> exhibitSources(Session& session, const LessonViews& views);
// The same without the network, and without the learning curve of a network that cannot learn.
std::vector<Exhibit> currentPlots(Session& session, QWidget& window);

} // namespace axon::views
