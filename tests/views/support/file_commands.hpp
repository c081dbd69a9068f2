#pragma once

#include "tests/views/support/workbench.hpp"

// The File menu and drops, as a user works them.
namespace axon::test {

// Waits until files and edits have reached the simulation, and the window has the keyboard again.
void finish(Workbench& bench);
// Clicks the menu entry with this object name.
void choose(Workbench& bench, const QString& name);
void chooseFile(Workbench& bench, const QString& action, const std::filesystem::path& file);
// Answers the file dialog that is open.
void enterFile(Workbench& bench, const std::filesystem::path& file);
void drop(Workbench& bench, QObject& target, const std::vector<std::filesystem::path>& files);

// As --set takes it.
void addRule(Workbench& bench, const std::string& text);
std::string giOf(const Workbench& bench, size_t layer);

} // namespace axon::test
