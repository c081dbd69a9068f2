#pragma once

namespace axon::views {

// How much larger than usual lines and marks are drawn: 1, or more in presentation mode. Text follows the
// application's font, and a change of that tells widgets that this has changed too.
double magnification();
void setMagnification(double factor);

} // namespace axon::views
