#pragma once

class QWidget;

namespace axon::views {

// Opens the manual that came with the program, in a window of its own.
void showManual(QWidget& parent, const char* page = "README.md");

} // namespace axon::views
