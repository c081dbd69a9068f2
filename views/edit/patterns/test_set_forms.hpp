#pragma once

#include <cstddef>
#include <functional>
#include <vector>

class QMenu;
class QWidget;

namespace axon::views {

class Session;

// The commands that add a test set to the model and remove one. `chosenRows` gives the selected patterns.
QMenu* makeTestSetsMenu(Session& session, const std::function<std::vector<size_t>()>& chosenRows,
                        QWidget* parent);

} // namespace axon::views
