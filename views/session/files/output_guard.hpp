#pragma once

#include "core/model/outputs.hpp"

#include <functional>

namespace axon::views {

class Document;
class Session;

// `checkOutput`, for the open model.
void checkOutputOf(const Document& document, const std::filesystem::path& file, OutputKind kind);
// Checks, writes and reports a picture, a report or a table.
void saveOutput(Session& session, const std::filesystem::path& file,
                const std::function<void(const std::filesystem::path&)>& write);

} // namespace axon::views
