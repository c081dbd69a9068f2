#pragma once

#include "views/document/model_store.hpp"

namespace axon::views {

class DocumentFiles;
class Session;

// The open model as the user has it, with all that no file holds yet. Cheap to copy.
struct Workspace {
    std::filesystem::path file; // the document's; a new model has one in name only
    bool isNew = false;
    bool isBundled = false;
    bool isModified = false;
    bool isHeir = false; // see EngineLink
    std::string name;
    std::string bytesOnDisk; // of the model file, when this was stored
    Contents contents;
    Extras extras;
    uint64_t seed = 1;
};

Workspace workspaceOf(const Session& session, const DocumentFiles& files);
// By their values.
bool areAlike(const std::shared_ptr<const Table>& one, const std::shared_ptr<const Table>& other);
bool areAlike(const Contents& one, const Contents& other);

// The model's files as they are now. Where they hold the workspace's table, the two then share it.
Stored matchWithDisk(Workspace& workspace, Warnings& warnings);

} // namespace axon::views
