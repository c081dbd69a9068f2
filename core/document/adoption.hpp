#pragma once

#include "core/document/contents.hpp"
#include "core/params/report.hpp"

// Writes loaded files and command-line settings into the model itself.
namespace axon {

// Has the model start with a new table, which came from `loadedFile` unless that is empty. Returns its name,
// which is that of no other file.
std::string adoptPatterns(Model& model, const std::filesystem::path& loadedFile, Extras& extras);

// Loaded patterns, weights and sheets, and the command line's settings, so that the model alone gives what
// `params` shows. Only the controls and the choice of the model's own sets stay on top. Returns what was taken
// in, in words.
std::vector<std::string> adoptExtras(Model model, const ParamReport& params, Contents& contents,
                                     Extras& extras);

} // namespace axon
