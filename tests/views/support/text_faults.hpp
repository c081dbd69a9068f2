#pragma once

#include <QStringList>

class QWidget;

namespace axon::views {
class Scene;
}

// Each gives a sentence for each fault.
namespace axon::test {

// Of all that the widget and its children paint: text that is cut off, shortened with "…", or on other text.
// What scrolls may be cut off in the direction in which it does.
QStringList textFaults(QWidget& whole);
// Names, labels and links that are missing, cut off, or on something else.
QStringList labelFaults(const views::Scene& scene);

} // namespace axon::test
