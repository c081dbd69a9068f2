#pragma once

#include "tests/views/support/workbench.hpp"
#include "views/session/document/document.hpp"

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

// With Ctrl held.
void control(Workbench& bench, Qt::Key key);
// Waits for a question with a button of this object name, and clicks that.
void answer(Workbench& bench, const QString& button);
// Returns the first offer; empty if nothing is offered.
QString startRecovery(Workbench& bench, const std::filesystem::path& root);
// As many editors do, by renaming another file over it.
void changeOutside(const std::filesystem::path& file, const std::string& from, const std::string& to);

void edit(Workbench& bench, const std::function<void(views::Document::Draft&)>& change,
          const QString& mergeKey = {});
void flipFirstInput(views::Document::Draft& draft);
// As --set takes it.
void addRule(Workbench& bench, const std::string& text);
std::string giOf(const Workbench& bench, size_t layer);

} // namespace axon::test
