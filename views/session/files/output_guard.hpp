#pragma once

#include "core/model/outputs.hpp"

namespace axon::views {

class Document;
class Session;

// `checkOutput`, for the open model.
void checkOutputOf(const Document& document, const std::filesystem::path& file, OutputKind kind);
// The same, with the refusal reported.
bool mayWriteOutput(Session& session, const std::filesystem::path& file, OutputKind kind);

} // namespace axon::views
