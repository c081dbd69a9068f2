#pragma once

class QWidget;

namespace axon::views {

// Space trains, unless the keyboard has moved to this button: then it presses it. A click leaves the focus
// alone.
void letSpacePress(QWidget& button);

} // namespace axon::views
