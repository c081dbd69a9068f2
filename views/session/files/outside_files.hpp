#pragma once

#include "views/session/files/file_change.hpp"

class QWidget;

// A model from someone else can name any file. The window reads none outside the model's folder until the user
// has allowed it for that model, which is remembered.
namespace axon::views {

// All that opening the model and using its controls, lesson and twin would read. The twin's own files are left
// out if they lie in its folder.
Paths filesNamedBy(const Model& model);

// Those outside the folder that are neither bundled nor allowed for the model, with links followed.
Paths unallowedAmong(const Paths& files, const std::filesystem::path& folder,
                     const std::filesystem::path& model);
// What the request names itself needs no question.
Paths unallowedFiles(const Model& model, const SetupRequest& given = {});

void allowFiles(const std::filesystem::path& model, const Paths& files);
// For a model that the user has just saved.
void allowOutsideFiles(const Model& model);

// Returns at once, and goes on if the user allows them.
void askToRead(const std::filesystem::path& model, const Paths& files, QWidget* window,
               const std::function<void()>& then);

} // namespace axon::views
