#pragma once

#include "views/lesson/notebook.hpp"

#include <functional>

class QPalette;
class QWidget;

// Pictures of the window's views, for a report.
namespace axon::views {

class Session;

struct ExhibitSource {
    QString title;
    std::function<Exhibit()> take; // all but its step
};

// The network, and each panel in sight that shows a plot or a figure.
std::vector<ExhibitSource> exhibitSources(Session& session, QWidget& window);
// Of the panels in sight and the main plots behind them, those that have data.
std::vector<Exhibit> currentPlots(Session& session, QWidget& window);
// "neuron (axon); Leak = 0.3; seed 1"
QString settingsText(Session& session);
// Black on white, whatever the theme.
QPalette paperPalette();

} // namespace axon::views
