#pragma once

#include "core/params/report.hpp"
#include "views/document/contents.hpp"

// Makes what lies on top of a model a part of it.
namespace axon::views {

// Has the model start with a new table, which came from `loadedFile` unless that is empty. Returns its name,
// which is that of no other file.
std::string adoptPatterns(Model& model, const std::filesystem::path& loadedFile, Extras& extras);

// Loaded patterns, weights and sheets, and the command line's settings, so that the model alone gives what
// `params` shows. Only the controls and the choice of the model's own sets stay on top. Returns what was taken
// in, in words.
std::vector<std::string> adoptExtras(Model model, const ParamReport& params, Contents& contents,
                                     Extras& extras);

} // namespace axon::views
